"""Text for a terminal: short, and readable at 80 columns."""
