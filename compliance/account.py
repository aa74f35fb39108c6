"""How much of a tariff was examined, and the reading list."""

from typing import Literal

from extract.records.base import Record
from extract.records.excerpts import Stake


class ChangedWords(Record):
    """A run of words in a passage that differs from the previous tariff's."""

    change: Literal["kept", "added", "removed"]
    text: str


class Unexamined(Record):
    """A sentence, a list item or a table row that a person still has to read."""

    id: str
    """Made of its words, so it survives renumbering and repagination."""
    clause: str | None = None
    item: str | None = None
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    lines: tuple[tuple[int, tuple[float, float, float, float]], ...] = ()
    """Its box on its first page, and that of each line on a later one."""
    text: str
    stakes: tuple[Stake, ...] = ()
    """What it may cost to overlook."""
    since_previous: Literal["new", "changed", "removed"] | None = None
    """A removed passage has the clause that it had in the previous tariff, and no page."""
    wording: tuple[ChangedWords, ...] = ()
    """For a changed passage, the old text and the new, word by word."""


class Account(Record):
    """The words of the tariff, by the state in which their passages ended."""

    examined: int = 0
    """A rule understood them, and held them against the law or the rest of the tariff."""
    recorded: int = 0
    """Read into the records, with nothing to hold them against."""
    no_norm: int = 0
    """Headings, addresses and plain definitions."""
    unchanged: int = 0
    """Not examined, but the same as in the previous tariff."""
    unexamined: int = 0
    previous: str | None = None
    """The file of the previous tariff."""

    @property
    def words(self) -> int:
        return self.examined + self.recorded + self.no_norm + self.unchanged + self.unexamined
