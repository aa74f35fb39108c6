"""Checking many files at once."""
