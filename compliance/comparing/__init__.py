"""Tariffs against each other: what the law fixes, bills, contents and successive versions."""
