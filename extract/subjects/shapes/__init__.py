"""The shapes in which any subject may come: tables, priced entries, ranges, and values paired with labels."""
