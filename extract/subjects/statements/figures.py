"""What is parsed and not looked up: references, dates, periods, shares and other figures."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.polish.text import Span
from extract.polish.units import is_capacity, is_money

_POINT = r"(?:\d[\d.]*(?:[a-z]\b)?|[ivx]{1,4}\.\d[\d.]*)\.?"
_LETTER = r"lit\.? ?[a-z]\b\)?\.?(?: ?(?:-|,|i|lub|oraz) ?(?:lit\.? ?)?[a-z]\b(?:\)|(?<![iwzoau])))*"
_WORD = r"(?:pkt|punk[a-z]{1,5}|ppkt|ust|art|rozdzia[a-z]{1,3}|tabel[a-z]{1,3}(?: nr)?)\.?|§§?"
_REFERENCE = re.compile(
    rf"(?<![a-z])(?:(?:{_WORD}) ?(?:{_POINT}(?: ?(?:-|i|lub|oraz) ?{_POINT}(?:(?<=\.\d)|(?<=\d\.))"
    rf"| i \d\b)*|[a-z]\))|{_LETTER})(?: ?{_LETTER}| [a-z]\))?"
)
_MONTHS = ("stycz", "lut", "mar", "kwiet", "maj", "czerw", "lip", "sierp", "wrze", "pazdz", "listop", "grud")
_YEAR = r"(?:19|20)\d\d(?: ?r\b\.?| roku)"
_DATE = re.compile(
    rf"(?<![\d,.])(?:(\d\d?)(?: ({'|'.join(_MONTHS)})[a-z]{{1,7}}|\.(0[1-9]|1[0-2])(?![\d,]))"
    rf"(?:[ .](?:19|20)\d\d(?: ?r\b\.?| roku)?)?|{_YEAR})"
)
_FRACTION = re.compile(r"(?<![\d,./])([1-9]) ?[/⁄] ?([1-9]\d{0,2})(?![\d/])|[¼½¾⅓⅕]")
_SIGNS = {"¼": (1, 4), "½": (1, 2), "¾": (3, 4), "⅓": (1, 3), "⅕": (1, 5)}
_DIGIT = re.compile(r"\d")
_WORKING = re.compile(r" robocz[a-z]{1,3}")
_PRESSURE = re.compile(r" ?\[?([km]pa)\b")
_SENSES = {"%": "share", "m": "length", "K": "degrees", "°C": "degrees", "kWh": "kwhs", "h": "period", "": "number"}


class Parsed(NamedTuple):
    sense: str
    span: Span
    value: Decimal | None = None
    unit: str = ""


def parsed(passage: Passage) -> Iterator[Parsed]:
    """Where two overlap, the first is meant."""
    folded = passage.folded
    has_digits = bool(_DIGIT.search(folded))
    for match in _REFERENCE.finditer(folded) if has_digits or "lit" in folded or ")" in folded else ():
        yield Parsed("lawref" if match[0].startswith(("art", "§")) else "ref", match.span())
    for match in _DATE.finditer(folded) if has_digits else ():
        month = int(match[3]) if match[3] else _MONTHS.index(match[2]) + 1 if match[2] else None
        yield Parsed("date", match.span(), Decimal(100 * month + int(match[1])) if month else None)
    for match in _FRACTION.finditer(folded):
        numerator, denominator = _SIGNS.get(match[0]) or (int(match[1]), int(match[2]))
        yield Parsed("share", match.span(), Decimal(numerator) / denominator)
    for count in counts(passage.text):
        if working := _WORKING.match(folded, count.end):
            yield Parsed("period", (count.span[0], working.end()), count.value, "workdays")
        else:
            yield Parsed("times" if count.unit == "times" else "period", count.span, count.value, count.unit)
    for figure in passage.figures:
        span, unit = (figure.span[0], figure.end), figure.unit
        if pressure := _PRESSURE.match(folded, figure.span[1]):
            yield Parsed("pascals", (span[0], pressure.end()), figure.value * (1000 if pressure[1] == "mpa" else 1))
        elif is_money(unit) or is_capacity(unit):
            yield Parsed("money" if is_money(unit) else "flow", span, figure.value, unit)
        else:
            yield Parsed(_SENSES.get(unit, "figure"), span, figure.value / 100 if unit == "%" else figure.value, unit)
