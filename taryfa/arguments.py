"""The review page's way to read a date."""

from taryfa.options.values import as_date

__all__ = ["as_date"]
