"""A text that holds nothing but amounts, as a cell does. It is parsed whole or not at all."""

import re
from dataclasses import dataclass, replace

from extract.polish.numbers import Figure, figures, parse_number
from extract.polish.remembering import remembered
from extract.polish.text import fold
from extract.polish.units import is_money, unit_at

MARK = re.compile(
    r"\^\{[^{}]{1,8}\}\)?|\(?\*{1,4}\)?|⁽?(?:[¹²⁴-⁹]|(?<!m)³)⁾?|(?<= )\[\d\]|(?<=[\d ])[a-e]\)|(?<= )\(?\d\)(?![\d,])"
)
"""The call of a footnote."""
_FUSED_MARK = re.compile(r"[^(]*,\d{2,}(\d\))")
_SPACED_COMMA = re.compile(r"(\d[\d .]*?)(?: ,|, | , )(\d{2,4})(?![\d,.]| \d)")
_OPENING = re.compile(r"\d|[-–−] ?\d|netto|brutto|z[lł]|pln", re.IGNORECASE)
_FILLER = re.compile(r"netto|brutto|z vat|bez vat|[ ()\[\]/;:,.]")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "^{}()[]⁽⁾ ")
LONGEST = 120


@dataclass(frozen=True, slots=True)
class Amount:
    figure: Figure
    mark: str = ""
    """The footnote that it calls: a digit, a letter or stars."""
    certain: bool = True


def mark_name(printed: str) -> str:
    return printed.translate(_RAISED)


@remembered
def whole_amounts(text: str) -> tuple[Amount, ...]:
    """Empty if anything else stands in the text."""
    if len(text) > LONGEST or not _OPENING.match(text):
        return ()
    marks = {match.span(): match[0] for match in MARK.finditer(text)}
    # In "5,5021)" the mark has lost its height, but it is a guess that it has only one digit.
    fused = _FUSED_MARK.fullmatch(text)
    if fused:
        marks[fused.span(1)] = fused[1]
    bare = text
    for start, end in marks:
        bare = bare[:start] + " " * (end - start) + bare[end:]
    found = _figures(fold(bare))
    ends = [*(figure.span[0] for figure in found[1:]), len(text)]
    return tuple(
        Amount(figure, _first_mark(marks, figure.span[1], end), certain=not fused)
        for figure, end in zip(found, ends, strict=False)
    )


def _first_mark(marks: dict[tuple[int, int], str], start: int, end: int) -> str:
    return next((mark_name(mark) for (at, _), mark in marks.items() if start <= at < end), "")


def _figures(folded: str) -> list[Figure]:
    leading, start = unit_at(folded, 0)
    found = [figure for figure in figures(folded) if figure.span[0] >= start]
    if spaced := _SPACED_COMMA.match(folded):
        unit, end = unit_at(folded, spaced.end())
        found = [Figure(parse_number(f"{spaced[1]},{spaced[2]}"), unit, spaced.span(), end)]
    if len(found) == 1 and folded.startswith("-"):
        found, start = [replace(found[0], value=-found[0].value)], 1
    elif len(found) == 1 and is_money(leading) and not found[0].unit:
        found = [replace(found[0], unit=leading)]
    rest = ""
    for figure in found:
        rest, start = rest + folded[start : figure.span[0]], figure.end
    return [] if _FILLER.sub("", rest + folded[start:]) else found
