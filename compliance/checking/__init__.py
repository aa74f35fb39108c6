"""Checking one tariff: choosing the rules, dating it, judging it by each rule, and telling what was not covered."""
