"""A user's table: the heading row wherever it stands, columns by meaning, and numbers in Polish or English."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from compliance.billing.results import Measure
from compliance.remarks import remark
from compliance.results import Remark
from compliance.spreadsheets.amounts import EITHER_WAY, UNIT, AmbiguousNumber, decimal_mark_of, parse_measure
from compliance.spreadsheets.grids import Cell, Grid, grids_in
from extract.errors import UsageError
from extract.polish.text import fold
from rules.verdicts import Value

HEADING_WITHIN = 50
LONGEST_HEADING = 200
BLANKS = ("", "-", "x")
# What is left of a heading's unit, if a part of it was not understood: [dam3], [(kWh/h)·h], "w tys.".
STRAY_UNIT = re.compile(r"\[[^\]]{0,40}[a-z]|\b(?:tys|mln|thousand|million|dam3|zl|pln)\b|[*·×] ?h\b")
SCALE_ALONE = re.compile(r"\b(?:tys\w*|mln|milion\w*|thousands?|millions?|dam3)\b(?!\.? ?(?:zl|pln))")
AMOUNT_BEFORE = re.compile(r"(?<!\d)(?!20\d\d ?$)\d+ ?$")
AMOUNTS, CAPACITIES = ("use", "working_volume"), ("capacity", "injection", "withdrawal")
FIGURES = (*AMOUNTS, *CAPACITIES, "meters", "packages")
MOST_NAMED = 20
HARMLESS = re.compile(r"\b(?:rok|year|szt)\b")


@dataclass(frozen=True)
class SheetRow:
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
        beside = str(self.cells.get("unit", "")) if column == "use" else ""
        try:
            return parse_measure(cell, unit, f"{beside} {self.headings[column]}", self.decimal_mark)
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


def read_table(
    path: Path, required: Sequence[str], optional: Collection[str], cause: str, notices: list[Remark]
) -> list[SheetRow]:
    """The rows under the first heading that has the required columns, of which the first names a row.

    `cause` is the error if there is no such heading. Whatever is passed over or assumed is added to `notices`.
    """
    tables = _tables(path, required, {*required, *optional, "unit"})
    if (found := next(tables, None)) is None:
        raise UsageError(cause, path=path)
    grid, delimiter, heading_at, columns = found
    if not delimiter and (others := sum(1 for _ in tables)):
        notices.append(remark("table_sheets_passed", file=path.name, count=others))
    headings, body = _body(path, grid, heading_at, columns, delimiter)
    mark = decimal_mark_of([cell for _, own in body for name, cell in own.items() if name in FIGURES], delimiter)
    rows, totals, notes = _sorted([SheetRow(path, line, own, headings, mark) for line, own in body], required[0])
    if not rows:
        raise UsageError("table_empty", path=path)
    for key, passed in (("table_totals_passed", totals), ("table_notes_passed", notes)):
        if passed:
            named: list[Value] = [
                {"line": row.line, "text": _text(grid[row.line - 1])[:60]} for row in passed[:MOST_NAMED]
            ]
            notices.append(remark(key, file=path.name, rows=named, more=len(passed) - len(named)))
    captions = [*grid[:heading_at], *(grid[row.line - 1] for row in notes)]
    for place, name in columns.items():
        if name in (*AMOUNTS, *CAPACITIES) and (unit := _unit_from(captions, place, name, headings[name], path)):
            notices.append(remark("table_unit_from_title", file=path.name, column=headings[name], unit=unit))
            headings[name] += f" [{unit}]"
    return rows


def _tables(
    path: Path, required: Collection[str], known: Collection[str]
) -> Iterator[tuple[Grid, str, int, dict[int, str]]]:
    for grid, delimiter in grids_in(path):
        for place, cells in enumerate(grid[:HEADING_WITHIN]):
            columns = _columns(cells, known)
            if all(name in columns.values() for name in required):
                yield grid, delimiter, place, columns
                break


def _columns(cells: Sequence[Cell], known: Collection[str]) -> dict[int, str]:
    patterns = [(name, pattern) for name, pattern in _patterns("columns").items() if name in known]
    columns = {}
    for place, cell in enumerate(cells):
        heading = fold(str(cell)[:LONGEST_HEADING]).replace("_", " ")
        if found := [name for name, pattern in patterns if pattern.search(heading)]:
            columns[place] = found[0]
    return columns


def _body(
    path: Path, grid: Grid, heading_at: int, columns: dict[int, str], delimiter: str
) -> tuple[dict[str, str], list[tuple[int, dict[str, Cell]]]]:
    top, headings = grid[heading_at], dict[str, str]()
    for place, name in columns.items():
        if name in headings:
            raise UsageError("table_column_twice", path=path, first=headings[name], second=top[place])
        headings[name] = str(top[place])
    body: list[tuple[int, dict[str, Cell]]] = []
    for line, cells in enumerate(grid[heading_at + 1 :], heading_at + 2):
        own = {name: cells[place] for place, name in columns.items() if place < len(cells) and cells[place] != ""}
        if not _text(cells) or cells == top:
            continue
        if delimiter and any(cells[len(top) :]):
            raise UsageError("table_row_too_long", path=path, line=line, delimiter=delimiter)
        if not body and _is_units(own.values()) and own.keys() & FIGURES:
            headings |= {name: f"{headings[name]} {cell}" for name, cell in own.items()}
        else:
            body.append((line, own | {"first": next(cell for cell in cells if cell != "")}))
    return headings, body


def _sorted(body: Sequence[SheetRow], naming: str) -> tuple[list[SheetRow], list[SheetRow], list[SheetRow]]:
    """The data, the totals, and the rows with no figure. A customer's name may well begin like a total."""
    rows, totals, notes = list[SheetRow](), list[SheetRow](), list[SheetRow]()
    words, since = _patterns("words"), 0
    for row in body:
        label = fold(str(row.cells.get(naming) or row.cells["first"]))
        is_subtotal = naming == "group" and words["subtotal"].search(label) and _sums_up(row, rows[since:], rows)
        if words["total"].search(label) or is_subtotal:
            totals.append(row)
            since = len(rows)
        else:
            (rows if any(map(row.text, FIGURES)) else notes).append(row)
    return rows, totals, notes


