"""A number with its unit, written in Polish or English."""

import re
from collections.abc import Sequence
from decimal import Decimal

from compliance.billing.measures import trimmed
from compliance.billing.results import Measure
from compliance.spreadsheets.grids import Cell
from extract.polish.text import fold

LARGEST_NUMBER = Decimal(10) ** 13
UNIT = re.compile(
    r"(?<![a-z])(?:(tys|thousand|mln|million)\.? ?)?(kwh?|mwh?|gwh|gj|n?m3)(?: ?/ ?(h|dob[ae]|day))?(?![a-z])"
)
CARRIERS = {"kw": ("kWh", 1), "mw": ("kWh", 1000), "gw": ("kWh", 10**6), "gj": ("GJ", 1)}
SCALES = {"tys": 1000, "thousand": 1000, "mln": 10**6, "million": 10**6}
EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
WITH_DECIMAL = {
    ",": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?"),
    ".": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?"),
}
GROUPING_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")


class AmbiguousNumber(ValueError):
    """`1.234` may be a thousand and more, or one and a bit."""


def parse_measure(cell: Cell, unit: str, heading: str = "", decimal_mark: str | None = None) -> Measure:
    """`unit` stands where none is named, and says whether a capacity or an amount is meant."""
    named = UNIT.search(fold(str(cell))) if unit else None
    if named and fold(str(cell))[named.end() :].strip() not in ("", "/rok", "/year"):
        raise ValueError(cell)
    value = cell if isinstance(cell, Decimal) else _number(cell[: named.start()] if named else cell, decimal_mark)
    if unit and (named := named or UNIT.search(fold(heading))):
        carrier, scale = CARRIERS.get(named[2][:2], ("m3", 1))
        value *= scale * SCALES.get(named[1], 1)
        if (named[3] or named[2] in ("kw", "mw")) and "/" not in unit:
            raise ValueError(cell)
        unit = f"{carrier}/{'h' if named[3] in (None, 'h') else 'doba'}" if "/" in unit else carrier
    if not value.is_finite() or not 0 <= value < LARGEST_NUMBER:
        raise ValueError(cell)
    return Measure(value=trimmed(value, 6), unit=unit)


def decimal_mark_of(cells: Sequence[Cell], delimiter: str) -> str | None:
    """What the file's own unambiguous numbers show. Excel separates with semicolons only beside a decimal comma."""
    shown: set[str] = set()
    for cell in cells:
        digits = GROUPING_SPACE.sub("", cell) if isinstance(cell, str) else ""
        marks = [mark for mark, pattern in WITH_DECIMAL.items() if pattern.fullmatch(digits)]
        shown.update(marks if len(marks) == 1 else ())
    if not shown and delimiter == ";" and not any("." in str(cell) for cell in cells):
        return ","
    return shown.pop() if len(shown) == 1 else None


def _number(text: str, decimal_mark: str | None) -> Decimal:
    text = text.strip().removeprefix("+")
    if EITHER_WAY.fullmatch(text) and decimal_mark is None:
        raise AmbiguousNumber(text)
    digits = GROUPING_SPACE.sub("", text)
    marks = [decimal_mark] if decimal_mark and EITHER_WAY.fullmatch(text) else [",", "."]
    for mark in marks:
        if WITH_DECIMAL[mark].fullmatch(digits) and digits.isascii():
            return Decimal(digits.replace("." if mark == "," else ",", "").replace(",", "."))
    raise ValueError(text)
