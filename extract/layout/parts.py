"""Telling the regulator's decision and the cover from the tariff annexed to them."""

import re
from itertools import islice

from extract.layout.body import Piece
from extract.layout.line_kinds import is_capitals
from extract.layout.markers import ITEM_STYLES, marker_of
from extract.layout.passage import Passage, joined

LETTERHEAD = 10
"""How many short paragraphs may stand above the word DECYZJA."""
LONGEST_LIST = 30
ADDRESS_LINES = 3
_SENTENCE_END = re.compile(r" (?!roku)[a-ząćęłńóśźż]{4,}\.$")
_RUN_IN = re.compile(r"^[A-Z]\w+(?=[.:] )")


def with_addressees_joined(pieces: list[Piece]) -> list[Piece]:
    """The numbered list under "Otrzymują:" becomes one paragraph, so that none of its lines opens a chapter."""
    result: list[Piece] = []
    end = 0
    for index, piece in enumerate(pieces):
        if index < end:
            continue
        is_heading = isinstance(piece, Passage) and len(piece.text) < 30 and piece.has("decision.addressees")
        lines = _addressees(pieces[index + 1 : index + LONGEST_LIST]) if is_heading else []
        result.append(joined([piece, *lines]) if lines and isinstance(piece, Passage) else piece)
        end = index + 1 + len(lines)
    return result


def _addressees(following: list[Piece]) -> list[Passage]:
    """Up to the last line that counts on from 1. An address may take a few lines between two numbers."""
    lines: list[Passage] = []
    count = length = 0
    for piece in following:
        if not isinstance(piece, Passage) or piece.has("document.title") or piece.has("document.contents"):
            break
        marker = marker_of(piece.text)
        lines.append(piece)
        if marker and marker.parts == (count + 1,) and not piece.part(marker.length).has("topics.general"):
            count, length = count + 1, len(lines)
        elif marker or not count or len(lines) > length + ADDRESS_LINES:
            break
    return lines[:length]


def without_decision(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """The rest of the document, and the decision, whether it stands before the tariff or after it."""
    paragraphs = [(index, piece) for index, piece in enumerate(pieces) if isinstance(piece, Passage)]
    # A cover or a list of contents may name the decision long before it comes.
    for after in (paragraphs[place:] for place, (_, passage) in enumerate(paragraphs) if _heads_decision(passage)):
        ruling = next((index for index, passage in after[:60] if passage.has("decision.ruling")), None)
        if ruling is not None:
            break
    else:
        return pieces, []
    heading = after[0][0]
    instruction = next((index for index, passage in after[:200] if heads(passage, "decision.instruction")), ruling)
    rest = [(index, passage) for index, passage in after if index > instruction]
    openings = (place for place, (_, passage) in enumerate(rest) if _opens_tariff(passage))
    end = next(
        (rest[place][0] for place in openings if not _instruction_goes_on(rest[place + 1 : place + 9])), len(pieces)
    )
    start = heading
    while start > max(0, heading - LETTERHEAD) and _is_letterhead(pieces[start - 1]):
        start -= 1
    return pieces[:start] + pieces[end:], pieces[start:end]


def _instruction_goes_on(following: list[tuple[int, Passage]]) -> bool:
    """The title of the tariff may be a running head over the decision's last page."""
    numbered = ((marker, passage) for _, passage in following if (marker := marker_of(passage.text)))
    return any(marker.parts > (1,) and passage.has("decision.wording") for marker, passage in islice(numbered, 1))


def split_cover(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """What stands before the first clause, and the rest. A document that numbers nothing has no cover."""
    for index, piece in enumerate(pieces):
        if not isinstance(piece, Passage) or piece.has("decision.note"):
            continue
        marker = marker_of(piece.text)
        if marker and marker.style not in ITEM_STYLES and (marker.style != "bare" or marker.parts == (1,)):
            return pieces[:index], pieces[index:]
    return [], pieces


def heads(passage: Passage, concept: str) -> bool:
    """It is such a heading, or opens with one that a full stop or a colon parts from its text."""
    label = passage.text if len(passage.text) < 30 else next(iter(_RUN_IN.findall(passage.text)), "")
    return Passage(label.replace(" ", "")).has(concept)


def _heads_decision(passage: Passage) -> bool:
    spaced = heads(passage, "decision.heading")
    is_line = len(passage.text) < 100 and passage.has("decision.heading") and not passage.text[0].islower()
    return spaced or (is_line and not _SENTENCE_END.search(passage.text))


def _is_letterhead(piece: Piece) -> bool:
    if not isinstance(piece, Passage):
        return len(piece.rows) <= 3 and not any(cell.has("document.table_header") for cell in piece.rows[0])
    return len(piece.text) < 160 and not marker_of(piece.text) and not piece.has("document.title")


def _opens_tariff(passage: Passage) -> bool:
    if len(passage.text) < 200 and (passage.has("document.title") or passage.has("document.contents")):
        return not passage.text[0].islower()
    marker = marker_of(passage.text)
    if not marker or marker.style in ITEM_STYLES or marker.parts[0] != 1:
        return False
    title = passage.text[marker.length :]
    stands_out = marker.style != "single" or passage.heading or is_capitals(title) or passage.has("topics.general")
    return stands_out and not passage.has("decision.wording")
