"""What the text points to: other clauses, acts, defined terms, groups, and the same value in another unit."""
