"""Tables that have rules between their columns but not between all their rows."""

from collections import Counter

from extract.readers.geometry import openers
from extract.readers.geometry.columns import LinePart
from extract.readers.geometry.grid import CellGrid, GridCell, compacted
from extract.readers.geometry.lines import lines_of
from extract.readers.geometry.rows import Pair, Spacing, both_values, row_cuts, stacked, starts_anew
from extract.readers.geometry.spans import TableLayout
from extract.readers.geometry.unruled import slots_of


def with_rows_parted(grid: CellGrid, pitch: float | None) -> CellGrid:
    rows: dict[int, list[LinePart]] = {}
    for slot in grid.slots:
        if len(slot.rows) == 1:
            rows.setdefault(slot.rows.start, []).extend(LinePart(line, slot.columns) for line in lines_of(slot.words))
    lines = {row: len({round(piece.line.baseline / 3) for piece in pieces}) for row, pieces in rows.items()}
    parted = {
        row: _parted(pieces, grid, pitch)
        for row, pieces in rows.items()
        if _is_crowded(pieces, dominant=lines[row] > 0.5 * sum(lines.values()) and len(rows) <= 4)
    }
    if not parted:
        return grid
    added = {row: max(slot.rows.stop for slot in slots) - 1 for row, slots in parted.items()}

    def moved(row: int) -> int:
        return row + sum(count for above, count in added.items() if above < row)

    slots = [
        GridCell(range(moved(slot.rows.start), moved(slot.rows.stop)), slot.columns, slot.words)
        for slot in grid.slots
        if len(slot.rows) > 1 or slot.rows.start not in parted
    ]
    for row, inner in parted.items():
        tall = {column for slot in grid.slots if len(slot.rows) > 1 and row in slot.rows for column in slot.columns}
        slots += [
            GridCell(range(moved(row) + slot.rows.start, moved(row) + slot.rows.stop), slot.columns, slot.words)
            for slot in inner
            if slot.columns.start not in tall
        ]
    return compacted(CellGrid(grid.box, slots, grid.edges, merges_known=False))


def _parted(pieces: list[LinePart], grid: CellGrid, pitch: float | None) -> list[GridCell]:
    spacing = Spacing(pieces, pitch)
    ys = [grid.box[1], *row_cuts(pieces, spacing, _opens_item), grid.box[3]]
    return slots_of(TableLayout(grid.edges, ys, [], pieces, walled=True), spacing)


def _is_crowded(pieces: list[LinePart], dominant: bool) -> bool:
    """`dominant` says that the row holds most of the table's lines."""
    if not (pairs := list(stacked(pieces))):
        return False
    lists = Counter(pair[0].columns.start for pair in pairs if both_values(pair))
    items = Counter(pair[1].columns.start for pair in pairs if _opens_item(pair))
    values = max((count for column, count in lists.items() if column), default=0)
    if len(lists) > 1 or values > 3 or 0 < values <= max(items.values(), default=0):
        return True
    deep = Counter(pair[0].columns.start for pair in pairs)
    if not dominant or len(deep) < 2:
        return False
    spacing = Spacing(pieces, None)
    fresh = Counter(pair[0].columns.start for pair in pairs if starts_anew(pair) or spacing.left_room(pair))
    return bool(lists) or sum(count > 1 for count in fresh.values()) > 1


def _opens_item(pair: Pair) -> bool:
    return bool(openers.opener(pair[1].line.text)) and not pair[1].is_value and not openers.hangs(pair[0].line.text)
