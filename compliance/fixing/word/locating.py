"""From a source, which is a clause and a quote, to its place among the paragraphs of a draft."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from compliance.fixing.word.text import Paragraphs
from extract.polish.text import fold
from extract.readers.word.package import Element, W
from extract.readers.word.tables import PlacedCell, placed_cells
from extract.records.base import Source
from extract.records.outline import Clause

_UNSPELT = re.compile(r"[^a-z0-9α-ω]")
_SPELT = re.compile(r"[a-z0-9α-ω]")
_LONGEST_LABEL = 16
_OPENING = 80
_SHORTEST_NEAR_MATCH = 25
_LEAST_LIKENESS = 85

_Span = tuple[int, int]
"""Within the letters and digits of the whole draft."""


class Stretch(NamedTuple):
    paragraph: int
    start: int
    end: int


def squeezed(text: str) -> str:
    """Letters and digits alone, since a quote has its own spaces, dashes and marks of scripts."""
    return _UNSPELT.sub("", fold(text))


class Locator:
    def __init__(self, paragraphs: Paragraphs, clauses: Sequence[Clause]) -> None:
        self._elements = paragraphs.elements
        self.texts = [paragraphs.text(place) for place in range(len(self._elements))]
        letters = [squeezed(text) for text in self.texts]
        self._letters, self._starts = "".join(letters), [0, *accumulate(map(len, letters))]
        starts = _rising([self._openings(clause) for clause in clauses])
        ends = [*list(starts.values())[1:], len(self._letters)]
        self._clauses: dict[str, list[_Span]] = {}
        for (place, start), end in zip(starts.items(), ends, strict=False):
            self._clauses.setdefault(clauses[place].number, []).append((start, end))
        self._cells: dict[Element, list[PlacedCell]] = {}

    def find(self, source: Source) -> list[Stretch]:
        """Empty if the place is not found, or cannot be told from another."""
        regions = self._clauses.get(source.clause or "", [])
        if not source.quote:
            return self._stretches(regions[0]) if len(regions) == 1 else []
        found = (self._quoted(source.quote, region) for region in regions)
        spans = next(filter(None, found), None) or self._quoted(source.quote, (0, len(self._letters)), alone=True)
        return [stretch for span in spans for stretch in self._stretches(span)]

    def anchor(self, source: Source) -> Stretch:
        """For a comment: the quote's last part, or else the clause's first paragraph, or else the draft's."""
        if found := self.find(source):
            return found[-1] if source.quote else found[0]
        region = self._clauses.get(source.clause or "", [(0, len(self._letters))])[0]
        # A draft may be nothing but pictures of pages.
        return next(iter(self._stretches(region) if self._letters else ()), Stretch(0, 0, 0))

    def _openings(self, clause: Clause) -> list[int]:
        """Where it might start: at the head of a paragraph, after at most a number typed by hand."""
        whole = squeezed(clause.source.quote.partition(" | ")[0])
        found = []
        for start, _ in self._matches(whole[:_OPENING], (0, len(self._letters)), words=False):
            place = self._paragraph_at(start)
            first, end = self._starts[place], self._starts[place + 1]
            if start - first <= _LONGEST_LABEL and (len(whole) >= _SHORTEST_NEAR_MATCH or start + len(whole) == end):
                found.append(first)
            elif len(whole) >= _SHORTEST_NEAR_MATCH:
                found.append(start)
        return found

    def _quoted(self, quote: str, region: _Span, *, alone: bool = False) -> list[_Span]:
        if " | " in quote and (cells := self._in_table(list(filter(None, map(squeezed, quote.split(" | ")))), region)):
            return cells
        spans: list[_Span] = []
        for part in filter(None, map(squeezed, re.split(r"…| \| ", quote))):
            rest = spans[-1][1] if spans else region[0], region[1]
            found = list(self._matches(part, rest)) or self._near(part, rest)
            if not found and not spans and not alone:
                # The sentence that opens a list may stand in the clause above.
                found = list(self._matches(part, (0, region[0])))[-1:]
            if not found or (alone and not spans and len(found) > 1):
                return []
            spans.append(found[0])
        return spans

    def _in_table(self, parts: list[str], region: _Span) -> list[_Span]:
        """The last part is a cell, and the others are the labels of its row and column. Those of the row go with it."""
        best: list[_Span] = []
        best_score = 0.0
        labels = [[(span, self._cell_at(span[0])) for span in self._labels(part, region)] for part in parts[:-1]]
        for span in self._matches(parts[-1], region) if parts else ():
            if (cell := self._cell_at(span[0])) is None:
                continue
            in_row, score = [], 0.5 if span[0] in self._starts and span[1] in self._starts else 0.1
            for found in labels:
                own = [(each, other) for each, other in found if other and other[0] is cell[0] and each != span]
                beside = [each for each, other in own if other[1].row <= cell[1].row < other[1].row_end]
                above = any(other[1].column <= cell[1].column < other[1].column_end for _, other in own)
                in_row += beside[:1]
                score += 1.1 if beside else above
            if score > best_score:
                best, best_score = [*sorted(set(in_row)), span], score
        return best if best_score > 1 else []

    def _labels(self, letters: str, region: _Span) -> list[_Span]:
        """A row that a page once cut may go on in the next, so a long label is also known by its opening."""
        return [*self._matches(letters, region)] or [*self._matches(letters[:_OPENING], region, words=False)]

    def _cell_at(self, position: int) -> tuple[Element, PlacedCell] | None:
        """With its table."""
        cell = next(self._elements[self._paragraph_at(position)].iterancestors(f"{W}tc"), None)
        if cell is None:
            return None
        table = next(cell.iterancestors(f"{W}tbl"))
        if table not in self._cells:
            self._cells[table] = placed_cells(table)
        return next(((table, each) for each in self._cells[table] if cell in each.parts), None)

    def _matches(self, letters: str, region: _Span, *, words: bool = True) -> Iterator[_Span]:
        """With `words`, none that starts or ends inside a word or a number."""
        start = self._letters.find(letters, *region) if letters else -1
        while start >= 0:
            span = start, start + len(letters)
            if not words or self._is_whole(span):
                yield span
            start = self._letters.find(letters, start + 1, region[1])

    def _is_whole(self, span: _Span) -> bool:
        first, *_, last = self._stretches(span) * 2
        before, after = fold(self.texts[first.paragraph][: first.start]), fold(self.texts[last.paragraph][last.end :])
        return not _SPELT.match(before[-1:]) and not _SPELT.match(after)

    def _near(self, letters: str, region: _Span) -> list[_Span]:
        """A quote may hold a list's automatic letter or a note's mark, which the text does not."""
        if len(letters) < _SHORTEST_NEAR_MATCH or region[1] - region[0] < _SHORTEST_NEAR_MATCH:
            return []
        from rapidfuzz.fuzz import partial_ratio_alignment

        found = partial_ratio_alignment(letters, self._letters[slice(*region)], score_cutoff=_LEAST_LIKENESS)
        if not found:
            return []
        start, end = region[0] + found.dest_start, region[0] + found.dest_end
        # What the quote has in excess was matched against the neighbouring paragraphs.
        head, tail = self._starts[self._paragraph_at(start) + 1], self._starts[self._paragraph_at(end - 1)]
        start, end = head if head - start <= _LONGEST_LABEL else start, tail if end - tail <= _LONGEST_LABEL else end
        return [(start, end)] if start < end else []

    def _paragraph_at(self, position: int) -> int:
        return bisect_right(self._starts, position) - 1

    def _stretches(self, span: _Span) -> list[Stretch]:
        """Each takes in the punctuation that touches it."""
        stretches = []
        for place in range(self._paragraph_at(span[0]), self._paragraph_at(span[1] - 1) + 1):
            text, first = fold(self.texts[place]), self._starts[place]
            offsets = [each.start() for each in _SPELT.finditer(text)][max(span[0] - first, 0) : span[1] - first]
            if offsets:
                opening = re.search(r"[(\[„\"]*$", text[: offsets[0]])
                closing = re.match(r"[^\w ]*", text[offsets[-1] + 1 :])
                runs_on = span[1] >= self._starts[place + 1]
                end = len(text) if runs_on else offsets[-1] + 1 + (closing.end() if closing else 0)
                stretches.append(Stretch(place, opening.start() if opening else offsets[0], end))
        return stretches


def _rising(choices: list[list[int]]) -> dict[int, int]:
    """One of each list's numbers, for as many lists as can be had in rising order.

    Later numbers are preferred, since a table of contents repeats the headings before the text.
    """
    tails: list[int] = []
    chains: list[tuple[tuple[int, int], ...]] = []
    for place in reversed(range(len(choices))):
        for number in sorted(choices[place]):
            length = bisect_left(tails, -number)
            tails[length : length + 1] = [-number]
            chains[length : length + 1] = [((place, number), *(chains[length - 1] if length else ()))]
    return dict(chains[-1]) if chains else {}
