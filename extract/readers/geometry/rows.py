"""Rows that no rule parts, found from spacing and from values that stand one under another."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from extract.readers.geometry import openers
from extract.readers.geometry.columns import Piece
from extract.readers.geometry.cuts import Span, cuts_through, depth, stretches

_LOOSEST_WRAP = 1.62
Pair = tuple[Piece, Piece]


def stacked(pieces: Sequence[Piece]) -> Iterator[Pair]:
    """Each piece with the next one under it, column by column."""
    for column in sorted({column for piece in pieces for column in piece.columns}):
        own = sorted((piece for piece in pieces if column in piece.columns), key=lambda piece: piece.line.baseline)
        yield from pairwise(own)


def step(pair: Pair) -> float:
    above, below = pair
    return (below.line.baseline - above.line.baseline) / max(above.line.size, below.line.size)


def wrap_step(pieces: Sequence[Piece]) -> float:
    """The largest step at which a line may still be the wrapped rest of the one above it."""
    steps = sorted(step(pair) for pair in stacked(pieces) if step(pair) > 0.8 and not _both_values(pair))
    return min(steps[len(steps) // 8] * 1.13, _LOOSEST_WRAP) if steps else 0.0


def holds_rows(pieces: Sequence[Piece]) -> bool:
    """Several rows share the space between two rules."""
    pairs = list(stacked(pieces))
    columns = {pair[0].columns.start for pair in pairs if _both_values(pair)}
    deep = {pair[0].columns.start for pair in pairs}
    return (bool(columns) and len(deep) > 1) or any(_branches(pair, pieces) for pair in pairs)


def row_cuts(pieces: Sequence[Piece], wrap: float, parts: Callable[[Pair], bool] = lambda pair: False) -> list[float]:
    """`parts` names further pairs that cannot share a row."""
    firm, likely, solid = [], [], [_extent(piece) for piece in pieces]
    for pair in stacked(pieces):
        gap = _extent(pair[0])[1], _extent(pair[1])[0]
        if step(pair) > wrap or _both_values(pair) or _branches(pair, pieces) or _ends_header(pair) or parts(pair):
            firm.append(gap)
        elif starts_anew(pair):
            likely.append(gap)
        else:
            solid.append(gap)
    needed, hinted, crossing = depth(firm), depth(likely), depth(solid)
    places = [(start + end) / 2 for start, end in stretches([*firm, *solid])]
    # Among equals the lowest wins: cells are most often aligned at their tops.
    return cuts_through(firm, places, lambda y: (needed(y) + 0.5 * hinted(y) - crossing(y), y))


def starts_anew(pair: Pair) -> bool:
    above, below = (piece.line.text for piece in pair)
    if openers.hangs(above) or above.endswith("-"):
        return False
    return bool(openers.opener(below)) or below[0].isupper() or openers.closed(above, ".;")


def _extent(piece: Piece) -> Span:
    return piece.line.middle - 0.2 * piece.line.size, piece.line.middle + 0.2 * piece.line.size


def _both_values(pair: Pair) -> bool:
    return pair[0].is_value and pair[1].is_value


def _ends_header(pair: Pair) -> bool:
    above, below = pair
    return below.is_value and above.line.text.endswith(("]", ")")) and below.columns.start > 0


def _branches(pair: Pair, pieces: Sequence[Piece]) -> bool:
    """One piece spans columns that the other shares with a neighbour: a header over its parts, or a banner."""
    narrow, wide = sorted(pair, key=lambda piece: len(piece.columns))
    return len(wide.columns) > len(narrow.columns) and any(
        other is not narrow
        and other.columns.start in wide.columns
        and abs(other.line.baseline - narrow.line.baseline) < 0.8 * narrow.line.size
        for other in pieces
    )
