"""Formulas with their legends, and charges that are described in words."""
