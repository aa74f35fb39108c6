"""The view of `check`."""
