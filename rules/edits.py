"""What a fix may do to a draft. Each edit stands at a `Source`; one without a quote means its whole clause."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from extract.records.base import Source


class NoSafeFix(Exception):
    """The text is not as the fix expects it, so the finding gets a comment only."""


class Rewrite(NamedTuple):
    """`change` is given the draft's own text, one line for each paragraph or cell, and returns as many lines."""

    source: Source
    change: Callable[[str], str]


class Replace(NamedTuple):
    """Every `old` at this place becomes `new`."""

    source: Source
    old: str
    new: str

    def change(self, text: str) -> str:
        return text.replace(self.old, self.new)


class Insert(NamedTuple):
    """Unnumbered paragraphs after this place. `_{...}` sets a subscript."""

    source: Source
    paragraphs: Sequence[str]


class AddEntries(NamedTuple):
    """Rows or items after the one at this place, set and numbered like it.

    `write` is given the texts of its cells (an item has one) without its number, and returns those of each new entry.
    """

    source: Source
    write: Callable[[Sequence[str]], Sequence[Sequence[str]]]


Edit = Rewrite | Replace | Insert | AddEntries
