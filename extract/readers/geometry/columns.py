"""The columns of a table without vertical rules, found from the white gutters between them."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from extract.readers.geometry import openers
from extract.readers.geometry.cuts import Span, cuts_through, depth, stretches
from extract.readers.geometry.lines import TextLine
from extract.readers.geometry.sheet import Word

_GUTTER = 0.72
_DOUBTFUL_GUTTER = 0.55
_NARROW_GUTTER = 0.42
_DASHES = frozenset("-–—−")
_AMOUNT = r"[-–+]?\d[\d .,]{0,14}-?"
_VALUE = re.compile(
    rf"(?:{_AMOUNT}(?: ?(?:zł|gr|%|PLN)\S{{0,14}})?"  # 1 276,92 zł
    rf"|[A-ZŁ][A-Za-z]{{0,2}} ?[-–]? ?\d[\w.]{{0,8}}|[A-ZŁ][A-Za-z]?-[A-Z]{{1,2}}"  # W-2.12T
    rf"|(?:{_AMOUNT} ?[<>≤≥] ?)?[a-zA-Z] ?[<>≤≥] ?{_AMOUNT}|{_AMOUNT} ?[<>≤≥] ?[a-zA-Z]"  # 110 < b ≤ 715
    r"|[-–—xX×]{1,3})(?: ?(?:\*{1,3}\)?|\^\{[^{}]{1,4}\}\)?))?"
)
_DECIMAL = re.compile(r"\d+,\d+")
_OPEN_RANGE = re.compile(r"(?:[<>≤≥]|do|powyżej|ponad) ?\d{1,3}$")
_THOUSANDS = re.compile(r"\d{3}(?![\d,.]| ?[<>≤≥])")
_BOUND = r"do|od|powyżej|poniżej|ponad|maks\.|max\.?|min\.|nie (?:więcej|mniej) niż"
_QUANTITY = re.compile(rf"(?:(?:{_BOUND}) {_AMOUNT}\S{{0,12}} ?){{1,2}}(?:włącznie)?|{_AMOUNT}[+×·] ?\d.{{0,30}}")


@dataclass(slots=True)
class LinePart:
    """What one line has in one cell."""

    line: TextLine
    columns: range
    is_value: bool = field(init=False)

    def __post_init__(self) -> None:
        self.is_value = is_value(self.line.text)


def is_value(text: str) -> bool:
    """An amount, a group's name, a range or a dash: something that fills a cell and never wraps."""
    return len(text) < 40 and not text.endswith(",") and bool(_VALUE.fullmatch(text))


def is_quantity(text: str) -> bool:
    """A bound in words or a short formula. Alone, it could be the wrapped end of a sentence."""
    return len(text) < 50 and not openers.hangs(text) and bool(_QUANTITY.fullmatch(text))


def is_wrapped_amount(above: str, below: str) -> bool:
    """A narrow cell may break a range at the space between its thousands."""
    return bool(_OPEN_RANGE.search(above[-20:]) and _THOUSANDS.match(below))


def is_figure(text: str) -> bool:
    return is_value(text) and any(map(str.isdigit, text))


def split_line(line: TextLine, cuts: Sequence[float] = ()) -> list[TextLine]:
    """The line cut at its wide gaps, and at narrower ones that lie on a known gutter."""
    if cuts:
        return _split(line, cuts)
    line.parts = line.parts or _split(line, ())
    return list(line.parts)


def _split(line: TextLine, cuts: Sequence[float]) -> list[TextLine]:
    words = line.words
    gaps = [(after.left - before.right) / line.size for before, after in pairwise(words)]
    if max(gaps, default=0) < _NARROW_GUTTER:
        return [line]
    space = _stretched_space(line, gaps)
    runs = [[words[0]]]
    for index, gap in enumerate(gaps):
        before, after = words[index], words[index + 1]
        on_gutter = gap > _NARROW_GUTTER and bisect(cuts, before.right - 1) != bisect(cuts, after.left + 1)
        wide = gap > _GUTTER and not cuts and not _is_one_of_equals(gaps, index, before, after)
        amounts = gap > _NARROW_GUTTER and not cuts and all(_DECIMAL.fullmatch(word.text) for word in (before, after))
        if (on_gutter or wide or amounts) and gap > 1.25 * space:
            runs.append([])
        runs[-1].append(after)
    return [line] if len(runs) == 1 else [line.part(run) for run in runs]


