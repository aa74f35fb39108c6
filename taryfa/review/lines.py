"""The printed lines of a document with pages, so that text can be selected on their pictures."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from extract.layout.body import Body, Grid
from extract.layout.passage import Passage
from extract.pages import Box
from extract.records.base import Record


class ShownLine(NamedTuple):
    """A line, or in a file without pages a paragraph or a clause."""

    text: str
    clause: str | None = None
    item: str | None = None
    page: int | None = None
    box: Box | None = None


class PrintedLines(Record):
    version: Literal[1] = 1
    lines: tuple[ShownLine, ...]


def printed_lines(body: Body) -> PrintedLines:
    """In reading order. A line that two passages share goes to the first."""
    lines: dict[object, ShownLine] = {}
    for passage in _passages(body):
        for line in passage.lines:
            left, top, right, bottom = (round(side, 1) for side in line.box)
            box = left, top, right, bottom
            lines.setdefault(line, ShownLine(line.text, passage.clause, passage.item, line.page, box))
    return PrintedLines(lines=tuple(lines.values()))


def _passages(body: Body) -> Iterator[Passage]:
    for piece in (*body.decision, *body.cover, *(piece for section in body.sections for piece in section.pieces)):
        yield from (cell for row in piece.rows for cell in row) if isinstance(piece, Grid) else [piece]
