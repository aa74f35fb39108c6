"""A table whose cells are known but not yet worded."""

from dataclasses import dataclass

from extract.pages import Box
from extract.readers.geometry.sheet import Word


@dataclass(slots=True)
class Slot:
    """The words of one cell, and the rows and columns that it covers."""

    rows: range
    columns: range
    words: list[Word]

    def absorb(self, other: "Slot") -> None:
        self.rows = range(min(self.rows.start, other.rows.start), max(self.rows.stop, other.rows.stop))
        self.columns = range(min(self.columns.start, other.columns.start), max(self.columns.stop, other.columns.stop))
        self.words = self.words + other.words


@dataclass(slots=True)
class Grid:
    box: Box
    slots: list[Slot]
    edges: list[float]
    """Where each column starts, and the last one ends."""
    merges_known: bool = True

    @property
    def words(self) -> list[Word]:
        return [word for slot in self.slots for word in slot.words]


def centre(word: Word) -> tuple[float, float]:
    return (word.left + word.right) / 2, word.baseline - 0.3 * word.size


def within(words: list[Word], box: Box) -> list[Word]:
    left, top, right, bottom = box
    return [
        word
        for word in words
        if top <= word.baseline - 0.3 * word.size < bottom and left <= (word.left + word.right) / 2 < right
    ]


def without(words: list[Word], taken: list[Word]) -> list[Word]:
    gone = set(map(id, taken))
    return [word for word in words if id(word) not in gone]
