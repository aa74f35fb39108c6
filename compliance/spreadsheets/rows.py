"""A user's table: the heading row wherever it stands, columns by meaning, and numbers in Polish or English."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from compliance.billing.measures import trimmed
from compliance.billing.results import Measure
from compliance.spreadsheets.grids import Cell, Grid, grids_in
from extract.errors import UsageError
from extract.polish.text import fold

HEADING_WITHIN = 50
LONGEST_HEADING = 200
LARGEST_NUMBER = Decimal(10) ** 13
BLANKS = ("", "-", "x")
UNIT = re.compile(
    r"(?<![a-z])(?:(tys|thousand|mln|million)\.? ?)?(kwh?|mwh?|gwh|gj|n?m3)(?: ?/ ?(h|dob[ae]|day))?(?![a-z])"
)
CARRIERS = {"kw": ("kWh", 1), "mw": ("kWh", 1000), "gw": ("kWh", 10**6), "gj": ("GJ", 1)}
# What is left of a heading's unit, if a part of it was not understood: [dam3], [(kWh/h)·h], "w tys.".
STRAY_UNIT = re.compile(r"\[[^\]]{0,40}[a-z]|\b(?:tys|mln|thousand|million|dam3|zl|pln)\b|[*·×] ?h\b")
HARMLESS = re.compile(r"\b(?:rok|year|szt)\b")
SCALES = {"tys": 1000, "thousand": 1000, "mln": 10**6, "million": 10**6}
EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
WITH_DECIMAL = {
    ",": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?"),
    ".": re.compile(r"(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?"),
}
GROUPING_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")


@dataclass(frozen=True)
class Row:
    path: Path
    line: int
    cells: dict[str, Cell]
    headings: dict[str, str]
    decimal_mark: str | None

    def text(self, column: str) -> str | None:
        cell = str(self.cells.get(column, ""))
        return None if fold(cell) in ("", "-") else cell

    def number(self, column: str) -> Decimal | None:
        """A count, for which three decimal places are less likely than a stray thousands separator."""
        cell = self.cells.get(column)
        if isinstance(cell, str) and (match := EITHER_WAY.fullmatch(cell)) and match[1] == self.decimal_mark:
            raise self.error("table_number_ambiguous", column)
        measure = self.measure(column, "")
        return measure.value if measure else None

    def measure(self, column: str, unit: str) -> Measure | None:
        """In the unit of the cell, else of the heading, else in `unit`."""
        cell = self.cells.get(column, "")
        if fold(str(cell)) in BLANKS:
            return None
        try:
            return parse_measure(cell, unit, self.headings[column], self.decimal_mark)
        except AmbiguousNumber as error:
            raise self.error("table_number_ambiguous", column) from error
        except ValueError as error:
            raise self.error("table_not_a_number", column) from error

    def word(self, column: str, meanings: Sequence[str]) -> str:
        folded = fold(str(self.cells.get(column, "")))
        if found := [meaning for meaning in meanings if _patterns("words")[meaning].search(folded)]:
            return found[0]
        raise self.error("table_word_unknown", column, choices=" / ".join(_columns_file()["spelled"][column]))

    def error(self, cause: str, column: str, **values: object) -> UsageError:
        value = str(self.cells.get(column, ""))[:60]
        return UsageError(cause, path=self.path, line=self.line, column=self.headings[column], value=value, **values)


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


def read_table(path: Path, required: Collection[str], optional: Collection[str], cause: str) -> list[Row]:
    """The rows under the first heading that has the required columns. `cause` is the error if there is none."""
    for grid, delimiter in grids_in(path):
        for place, cells in enumerate(grid[:HEADING_WITHIN]):
            columns = _columns(cells, {*required, *optional})
            if all(name in columns.values() for name in required):
                return _rows(path, grid, place, columns, delimiter)
    raise UsageError(cause, path=path)


def _columns(cells: Sequence[Cell], known: Collection[str]) -> dict[int, str]:
    patterns = [(name, pattern) for name, pattern in _patterns("columns").items() if name in known]
    columns = {}
    for place, cell in enumerate(cells):
        heading = fold(str(cell)[:LONGEST_HEADING]).replace("_", " ")
        if found := [name for name, pattern in patterns if pattern.search(heading)]:
            columns[place] = found[0]
    return columns


def _rows(path: Path, grid: Grid, heading_at: int, columns: dict[int, str], delimiter: str) -> list[Row]:
    top, headings = grid[heading_at], dict[str, str]()
    for place, name in columns.items():
        if name in headings:
            raise UsageError("table_column_twice", path=path, first=headings[name], second=top[place])
        headings[name] = str(top[place])
    body: list[tuple[int, dict[str, Cell]]] = []
    for line, cells in enumerate(grid[heading_at + 1 :], heading_at + 2):
        own = {name: cells[place] for place, name in columns.items() if place < len(cells) and cells[place] != ""}
        if not own or cells == top or _is_aside(cells):
            continue
        if delimiter and any(cells[len(top) :]):
            raise UsageError("table_row_too_long", path=path, line=line, delimiter=delimiter)
        if not body and _is_units(own.values()):
            headings |= {name: f"{headings[name]} {cell}" for name, cell in own.items()}
        else:
            body.append((line, own))
    if not body:
        raise UsageError("table_empty", path=path)
    for heading in (headings[name] for name in ("use", "capacity") if name in headings):
        if STRAY_UNIT.search(HARMLESS.sub("", UNIT.sub("", fold(heading)[:LONGEST_HEADING], count=1))):
            raise UsageError("table_unit_unknown", path=path, column=heading[:LONGEST_HEADING])
    figures = [cell for _, own in body for name, cell in own.items() if name in ("use", "capacity", "meters")]
    mark = _decimal_mark(figures, delimiter)
    return [Row(path, line, own, headings, mark) for line, own in body]


def _is_aside(cells: Sequence[Cell]) -> bool:
    """A total or a comment."""
    first = fold(str(next(cell for cell in cells if cell != "")))
    return first.startswith("#") or bool(_patterns("words")["total"].search(first))


def _is_units(cells: Collection[Cell]) -> bool:
    texts = [fold(str(cell)) for cell in cells]
    return any(map(UNIT.search, texts)) and not any(re.search(r"(?<!m)\d", text) for text in texts)


def _decimal_mark(cells: Sequence[Cell], delimiter: str) -> str | None:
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


@cache
def _patterns(table: str) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(pattern) for name, pattern in _columns_file()[table].items()}


@cache
def _columns_file() -> dict[str, Any]:
    return tomli.loads(Path(__file__).with_name("columns.toml").read_text(encoding="utf-8"))
