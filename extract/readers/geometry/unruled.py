"""The cells of a table that has no vertical rules."""

from bisect import bisect
from collections.abc import Sequence
from statistics import median

from extract.readers.geometry.columns import Piece, gutters, pieces_of
from extract.readers.geometry.grid import Grid, Slot
from extract.readers.geometry.lines import TextLine, box_around
from extract.readers.geometry.rows import holds_rows, row_cuts, stacked, starts_anew, step, wrap_step
from extract.readers.geometry.rules import Rule, positions
from extract.readers.geometry.spans import Layout, with_spans


def unruled_grid(lines: Sequence[TextLine], rules: Sequence[Rule]) -> Grid | None:
    left, top, right, bottom = box_around([word for line in lines for word in line.words])
    reach = 1.5 * lines[0].size
    own = [rule for rule in rules if top - reach < rule.at < bottom + reach and rule.overlap(left, right) > 0]
    own = [rule for rule in own if not _underlines(rule, lines)]
    cuts = _column_cuts(lines, own)
    if not cuts:
        return None
    pieces = pieces_of(lines, cuts)
    wrap = wrap_step(pieces)
    floors = _row_cuts(pieces, own, wrap)
    xs = [min([left - 2, *(rule.start for rule in own)]), *cuts, max([right + 2, *(rule.end for rule in own)])]
    ys = [top - 1, *floors, bottom + 1]
    layout = Layout(xs, ys, own, pieces)
    slots = with_spans(_slots(pieces, layout, wrap), layout)
    ruled_throughout = all(any(abs(rule.at - y) < 2 for rule in own) for y in floors)
    return Grid((xs[0], top, xs[-1], bottom), slots, xs, merges_known=ruled_throughout)


def _underlines(rule: Rule, lines: Sequence[TextLine]) -> bool:
    return any(
        0 < rule.at - line.baseline < 0.25 * line.size
        and any(abs(word.left - rule.start) < 1 for word in line.words)
        and any(abs(word.right - rule.end) < 3 for word in line.words)
        for line in lines
    )


def _column_cuts(lines: Sequence[TextLine], rules: list[Rule]) -> list[float]:
    """Where the rules were drawn cell by cell, their joints are exact; the gutters fill in the rest."""
    found = gutters(lines)
    longest = max(rules, key=lambda rule: rule.length, default=None)
    if longest is None:
        return found
    ends = [x for rule in rules for x in (rule.start, *rule.joints, rule.end) if rule.joints]
    joints = positions((x for x in ends if longest.start + 8 < x < longest.end - 8), 3)
    words = [word for line in lines for word in line.words]
    crossed = [sum(word.left + 1 < x < word.right - 1 for word in words) for x in joints]
    trusted = len(joints) >= len(found) - 1 and all(count <= len(lines) / 2 for count in crossed)
    return joints if joints and trusted and len(joints) <= len(found) + 3 else found


def _row_cuts(pieces: list[Piece], rules: list[Rule], wrap: float) -> list[float]:
    ruled = positions((rule.at for rule in rules), 2.5)
    bands: dict[int, list[Piece]] = {}
    for piece in pieces:
        bands.setdefault(bisect(ruled, piece.line.middle), []).append(piece)
    crowded = {index for index, band in bands.items() if holds_rows(band)}
    rule_for_each_row = len(bands) >= 3 and len(crowded) < len(bands) / 2
    cuts = ruled + [
        cut
        for index, band in bands.items()
        if index in crowded or not rule_for_each_row
        for cut in row_cuts(band, wrap)
    ]
    return _parting(sorted(cuts), sorted(piece.line.middle for piece in pieces))


def _parting(cuts: list[float], middles: list[float]) -> list[float]:
    """Only the cuts that have text above them, since the one before, and text below."""
    kept: dict[int, float] = {}
    for cut in cuts:
        kept.setdefault(bisect(middles, cut), cut)
    return [cut for above, cut in kept.items() if 0 < above < len(middles)]


def _slots(pieces: list[Piece], layout: Layout, wrap: float) -> list[Slot]:
    """Pieces that share a place, or wrap on past a row's edge, are one cell."""
    slots = {id(piece): Slot(layout.rows_at(piece.line), piece.columns, list(piece.line.words)) for piece in pieces}
    pairs = list(stacked(pieces))
    across_rows = [pair for pair in pairs if slots[id(pair[0])].rows.stop <= slots[id(pair[1])].rows.start]
    padded = bool(across_rows) and median(map(step, across_rows)) > wrap
    for pair in pairs:
        above, below = slots[id(pair[0])], slots[id(pair[1])]
        if above is below:
            continue
        ruled_off = layout.ruled_between(pair[0].line.middle, pair[1].line.middle, pair[1].columns.start)
        wraps = padded and step(pair) <= wrap and not (pair[0].is_value and pair[1].is_value) and not ruled_off
        if above.rows.stop > below.rows.start or (
            wraps and (len(pair[0].columns) == len(pair[1].columns) or not starts_anew(pair))
        ):
            above.absorb(below)
            slots.update({key: above for key, slot in slots.items() if slot is below})
    return list({id(slot): slot for slot in slots.values()}.values())
