"""Lifting the table of contents out of the text."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from extract.layout.body import Grid, Piece
from extract.layout.markers import ITEM_STYLES, Marker, marker_of
from extract.layout.passage import Passage, filled_cells, joined
from extract.records.outline import ContentsEntry

_LEADER = re.compile(r"\.{4}|…|(?:\. ){4}|[-_·]{4}")
_TAIL = re.compile(
    r"(?:[-–—,] )?\b(?:s|str|strona)\.? \d{1,3}$"
    r"|(?:[.…][ .…]*+|[-_·]{3,} ?|\| ?)(?:\d{1,3}\b(?!\.))?|(?: [-–—])?(?<!nr) \d{1,3}$"
)
LONGEST_ENTRY = 260
FEWEST_ENTRIES = 3
SENTENCE_WORDS = 7
TITLE_LETTERS = 12
"""How much of a title must come again. Contents often cut titles short."""

_Opening = tuple[tuple[int, ...], str]
"""A number, and the first letters after it."""


def without_contents(pieces: list[Piece]) -> tuple[list[Piece], list[ContentsEntry]]:
    heading = next((index for index, piece in enumerate(pieces) if _is_heading(piece)), None)
    start = _start_without_heading(pieces) if heading is None else heading
    if start is None:
        return pieces, []
    lines, end = _run(pieces, start)
    if sum(_numbered(line) is not None or bool(_LEADER.search(line.text)) for line in lines) < 2:
        return pieces[:start] + pieces[start + 1 :], []
    return pieces[:start] + pieces[end:], _entries(lines)


def _is_heading(piece: Piece) -> bool:
    return isinstance(piece, Passage) and len(piece.text) < 30 and piece.has("document.contents")


def _rows(piece: Piece) -> list[Passage]:
    return [joined(filled_cells(row) or row) for row in piece.rows] if isinstance(piece, Grid) else [piece]


def _run(pieces: list[Piece], start: int) -> tuple[list[Passage], int]:
    """The lines of contents that begin at `start`, and where they end."""
    lines: list[Passage] = []
    end = start + 1
    for index in range(start, len(pieces)):
        piece = pieces[index]
        if isinstance(piece, Passage) and piece.has("document.contents"):
            continue
        rows = _rows(piece)
        if _is_past(rows[0], lines):
            break
        lines += rows
        if any(_LEADER.search(row.text) or _numbered(row) or row.text[-1:].isdigit() for row in rows):
            end = index + 1
    return lines, end


def _start_without_heading(pieces: list[Piece]) -> int | None:
    """However they are headed and set, contents are a close run of titles that stand again all over the document."""
    openings = list(_openings(pieces))
    places: dict[_Opening, list[int]] = defaultdict(list)
    for index, opening in openings:
        places[opening].append(index)
    for position, (start, (parts, _)) in enumerate(openings):
        if not any(len(places[opening]) > 1 for _, opening in openings[position : position + FEWEST_ENTRIES]):
            continue
        if parts != (1,) and not _LEADER.search(_rows(pieces[start])[0].text):
            continue
        lines, end = _run(pieces, start)
        listed = [opening for index, opening in openings if start <= index < end]
        again = [[index for index in places[opening] if not start <= index < end] for opening in listed]
        if _are_contents(lines, [found[0] for found in again if found], end - start, len(pieces)):
            return start
    return None


def _openings(pieces: list[Piece]) -> Iterator[tuple[int, _Opening]]:
    """A title may stand on the line under its number."""
    lines = [(index, row) for index, piece in enumerate(pieces) for row in _rows(piece)]
    for (index, line), (_, following) in pairwise([*lines, (0, Passage(""))]):
        if marker := _numbered(line):
            title = line.folded[marker.length :] or following.folded
            if not _is_sentence(title):
                yield index, (marker.parts, "".join(filter(str.isalpha, _title(title)))[:TITLE_LETTERS])


def _is_sentence(text: str) -> bool:
    is_closed = text.endswith((".", ",", ";", ":")) and not _LEADER.search(text)
    return len(text) > LONGEST_ENTRY or (is_closed and len(text.split()) >= SENTENCE_WORDS)


def _are_contents(lines: list[Passage], again: list[int], length: int, whole: int) -> bool:
    """The dotted blanks of a draft come nowhere again, and a list of a chapter's subjects only within the chapter."""
    entries = [line for line in lines if _numbered(line)]
    if sum(bool(_LEADER.search(line.text)) for line in entries[: FEWEST_ENTRIES + 1]) >= FEWEST_ENTRIES:
        return bool(again)
    if len(set(again)) < max(FEWEST_ENTRIES, len(entries) / 2) or entries[0].text.endswith((",", ";", ":")):
        return False
    return max(again) - min(again) >= max(length, (whole - length) / 3)


def _numbered(line: Passage) -> Marker | None:
    marker = marker_of(line.text)
    # In a wrapped title set in capitals, "I" is the word for "and".
    return marker if marker and marker.style not in ITEM_STYLES and not line.text.startswith("I ") else None


def _is_past(line: Passage, entries: list[Passage]) -> bool:
    """The text proper begins where the first entry comes again, or with the first long paragraph."""
    if not entries or _LEADER.search(line.text):
        return False
    first_title = _title(entries[0].folded)
    if len(line.text) > LONGEST_ENTRY or (len(entries) > 1 and first_title and _title(line.folded) == first_title):
        return True
    marker, first = _numbered(line), next(filter(None, map(_numbered, entries)), None)
    if marker is None:
        return False
    if first is None:
        return len(entries) > 1
    same_level = marker.style == first.style or {marker.style, first.style} == {"single", "bare"}
    # The text may set "§ 1" above its title where the contents have "1." before it.
    if marker.length == len(line.text) and marker.parts == first.parts and len(entries) > FEWEST_ENTRIES:
        return True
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
            title=" ".join(_title(line.text) for line in entry).strip(),
            source=joined(entry).source(),
        )
        for entry in numbered
        if (marker := _numbered(entry[0]))
    ]


def _wraps(line: Passage, following: Passage) -> bool:
    if _LEADER.search(line.text) or following.has("document.stamp") or following.has("document.running_head"):
        return False
    has_page = line.text[-1].isdigit() and bool(_title(line.text))
    return not has_page or following.text[:1].islower() or bool(_LEADER.search(following.text))
