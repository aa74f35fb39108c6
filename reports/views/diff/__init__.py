"""The view of `diff`."""