def _stretched_space(line: TextLine, gaps: list[float]) -> float:
    """The width of the spaces on a line of prose, which justification may have stretched; 0 for another line."""
    usual = sorted(gaps)[len(gaps) // 2]
    equal = sum(abs(gap - usual) < 0.12 * usual for gap in gaps)
    prose = {word.text for word in line.words if word.text[-1] == "," or (word.text.isalpha() and word.text.islower())}
    return usual if usual < 4 and equal >= max(4, 0.6 * len(gaps)) and len(prose) > max(3, len(gaps) / 2) else 0.0


def _is_one_of_equals(gaps: list[float], index: int, before: Word, after: Word) -> bool:
    """In a justified cell, wide spaces come in equal rows and between the words of a sentence."""
    gap = gaps[index]
    beside = gaps[max(index - 1, 0) : index] + gaps[index + 1 : index + 2]
    prose = before.text.endswith(",") or any(word.text.isalpha() and word.text.islower() for word in (before, after))
    return prose and gap < 5 and any(abs(other - gap) < 0.1 * gap for other in beside)


def cells_on(line: TextLine) -> list[TextLine]:
    """As `split_line`, but a list's number, or a legend's symbol and dash, stays with the text after it."""
    parts = split_line(line)
    while len(parts) > 1 and _leads_in([part.text for part in parts]):
        parts[:2] = [line.part(parts[0].words + parts[1].words)]
    return parts


def _leads_in(texts: list[str]) -> bool:
    first, second = texts[:2]
    mark = openers.opener(first) or openers.NOTE.match(first)
    if mark and (mark.end() == len(first) or first.startswith("^{")):
        return not is_value(second)
    dashed = first[-1] in _DASHES or (second[0] in _DASHES and second[1:2] in ("", " ") and len(first) < 40)
    return dashed and not any(is_value(text) and text not in _DASHES for text in texts[1:]) and not is_value(texts[-1])


def gutters(lines: Sequence[TextLine]) -> list[float]:
    """The places that part the columns."""
    parts = [split_line(line) for line in lines]
    solids = [run for own in parts for part in own for run in _unbroken(part)]
    gaps = [gap for index in range(len(lines)) for gap in _gaps_at(index, lines, parts)]
    support, crossing = depth(gaps), depth(solids)
    widths = {(start + end) / 2: end - start for start, end in stretches(solids)}
    clear = [x for x in widths if support(x) > crossing(x) or (support(x) > 1 and 2 * support(x) > crossing(x))]
    cuts = cuts_through(gaps, {x: (-2 * crossing(x), widths[x]) for x in clear})
    if not any(is_figure(part.text) for part in parts[0]):
        return cuts
    return _between_sparse_columns(cuts, solids, sorted(clear, key=lambda x: -widths[x]))


def _unbroken(part: TextLine) -> list[Span]:
    """A gap that is too doubtful to call for a gutter may still give way to one."""
    if part.runs is None:
        gaps = [(after.left - before.right) / part.size for before, after in pairwise(part.words)]
        wide = max(gaps, default=0) > _DOUBTFUL_GUTTER
        runs = part.pieces(max(_DOUBTFUL_GUTTER, 1.25 * _stretched_space(part, gaps))) if wide else [part]
        part.runs = [(run.left, run.right) for run in runs]
    return part.runs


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


def _between_sparse_columns(cuts: list[float], solids: list[Span], places: list[float]) -> list[float]:
    """With no header, two columns that are never filled on the same row leave no gap on any line."""
    covered = depth(solids)
    for place in places:
        column = bisect(cuts, place)
        own = [(left, right) for left, right in solids if bisect(cuts, (left + right) / 2) == column]
        before, after = [right for _, right in own if right < place], [left for left, _ in own if left > place]
        wide = all(right - left > 12 for left, right in own)
        if not covered(place) and before and after and min(after) - max(before) > 8 and wide:
            cuts = sorted([*cuts, place])
    return cuts


def pieces_of(lines: Sequence[TextLine], cuts: Sequence[float]) -> list[LinePart]:
    return [
        LinePart(part, range(bisect(cuts, part.left + slack), bisect(cuts, part.right - slack) + 1))
        for line in lines
        for part in split_line(line, cuts)
        for slack in [min(1.5, (part.right - part.left) / 2)]
    ]
