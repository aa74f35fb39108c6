"""A file that has no pages to show, as its clauses and tables, with each finding's quote marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from extract.layout.build import build_body
from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from extract.records.tariff import Tariff
from reports.listings.reading import Block, Outline, Table, outline_of
from reports.plain import one_line
from reports.views.findings import FindingView

Piece = tuple[str, FindingView | None]
"""Text, with the finding that quotes it."""

SHORTEST_PART_OF_A_QUOTE = 20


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
    title: str
    blocks: tuple[Text | list[list[Cell]], ...]


def read_outline(path: Path) -> Outline:
    return outline_of(build_body(open_document(path, ReadOptions(cache=False))), path.name)


def transcript(tariff: Tariff, outline: Outline | None, findings: Sequence[FindingView]) -> list[Part]:
    """Saved records have no outline, only the run-on text of each clause."""
    quoting: dict[str, list[FindingView]] = {}
    for finding in findings:
        quoting.setdefault(finding.record.clause or "", []).append(finding)
    if outline is None:
        return [
            Part(each.number, "", (Text("", _pieces(each.text, quoting.get(each.number, []))),))
            for each in tariff.clauses
        ]
    sections = [("", None, (*outline.decision, *outline.cover))]
    return [
        Part(number, title or "", tuple(_block(block, quoting.get(number, [])) for block in blocks))
        for number, title, blocks in (*sections, *((each.number, each.title, each.blocks) for each in outline.clauses))
    ]


def _block(block: Block, findings: list[FindingView]) -> Text | list[list[Cell]]:
    if isinstance(block, Table):
        return _table(block, findings)
    return Text(f"{block.item})" if block.item else "–" if block.listed else "", _pieces(block.text, findings))


def _pieces(text: str, findings: list[FindingView]) -> tuple[Piece, ...]:
    text = one_line(text)
    spans = []
    for finding in findings:
        quote = finding.quote.strip("… ")
        if quote and (start := text.find(quote)) >= 0:
            spans.append((start, start + len(quote), finding))
        elif len(text) >= SHORTEST_PART_OF_A_QUOTE and text in quote:
            spans.append((0, len(text), finding))
    pieces: list[Piece] = []
    done = 0
    for start, end, finding in sorted(spans, key=lambda span: span[0]):
        if start >= done:
            pieces += [(text[done:start], None), (text[start:end], finding)]
            done = end
    return (*pieces, (text[done:], None))


def _table(table: Table, findings: list[FindingView]) -> list[list[Cell]]:
    sizes = {(merge.row, merge.column): (merge.rows, merge.columns) for merge in table.merged}
    covered = {
        (merge.row + down, merge.column + across)
        for merge in table.merged
        for down in range(merge.rows)
        for across in range(merge.columns)
    } - set(sizes)
    rows = []
    for row, cells in enumerate(table.rows):
        texts = [one_line(text) for text in cells]
        rows.append(
            [
                Cell((text, _quoting(text, texts, findings)), *sizes.get((row, column), (1, 1)))
                for column, text in enumerate(texts)
                if (row, column) not in covered
            ]
        )
    return rows


def _quoting(cell: str, row: list[str], findings: list[FindingView]) -> FindingView | None:
    """A quote from a table runs from a row's name to a value, with its cells parted by bars."""
    for finding in findings:
        parts = finding.quote.split(" | ")
        if cell and cell in parts and parts[0] in row and parts[-1] in row:
            return finding
    return None
