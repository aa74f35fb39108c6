"""The account of a check: which passages of the tariff it examined, and which a person still has to read."""
