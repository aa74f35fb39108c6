"""A file that has no pages to show, as its clauses and tables, with findings marked and the reading list shaded."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from reports.listings.reading import Block, Outline, Table
from reports.plain import one_line
from reports.views.account import PassageView
from reports.views.documents import DocumentView
from reports.views.findings import FindingView
from reports.views.shading import shaded

SHORTEST_PART_OF_A_QUOTE = 20


class Piece(NamedTuple):
    text: str
    findings: tuple[FindingView, ...] = ()
    """Those that quote it, the longest quote first."""
    passage: PassageView | None = None


@dataclass(frozen=True)
class Text:
    label: str
    pieces: tuple[Piece, ...]


@dataclass(frozen=True)
class Cell:
    piece: Piece
    rows: int
    columns: int


@dataclass(frozen=True)
class Part:
    number: str
    title: tuple[Piece, ...]
    blocks: tuple[Text | list[list[Cell]], ...]


class Marked(NamedTuple):
    """What one clause has."""

    findings: list[FindingView]
    passages: list[PassageView]


def transcript(view: DocumentView, outline: Outline | None) -> list[Part]:
    """Saved records have no outline, only the run-on text of each clause."""
    by_clause: dict[str, Marked] = {}

    def of(clause: str | None) -> Marked:
        return by_clause.setdefault(clause or "", Marked([], []))

    for finding in view.findings:
        of(finding.record.clause).findings.append(finding)
    for passage in view.passages:
        of(passage.record.clause).passages.append(passage)
    if outline is None:
        clauses = view.record.tariff.clauses if view.record.tariff else ()
        return [Part(each.number, (), (Text("", _pieces(each.text, of(each.number))),)) for each in clauses]
    front = [("", None, (*outline.decision, *outline.cover))]
    return [
        Part(number, _pieces(title or "", of(number)), tuple(_block(block, of(number)) for block in blocks))
        for number, title, blocks in (*front, *((each.number, each.title, each.blocks) for each in outline.clauses))
    ]


def _block(block: Block, marked: Marked) -> Text | list[list[Cell]]:
    if isinstance(block, Table):
        return _table(block, marked)
    return Text(f"{block.item})" if block.item else "–" if block.listed else "", _pieces(block.text, marked))


def _pieces(text: str, marked: Marked) -> tuple[Piece, ...]:
    """Cut wherever a quote or a passage begins or ends."""
    text = one_line(text)
    quoted = [(span, each) for each in marked.findings if (span := _span(each.quote.strip("… "), text))]
    runs = shaded(text, marked.passages)
    ends = [0, *accumulate(len(run.text) for run in runs)]
    passages = [(range(*span), run.passage) for span, run in zip(pairwise(ends), runs, strict=True)]
    cuts = sorted({*ends, *(at for span, _ in quoted for at in (span.start, span.stop))})
    quoted.sort(key=lambda each: -len(each[0]))
    return tuple(
        Piece(
            text[start:end],
            tuple(finding for span, finding in quoted if start in span),
            next(passage for span, passage in passages if start in span),
        )
        for start, end in pairwise(cuts)
    )


def _span(quote: str, text: str) -> range | None:
    if quote and (start := text.find(quote)) >= 0:
        return range(start, start + len(quote))
    return range(len(text)) if len(text) >= SHORTEST_PART_OF_A_QUOTE and text in quote else None


def _table(table: Table, marked: Marked) -> list[list[Cell]]:
    sizes = {(merge.row, merge.column): (merge.rows, merge.columns) for merge in table.merged}
    covered = {
        (merge.row + down, merge.column + across)
        for merge in table.merged
        for down in range(merge.rows)
        for across in range(merge.columns)
    } - set(sizes)
    by_parts = [(each.quote.split(" | "), each) for each in marked.findings]
    by_cells = {frozenset(each.text.split(" | ")): each for each in marked.passages}
    rows = []
    for row, cells in enumerate(table.rows):
        texts = [one_line(text) for text in cells]
        passage = by_cells.get(frozenset(filter(None, texts)))
        pieces = [
            Piece(text, _quoting(text, texts, by_parts), passage or by_cells.get(frozenset([text]))) for text in texts
        ]
        shown = ((column, piece) for column, piece in enumerate(pieces) if (row, column) not in covered)
        rows.append([Cell(piece, *sizes.get((row, column), (1, 1))) for column, piece in shown])
    return rows


def _quoting(cell: str, row: list[str], quotes: Sequence[tuple[list[str], FindingView]]) -> tuple[FindingView, ...]:
    """A quote from a table runs from a row's name to a value, with its cells parted by bars."""
    return tuple(each for parts, each in quotes if cell and cell in parts and {parts[0], parts[-1]} <= {*row})
