"""The tables that users bring from Excel: their own customers, and a year's sales."""
