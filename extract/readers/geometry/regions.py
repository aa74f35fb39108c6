"""Which lines of a page form a table, where no vertical rules say so."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from extract.readers.geometry import openers
from extract.readers.geometry.columns import cells_on, gutters, is_figure, is_value, split_line
from extract.readers.geometry.interruptions import parted
from extract.readers.geometry.lines import TextLine
from extract.readers.geometry.rules import Ruling

_SHORTEST_RULE = 90
_WIDEST_STEP = 3.6
_ROW_NUMBER = re.compile(r"\d{1,2}\. ")
_CAPTIONS = ("tabela", "tab.", "gdzie", "uwag")


class _Band(NamedTuple):
    """The lines between two rules of the same length."""

    lines: range
    cuts: list[float]
    """Its gutters; none for a banner, an empty row or prose."""
    long: bool = False
    """Too much text for a banner."""

    @property
    def tabular(self) -> bool:
        return bool(self.cuts)


class RegionFinder:
    def __init__(self, lines: Sequence[TextLine], rules: Sequence[Ruling]) -> None:
        self._lines = lines
        self._rules = [rule for rule in rules if rule.length > _SHORTEST_RULE]
        self._cells = [cells_on(line) for line in lines]
        self._middles = [line.middle for line in lines]

    def regions(self) -> list[range]:
        """Runs of lines, by their indexes, from top to bottom."""
        merged: list[range] = []
        for run in sorted(map(self._grown, [*self._between_rules(), *self._aligned()]), key=lambda run: run.start):
            if merged and (run.start < merged[-1].stop or self._follows_on(merged[-1], run)):
                merged[-1] = range(merged[-1].start, max(merged[-1].stop, run.stop))
            else:
                merged.append(run)
        return [part for run in merged for part in parted(run, self._lines, self._cells, self._rules)]

    def remainder(self, edges: list[float], first: range | None) -> tuple[range, list[float]] | None:
        """The lines at the top that go on with a table from the page before, and their columns.

        `edges` are that table's, and `first` is the first region that was found without them.
        """
        cuts, stop = edges[1:-1], 0
        while stop < len(self._lines) and self._goes_on(stop, cuts, first):
            stop += 1
        if first and first.start <= stop:
            stop = max(stop, first.stop)
        lines = self._lines[:stop]
        own = gutters(lines) if lines else []
        if len(own) > len(cuts):
            return None
        # Longer text on this page may call for another place in the same gutter.
        moved = [
            min(own, key=lambda x: abs(x - cut)) if own and any(_crosses(one, [cut]) for one in lines) else cut
            for cut in cuts
        ]
        plain = [line for line in lines if not _crosses(line, moved)]
        same = all(len(split_line(line, moved)) >= len(split_line(line, own)) for line in plain if own)
        fits = same and len(plain) > 0.7 * stop and any(line.right > moved[0] for line in plain)
        return (range(stop), [edges[0], *moved, edges[-1]]) if fits and moved == sorted(set(moved)) else None

    def _goes_on(self, index: int, cuts: list[float], first: range | None) -> bool:
        line = self._lines[index]
        if (first and index >= first.start) or _crosses(line, cuts) or (index and self._step(index) > 2.5):
            return False
        beyond = line.right > cuts[0] and "=" not in line.text
        return beyond or (not _is_caption(line.text) and line.text[0].islower())

    def _follows_on(self, above: range, below: range) -> bool:
        return above.stop == below.start and self._step(below.start) < 2.6 and self._has_values(below[:1])

    def _step(self, index: int) -> float:
        above, line = self._lines[index - 1], self._lines[index]
        return (line.baseline - above.baseline) / max(line.size, above.size)

    def _has_values(self, run: range) -> bool:
        return any(is_value(cell.text) for index in run for cell in split_line(self._lines[index]))

    def _between_rules(self) -> Iterator[range]:
        families: list[list[Ruling]] = []
        for rule in self._rules:
            kin = (own for own in families if abs(own[0].start - rule.start) < 6 and abs(own[0].end - rule.end) < 6)
            if family := next(kin, None):
                family.append(rule)
            else:
                families.append([rule])
        for family in families:
            yield from self._tables_among([self._band(above, below) for above, below in pairwise(family)])

    def _band(self, above: Ruling, below: Ruling) -> _Band | None:
        """None where the rules hold prose between them."""
        run = range(bisect(self._middles, above.at), bisect(self._middles, below.at))
        lines = [self._lines[index] for index in run]
        if not lines:
            return _Band(run, []) if below.at - above.at < 24 else None
        if any(line.left < above.start - 4 or line.right > above.end + 4 for line in lines):
            return None
        if max(lines[0].middle - above.at, below.at - lines[-1].middle) > _WIDEST_STEP * lines[0].size:
            return None
        cuts = gutters(lines)
        listed = all(len(self._cells[index]) == 1 for index in run) and openers.opener(lines[0].text)
        if cuts and not (listed and len(cuts) == 1):
            prose = [index for index in run if len(self._cells[index]) == 1 and _crosses(self._lines[index], cuts)]
            return None if any(self._is_sentence(index) for index in prose) else _Band(run, cuts)
        return _Band(run, [], long=len(lines) > 2)

    def _is_sentence(self, index: int) -> bool:
        text = self._lines[index].text
        return _is_caption(text) or (len(text) > 45 and text.endswith((".", ":")) and not openers.points_on(text))

    def _tables_among(self, bands: list[_Band | None]) -> Iterator[range]:
        run: list[_Band] = []
        for band, following in zip(bands, [*bands[1:], None][: len(bands)], strict=True):
            if band is None or self._parts_tables(run, band, following):
                yield from self._trimmed(run)
                run = []
            else:
                run.append(band)
        yield from self._trimmed(run)

    def _parts_tables(self, run: list[_Band], band: _Band, following: _Band | None) -> bool:
        """Text between two tables looks like a banner row, but a header comes after it."""
        if band.tabular:
            return False
        if band.long and not any(self._is_row_of(band, other) for other in (*run[-3:], following)):
            return True
        if band.lines and self._lines[band.lines.start].text.lower().startswith(_CAPTIONS):
            return True
        announces = any(map(self._is_sentence, band.lines)) or any(self._has_values(earlier.lines) for earlier in run)
        return announces and following is not None and following.tabular and not self._has_values(following.lines)

    def _is_row_of(self, band: _Band, other: _Band | None) -> bool:
        """Its text keeps to one of the other band's columns."""
        return other is not None and other.tabular and self._fit(band.lines, other.cuts[-1:])

    def _trimmed(self, run: list[_Band]) -> Iterator[range]:
        while run and not run[-1].tabular and (not run[-1].lines or run[-1].lines.stop < len(self._lines)):
            run = run[:-1]
        while run and not run[0].tabular and (not run[0].lines or _is_caption(self._lines[run[0].lines.start].text)):
            run = run[1:]
        if any(band.tabular for band in run):
            yield range(run[0].lines.start, run[-1].lines.stop)

    def _aligned(self) -> Iterator[range]:
        runs: list[list[int]] = []
        for index in range(len(self._lines)):
            if not self._is_split(index):
                continue
            if runs and self._bridges(runs[-1], index):
                runs[-1].append(index)
            else:
                runs.append([index])
        return (range(run[0], run[-1] + 1) for run in runs if self._is_table(run))

    def _is_split(self, index: int) -> bool:
        """The line has several cells, or stands beside a line that is half a step off."""
        line = self._lines[index]
        if "=" in self._cells[index][0].text:
            return False
        if len(self._cells[index]) > 1:
            return True
        level = [self._lines[other] for other in (index - 1, index + 1) if 0 <= other < len(self._lines)]
        return any(
            abs(other.baseline - line.baseline) < 0.88 * line.size
            and max(other.left - line.right, line.left - other.right) > line.size
            for other in level
        )

    def _bridges(self, run: list[int], index: int) -> bool:
        """What lies between two split lines is wrapped cells or a banner."""
        between = range(run[-1] + 1, index)
        if any(self._step(other) > _WIDEST_STEP for other in range(between.start, index + 1)):
            return False
        cuts = gutters([self._lines[other] for other in [*run[-3:], *between[:8], index]]) if between else []
        banners = [other for other in between if _crosses(self._lines[other], cuts) or self._step(other) > 1.7]
        texts = [self._lines[other].text for other in banners]
        if any(_is_caption(text) and not _ROW_NUMBER.match(text) for text in texts) or (between and not cuts):
            return False
        crossing = [other for other in banners if _crosses(self._lines[other], cuts)]
        new_header = self._has_values(range(run[0], between.start)) and not self._has_values(range(index, index + 1))
        if new_header and (crossing or any(self._step(other) > 2.6 for other in range(between.start, index + 1))):
            return False
        return len(crossing) <= 2 and not any(map(self._is_sentence, crossing))

    def _is_table(self, run: list[int]) -> bool:
        lines = [self._lines[index] for index in run]
        valued = sum(any(is_figure(cell.text) for cell in self._cells[index]) for index in run)
        at_page_break = run[0] <= 2 or run[-1] >= len(self._lines) - 3
        if len(run) == 1:
            return bool(valued) and at_page_break and (self._is_ruled(lines[0]) or len(self._cells[run[0]]) > 2)
        cuts = gutters(lines)
        if not cuts:
            return False
        lined_up = _lined_up(lines, cuts)
        if any(map(self._is_ruled, lines)) or valued >= 2 or run[-1] == len(self._lines) - 1:
            return lined_up >= 2 or valued >= 2
        return lined_up >= max(2 if valued and len(cuts) > 1 else 4, 0.7 * sum(line.right > cuts[0] for line in lines))

    def _is_ruled(self, line: TextLine) -> bool:
        return any(
            abs(rule.at - line.middle) < 2 * line.size and rule.start < line.left + 2 and rule.end > line.right - 2
            for rule in self._rules
        )

    def _grown(self, run: range) -> range:
        """Take in the wrapped lines of the first and last rows, and a header that spans columns."""
        start, stop = run.start, run.stop
        lines = list(self._lines[start:stop])
        cuts = gutters(lines)
        while cuts and start > 0 and self._leads(start - 1, _making_room(cuts, lines, self._lines[start - 1])):
            start -= 1
        while cuts and stop < len(self._lines) and self._trails(stop, _making_room(cuts, lines, self._lines[stop])):
            stop += 1
        return range(start, stop)

    def _rule_above(self, index: int) -> bool:
        above, line = self._lines[index - 1], self._lines[index]
        left = min(above.left, line.left)
        return any(above.middle < rule.at < line.middle and rule.start < left + 4 for rule in self._rules)

    def _leads(self, index: int, cuts: list[float]) -> bool:
        line, step = self._lines[index], self._step(index + 1)
        if _is_caption(line.text) or step > 2.5:
            return False
        if self._rule_above(index + 1):
            beyond_first = line.right > cuts[0] and not _crosses(line, cuts)
            return len(self._cells[index]) > 1 or (beyond_first and index < 12 and self._fit(range(index), cuts))
        if line.left > cuts[0]:
            return "=" not in line.text and (len(self._cells[index]) > 1 or not openers.closed(line.text))
        return not _crosses(line, cuts) and step < 1.4 and not openers.closed(line.text)

    def _fit(self, run: range, cuts: list[float]) -> bool:
        return not any(_crosses(self._lines[index], cuts) for index in run)

    def _trails(self, index: int, cuts: list[float]) -> bool:
        line, step = self._lines[index], self._step(index)
        if _crosses(line, cuts) or step > 2.5 or openers.NOTE.match(line.text) or _is_caption(line.text):
            return False
        if self._rule_above(index):
            return line.right > cuts[0] and (
                len(self._cells[index]) > 1 or self._fit(range(index, len(self._lines)), cuts)
            )
        if line.left > cuts[0]:
            return step < 1.7 and "=" not in line.text
        return step < 1.5 and not openers.opener(line.text) and not line.text[0].isupper()


