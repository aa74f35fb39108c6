"""The steps of `compliance.engine`: dating a tariff, judging it by each rule, and telling what was not covered."""
