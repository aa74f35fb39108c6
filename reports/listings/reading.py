"""What was read from a document, in the shape that `taryfa read` shows."""

from collections.abc import Collection, Iterable
from typing import Literal

from extract.collecting import gathered
from extract.layout.body import Body, Grid, Piece, Section
from extract.layout.passage import Passage
from extract.pages import Form
from extract.records.base import Record
from extract.records.identity import Omission
from extract.records.outline import ContentsEntry


class ListedParagraph(Record):
    type: Literal["paragraph"] = "paragraph"
    text: str
    page: int | None
    item: str | None
    listed: bool
    doubtful: tuple[str, ...]


class Merge(Record):
    row: int
    column: int
    rows: int
    columns: int


class ListedTable(Record):
    type: Literal["table"] = "table"
    rows: tuple[tuple[str, ...], ...]
    """A merged cell's text stands at each of its places."""
    merged: tuple[Merge, ...]
    page: int | None
    doubtful: tuple[str, ...]


Block = ListedParagraph | ListedTable


class ListedClause(Record):
    number: str
    title: str | None
    page: int | None
    blocks: tuple[Block, ...]


class ListedOutline(Record):
    schema_version: Literal[1] = 1
    file: str
    form: Form
    pages: int | None
    unread_pages: tuple[int, ...]
    decision: tuple[Block, ...]
    cover: tuple[Block, ...]
    contents: tuple[ContentsEntry, ...]
    clauses: tuple[ListedClause, ...]
    omissions: tuple[Omission, ...] = ()
    """Text with a figure that nobody sees on the page, and parts that could not be read."""


def outline_of(body: Body, file: str, pages: Collection[int] | None = None) -> ListedOutline:
    """With `pages`, only what touches them. A paragraph or a table that runs over a page break is kept whole."""
    shown = (section for section in body.sections if pages is None or _blocks(section.pieces, pages))
    return ListedOutline(
        file=file,
        form=body.form,
        pages=body.pages,
        unread_pages=body.unread_pages,
        decision=_blocks(body.decision, pages),
        cover=_blocks(body.cover, pages),
        contents=tuple(entry for entry in body.contents if pages is None or entry.source.page in pages),
        clauses=tuple(_clause(section, pages) for section in shown),
        omissions=tuple(each for each in body.omissions if pages is None or each.source.page in pages),
    )


def _clause(section: Section, pages: Collection[int] | None) -> ListedClause:
    first = _blocks(section.pieces[:1], None)
    return ListedClause(
        number=section.number,
        title=section.title.text if section.title else None,
        page=first[0].page if first else None,
        blocks=_blocks((piece for piece in section.pieces if piece is not section.title), pages),
    )


def _blocks(pieces: Iterable[Piece], pages: Collection[int] | None) -> tuple[Block, ...]:
    shown = (piece for piece in pieces if pages is None or _pages_of(piece).intersection(pages))
    return tuple(_table(piece) if isinstance(piece, Grid) else _paragraph(piece) for piece in shown)


def _pages_of(piece: Piece) -> set[int]:
    passages = [cell for row in piece.rows for cell in row] if isinstance(piece, Grid) else [piece]
    return {page for each in passages for page in (each.page, *(line.page for line in each.lines)) if page}


def _paragraph(passage: Passage) -> ListedParagraph:
    item = None if passage.is_sub_item else passage.item
    return ListedParagraph(
        text=passage.text, page=passage.page, item=item, listed=passage.listed, doubtful=passage.doubtful
    )


def _table(grid: Grid) -> ListedTable:
    places = gathered((cell, (row, column)) for row, cells in enumerate(grid.rows) for column, cell in enumerate(cells))
    corners = ((covered[0], covered[-1]) for covered in places.values() if len(covered) > 1)
    return ListedTable(
        rows=tuple(tuple(cell.text for cell in cells) for cells in grid.rows),
        merged=tuple(
            Merge(row=top, column=left, rows=bottom - top + 1, columns=right - left + 1)
            for (top, left), (bottom, right) in corners
        ),
        page=min(_pages_of(grid), default=None),
        doubtful=tuple(word for cell in places for word in cell.doubtful),
    )