def _crosses(line: TextLine, cuts: list[float]) -> bool:
    return any(bisect(cuts, part.left + 1) < bisect(cuts, part.right - 1) for part in split_line(line, cuts))


def _making_room(cuts: list[float], lines: list[TextLine], line: TextLine) -> list[float]:
    """The cuts, moved within their gutters if that lets one more line fit."""
    if _is_caption(line.text) or (line.left < cuts[0] and line.right > max(own.right for own in lines) - 20):
        return cuts
    moved = gutters(sorted([*lines, line], key=lambda own: own.baseline)) if _crosses(line, cuts) else cuts
    return moved if len(moved) == len(cuts) else cuts


def _lined_up(lines: list[TextLine], cuts: list[float]) -> int:
    """How many lines have a later cell that starts or is centred where another line's is."""
    later = [[part for part in split_line(line, cuts) if part.left > cuts[0]] for line in lines]
    marks = Counter(mark for parts in later for mark in _marks(parts[:1]))
    return sum(any(marks[mark] > 1 for mark in _marks(parts[:1])) for parts in later)


def _marks(parts: list[TextLine]) -> list[tuple[int, int]]:
    places = ((part.left, (part.left + part.right) / 2) for part in parts)
    return [(kind, round(x / 3)) for own in places for kind, x in enumerate(own)]


def _is_caption(text: str) -> bool:
    number = openers.NUMBER.match(text)
    return bool(number and number.end() < len(text)) or text.lower().startswith(_CAPTIONS)
