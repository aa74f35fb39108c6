"""Which clause, finding or item of one version of a tariff is which of the next."""
