"""Tables that have rules between their columns but not between all their rows."""

from collections import Counter
from itertools import pairwise

from extract.readers.geometry import openers
from extract.readers.geometry.columns import Piece
from extract.readers.geometry.grid import Grid, Slot
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.rows import Pair, row_cuts, stacked, starts_anew, wrap_step


def with_rows_parted(grid: Grid) -> Grid:
    contents = [(slot, lines_of(slot.words)) for slot in grid.slots]
    rows: dict[int, list[Piece]] = {}
    for slot, lines in contents:
        if len(slot.rows) == 1:
            rows.setdefault(slot.rows.start, []).extend(Piece(line, slot.columns) for line in lines)
    cuts = {row: own for row, pieces in rows.items() if (own := _cuts(pieces, few_rules=len(rows) <= 3))}
    if not cuts:
        return grid

    def moved(row: int) -> int:
        return row + sum(len(own) for above, own in cuts.items() if above < row)

    slots = []
    for slot, lines in contents:
        first, own = moved(slot.rows.start), cuts.get(slot.rows.start)
        if len(slot.rows) > 1 or own is None or _is_shared(lines, rows[slot.rows.start]):
            slots.append(Slot(range(first, moved(slot.rows.stop)), slot.columns, slot.words))
            continue
        for row, (top, bottom) in enumerate(pairwise([grid.box[1], *own, grid.box[3]]), first):
            words = [word for line in lines if top <= line.middle < bottom for word in line.words]
            slots.append(Slot(range(row, row + 1), slot.columns, words))
    return Grid(grid.box, slots, grid.edges, merges_known=False)


def _cuts(pieces: list[Piece], few_rules: bool) -> list[float]:
    pairs = list(stacked(pieces))
    lists = Counter(above.columns.start for above, below in pairs if above.is_value and below.is_value)
    items = Counter(pair[1].columns.start for pair in pairs if _opens_item(pair))
    values = max((count for column, count in lists.items() if column), default=0)
    if len(lists) > 1 or values > 3 or 0 < values <= max(items.values(), default=0) or (values and few_rules):
        return row_cuts(pieces, wrap_step(pieces), _opens_item)
    columns = {piece.columns.start for piece in pieces}
    if few_rules and len(columns) > 1 and len(pairs) >= 2 * len(columns) and all(map(starts_anew, pairs)):
        return row_cuts(pieces, 0)
    return []


def _opens_item(pair: Pair) -> bool:
    return bool(openers.opener(pair[1].line.text)) and not pair[1].is_value and not openers.hangs(pair[0].line.text)


def _is_shared(lines: list[TextLine], pieces: list[Piece]) -> bool:
    """One line, centred on all the rows, holds for each of them."""
    middles = [piece.line.middle for piece in pieces]
    return len(lines) == 1 and abs(lines[0].middle - (min(middles) + max(middles)) / 2) < 0.35 * lines[0].size
