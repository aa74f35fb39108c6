"""The chain from the page model to the body."""

import re
from itertools import groupby

from extract.layout.body import Body, Grid, Piece
from extract.layout.contents import without_contents
from extract.layout.furniture import without_furniture
from extract.layout.healing import healed
from extract.layout.numerals import with_numerals_mended
from extract.layout.parts import split_cover, with_addressees_joined, without_decision
from extract.layout.passage import Passage, joined
from extract.layout.splitting import split_by_subject
from extract.layout.stitching import stitched
from extract.layout.tree import sections_of
from extract.pages import Block, Cell, Document, Form, Page, Paragraph
from extract.polish.hyphens import unhyphenated
from extract.polish.text import tidy, unspaced
from extract.records.base import Source
from extract.records.identity import Omission

WIDEST_TABLE = 40
"""Columns. Anything wider is no table of a tariff, and is read as text."""
_SPECK = re.compile(r"^[.,'`] ?(?=\d{1,2}\.)")
"""A stray mark before a clause number."""


def build_body(document: Document) -> Body:
    form = _form(document)
    pieces = [piece for page, block in document.blocks() if (piece := _piece(page, block))]
    pieces, decision = without_decision(with_addressees_joined(pieces))
    pieces, contents = without_contents(pieces)
    cover, text = split_cover(with_numerals_mended(pieces))
    text = assembled(text, form)
    numbers = [page.number for page in document.pages if page.number]
    return Body(
        form=form,
        pages=max(numbers, default=None),
        unread_pages=tuple(page.number for page in document.pages if page.unread and page.number),
        omissions=tuple(
            Omission(cause=own.cause, source=Source(page=own.page, box=own.box, quote=own.text))
            for own in document.omissions
        ),
        decision=healed(decision, by_line=form == "text"),
        cover=cover,
        contents=contents,
        text=text,
        sections=sections_of(text),
    )


def assembled(pieces: list[Piece], form: Form) -> list[Piece]:
    """Whole sentences and whole tables, with nothing that only the page put between them."""
    # No table runs on across an instruction of an amendment.
    runs = groupby(
        without_furniture(pieces), lambda piece: isinstance(piece, Passage) and piece.has("document.instruction")
    )
    whole = [piece for _, run in runs for piece in stitched(list(run))]
    return healed(split_by_subject(whole), by_line=form == "text")


def _form(document: Document) -> Form:
    forms = [page.form for page in document.pages]
    return "scan" if "scan" in forms else forms[0] if forms else "text"


def _passage(page: Page, content: Paragraph | Cell) -> Passage:
    return Passage(
        _SPECK.sub("", tidy(unspaced(unhyphenated(content.text)))),
        page=content.lines[0].page if content.lines else page.number,
        lines=content.lines,
        doubtful=tuple(word for doubt in content.doubtful for word in tidy(doubt).split()),
        heading=isinstance(content, Paragraph) and content.heading,
    )


def _piece(page: Page, block: Block) -> Piece | None:
    if isinstance(block, Paragraph):
        passage = _passage(page, block)
        return passage if passage.text else None
    places = block.grid()
    passages = {id(cell): _passage(page, cell) for row in places for cell in row}
    rows = [[passages[id(cell)] for cell in row] for row in places]
    filled = [row for row in rows if any(cell.text for cell in row)]
    if filled and block.width > WIDEST_TABLE:
        return joined([cell for row in filled for cell in dict.fromkeys(row)])
    return Grid(filled, block.merges_known) if filled else None
