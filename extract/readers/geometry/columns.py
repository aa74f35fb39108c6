"""The columns of a table without vertical rules, found from the white gutters between them."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from extract.readers.geometry import openers
from extract.readers.geometry.cuts import Span, cuts_through, depth, stretches
from extract.readers.geometry.lines import TextLine
from extract.readers.geometry.sheet import Word

_GUTTER = 0.72
_NARROW_GUTTER = 0.42
_AMOUNT = r"[-–+]?\d[\d .,]{0,14}-?"
_VALUE = re.compile(
    rf"(?:{_AMOUNT}(?: ?(?:zł|gr|%|PLN)\S{{0,14}})?"  # 1 276,92 zł
    rf"|[A-ZŁ][A-Za-z]{{0,2}} ?[-–]? ?\d[\w.]{{0,8}}"  # W-2.12T
    rf"|(?:{_AMOUNT} ?[<>≤≥] ?)?[a-zA-Z] ?[<>≤≥] ?{_AMOUNT}|{_AMOUNT} ?[<>≤≥] ?[a-zA-Z]"  # 110 < b ≤ 715
    r"|[-–—xX×]{1,3})(?: ?(?:\*{1,3}\)?|\^\{[^{}]{1,4}\}))?"
)


@dataclass(slots=True)
class Piece:
    """What one line has in one cell."""

    line: TextLine
    columns: range

    @property
    def is_value(self) -> bool:
        return is_value(self.line.text)


def is_value(text: str) -> bool:
    """An amount, a group's name, a range or a dash: something that fills a cell and never wraps."""
    return len(text) < 40 and not text.endswith(",") and bool(_VALUE.fullmatch(text))


def split_line(line: TextLine, cuts: Sequence[float] = ()) -> list[TextLine]:
    """The line cut at its wide gaps, and at narrower ones that lie on a known gutter."""
    words = line.words
    gaps = [(after.left - before.right) / line.size for before, after in pairwise(words)]
    if max(gaps, default=0) < (_NARROW_GUTTER if cuts else _GUTTER):
        return [line]
    runs = [[words[0]]]
    for index, gap in enumerate(gaps):
        before, after = words[index], words[index + 1]
        on_gutter = gap > _NARROW_GUTTER and bisect(cuts, before.right - 1) != bisect(cuts, after.left + 1)
        if on_gutter or (gap > _GUTTER and not cuts and not _is_stretched_space(gaps, index, before, after)):
            runs.append([])
        runs[-1].append(after)
    return [line] if len(runs) == 1 else [line.part(run) for run in runs]


def _is_stretched_space(gaps: list[float], index: int, before: Word, after: Word) -> bool:
    """Justified text has wide spaces too, but they come in equal rows and between the words of a sentence."""
    gap = gaps[index]
    equal = [other for other in range(len(gaps)) if other != index and abs(gaps[other] - gap) < 0.1 * gap]
    if gap > 5 or (is_value(before.text) and is_value(after.text)):
        return False
    if len(equal) >= max(3, 0.6 * len(gaps)) and not is_value(after.text):
        return True
    prose = before.text.endswith(",") or any(word.text.isalpha() and word.text.islower() for word in (before, after))
    return prose and (index - 1 in equal or index + 1 in equal)


def cells_on(line: TextLine) -> list[TextLine]:
    """As `split_line`, but a list's number, or a legend's symbol and dash, stays with the text after it."""
    parts = split_line(line)
    while len(parts) > 1 and _leads_in(parts[0].text, parts[1].text):
        parts[:2] = [line.part(parts[0].words + parts[1].words)]
    return parts


def _leads_in(first: str, second: str) -> bool:
    mark = openers.opener(first) or openers.NOTE.match(first)
    if mark and (mark.end() == len(first) or first.startswith("^{")):
        return not is_value(second)
    if is_value(first):
        return False
    return first[-1] in "-–—−" or (second[0] in "-–—−" and second[1:2] in ("", " ") and len(first) < 40)


def gutters(lines: Sequence[TextLine]) -> list[float]:
    """The places that part the columns."""
    parts = [split_line(line) for line in lines]
    solids = [(part.left, part.right) for own in parts for part in own]
    gaps = [gap for index in range(len(lines)) for gap in _gaps_at(index, lines, parts)]
    support, crossing = depth(gaps), depth(solids)
    widths = {(start + end) / 2: end - start for start, end in stretches(solids)}
    clear = [x for x in widths if support(x) > crossing(x) or (support(x) > 1 and 2 * support(x) > crossing(x))]
    cuts = cuts_through(gaps, clear, lambda x: (support(x) - 2 * crossing(x), widths[x]))
    values = [(part.left, part.right) for own in parts for part in own if is_value(part.text)]
    return _between_sparse_columns(cuts, values, sorted(clear, key=lambda x: (crossing(x), -widths[x])))


def _gaps_at(index: int, lines: Sequence[TextLine], parts: list[list[TextLine]]) -> list[Span]:
    """The gaps on a line, counting in the lines half a step off it, as in cells centred from top to bottom."""
    line = lines[index]
    near = range(max(index - 2, 0), min(index + 3, len(lines)))
    level = [other for other in near if abs(lines[other].baseline - line.baseline) < 0.88 * line.size]
    gaps, reach = [], None
    for left, right in sorted((part.left, part.right) for other in level for part in parts[other]):
        if reach is not None and left - reach > _NARROW_GUTTER * line.size:
            gaps.append((reach, left))
        reach = right if reach is None else max(reach, right)
    return gaps


def _between_sparse_columns(cuts: list[float], values: list[Span], places: list[float]) -> list[float]:
    """Two columns that are never filled on the same row leave no gap on any line, yet their values do not line up."""
    covered = depth(values)
    for place in places:
        column = bisect(cuts, place)
        own = [(left, right) for left, right in values if bisect(cuts, (left + right) / 2) == column]
        before, after = [right for _, right in own if right < place], [left for left, _ in own if left > place]
        if not covered(place) and before and after and min(after) - max(before) > 8 and len(own) > 2:
            cuts = sorted([*cuts, place])
    return cuts


def pieces_of(lines: Sequence[TextLine], cuts: Sequence[float]) -> list[Piece]:
    return [
        Piece(part, range(bisect(cuts, part.left + slack), bisect(cuts, part.right - slack) + 1))
        for line in lines
        for part in split_line(line, cuts)
        for slack in [min(1.5, (part.right - part.left) / 2)]
    ]
