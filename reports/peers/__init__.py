"""Comparisons, differences and bills, as text, JSON, HTML and XLSX."""
