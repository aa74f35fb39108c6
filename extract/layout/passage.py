"""A piece of text that knows where it stands: a paragraph, a sentence or a cell."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from extract.pages import Box, Line
from extract.polish.numbers import Figure, figures
from extract.polish.text import Span, fold, for_quoting
from extract.records.base import Quantity, Source
from extract.vocabulary import lookup
from extract.vocabulary.phrases import WordIndex, words_of

LONGEST_QUOTE = 600
TOLERATED_DOUBT = 0.15
"""The share of doubtful words up to which the sense of a sentence is still certain."""

_SENTENCE_END = re.compile(r"(?<=[.!?]) (?=[„\"(]?[A-ZĄĆĘŁŃÓŚŹŻ])")
_NAMED_BY_LETTER = re.compile(r"(?:grup[a-zyę]{0,2}|przyłączeniow[a-ząę]{1,2}|gaz[a-z]{0,2}) [A-Z]\.$")
_ABBREVIATION = re.compile(
    r"(?:^|[ (.\[])"
    r"(?:[A-Z]|[Dd]z|Urz|[Nn]r|poz|pkt|ust|art|lit|tj|tzn|np|ul|ww|wg|tzw|[Ss]p|ds|tab|godz|m\.in|im|zob)\.$"
)
_YEAR_THEN_ACT = re.compile(r"r\. (?:Nr\b|Prawo\b|Kodeks\b|\()")


@dataclass(eq=False)
class Passage:
    text: str
    clause: str | None = None
    item: str | None = None
    page: int | None = None
    lines: tuple[Line, ...] = ()
    doubtful: tuple[str, ...] = ()
    heading: bool = False
    listed: bool = False
    """It is an item of a list, with or without a letter."""
    lead: "Passage | None" = None
    """For an item, the paragraph or the outer item that introduces its list."""
    omissions: tuple[int, ...] = ()
    """Where other items of a list were left out between its parts, which a quote must show."""
    parts: "tuple[Passage, ...]" = ()
    """What it was joined from."""

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @cached_property
    def words(self) -> WordIndex:
        return words_of(self.folded)

    @cached_property
    def figures(self) -> list[Figure]:
        return list(figures(self.text))

    @property
    def is_sub_item(self) -> bool:
        """A dash under a lettered item is cited by that item's letter."""
        return self.lead is not None and self.lead.listed and self.item == self.lead.item

    def has(self, *concepts: str) -> bool:
        """Whether it mentions all of these."""
        words = self.words
        for concept in concepts:
            # The same is asked again and again, and a call costs more than the answer.
            if not (words.known[concept] if concept in words.known else lookup.mentions(words, concept)):
                return False
        return True

    def find(self, concept: str) -> list[Span]:
        return list(lookup.places(self.words, concept))

    def kinds(self, group: str) -> list[str]:
        """The short names of the concepts of a vocabulary file or table that it mentions, in their order there."""
        return list(lookup.kinds(self.words, group))

    def part(self, start: int, end: int | None = None) -> "Passage":
        end = len(self.text) if end is None else end
        lines = self._lines_under((start, end))
        text = self.text[start:end].lstrip()
        shift = min(end, len(self.text)) - len(text)
        omissions = tuple(at - shift for at in self.omissions if shift < at < end - 1)
        page = lines[0].page if lines else self.page
        return replace(self, text=text.rstrip(), lines=lines, page=page, omissions=omissions, parts=())

    @cached_property
    def sentences(self) -> list["Passage"]:
        ends = [
            match.start()
            for match in _SENTENCE_END.finditer(self.text)
            if not _is_abbreviated(self.text[max(0, match.start() - 30) : match.start()])
            and not _YEAR_THEN_ACT.match(self.text, match.start() - 2)
        ]
        if not ends:
            return [self]
        return [self.part(start, end) for start, end in zip([0, *ends], [*ends, len(self.text)], strict=True)]

    def doubted(self) -> "Passage":
        """A copy none of whose words is certain."""
        return replace(self, doubtful=tuple(self.text.split()))

    def is_certain(self, span: Span | None = None) -> bool:
        """Whether the words under the span, or else the sense of the whole, were read with certainty."""
        if not self.doubtful:
            return True
        if span is None:
            words = self.text.split()
            return sum(word in self.doubtful for word in words) <= TOLERATED_DOUBT * len(words)
        start, end = self.text.rfind(" ", 0, span[0] + 1) + 1, f"{self.text} ".find(" ", max(span[1] - 1, span[0]))
        return not any(word in self.doubtful for word in self.text[start:end].split())

    def source(self, span: Span | None = None, *, certain: bool = True) -> Source:
        """The span is what decides certainty, and what a long quote is cut around."""
        start, end = 0, len(self.text)
        if end <= LONGEST_QUOTE and len(self.lines) == 1 and not self.omissions:
            # As most cells are.
            (line,), certain = self.lines, certain and self.is_certain(span)
            quote = for_quoting(self.text)
            return Source(
                clause=self.clause, item=self.item, page=line.page, box=line.box, quote=quote, certain=certain
            )
        if end > LONGEST_QUOTE:
            reach = span[1] + LONGEST_QUOTE // 4 if span else 0
            start = self.text.rfind(" ", 0, max(0, min(reach, end) - LONGEST_QUOTE)) + 1
            end = min(end, max(self.text.find(" ", start + LONGEST_QUOTE), start + LONGEST_QUOTE))
        cuts = [start, *(at for at in self.omissions if start < at < end), end]
        quote = " …".join(self.text[left:right] for left, right in pairwise(cuts))
        quote = ("… " if start else "") + quote + (" …" if end < len(self.text) else "")
        # The box is of one stretch, or it would cover the items that were left out.
        boxed = next((cut for cut in pairwise(cuts) if span and cut[0] <= span[0] < cut[1]), (cuts[-2], end))
        at_value = self._lines_under(span or boxed) if span or self.omissions else self.lines
        page = at_value[0].page if at_value else self.page
        return Source(
            clause=self.clause,
            item=self.item,
            page=page,
            box=enclosing(line.box for line in self._lines_under(boxed) if line.page == page),
            quote=for_quoting(quote),
            certain=certain and self.is_certain(span),
        )

    def quantity(self, figure: Figure, unit: str | None = None, *, certain: bool = True) -> Quantity:
        unit = figure.unit if unit is None else unit
        return Quantity(value=figure.value, unit=unit, source=self.source(figure.span, certain=certain))

    def _lines_under(self, span: Span) -> tuple[Line, ...]:
        """The first line may hold more than the passage does: a clause number, or the end of a sentence."""
        if len(self.lines) < 2 or span == (0, len(self.text)):
            return self.lines
        opening = self.text[:12]
        skipped = max(0, self.lines[0].text.find(opening))
        found, position = [], -skipped
        for line in self.lines:
            following = position + len(line.text) + 1
            if following - 2 > span[0] and position + 1 < span[1]:
                found.append(line)
            position = following
        return tuple(found) or self.lines[-1:]


def joined(passages: Sequence[Passage], place: Passage | None = None, separator: str = " ") -> Passage:
    """One passage of several, standing where `place` does, by default the first."""
    if len(passages) == 1 and place in (None, passages[0]):
        return passages[0]
    return replace(
        place or passages[0],
        text=separator.join(passage.text for passage in passages if passage.text),
        lines=tuple(line for passage in passages for line in passage.lines),
        omissions=(),
        parts=tuple(passage for passage in passages if passage.text),
        doubtful=tuple(word for passage in passages for word in passage.doubtful),
    )


def filled_cells(row: Iterable[Passage]) -> list[Passage]:
    """The cells that have text, a merged one once."""
    return [cell for cell in dict.fromkeys(row) if cell.text]


def enclosing(boxes: Iterable[Box]) -> Box | None:
    if len(boxes := list(boxes)) < 2:
        return boxes[0] if boxes else None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _is_abbreviated(before: str) -> bool:
    """The letter that names a group or a gas is no initial."""
    return bool(_ABBREVIATION.search(before[-7:])) and not _NAMED_BY_LETTER.search(before)
