"""A file that has no pages to show, as its clauses and tables, with findings marked and the reading list shaded."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from extract.polish.text import for_quoting
from reports.listings.reading import Block, ListedOutline, ListedTable
from reports.plain import one_line
from reports.views.account import PassageView
from reports.views.documents import DocumentView
from reports.views.findings import FindingView
from reports.views.shading import shaded

SHORTEST_PART_OF_A_QUOTE = 20
_WORD = re.compile(r"(?:\{[^{}]*\}|[^ ])+ ?")
"""With the space after it. A subscript may hold spaces."""


class TranscriptRun(NamedTuple):
    text: str
    findings: tuple[FindingView, ...] = ()
    """Those that quote it, the longest quote first."""
    passage: PassageView | None = None


@dataclass(frozen=True)
class TranscriptText:
    label: str
    pieces: tuple[TranscriptRun, ...]


@dataclass(frozen=True)
class TranscriptCell:
    piece: TranscriptRun
    rows: int
    columns: int


@dataclass(frozen=True)
class TranscriptPart:
    number: str
    title: tuple[TranscriptRun, ...]
    blocks: tuple[TranscriptText | list[list[TranscriptCell]], ...]


class Marked(NamedTuple):
    """What one clause has."""

    findings: list[FindingView]
    passages: list[PassageView]


def transcript(view: DocumentView, outline: ListedOutline | None) -> list[TranscriptPart]:
    """Saved records have no outline, only the run-on text of each clause."""
    marked: defaultdict[str, Marked] = defaultdict(lambda: Marked([], []))
    for finding in view.findings:
        marked[finding.record.clause or ""].findings.append(finding)
    for passage in view.passages:
        marked[passage.record.clause or ""].passages.append(passage)
    if outline is None:
        clauses = view.record.tariff.clauses if view.record.tariff else ()
        return [
            TranscriptPart(each.number, (), (TranscriptText("", _pieces(each.text, marked[each.number])),))
            for each in clauses
        ]
    front = [("", None, (*outline.decision, *outline.cover))]
    return [
        TranscriptPart(name, _pieces(title or "", marked[name]), tuple(_block(each, marked[name]) for each in blocks))
        for name, title, blocks in (*front, *((each.number, each.title, each.blocks) for each in outline.clauses))
    ]


def _block(block: Block, marked: Marked) -> TranscriptText | list[list[TranscriptCell]]:
    if isinstance(block, ListedTable):
        return _table(block, marked)
    return TranscriptText(f"{block.item})" if block.item else "–" if block.listed else "", _pieces(block.text, marked))


def _pieces(text: str, marked: Marked) -> tuple[TranscriptRun, ...]:
    """Word by word, since a quote has no braces around its subscripts."""
    words = _WORD.findall(one_line(text))
    plain_words = [for_quoting(word.rstrip()) + " " for word in words]
    plain = "".join(plain_words).rstrip()
    quoted = [(span, each) for each in marked.findings if (span := _span(each.quote.strip("… "), plain))]
    quoted.sort(key=lambda each: -len(each[0]))
    shades = [run.passage for run in shaded(plain, marked.passages) for _ in run.text]
    pieces: list[TranscriptRun] = []
    for word, start in zip(words, accumulate(map(len, plain_words), initial=0), strict=False):
        findings = tuple(finding for span, finding in quoted if start in span)
        piece = TranscriptRun(word, findings, shades[start] if start < len(shades) else None)
        if pieces and pieces[-1][1:] == piece[1:]:
            piece = piece._replace(text=pieces.pop().text + word)
        pieces.append(piece)
    return tuple(pieces)


def _span(quote: str, text: str) -> range | None:
    if quote and (start := text.find(quote)) >= 0:
        return range(start, start + len(quote))
    return range(len(text)) if len(text) >= SHORTEST_PART_OF_A_QUOTE and text in quote else None


def _table(table: ListedTable, marked: Marked) -> list[list[TranscriptCell]]:
    sizes = {(merge.row, merge.column): (merge.rows, merge.columns) for merge in table.merged}
    covered = {
        (merge.row + down, merge.column + across)
        for merge in table.merged
        for down in range(merge.rows)
        for across in range(merge.columns)
    } - set(sizes)
    by_parts = [(each.quote.split(" | "), each) for each in marked.findings]
    by_cells = [({*each.text.split(" | ")}, each) for each in marked.passages]
    rows = []
    for row, cells in enumerate(table.rows):
        texts = [one_line(text) for text in cells]
        plain = [*map(for_quoting, texts)]
        in_row = {*plain}
        passages = {cell: each for own, each in by_cells if own <= in_row for cell in own}
        pieces = [
            TranscriptRun(text, _quoting(cell, plain, by_parts), passages.get(cell))
            for text, cell in zip(texts, plain, strict=True)
        ]
        shown = ((column, piece) for column, piece in enumerate(pieces) if (row, column) not in covered)
        rows.append([TranscriptCell(piece, *sizes.get((row, column), (1, 1))) for column, piece in shown])
    return rows


def _quoting(cell: str, row: list[str], quotes: Sequence[tuple[list[str], FindingView]]) -> tuple[FindingView, ...]:
    """A quote from a table runs from a row's name to a value, with its cells parted by bars."""
    return tuple(each for parts, each in quotes if cell and cell in parts and {parts[0], parts[-1]} <= {*row})
