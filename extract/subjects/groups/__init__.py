"""Tariff groups and their criteria, from tables and from prose."""
