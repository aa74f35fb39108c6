"""Forwards old imports, until their callers have moved."""