def _sums_up(total: SheetRow, *parts: Sequence[SheetRow]) -> bool:
    def use(row: SheetRow) -> Decimal:
        measure = row.measure("use", "kWh")
        return measure.value if measure else Decimal(0)

    return any(rows and sum(map(use, rows)) == use(total) for rows in parts)


def _unit_from(captions: Sequence[Sequence[Cell]], place: int, column: str, heading: str, path: Path) -> str | None:
    """The unit that a title or a note gives a column whose heading has none. One right above the column comes first."""
    folded = fold(heading)[:LONGEST_HEADING]
    texts = [_text(cells)[:LONGEST_HEADING] for cells in captions]
    if STRAY_UNIT.search(HARMLESS.sub("", UNIT.sub("", folded, count=1))):
        raise UsageError("table_unit_unknown", path=path, column=heading[:LONGEST_HEADING])
    if column in AMOUNTS and (scaled := [text for text in texts if SCALE_ALONE.search(UNIT.sub("", fold(text)))]):
        raise UsageError("table_unit_in_doubt", path=path, column=heading[:LONGEST_HEADING], units=scaled[0])
    if UNIT.search(folded):
        return None
    above = [str(cells[place])[:LONGEST_HEADING] for cells in captions if 0 < place < len(cells)]
    units = _units_in(above, column) or _units_in(texts, column)
    if len(units) > 1:
        raise UsageError("table_unit_in_doubt", path=path, column=heading[:LONGEST_HEADING], units=", ".join(units))
    return units[0] if units else None


def _units_in(texts: Sequence[str], column: str) -> list[str]:
    """A unit after a number belongs to that number, and a price's unit to the price."""
    found = {}
    for text in texts:
        for unit in UNIT.finditer(folded := fold(text)):
            is_capacity, before = bool(unit[3]) or unit[2] in ("kw", "mw"), folded[: unit.start()]
            if is_capacity == (column in CAPACITIES) and not AMOUNT_BEFORE.search(before) and before[-1:] != "/":
                found[unit[0].replace(" ", "")] = text[unit.start() : unit.end()]
    return list(found.values())


def _text(cells: Sequence[Cell]) -> str:
    return "; ".join(str(cell) for cell in cells if cell != "")


def _is_units(cells: Collection[Cell]) -> bool:
    texts = [fold(str(cell)) for cell in cells]
    return any(map(UNIT.search, texts)) and not any(re.search(r"(?<!m)\d", text) for text in texts)


@cache
def _patterns(table: str) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(pattern) for name, pattern in _columns_file()[table].items()}


@cache
def _columns_file() -> dict[str, Any]:
    return tomli.loads(Path(__file__).with_name("columns.toml").read_text(encoding="utf-8"))
