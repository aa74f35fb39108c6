"""The changes to a clause."""

from typing import Literal

from extract.records.base import Record


class AlignedWords(Record):
    change: Literal["same", "removed", "added"]
    text: str


class ClauseChange(Record):
    status: Literal["changed", "added", "removed", "renumbered"]
    old_number: str | None = None
    new_number: str | None = None
    old_page: int | None = None
    new_page: int | None = None
    pieces: tuple[AlignedWords, ...] = ()
    """The whole text, word by word; empty for a clause that was only renumbered."""
