"""Prices and rates: one record for each group, kind, area and variant."""
