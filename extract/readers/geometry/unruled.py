"""The cells of a table that has no vertical rules."""

from bisect import bisect
from collections import Counter
from collections.abc import Sequence

from extract.readers.geometry.columns import LinePart, pieces_of
from extract.readers.geometry.edges import column_edges
from extract.readers.geometry.grid import CellGrid, GridCell, compacted
from extract.readers.geometry.lines import TextLine, box_around
from extract.readers.geometry.rows import Spacing, holds_rows, row_cuts, stacked, starts_anew
from extract.readers.geometry.rules import Ruling, positions
from extract.readers.geometry.spans import TableLayout, with_spans


def unruled_grid(
    lines: Sequence[TextLine], rules: Sequence[Ruling], pitch: float | None, edges: list[float] | None = None
) -> CellGrid | None:
    """`edges` are given where the columns are known from the page before."""
    left, top, right, bottom = box_around([word for line in lines for word in line.words])
    reach = 1.5 * lines[0].size
    own = [rule for rule in rules if top - reach < rule.at < bottom + reach and rule.overlap(left, right) > 0]
    own = [rule for rule in own if not _underlines(rule, lines)]
    xs = edges or column_edges(lines, own)
    if len(xs) < 3:
        return None
    pieces = pieces_of(lines, xs[1:-1])
    _widen_banners(pieces, xs)
    spacing = Spacing(pieces, pitch)
    floors = _row_cuts(pieces, own, spacing)
    layout = TableLayout(xs, [top - 1, *floors, bottom + 1], own, pieces)
    ruled_throughout = all(any(abs(rule.at - y) < 2 for rule in own) for y in floors)
    return compacted(CellGrid((xs[0], top, xs[-1], bottom), slots_of(layout, spacing), xs, ruled_throughout, open=True))


def _underlines(rule: Ruling, lines: Sequence[TextLine]) -> bool:
    return any(
        0 < rule.at - line.baseline < 0.25 * line.size
        and any(abs(word.left - rule.start) < 1 for word in line.words)
        and any(abs(word.right - rule.end) < 3 for word in line.words)
        for line in lines
    )


def _widen_banners(pieces: list[LinePart], xs: list[float]) -> None:
    """Text with a line to itself is a banner if it runs out of its column, or is centred on the table instead."""
    amounts = (own for own in pieces if own.is_value and (own.columns.start == 0 or own.line.text[0].isdigit()))
    first = min((own.line.baseline for own in amounts), default=0.0)
    # The header ends with the last line over the amounts that has several cells.
    level = Counter(round(piece.line.baseline) for piece in pieces)
    body = max((y + 1 for y, count in level.items() if count > 1 and y < first - 1), default=first)
    for piece in pieces:
        line, columns = piece.line, piece.columns
        if piece.is_value or sum(abs(other.line.baseline - line.baseline) < 0.88 * line.size for other in pieces) > 1:
            continue
        twice = line.left + line.right
        kin = [other.line for other in pieces if other.columns == columns and other is not piece]
        in_line = sum(abs(other.left - line.left) < 2 or abs(other.left + other.right - twice) < 4 for other in kin) > 1
        centred = line.baseline > body and abs(twice - xs[0] - xs[-1]) < 6 * line.size and not in_line
        if centred or (len(columns) > 1 and (columns.start == 0 or line.baseline > body)):
            piece.columns = range(len(xs) - 1)


def _row_cuts(pieces: list[LinePart], rules: list[Ruling], spacing: Spacing) -> list[float]:
    ruled = positions((rule.at for rule in rules), 2.5)
    bands: dict[int, list[LinePart]] = {}
    for piece in pieces:
        bands.setdefault(bisect(ruled, piece.line.middle), []).append(piece)
    crowded = {index for index, band in bands.items() if holds_rows(band)}
    rule_for_each_row = len(bands) >= 3 and len(crowded) < len(bands) / 2
    found = [row_cuts(band, spacing) for index, band in bands.items() if index in crowded or not rule_for_each_row]
    return _parting(sorted(ruled + [cut for cuts in found for cut in cuts]), pieces)


def _parting(cuts: list[float], pieces: list[LinePart]) -> list[float]:
    """Only the cuts that have text above them, since the one before, and text below."""
    middles = sorted(piece.line.middle for piece in pieces)
    kept: dict[int, float] = {}
    for cut in cuts:
        kept.setdefault(bisect(middles, cut), cut)
    return [cut for above, cut in kept.items() if 0 < above < len(middles)]


def slots_of(layout: TableLayout, spacing: Spacing) -> list[GridCell]:
    """Pieces that share a place, or wrap on past a row's edge, are one cell."""
    slots = {id(own): GridCell(layout.rows_at(own.line), own.columns, list(own.line.words)) for own in layout.pieces}
    for upper, lower in stacked(layout.pieces):
        above, below = slots[id(upper)], slots[id(lower)]
        wraps = (
            spacing.padded
            and not spacing.is_apart((upper, lower))
            and not (starts_anew((upper, lower)) or upper.columns != lower.columns)
            and not layout.ruled_between(upper.line.middle, lower.line.middle, lower.columns.start)
        )
        if above is not below and (wraps or above.rows.stop > below.rows.start):
            above.absorb(below)
            slots.update({key: above for key, slot in slots.items() if slot is below})
    return with_spans(list({id(slot): slot for slot in slots.values()}.values()), layout)
