"""Prose that stands between two open tables, and that their rules or columns make look like one more row."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from extract.readers.geometry import openers
from extract.readers.geometry.columns import is_figure
from extract.readers.geometry.lines import TextLine
from extract.readers.geometry.rules import Ruling, median

_WIDEST_WRAP = 1.6


def parted(
    region: range, lines: Sequence[TextLine], cells: Sequence[list[TextLine]], rules: Sequence[Ruling]
) -> Iterator[range]:
    """The region without the footnotes, headings and captions in it."""
    rows = [index for index in region if len(cells[index]) > 1]
    start = region.start
    for gap in _gaps(region, lines, cells, rules):
        above, below = (
            [index for index in rows if index in part]
            for part in (range(start, gap.start), range(gap.stop, region.stop))
        )
        has_values = any(is_figure(cell.text) for index in above for cell in cells[index])
        size = median(lines[index].size for index in above) if above else 0
        if has_values and _is_prose([lines[index] for index in gap], cells[below[0]] if below else [], size):
            yield range(start, gap.start)
            start = gap.stop
    if start == region.start or any(index >= start for index in rows):
        yield range(start, region.stop)


def _gaps(
    region: range, lines: Sequence[TextLine], cells: Sequence[list[TextLine]], rules: Sequence[Ruling]
) -> Iterator[range]:
    """Runs of undivided lines that open with a clause's number, a footnote's mark or a caption."""
    for is_whole, group in groupby(region, lambda index: len(cells[index]) == 1):
        run = list(group)
        apart = (index for index in run if index > region.start and _stands_apart(lines, index, rules))
        first = next((index for index in apart if _opens(lines[index].text)), None) if is_whole else None
        if first is None:
            continue
        # Below the next rule, or close above the next divided line, the header has begun.
        stop = next((index for index in run if index > first and _is_ruled_above(lines, index, rules)), run[-1] + 1)
        while first + 1 < stop < region.stop and not _stands_apart(lines, stop, rules):
            stop -= 1
        if stop == region.stop or _stands_apart(lines, stop, rules):
            yield range(first, stop)


def _opens(text: str) -> bool:
    mark = openers.NUMBER.match(text) or openers.NOTE.match(text)
    return bool(mark and mark.end() < len(text) and not is_figure(text)) or text.startswith(("Tabela", "Uwag"))


def _is_ruled_above(lines: Sequence[TextLine], index: int, rules: Sequence[Ruling]) -> bool:
    return any(lines[index - 1].middle < rule.at < lines[index].middle for rule in rules)


def _stands_apart(lines: Sequence[TextLine], index: int, rules: Sequence[Ruling]) -> bool:
    above, line = lines[index - 1], lines[index]
    return line.baseline - above.baseline > _WIDEST_WRAP * line.size or _is_ruled_above(lines, index, rules)


def _is_prose(gap: list[TextLine], following: list[TextLine], size: float) -> bool:
    """A banner may be numbered too, but it is set like the rows, and rows follow it."""
    if not openers.NUMBER.match(gap[0].text):
        return True
    is_header = not any(cell.text[0].isdigit() and is_figure(cell.text) for cell in following)
    signs = (
        any("." in number[0].rstrip(".") for line in gap if (number := openers.NUMBER.match(line.text))),
        any(openers.closed(line.text) for line in gap),
        abs(gap[0].size - size) > 0.04 * size,
        bool(following) and all(cell.bold for cell in following),
    )
    return sum(signs) >= (1 if is_header else 3)
