"""Where the columns of a table without vertical rules truly start and end."""

from collections.abc import Sequence
from itertools import pairwise

from extract.readers.geometry.columns import LinePart, gutters, pieces_of, split_line
from extract.readers.geometry.lines import TextLine
from extract.readers.geometry.rules import Ruling, median, positions


def column_edges(lines: Sequence[TextLine], rules: list[Ruling]) -> list[float]:
    """From the table's left edge to its right one."""
    left = min([line.left - 2 for line in lines] + [rule.start for rule in rules])
    right = max([line.right + 2 for line in lines] + [rule.end for rule in rules])
    cuts = _without_header_columns(gutters(lines), lines)
    ends = [x for rule in rules for x in (rule.start, *rule.joints, rule.end) if rule.joints]
    joints = positions((x for x in ends if left + 8 < x < right - 8), 3)
    if joints and len(cuts) - 1 <= len(joints) <= len(cuts) + 3 and _are_clear(joints, lines):
        return [left, *joints, right]
    exact = _around_centres(pieces_of(lines, cuts), len(cuts) + 1, left if rules else None)
    return exact if exact and _centres_spans(exact, lines) else [left, *cuts, right]


def _centres_spans(edges: list[float], lines: Sequence[TextLine]) -> bool:
    """Values of one width look centred however they are aligned, so the headings must bear the edges out."""
    pieces = pieces_of(lines, edges[1:-1])
    if len(pieces) < sum(len(split_line(line)) for line in lines):
        return False
    for piece in pieces:
        line, columns = piece.line, piece.columns
        spans = [(start, stop) for start in range(columns.start + 1) for stop in range(columns.stop, len(edges))]
        if all(abs(line.left + line.right - edges[start] - edges[stop]) > 3 * line.size for start, stop in spans):
            return False
    return True


def _are_clear(places: list[float], lines: Sequence[TextLine]) -> bool:
    words = [word for line in lines for word in line.words]
    return all(sum(word.left + 1 < x < word.right - 1 for word in words) <= len(lines) / 2 for x in places)


def _without_header_columns(cuts: list[float], lines: Sequence[TextLine]) -> list[float]:
    """A short heading that is centred over a wide gutter looks like a column with nothing under it."""
    pieces = pieces_of(lines, cuts)
    body = min((piece.line.baseline for piece in pieces if piece.is_value), default=0.0)
    for column in reversed(range(1, len(cuts))):
        own = [piece.line for piece in pieces if piece.columns == range(column, column + 1)]
        neighbours = [
            piece.line for piece in pieces if piece.columns.start == column - 1 and piece.columns.stop == column
        ]
        beside = any(abs(one.baseline - other.baseline) < 0.8 * one.size for one in own[-1:] for other in neighbours)
        if all(line.baseline < body - 1 for line in own) and not beside:
            middle = (own[0].left + own[0].right) / 2 if own else (cuts[column - 1] + cuts[column]) / 2
            cuts = [*cuts[: column - 1], middle, *cuts[column + 1 :]]
    return cuts


def _around_centres(pieces: list[LinePart], count: int, left: float | None) -> list[float] | None:
    """Where every column is centred, each edge mirrors the one before, and the text leaves the first little play."""
    columns = [[piece.line for piece in pieces if piece.columns == range(index, index + 1)] for index in range(count)]
    if count < 2 or not all(columns):
        return None
    centres = [median((line.left + line.right) / 2 for line in own) for own in columns]
    centred = [
        [line for line in own if abs((line.left + line.right) / 2 - centre) < 1.5]
        for own, centre in zip(columns, centres, strict=True)
    ]
    if any(len(some) < 0.55 * len(own) for some, own in zip(centred, columns, strict=True)):
        return None
    # Half of each column's width is `sign * first + offset`, where `first` is half the first column's.
    halves = [(1, 0.0)]
    for before, after in pairwise(centres):
        halves.append((-halves[-1][0], after - before - halves[-1][1]))
    needs = [
        (sign, max(line.right - line.left for line in own) / 2 - offset)
        for (sign, offset), own in zip(halves, centred, strict=True)
    ]
    least, most = max(need for sign, need in needs if sign > 0), min(-need for sign, need in needs if sign < 0)
    if least > most:
        return None
    first = centres[0] - left if left is not None and least <= centres[0] - left <= most else (least + most) / 2
    return [
        centres[0] - first,
        *(centre + sign * first + offset for centre, (sign, offset) in zip(centres, halves, strict=True)),
    ]
