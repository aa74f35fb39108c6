"""Quotation marks, which nest, and which may open in one paragraph and close pages later."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage, filled_cells
from extract.polish.text import Span

_MARK = re.compile(r"„|,,(?=\S)|[”“\"«»]|''|’’")
_OPENING = re.compile(r"(?:„|,,|[“\"«»]) ?")
_CLOSING = re.compile(r" ?(?:[”“\"«»]|''|’’)[ .,;]*$")
BLANK = "▒"


def _marks(text: str) -> Iterator[tuple[Span, int]]:
    """Each mark with 1 if it opens and -1 if it closes. Most are known only by where they stand."""
    for mark in _MARK.finditer(text):
        start, end = mark.span()
        leans_right = text[start - 1 : start] in ("", " ", "(", ":") and text[end : end + 1] not in ("", *" .,;")
        yield (start, end), 1 if mark[0] in ("„", ",,") or (leans_right and mark[0] != "”") else -1


def quotations(text: str) -> list[Span]:
    """The outermost ones, with their marks. One that is left open runs to the end."""
    found, depth, opened = [], 0, 0
    for (start, end), step in _marks(text):
        opened = opened if depth else start
        if depth == 1 and step < 0:
            found.append((opened, end))
        depth = max(0, depth + step)
    return [*found, (opened, len(text))] if depth else found


def blanked(text: str, spans: list[Span]) -> str:
    """Of the same length, so that offsets carry over."""
    for start, end in spans:
        text = text[:start] + BLANK * (end - start) + text[end:]
    return text


def unquoted(text: str) -> str:
    return _CLOSING.sub("", text[opening.end() :]) if (opening := _OPENING.match(text)) else text


def _passages(piece: Piece) -> list[Passage]:
    return filled_cells(cell for row in piece.rows for cell in row) if isinstance(piece, Grid) else [piece]


def opens_quotation(piece: Piece) -> bool:
    return any(_OPENING.match(first.text) for first in _passages(piece)[:1])


def quotation_end(pieces: list[Piece]) -> tuple[int, int] | None:
    """The piece in which the quotation that opens the first one closes, and the offset after its mark."""
    depth = 0
    for index, piece in enumerate(pieces):
        for passage in _passages(piece):
            for (_, end), step in _marks(passage.text):
                depth += step if depth else 1
                if not depth:
                    return index, end
    return None


def without_marks(pieces: list[Piece], *, closed: bool) -> list[Piece]:
    """A quotation's pieces, without the marks at its two ends."""
    pieces = [_cut(pieces[0], 0, _OPENING), *pieces[1:]]
    if closed:
        pieces[-1] = _cut(pieces[-1], -1, _CLOSING)
    return [piece for piece in pieces if any(passage.text for passage in _passages(piece))]


def _cut(piece: Piece, at: int, mark: re.Pattern[str]) -> Piece:
    if isinstance(piece, Passage):
        return replace(piece, text=mark.sub("", piece.text, count=1))
    cell = _passages(piece)[at]
    bare = replace(cell, text=mark.sub("", cell.text, count=1))
    rows = [[bare if other is cell else other for other in row] for row in piece.rows]
    return Grid([row for row in rows if filled_cells(row)], piece.merges_known)
