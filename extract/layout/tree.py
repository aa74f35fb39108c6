"""Sorting paragraphs and tables into clauses, with their titles and lists."""

from dataclasses import replace

from extract.layout.body import Grid, Piece, Section
from extract.layout.markers import ITEM_STYLES, Marker, marker_of
from extract.layout.numbering import Opening, clause_openings
from extract.layout.passage import Passage
from extract.layout.shapes import is_formula, is_legend, looks_like_title

CAPTIONS = 3


def sections_of(pieces: list[Piece]) -> list[Section]:
    pieces = [part for piece in pieces for part in _unpacked(piece)]
    marked = [
        (index, piece, marker)
        for index, piece in enumerate(pieces)
        if isinstance(piece, Passage) and (marker := marker_of(piece.text))
    ]
    openings = clause_openings(marked)
    starts = [opening.index for opening in openings]
    sections: list[Section] = []
    if unnumbered := pieces[: starts[0] if starts else None]:
        sections += _unnumbered(unnumbered)
    latest: dict[str, Section] = {}
    for opening, end in zip(openings, [*starts[1:], len(pieces)], strict=False):
        own, annexes = _split_annexes(pieces[opening.index : end])
        section = _section(opening, own, latest)
        latest[section.number] = section
        sections += [section, *annexes]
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


def _split_annexes(pieces: list[Piece]) -> tuple[list[Piece], list[Section]]:
    """An annex that follows the last clause is no part of it."""
    for index, piece in enumerate(pieces[1:], 1):
        if isinstance(piece, Passage) and piece.has("document.annex") and looks_like_title(piece, piece.text):
            return pieces[:index], _unnumbered(pieces[index:])
    return pieces, []


def _section(opening: Opening, pieces: list[Piece], latest: dict[str, Section]) -> Section:
    first, marker = pieces[0], opening.marker
    assert isinstance(first, Passage)
    parent, stem = None, opening.number
    while parent is None and "." in stem:
        stem = stem.rpartition(".")[0].removesuffix(" ust")
        parent = latest.get(stem)
    if parent is None and opening.outer:
        parent = latest.get(opening.outer.number)
    rest = first.part(marker.length)
    own = [rest, *pieces[1:]] if rest.text else pieces[1:]
    return Section(opening.number, marker.parts[-1], parent, None, own, first.is_certain((0, marker.length - 1)))


def _find_title(section: Section, *, has_children: bool) -> None:
    first = section.pieces[0] if section.pieces else None
    if not isinstance(first, Passage):
        return
    stands_alone = has_children and len(section.pieces) == 1 and len(first.sentences) == 1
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
    """Tell each piece its clause, each item its lead, and each table its captions."""
    clause = section.number or None
    open_lists: list[tuple[str, Passage]] = []
    introduction: Passage | None = None
    for index, piece in enumerate(section.pieces):
        if isinstance(piece, Grid):
            piece.captions = _captions(section.pieces[:index])
            for cell in (cell for row in piece.rows for cell in row):
                cell.clause = clause
            continue
        marker = _item_marker(piece, open_lists, introduction) if piece is not section.title else None
        if marker is None:
            piece.clause = clause
            if not _explains_symbols(piece):
                open_lists = []
            introduction = piece
            continue
        styles = [style for style, _ in open_lists]
        if marker.style in styles:
            del open_lists[styles.index(marker.style) :]
        lead = open_lists[-1][1] if open_lists else None
        if lead and not lead.text.endswith(":") and (marker.style != "dash" or lead.text.endswith((",", ";", "."))):
            # A change of style with no colon before it is a list whose letters were partly lost.
            lead = open_lists.pop()[1].lead if introduction is lead.lead else None
        lead = lead or _lead_among(section.pieces[:index], introduction)
        label = marker.label or (lead.item if lead else None)
        item = replace(piece.part(marker.length), clause=clause, item=label, listed=True, lead=lead)
        section.pieces[index] = item
        open_lists.append((marker.style, item))


def _explains_symbols(passage: Passage) -> bool:
    return is_formula(passage.text) or is_legend(passage.text) or passage.has("document.legend_opening")


def _lead_among(earlier: list[Piece], introduction: Passage | None) -> Passage | None:
    """A formula and its legend may stand between the items of one list."""
    if introduction is None:
        return None
    if _explains_symbols(introduction):
        plain = (piece for piece in reversed(earlier) if isinstance(piece, Passage) and piece.listed)
        return next((piece.lead for piece in plain), None)
    return None if introduction.text.endswith(".") or introduction.heading else introduction


def _item_marker(
    passage: Passage, open_lists: list[tuple[str, Passage]], introduction: Passage | None
) -> Marker | None:
    marker = marker_of(passage.text)
    if (
        marker
        and marker.style == "dash"
        and introduction
        and _explains_symbols(introduction)
        and is_legend(passage.text[marker.length :])
    ):
        passage.text = passage.text[marker.length :]
        return None
    if marker and marker.style in (*ITEM_STYLES, "single"):
        closes_list = marker.style == "dash" and open_lists and open_lists[-1][0] != "dash"
        if closes_list and not open_lists[-1][1].text.endswith(":") and passage.has("document.list_closing"):
            passage.text = passage.text[marker.length :]
            return None
        return marker
    unlettered = open_lists[-1][0] == "bare" if open_lists else bool(introduction and introduction.text.endswith(":"))
    if unlettered and passage.text[:1].islower() and not is_legend(passage.text) and not is_formula(passage.text):
        return None if passage.has("document.legend_opening") else Marker("bare", "", (), 0)
    return None


def _captions(earlier: list[Piece]) -> list[Passage]:
    captions: list[Passage] = []
    for piece in reversed(earlier[-CAPTIONS:]):
        if isinstance(piece, Grid):
            break
        captions.append(piece)
    first = earlier[0] if earlier else None
    return [*captions, first] if isinstance(first, Passage) and first not in captions else captions
