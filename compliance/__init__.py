"""Picks the law, runs the rules, applies waivers, compares tariffs and runs batches."""
