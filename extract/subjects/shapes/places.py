"""Each cell of a table of money with all that labels it, so that a table of any shape is read by the same code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import cast

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage, filled_cells
from extract.polish.amounts import MARK, mark_name
from extract.polish.bounds import bounds
from extract.polish.units import is_money, units_of
from extract.records.rates import SideKind
from extract.subjects.shapes.headers import LONGEST_UNIT, states_price_unit
from extract.subjects.shapes.ranges import measure_of
from extract.subjects.shapes.tables import DataRow, amounts_in, is_blank, unit_among

_ITEM = re.compile(r"[-–—•] |[a-z]\) ")


@dataclass(eq=False)
class Place:
    row: DataRow
    column: int
    stubs: list[Passage]
    """The words of its row, nearest first."""
    context: list[Passage]

    def __post_init__(self) -> None:
        self.cell, self.headers = self.row.cells[self.column], self.row.headers[self.column]
        self.near = [*self.headers, *self.stubs]
        self.outer = [*self.row.banners, *self.context]
        self.labels = [*self.near, *self.outer]

    @cached_property
    def unit(self) -> str:
        """As the cell states it, or else its column or its row."""
        return self.completed(next((figure.unit for figure in amounts_in(self.cell) if figure.unit), ""))

    def completed(self, own: str) -> str:
        """The "zł" of a cell under "zł/m-c" is only the start of its unit."""
        labelled = unit_among(self.near, is_money)
        return labelled if not own or labelled.startswith(f"{own}/") else own

    @property
    def is_criterion(self) -> bool:
        """Its figure is no money: a bound, a count of readings, a percentage, the number of the row."""
        if self.unit and not is_money(self.unit):
            return True
        if self.column == 0 and self.cell.text.isdigit():
            return True
        # In a row of units, a dash stands under what has none.
        worded = [header for header in self.headers if not is_blank(header)]
        labels = [] if unit_among(self.headers, is_money) else worded[:1]
        labels += [] if self.unit else self.stubs[:2]
        is_count = self.cell.text.isdigit() and any(label.has("tables.count") for label in labels)
        return is_count or any(map(_names_measure, labels))

    @cached_property
    def side_kind(self) -> SideKind | None:
        """What its own row or column says it is, where that is no rate."""
        is_rate = any(label.has("purposes.rate") for label in self.near)
        is_aside = not is_rate and any(label.has("rates.not_a_rate") for label in [*self.near, *self.outer[:1]])
        is_aside |= any(label.has("purposes.example") for label in [*self.near, *self.row.banners[:1]])
        named = (cast(SideKind, kinds[0]) for label in self.near if (kinds := label.kinds("purposes.side")))
        return next(named, "reference" if is_aside else None)


def places_in(rows: list[DataRow], context: list[Passage]) -> Iterator[Place]:
    """Every cell that says something, but for those that count the rows. An item has the words that open its list."""
    opening: list[tuple[int, Passage]] = []
    for row in rows:
        first = len(row.cells) - len(row.places())
        filled = [(column, cell) for column, cell in enumerate(row.cells) if column >= first and not is_blank(cell)]
        words = [(column, cell) for column, cell in filled if not amounts_in(cell)]
        is_item = any(_ITEM.match(cell.text) for _, cell in words[:1])
        if not is_item:
            opening = words if len(words) == len(filled) else []
        inherited = [word for word in opening if word not in words] if is_item else []
        yield from (Place(row, column, _stubs([*inherited, *words], column), context) for column, _ in filled)


def _stubs(words: list[tuple[int, Passage]], column: int) -> list[Passage]:
    """Those to the left of the cell, and a unit on its right."""
    left = [cell for index, cell in reversed(words) if index < column]
    right = [cell for index, cell in words if index > column and len(cell.text) < LONGEST_UNIT]
    unit = [] if unit_among(left, is_money) else [cell for cell in right if states_price_unit(cell)][:1]
    return list(dict.fromkeys([*unit, *left]))


@lru_cache(maxsize=256)
def _names_measure(label: Passage) -> bool:
    if "%" in label.text or label.has("tables.measure"):
        return not label.has("tables.gross")
    has_unit = (
        label.text.endswith("]") and bool(units_of(label.text.rpartition("[")[2])) and not states_price_unit(label)
    )
    return (has_unit or bool(measure_of([label]))) and not (label.has("tables.money") or bounds(label.text))


def footnotes_of(section: Section, grid: Grid) -> dict[str, Passage]:
    """The notes in a table's last rows and below it, by their marks."""
    following = section.pieces[section.pieces.index(grid) + 1 :]
    lines = [cell for row in grid.rows for cell in filled_cells(row)[:1]]
    notes: dict[str, Passage] = {}
    for line in [*lines, *(piece for piece in following if isinstance(piece, Passage))]:
        if line.listed:
            # In a transcript a star that opens a line is also a bullet.
            notes.setdefault(line.item or "*", line)
        marks = list(MARK.finditer(line.text)) if MARK.match(line.text) else []
        for mark, end in zip(marks, [*(other.start() for other in marks[1:]), None], strict=False):
            notes.setdefault(mark_name(mark[0]), line.part(mark.end(), end))
    return notes
