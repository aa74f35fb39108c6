"""Mending the numbers of chapters that OCR has garbled: "L", "IL." and "m." for I., II. and III., "8 7" for § 7."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import product

from extract.layout.body import Piece
from extract.layout.line_kinds import LONGEST_TITLE, is_capitals
from extract.layout.markers import marker_of
from extract.layout.passage import Passage
from extract.polish.numbers import roman

# What each sign may have been. An "L" is also an "I" that has fused with its full stop.
_SIGNS = dict.fromkeys("Il1|!iLT", ("I",)) | dict.fromkeys("nHU", ("II",)) | dict.fromkeys("VvY", ("V",))
_READINGS: dict[str, tuple[str, ...]] = {**_SIGNS, "m": ("III",), "W": ("IV", "VI"), "X": ("X",), "x": ("X",)}
_GARBLED = re.compile(
    rf"(?P<word>(?i:rozdzia[łl]|cz[ęe][śs][ćc]) )?(?P<signs>[{re.escape(''.join(_READINGS))}]{{1,4}})(?P<stop>[.,]?)"
    r" (?=[A-ZĄĆĘŁŃÓŚŹŻ])"
)
_NUMERAL = re.compile(r"\b[IVX]+\b")
_GARBLED_PARAGRAPH = re.compile(r"[$&SsŚŠ235689]{1,2}? ?(\d{1,2})(?:\.?$|\.? (?=[A-ZĄĆĘŁŃÓŚŹŻ]))")


def with_numerals_mended(pieces: list[Piece]) -> list[Piece]:
    pieces = _mended(_recounted(pieces), _printed_chapter, _as_chapter)
    has_paragraphs = any(isinstance(piece, Passage) and _printed_paragraph(piece) for piece in pieces)
    return _mended(pieces, _printed_paragraph, _as_paragraph) if has_paragraphs else pieces


def _recounted(pieces: list[Piece]) -> list[Piece]:
    """A doubtful V between III and V has lost an I, and a doubtful VIII between VI and VIII has gained one."""
    chapters = [
        (index, piece, number)
        for index, piece in enumerate(pieces)
        if isinstance(piece, Passage) and (number := _printed_chapter(piece))
    ]
    pieces, numbers = list(pieces), [0, *(number for *_, number in chapters), None]
    for (index, passage, _), before, after in zip(chapters, numbers, numbers[2:], strict=False):
        found = _NUMERAL.search(passage.text)
        if found and before is not None and after in (before + 2, None) and not passage.is_certain(found.span()):
            read = found[0]
            alike = (f"I{read}", f"{read}I", read.removeprefix("I"), read.removesuffix("I"))
            numeral = next((each for each in alike if roman(each) == before + 1), read)
            pieces[index] = replace(passage, text=_NUMERAL.sub(numeral, passage.text, 1))
    return pieces


def _mended(
    pieces: list[Piece], number_of: Callable[[Passage], int | None], read_as: Callable[[Passage, int], Passage | None]
) -> list[Piece]:
    """A garbled numeral is known by a title that stands just where a chapter's number is missing."""
    passages = {index: piece for index, piece in enumerate(pieces) if isinstance(piece, Passage)}
    printed = {index: number for index, passage in passages.items() if (number := number_of(passage))}
    mended: dict[int, Passage] = {}
    taken, latest = set(printed.values()), 0
    for index, passage in passages.items():
        if index in printed:
            latest = printed[index]
        elif latest + 1 not in taken and (reading := read_as(passage, latest + 1)):
            mended[index], latest = reading, latest + 1
    return [mended.get(index, piece) for index, piece in enumerate(pieces)] if printed or len(mended) > 1 else pieces


def _printed_chapter(passage: Passage) -> int | None:
    marker = marker_of(passage.text)
    return roman(marker.label) if marker and marker.style == "part" else None


def _printed_paragraph(passage: Passage) -> int | None:
    marker = marker_of(passage.text)
    return marker.parts[0] if marker and marker.style == "paragraph" else None


def _as_paragraph(passage: Passage, number: int) -> Passage | None:
    """Two digits with nothing between them are an ordinary number, unless they head a title."""
    found = _GARBLED_PARAGRAPH.match(passage.text)
    if not found or int(found[1]) != number or len(passage.text) > LONGEST_TITLE:
        return None
    if found[0].strip(". ").isdecimal() and not passage.heading:
        return None
    return replace(passage, text=f"§ {passage.text[found.start(1) :]}")


def _as_chapter(passage: Passage, number: int) -> Passage | None:
    found = _GARBLED.match(passage.text)
    if not found or len(passage.text) > LONGEST_TITLE:
        return None
    signs, title = found["signs"], passage.text[found.end() :]
    is_word = not found["stop"] and signs in ("i", "W", "U")
    if is_word or signs == "1" or not (found["word"] or passage.heading or is_capitals(title)):
        return None
    readings = map("".join, product(*(_READINGS[sign] for sign in signs)))
    numeral = next((reading for reading in readings if roman(reading) == number), None)
    return replace(passage, text=f"{found['word'] or ''}{numeral}. {title}") if numeral else None
