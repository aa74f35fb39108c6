"""How a file is to be read."""

from collections.abc import Callable
from dataclasses import dataclass

from extract.pages import Document

OPENING_PAGES = 6


@dataclass(frozen=True)
class ReadOptions:
    password: str | None = None
    cache: bool = True
    workers: int | None = None
    """How many cores may read scanned pages; None takes them all."""
    progress: Callable[[int, int], None] | None = None
    """Told how many scanned pages are done, and how many there are."""
    screen: Callable[[Document], None] | None = None
    """Shown the opening pages of a long or scanned file before the rest is read; raises to refuse it."""
    pages: frozenset[int] | None = None
    """The only pages that are worth recognising. Others that would need OCR come back blank."""
    only_if_quick: bool = False
    """Give up, with `NotQuickError`, on a very long PDF and on one that needs OCR."""


class NotQuickError(Exception):
    pass
