"""Amendments: reading their instructions, and applying them to the wording of a tariff."""
