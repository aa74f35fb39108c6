"""A Word draft with its corrections as tracked changes, and its findings as comments."""
