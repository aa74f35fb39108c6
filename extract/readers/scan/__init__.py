"""Scanned pages: from pixels to words and rules."""
