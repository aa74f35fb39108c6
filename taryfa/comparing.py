"""The review page's way to compare and diff."""

from taryfa.api.compare import compare
from taryfa.api.diff import diff

__all__ = ["compare", "diff"]
