"""The number or letter that opens a paragraph."""

import re
from dataclasses import dataclass
from typing import Literal

from extract.polish.numbers import roman
from extract.polish.remembering import remembered

Style = Literal["part", "paragraph", "dotted", "single", "bare", "bracket", "letter", "dash"]

_CAPITAL = "A-ZĄĆĘŁŃÓŚŹŻ"
_FIRST = r"(?:[1-9]\d?|[IVX]{1,6})"
_PATTERNS: list[tuple[Style, re.Pattern[str]]] = [
    (
        "part",
        re.compile(
            r"(?i:rozdzia[łl]|cz[ęe][śs][ćc]|dzia[łl]|artyku[łl]|sekcja) ((?:[IVX]{1,6}|\d{1,2})[a-z]?|[A-H])\b"
            r"[.:]? ?[-–—]? ?"
        ),
    ),
    ("paragraph", re.compile(rf"(?:§|Art\.) ?(\d{{1,3}}[a-z]?)(?:\. ?|$| (?=[\[{_CAPITAL}]|[-–—] |1\. ))(?:[-–—] )?")),
    ("dotted", re.compile(rf"({_FIRST}(?:\.[1-9]\d?){{1,4}}\.?[a-z])(?:[.)] |\.$| (?=[{_CAPITAL}]))")),
    ("dotted", re.compile(rf"({_FIRST}(?:\.[1-9]\d?){{1,4}})(?:\.? |\.?$|\.(?=[^\W\d]|\d+,\d\d ?zł)|\) )")),
    # With a space inside, "3. 1 Opłaty" is a clause, and "3. 1 miesiąc" an item that starts with a figure.
    ("dotted", re.compile(rf"({_FIRST}(?:\. ?[1-9]\d?){{1,4}})(?:\.?$|\) |\.? ?(?=[„{_CAPITAL}])(?![MG][WJP]))")),
    ("part", re.compile(rf"([IVX]{{1,6}}[a-d]?)(?:\. ?(?=[^\W\d]|$)| (?=[{_CAPITAL}]{{4}}))")),
    ("single", re.compile(r"([1-9]\d{0,2}[a-h]?)\.(?: |$|(?=[^\W\d]))")),
    ("bare", re.compile(rf"([1-9]\d?) (?=[{_CAPITAL}][^\W\d]{{2}})")),
    ("bracket", re.compile(r"\(?(\d{1,2}[a-z]?|[ivx]{2,4})\) ?")),
    ("letter", re.compile(r"\(?([a-zł](?:[a-c](?=\)))?)(?:\) ?|\. |/ )")),
    ("dash", re.compile(r"()(?:[-–—−] |[•·▪●○◦■‣] ?)")),
]
_INSERTED = re.compile(r"(?<=[\dIVX])\.?[a-z]$")
ITEM_STYLES = ("bracket", "letter", "dash")


@dataclass(frozen=True, slots=True)
class Marker:
    style: Style
    label: str
    parts: tuple[int, ...]
    length: int

    @property
    def inserted(self) -> bool:
        """Like `2.3.1a` or `3.2.a`: put in after the number that its parts give."""
        return bool(_INSERTED.search(self.label))


@remembered
def marker_of(text: str) -> Marker | None:
    for style, pattern in _PATTERNS:
        if match := pattern.match(text):
            label = match[1].replace(" ", "")
            parts = _INSERTED.sub("", label).split(".")
            return Marker(style, label, tuple(map(_ordinal, parts)), match.end())
    return None


def _ordinal(part: str) -> int:
    if part.isdigit():
        return int(part)
    return roman(part) or (ord(part.upper()) - ord("A") + 1 if len(part) == 1 else 0)
