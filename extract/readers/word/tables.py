"""A Word table's cells at their places in the grid."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from extract.errors import InputError
from extract.readers import limits
from extract.readers.word.package import Element, W, child, number, value

_WRAPPERS = {f"{W}{name}" for name in ("sdt", "sdtContent", "customXml", "ins", "moveTo")}
_SLIVER = 120
"""In twentieths of a point. A narrower grid column comes from cell edges that are slightly out of line."""


@dataclass(slots=True)
class PlacedCell:
    parts: list[Element]
    """The cell, and those merged into it."""
    row: int
    column: int
    row_end: int
    column_end: int


def children(parent: Element, *names: str) -> Iterator[Element]:
    """Children of the given kinds, looking through content controls and tracked insertions."""
    for element in parent:
        if element.tag in _WRAPPERS:
            yield from children(element, *names)
        elif element.tag.removeprefix(W) in names:
            yield element


def placed_cells(table: Element) -> list[PlacedCell]:
    cells: list[PlacedCell] = []
    above: dict[int, PlacedCell] = {}
    rows = [row for row in children(table, "tr") if child(row, "trPr", "del") is None]
    for index, row in enumerate(rows):
        column = number(row, "trPr", "gridBefore") or 0
        current: dict[int, PlacedCell] = {}
        for cell in children(row, "tc"):
            if child(cell, "tcPr", "cellDel") is not None:
                continue
            end = column + (number(cell, "tcPr", "gridSpan") or 1)
            if end > limits.TABLE_COLUMNS:
                raise InputError("table_too_wide", limit=limits.TABLE_COLUMNS)
            owner = _merged_into(cell, above.get(column), current, end)
            if owner is None:
                cells.append(owner := PlacedCell([], index, column, index, end))
            owner.parts.append(cell)
            owner.row_end, owner.column_end = index + 1, max(end, owner.column_end)
            current[owner.column], column = owner, end
        above = current
    return _without_slivers(cells, table)


def _merged_into(cell: Element, above: PlacedCell | None, beside: dict[int, PlacedCell], end: int) -> PlacedCell | None:
    if value(cell, "tcPr", "hMerge") in ("", "continue") and beside:
        return beside[max(beside)]
    if value(cell, "tcPr", "vMerge") in ("", "continue") and above and above.column_end >= end:
        return above
    return None


def _without_slivers(cells: list[PlacedCell], table: Element) -> list[PlacedCell]:
    widths = [column.get(f"{W}w", "") for column in table.iterfind(f"{W}tblGrid/{W}gridCol")]
    slivers = {index for index, width in enumerate(widths) if width.isdecimal() and 0 < int(width[:9]) < _SLIVER}
    slivers -= {cell.column for cell in cells if set(range(cell.column, cell.column_end)) <= slivers}
    starts = {next(own for own in range(cell.column, cell.column_end) if own not in slivers) for cell in cells}
    kept = sorted(starts)
    for cell in cells:
        cell.column, cell.column_end = bisect_left(kept, cell.column), bisect_left(kept, cell.column_end)
    return cells
