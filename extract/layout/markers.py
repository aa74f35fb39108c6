"""The number or letter that opens a paragraph."""

import re
from dataclasses import dataclass
from typing import Literal

from extract.polish.numbers import roman

Style = Literal["part", "paragraph", "dotted", "single", "bare", "bracket", "letter", "dash"]

_PATTERNS: list[tuple[Style, re.Pattern[str]]] = [
    (
        "part",
        re.compile(
            r"(?i:rozdzia[łl]|cz[ęe][śs][ćc]|dzia[łl]|artyku[łl]|sekcja) ([IVX]{1,6}|\d{1,2}|[A-H])\b[.:]? ?[-–—]? ?"
        ),
    ),
    ("paragraph", re.compile(r"(?:§|Art\.) ?(\d{1,3})(?:\. ?|$| (?=[\[A-ZĄĆĘŁŃÓŚŹŻ]|[-–—] |1\. ))(?:[-–—] )?")),
    ("dotted", re.compile(r"((?:[1-9]\d?|[IVX]{1,6})(?:\. ?[1-9]\d?){1,4})(?:\.? |\.?$|\.(?=[^\W\d])|\) )")),
    ("part", re.compile(r"([IVX]{1,6})(?:\. ?(?=[^\W\d]|$)| (?=[A-ZĄĆĘŁŃÓŚŹŻ]{4}))")),
    ("single", re.compile(r"([1-9]\d{0,2})\.(?: |$|(?=[^\W\d]))")),
    ("bare", re.compile(r"([1-9]\d?) (?=[A-ZĄĆĘŁŃÓŚŹŻ][^\W\d]{2})")),
    ("bracket", re.compile(r"\(?(\d{1,2}|[ivx]{2,4})\) ?")),
    ("letter", re.compile(r"\(?([a-zł])(?:\) ?|\. |/ )")),
    ("dash", re.compile(r"()(?:[-–—−] |[•·▪●○◦■‣] ?)")),
]
ITEM_STYLES = ("bracket", "letter", "dash")


@dataclass(frozen=True, slots=True)
class Marker:
    style: Style
    label: str
    parts: tuple[int, ...]
    length: int


def marker_of(text: str) -> Marker | None:
    for style, pattern in _PATTERNS:
        if match := pattern.match(text):
            label = match[1].replace(" ", "")
            return Marker(style, label, tuple(_ordinal(part) for part in label.split(".")), match.end())
    return None


def _ordinal(part: str) -> int:
    if part.isdigit():
        return int(part)
    return roman(part) or (ord(part.upper()) - ord("A") + 1 if len(part) == 1 else 0)
