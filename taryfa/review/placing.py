"""Finding where a quote stands in a document, whatever its spaces, hyphens and line breaks."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from rapidfuzz import fuzz

from extract.layout.passage import enclosing
from extract.records.base import Source
from reports.listings.reading import ListedTable
from reports.plain import one_line
from taryfa.review.lines import ShownLine
from taryfa.review.store import StoredDocument

ALIKE = 65
"""In per cent, for a passage to be taken for the quote rewritten."""
_CLAUSE_NUMBER = re.compile(r"^\d+(?:\.\d+)*\. ")
_KEPT = re.compile(r"[^\W_]|(?<=\d)[.,](?=\d)|[<>≤≥%]")
"""A decimal mark and a sign of comparison change the sense, and other punctuation does not."""


class PlacedText:
    def __init__(self, stretches: Sequence[ShownLine]) -> None:
        self._stretches = stretches
        squeezed = [_squeezed(each.text) for each in stretches]
        self._letters = "".join(squeezed)
        self._starts = [0, *accumulate(map(len, squeezed))]

    def find(self, quote: str, near: Source) -> Source | None:
        """The same whole words; of several places, that in the same clause, on the same page and nearest."""
        wanted = _squeezed(quote)
        starts = [found.start() for found in re.finditer(re.escape(wanted), self._letters)] if wanted else []
        places = (self._source(start, start + len(wanted)) for start in starts)
        whole = [place for place in places if _squeezed(place.quote) == wanted]
        return min(whole, key=lambda place: _distance(place, near), default=None)

    def find_rewritten(self, quote: str, clause: str | None) -> Source | None:
        """The most alike words of that clause or, if it is gone, of the whole text."""
        own = [place for place, each in enumerate(self._stretches) if clause and each.clause == clause]
        start, end = (self._starts[own[0]], self._starts[own[-1] + 1]) if own else (0, len(self._letters))
        found = fuzz.partial_ratio_alignment(_squeezed(quote), self._letters[start:end], score_cutoff=ALIKE)
        if not found or found.dest_start == found.dest_end:
            return None
        return self._source(start + found.dest_start, start + found.dest_end)

    def _source(self, start: int, end: int) -> Source:
        """Widened to whole words."""
        first, last = (bisect_right(self._starts, at) - 1 for at in (start, end - 1))
        covered = self._stretches[first : last + 1]
        opening, texts = covered[0], [each.text for each in covered]
        stop = _offsets(texts[-1])[end - 1 - self._starts[last]]
        texts[-1] = texts[-1][:stop] + re.split(r"\s", texts[-1][stop:], maxsplit=1)[0]
        begin = _offsets(opening.text)[start - self._starts[first]]
        texts[0] = re.split(r"\s", texts[0][:begin])[-1] + texts[0][begin:]
        box = enclosing(each.box for each in covered if each.box and each.page == opening.page)
        quote = one_line(" ".join(texts))
        return Source(clause=opening.clause, item=opening.item, page=opening.page, box=box, quote=quote)


def placed(document: StoredDocument, given: Source) -> Source | None:
    """With the tariff's own spelling, since a selection on a page has the hyphens and none of the subscripts."""
    quote = _CLAUSE_NUMBER.sub("", given.quote)
    spelled = _clauses(document).find(quote, given)
    shown = _shown(document).find(quote, given)
    return shown.model_copy(update={"quote": spelled.quote}) if shown and spelled else shown or spelled


def rewritten(document: StoredDocument, quote: str, clause: str | None) -> Source | None:
    found = _clauses(document).find_rewritten(quote, clause)
    return found and (placed(document, found) or found)


def _clauses(document: StoredDocument) -> PlacedText:
    clauses = document.records().clauses
    return document.remembered(
        "clauses",
        clauses,
        lambda: PlacedText([ShownLine(each.text, each.number, page=each.source.page) for each in clauses]),
    )


def _shown(document: StoredDocument) -> PlacedText:
    state = document.lines(), document.outline()
    return document.remembered("shown", state, lambda: PlacedText(list(_shown_stretches(document))))


def _shown_stretches(document: StoredDocument) -> Iterator[ShownLine]:
    if printed := document.lines():
        yield from printed.lines
    elif outline := document.outline():
        for clause in outline.clauses:
            for block in clause.blocks:
                if isinstance(block, ListedTable):
                    yield from (ShownLine(" | ".join(dict.fromkeys(row)), clause.number) for row in block.rows)
                else:
                    yield ShownLine(block.text, clause.number, block.item)


def _distance(place: Source, near: Source) -> tuple[bool, bool, float]:
    height = abs(place.box[1] - near.box[1]) if place.box and near.box else 0
    return place.clause != near.clause, place.page != near.page, height


def _squeezed(text: str) -> str:
    return "".join(_KEPT.findall(text))


def _offsets(text: str) -> list[int]:
    return [found.start() for found in _KEPT.finditer(text)]
