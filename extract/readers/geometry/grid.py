"""A table whose cells are known but not yet worded."""

from bisect import bisect_left
from dataclasses import dataclass, replace

from extract.pages import Box
from extract.readers.geometry.sheet import Word


@dataclass(slots=True)
class GridCell:
    """The words of one cell, and the rows and columns that it covers."""

    rows: range
    columns: range
    words: list[Word]

    def absorb(self, other: "GridCell") -> None:
        self.rows = range(min(self.rows.start, other.rows.start), max(self.rows.stop, other.rows.stop))
        self.columns = range(min(self.columns.start, other.columns.start), max(self.columns.stop, other.columns.stop))
        self.words = self.words + other.words


@dataclass(slots=True)
class CellGrid:
    box: Box
    slots: list[GridCell]
    edges: list[float]
    """Where each column starts, and the last one ends."""
    merges_known: bool = True
    open: bool = False
    """It has no vertical rules."""


def compacted(grid: CellGrid) -> CellGrid:
    """Drop the rows and columns in which no text starts: double rules, spacers and edges that are slightly off."""
    filled = [slot for slot in grid.slots if slot.words]
    rows = sorted({slot.rows.start for slot in filled})
    # A wide empty column is kept, so that the parts of a table on two pages have the same width.
    wide = [slot for slot in grid.slots if grid.edges[slot.columns.start + 1] - grid.edges[slot.columns.start] > 14]
    columns = sorted({slot.columns.start for slot in filled + wide})
    slots = [
        GridCell(_renumbered(slot.rows, rows), _renumbered(slot.columns, columns), slot.words) for slot in grid.slots
    ]
    edges = [grid.edges[column] for column in columns] + grid.edges[-1:]
    return replace(grid, slots=[slot for slot in slots if slot.rows and slot.columns], edges=edges)


def _renumbered(span: range, kept: list[int]) -> range:
    return range(bisect_left(kept, span.start), bisect_left(kept, span.stop))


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
