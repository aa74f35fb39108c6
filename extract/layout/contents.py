"""Lifting the table of contents out of the text."""

import re

from extract.layout.body import Grid, Piece
from extract.layout.markers import ITEM_STYLES, Marker, marker_of
from extract.layout.passage import Passage, filled_cells, joined
from extract.records.outline import ContentsEntry

_LEADER = re.compile(r"\.{4}|…|(?:\. ){4}")
_TAIL = re.compile(r"(?:[.…][ .…]*+|\| ?)(?:\d{1,3}\b(?!\.))?|(?<!nr) \d{1,3}$")
LONGEST_ENTRY = 260


def without_contents(pieces: list[Piece]) -> tuple[list[Piece], list[ContentsEntry]]:
    start = _start(pieces)
    if start is None:
        return pieces, []
    lines: list[Passage] = []
    end = start + 1
    for index in range(start, len(pieces)):
        piece = pieces[index]
        if isinstance(piece, Passage) and piece.has("document.contents"):
            continue
        rows = [joined(filled_cells(row) or row) for row in piece.rows] if isinstance(piece, Grid) else [piece]
        if _is_past(rows[0], lines):
            break
        lines += rows
        if any(_LEADER.search(row.text) or _numbered(row) or row.text[-1:].isdigit() for row in rows):
            end = index + 1
    if sum(_numbered(line) is not None or bool(_LEADER.search(line.text)) for line in lines) < 2:
        return pieces[:start] + pieces[start + 1 :], []
    return pieces[:start] + pieces[end:], _entries(lines)


def _start(pieces: list[Piece]) -> int | None:
    def has_leader(piece: Piece) -> bool:
        first = piece.row_passages()[0] if isinstance(piece, Grid) else piece
        return _numbered(first) is not None and bool(_LEADER.search(first.text))

    for index, piece in enumerate(pieces):
        if isinstance(piece, Passage) and len(piece.text) < 30 and piece.has("document.contents"):
            return index
        if has_leader(piece) and sum(map(has_leader, pieces[index : index + 4])) >= 3 and _recurs(index, pieces):
            return index
    return None


def _recurs(start: int, pieces: list[Piece]) -> bool:
    """Contents name what stands elsewhere under the same number. The dotted blanks of a draft do not."""

    def opening(piece: Piece) -> tuple[tuple[int, ...], str] | None:
        line = piece.row_passages()[0] if isinstance(piece, Grid) else piece
        marker = _numbered(line)
        return (marker.parts, _title(line.folded)[:12]) if marker else None

    listed = set(filter(None, map(opening, pieces[start : start + 4])))
    return any(opening(piece) in listed for piece in (*pieces[:start], *pieces[start + 4 :]))


def _numbered(line: Passage) -> Marker | None:
    marker = marker_of(line.text)
    # In a wrapped title set in capitals, "I" is the word for "and".
    return marker if marker and marker.style not in ITEM_STYLES and not line.text.startswith("I ") else None


def _is_past(line: Passage, entries: list[Passage]) -> bool:
    """The text proper begins where the first entry comes again, or with the first long paragraph."""
    if not entries or _LEADER.search(line.text):
        return False
    if len(line.text) > LONGEST_ENTRY or (len(entries) > 1 and _title(line.folded) == _title(entries[0].folded)):
        return True
    marker, first = _numbered(line), next(filter(None, map(_numbered, entries)), None)
    if marker is None:
        return False
    if first is None:
        return len(entries) > 1
    same_level = marker.style == first.style or {marker.style, first.style} == {"single", "bare"}
    return (same_level and marker.parts <= first.parts) or (
        marker.parts == (1, 1) and len(entries) > 2 and line.text.endswith(".")
    )


def _title(text: str) -> str:
    marker = marker_of(text)
    return " ".join(_TAIL.sub(" ", text[marker.length if marker else 0 :]).split())


def _entries(lines: list[Passage]) -> list[ContentsEntry]:
    numbered: list[list[Passage]] = []
    for line in lines:
        if _numbered(line):
            numbered.append([line])
        elif numbered and len(numbered[-1]) < 3 and _wraps(numbered[-1][-1], line):
            numbered[-1].append(line)
    return [
        ContentsEntry(
            number=marker.label,
            title=" ".join(_title(line.text) for line in entry),
            source=joined(entry).source(),
        )
        for entry in numbered
        if (marker := _numbered(entry[0]))
    ]


def _wraps(line: Passage, following: Passage) -> bool:
    if _LEADER.search(line.text) or following.has("document.stamp") or following.has("document.running_head"):
        return False
    return not line.text[-1].isdigit() or following.text[:1].islower() or bool(_LEADER.search(following.text))
