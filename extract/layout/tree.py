"""Sorting paragraphs and tables into clauses, with their titles."""

from collections.abc import Container

from extract.layout.body import Grid, Piece, Section
from extract.layout.line_kinds import is_formula, is_legend, looks_like_title
from extract.layout.lists import with_lists
from extract.layout.markers import marker_of
from extract.layout.numbering import Opening, clause_openings
from extract.layout.passage import Passage

CAPTIONS = 3


def openings_in(pieces: list[Piece]) -> tuple[list[Piece], list[Opening]]:
    """The pieces, with a paragraph of its own for each number, and those of them that open a clause."""
    pieces = [part for piece in pieces for part in _unpacked(piece)]
    marked = [
        (index, piece, marker)
        for index, piece in enumerate(pieces)
        if isinstance(piece, Passage) and (marker := marker_of(piece.text))
    ]
    return pieces, clause_openings(marked)


def sections_of(pieces: list[Piece]) -> list[Section]:
    pieces, openings = openings_in(pieces)
    starts = [opening.index for opening in openings]
    sections: list[Section] = []
    if unnumbered := pieces[: starts[0] if starts else None]:
        sections += _unnumbered(unnumbered)
    latest: dict[str, Section] = {}
    for opening, end in zip(openings, [*starts[1:], len(pieces)], strict=False):
        own, annexes = split_annexes(pieces[opening.index : end])
        section = _section(opening, own, latest)
        latest[section.number] = section
        sections += [section, *_unnumbered(annexes)]
    parents = {section.parent for section in sections}
    for section in sections:
        _find_title(section, has_children=section in parents)
        _place(section)
    return sections


def _unpacked(piece: Piece) -> list[Piece]:
    """`§ 5. 1. Text` opens two clauses in one paragraph."""
    if isinstance(piece, Passage) and (marker := marker_of(piece.text)) and marker.style == "paragraph":
        rest = piece.part(marker.length)
        if rest.text.startswith("1. "):
            return [piece.part(0, marker.length), rest]
    return [piece]


def _unnumbered(pieces: list[Piece]) -> list[Section]:
    sections: list[Section] = []
    for piece in pieces:
        if not sections or (isinstance(piece, Passage) and piece.heading):
            sections.append(Section(""))
        sections[-1].pieces.append(piece)
    return sections


def split_annexes(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """An annex that follows the last clause is no part of it."""
    for index, piece in enumerate(pieces[1:], 1):
        if isinstance(piece, Passage) and piece.has("document.annex") and looks_like_title(piece, piece.text):
            return pieces[:index], pieces[index:]
    return pieces, []


def _section(opening: Opening, pieces: list[Piece], latest: dict[str, Section]) -> Section:
    first, marker = pieces[0], opening.marker
    assert isinstance(first, Passage)
    parent = latest.get(parent_number(opening, latest))
    rest = first.part(marker.length)
    own = [rest, *pieces[1:]] if rest.text else pieces[1:]
    return Section(opening.number, marker.parts[-1], parent, None, own, first.is_certain((0, marker.length - 1)))


def parent_number(opening: Opening, earlier: Container[str]) -> str:
    """`3.2.a` stands beside `3.2`, and not under it. Empty for a chapter."""
    stem = opening.number[:-1].rstrip(".") if opening.marker.inserted else opening.number
    while "." in stem:
        stem = stem.rpartition(".")[0].removesuffix(" ust")
        if stem in earlier:
            return stem
    return opening.outer.number if opening.outer else ""


def _find_title(section: Section, *, has_children: bool) -> None:
    first = section.pieces[0] if section.pieces else None
    if not isinstance(first, Passage):
        return
    stands_alone = has_children and len(section.pieces) == 1 and ". " not in first.text
    above_table = len(section.pieces) > 1 and isinstance(section.pieces[1], Grid) and len(first.text) < 80
    following = section.pieces[1] if len(section.pieces) > 1 else None
    runs_on = isinstance(following, Passage) and (is_formula(following.text) or _opens_in_lower_case(following))
    has_more = has_children or first.heading or (following is not None and (not runs_on or len(first.text) < 45))
    text = first.text.rstrip(".:") if stands_alone or above_table or section.parent is None else first.text
    if has_more and looks_like_title(first, text) and not is_legend(text):
        section.title = first


def _opens_in_lower_case(passage: Passage) -> bool:
    marker = marker_of(passage.text)
    return passage.text[marker.length if marker else 0 :][:1].islower()


def _place(section: Section) -> None:
    """Tell each passage its clause, each item its lead, and each table its captions."""
    section.pieces = with_lists(section.pieces, section.title)
    for index, piece in enumerate(section.pieces):
        if isinstance(piece, Grid):
            piece.captions = _captions(section.pieces[:index])
        for passage in [cell for row in piece.rows for cell in row] if isinstance(piece, Grid) else [piece]:
            passage.clause = section.number or None


def _captions(earlier: list[Piece]) -> list[Passage]:
    captions: list[Passage] = []
    for piece in reversed(earlier[-CAPTIONS:]):
        if isinstance(piece, Grid):
            break
        captions.append(piece)
    first = earlier[0] if earlier else None
    return [*captions, first] if isinstance(first, Passage) and first not in captions else captions
