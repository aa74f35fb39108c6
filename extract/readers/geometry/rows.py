"""Rows that no rule parts, found from spacing and from values that stand one under another."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from extract.readers.geometry import openers
from extract.readers.geometry.columns import LinePart, is_quantity, is_wrapped_amount
from extract.readers.geometry.cuts import Span, cuts_through, depth, stretches

_LOOSEST_WRAP = 1.62
_FOOTNOTED = re.compile(r"\d[\d ]*,\d+ ?(\^\{[^{}]{1,4}\}\)?|\*{1,3}\)?)")
Pair = tuple[LinePart, LinePart]


def stacked(pieces: Sequence[LinePart]) -> Iterator[Pair]:
    """Each piece with the next one under it, column by column."""
    for column in sorted({column for piece in pieces for column in piece.columns}):
        own = sorted((piece for piece in pieces if column in piece.columns), key=lambda piece: piece.line.baseline)
        yield from pairwise(own)


def line_pairs(pieces: Sequence[LinePart]) -> list[Pair]:
    """The last piece of each line with the first piece of the next."""
    ordered = sorted(pieces, key=lambda piece: piece.line.baseline)
    return [pair for pair in pairwise(ordered) if step(pair) > 0.3]


def step(pair: Pair) -> float:
    above, below = pair
    return (below.line.baseline - above.line.baseline) / max(above.line.size, below.line.size)


def both_values(pair: Pair) -> bool:
    values = all(piece.is_value or is_quantity(piece.line.text) for piece in pair)
    return values and not is_wrapped_amount(pair[0].line.text, pair[1].line.text) and not are_variants(pair)


def are_variants(pair: Pair) -> bool:
    """Two amounts that call different footnotes are two rates in one cell."""
    above, below = (_FOOTNOTED.fullmatch(piece.line.text) for piece in pair)
    return bool(above and below and above[1] != below[1])


def _is_unit_row(pair: Pair) -> bool:
    """A unit in square brackets heads the values below it, and is no part of the one above."""
    return pair[0].is_value and pair[1].line.text.startswith("[") and pair[1].columns.start > 0


def starts_anew(pair: Pair) -> bool:
    above, below = (piece.line.text for piece in pair)
    if openers.hangs(above) or above.endswith("-"):
        return False
    return bool(openers.opener(below)) or below[0].isupper() or openers.closed(above, ".;")


class Spacing:
    """What tells a table's wrapped lines from its rows."""

    def __init__(self, pieces: Sequence[LinePart], pitch: float | None) -> None:
        """`pitch` is that of the page's prose. A cell's lines are seldom set wider apart."""
        pairs = [pair for pair in stacked(pieces) if step(pair) > 0.8]
        steps = sorted(step(pair) for pair in pairs if not both_values(pair))
        tightest = min(steps[len(steps) // 12] if steps else _LOOSEST_WRAP, 1.04 * pitch if pitch else _LOOSEST_WRAP)
        row = min((step(pair) for pair in pairs if both_values(pair)), default=None)
        self._wrap = min(1.13 * tightest, (tightest + row) / 2) if row and tightest < 0.93 * row else 1.13 * tightest
        spaced = len(self.breaks(pieces)) >= min(2, len(line_pairs(pieces)))
        self.padded = spaced and (row is None or row > self._wrap)
        """Rows stand further apart than the lines within a cell."""
        self._widths: dict[range, float] = {}
        for piece in pieces:
            self._widths[piece.columns] = max(self._widths.get(piece.columns, 0), piece.line.right - piece.line.left)

    def breaks(self, pieces: Sequence[LinePart]) -> list[Pair]:
        """Where white space runs across the whole table."""
        return [pair for pair in line_pairs(pieces) if step(pair) > self._wrap]

    def is_apart(self, pair: Pair) -> bool:
        return step(pair) > self._wrap or both_values(pair) or _is_unit_row(pair)

    def left_room(self, pair: Pair) -> bool:
        """The lower piece's first word would have fitted on the upper line."""
        above, below = pair[0].line, pair[1].line
        first = next((word for word in below.words[:3] if len(word.text) > 2), below.words[-1])
        needed = above.right - above.left + first.right - below.left + above.size
        return (
            not are_variants(pair)
            and needed < self._widths[pair[0].columns]
            and below.text[0] not in "[("
            and not openers.hangs(above.text)
        )


def holds_rows(pieces: Sequence[LinePart]) -> bool:
    """Several rows share the space between two rules."""
    pairs = list(stacked(pieces))
    deep = {pair[0].columns.start for pair in pairs}
    return (len(deep) > 1 and any(map(both_values, pairs))) or any(_branches(pair, pieces) for pair in pairs)


def row_cuts(
    pieces: Sequence[LinePart], spacing: Spacing, parts: Callable[[Pair], bool] = lambda _: False
) -> list[float]:
    """`parts` names further pairs that cannot share a row."""
    firm, likely, solid = list(map(_gap, spacing.breaks(pieces))), [], [_extent(piece) for piece in pieces]
    lines = line_pairs(pieces)
    # With every cell at the top of its row, a row starts just over the line that shows it to.
    level = (
        not spacing.padded and all(step(pair) > 0.85 for pair in lines) and bool(_beside(_first(pieces), pieces, 0.3))
    )
    for pair in stacked(pieces):
        gap = _gap(pair)
        sure = spacing.is_apart(pair) or _branches(pair, pieces) or _ends_header(pair, pieces) or parts(pair)
        if sure or (not spacing.padded and (spacing.left_room(pair) or _opens_row(pair, pieces))):
            labelled = level and pair[1].columns.start == 0
            last = [own for own in map(_gap, lines) if gap[0] <= own[0] + 1 < gap[1]][-1:] if labelled else []
            firm += last or [gap]
        elif starts_anew(pair):
            likely.append(gap)
        else:
            solid.append(gap)
    hinted, crossing = depth(likely), depth(solid)
    places = [(start + end) / 2 for start, end in stretches([*firm, *solid])]
    # Among equals the lowest wins: cells are most often aligned at their tops.
    return cuts_through(firm, {y: (0.5 * hinted(y) - 0.8 * crossing(y), y) for y in places})


def _first(pieces: Sequence[LinePart]) -> LinePart:
    return min(pieces, key=lambda piece: piece.line.baseline)


def _gap(pair: Pair) -> Span:
    return _extent(pair[0])[1], _extent(pair[1])[0]


def _extent(piece: LinePart) -> Span:
    return piece.line.middle - 0.2 * piece.line.size, piece.line.middle + 0.2 * piece.line.size


def _beside(piece: LinePart, pieces: Sequence[LinePart], reach: float) -> list[LinePart]:
    line = piece.line
    return [
        other for other in pieces if other is not piece and abs(other.line.baseline - line.baseline) < reach * line.size
    ]


def _ends_header(pair: Pair, pieces: Sequence[LinePart]) -> bool:
    """A value starts a row, unless it is the wrapped end of a text."""
    above, below = pair
    if not below.is_value or openers.hangs(above.line.text):
        return False
    return above.line.text.endswith(("]", ")")) or any(other.is_value for other in _beside(below, pieces, 0.3))


def _opens_row(pair: Pair, pieces: Sequence[LinePart]) -> bool:
    """The first column starts afresh with text beside it, or goes on from a value."""
    above, below = pair
    if above.is_value and not are_variants(pair) and not below.line.text.startswith(("[", "(", "+", "zł")):
        return True
    return below.columns.start == 0 and starts_anew(pair) and bool(_beside(below, pieces, 0.3))


def _branches(pair: Pair, pieces: Sequence[LinePart]) -> bool:
    """One piece spans columns that the other shares with a neighbour: a header over its parts, or a banner."""
    narrow, wide = sorted(pair, key=lambda piece: len(piece.columns))
    return len(wide.columns) > len(narrow.columns) and any(
        other.columns.start in wide.columns for other in _beside(narrow, pieces, 0.8)
    )
