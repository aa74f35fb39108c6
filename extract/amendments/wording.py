"""From a body to the wording that the records keep, and back."""

from collections.abc import Iterable

from extract.layout.body import Body, Grid, Piece
from extract.layout.build import assembled
from extract.layout.passage import Passage, enclosing
from extract.layout.tree import sections_of
from extract.pages import Line
from extract.records.base import Source
from extract.records.identity import DocumentKind
from extract.records.tariff import Tariff
from extract.records.wording import Cells, Wording, Words


def read_wording(body: Body, kind: DocumentKind) -> Wording:
    if kind == "amendment":
        return Wording(text=_blocks(whole_text(body), placed=True))
    return Wording(cover=_blocks(body.cover, placed=False), text=_blocks(body.text, placed=False), struck=body.struck)


def whole_text(body: Body) -> list[Piece]:
    """Instructions may stand in the decision or on what was taken for a cover."""
    return [*assembled([*body.decision, *body.cover], body.form), *body.text]


def body_of(tariff: Tariff) -> Body:
    """The tariff as its wording has it, on no pages."""
    wording = tariff.wording or Wording()
    text = pieces_of(wording.text)
    return Body(
        form=tariff.reading.form,
        cover=pieces_of(wording.cover),
        contents=[entry.model_copy(update={"source": Source(quote=entry.source.quote)}) for entry in tariff.contents],
        text=text,
        struck=wording.struck,
        sections=sections_of(text),
    )


def pieces_of(blocks: Iterable[Words | Cells]) -> list[Piece]:
    return [_passage(block) if isinstance(block, Words) else _grid(block) for block in blocks]


def _blocks(pieces: list[Piece], *, placed: bool) -> tuple[Words | Cells, ...]:
    return tuple(_cells(piece, placed) if isinstance(piece, Grid) else _words(piece, placed) for piece in pieces)


def _words(passage: Passage, placed: bool) -> Words:
    page = passage.page if placed else None
    box = enclosing(line.box for line in passage.lines if line.page == page) if page else None
    return Words(text=passage.text, heading=passage.heading, doubtful=passage.doubtful, page=page, box=box)


def _cells(grid: Grid, placed: bool) -> Cells:
    indices: dict[Passage, int] = {}
    rows = tuple(tuple(indices.setdefault(cell, len(indices)) for cell in row) for row in grid.rows)
    return Cells(cells=tuple(_words(cell, placed) for cell in indices), rows=rows, merges_known=grid.merges_known)


def _passage(words: Words) -> Passage:
    lines = (Line(words.text, words.page, words.box),) if words.page and words.box else ()
    return Passage(words.text, page=words.page, lines=lines, doubtful=words.doubtful, heading=words.heading)


def _grid(table: Cells) -> Grid:
    cells = [_passage(cell) for cell in table.cells]
    return Grid([[cells[index] for index in row] for row in table.rows], table.merges_known)
