"""Rules that hold tariffs against each other."""
