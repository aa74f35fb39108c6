"""Finding a form's cells in a workbook by their labels, wherever rows, columns and sheets have been added."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from compliance.application.cells import Application, Sheet, WorkbookCell
from compliance.application.form import Content, FormField, FormRow, FormSheet, FormSlot, head, labels
from compliance.application.workbook import load_application
from compliance.billing.names import name_key
from compliance.calculation.entries import EnteredFigure, figure_in, unit_key
from extract.collecting import gathered, grouped
from extract.errors import UsageError
from rules.application.amounts import Lack, Reckoning, decimal_places, lacking, number

UNIT_IN_LABEL = re.compile(r"\s*(?:\[(.*)\]|[(,]\s*((?:w )?(?:tys|mln)\b[^)]*)\)?)\s*$")
NOT_A_NEW_ITEM = re.compile(r"wtym|ztego|razem|suma|ogolem|lacznie|kontrol|srednia")
TITLE_ROWS = 10


class SheetLine(NamedTuple):
    """A row or a column of a sheet, counted from 0, with the unit that it states."""

    at: int
    unit: str = ""


@dataclass
class FilledForm:
    """What a workbook holds for a form."""

    amounts: dict[FormSlot, Reckoning] = field(default_factory=dict)
    texts: dict[FormSlot, str] = field(default_factory=dict)
    missing: dict[str, list[str]] = field(default_factory=dict)
    """By table, the rows that it no longer has."""
    foreign: dict[str, list[str]] = field(default_factory=dict)
    """By table, the rows that have rates of their own and are not in the tariff."""
    unread: dict[str, list[str]] = field(default_factory=dict)
    """By table, the labels of added rows that hold figures."""


def read_form(tables: Sequence[FormSheet], application: Application) -> FilledForm:
    filled = FilledForm()
    money: dict[FormSlot, EnteredFigure] = {}
    for table in tables:
        page = _Page(table, application)
        filled.missing[table.key] = [row.key for row in table.rows if not page.rows_of(row)]
        filled.foreign[table.key], filled.unread[table.key] = page.added_rows()
        for slot, row, column in table.slots():
            filled.amounts[slot], figure, filled.texts[slot] = page.read(row, column)
            if figure and figure.value and (own := row.field or column).unit == "zł" and not own.given:
                money[slot] = figure
    _allow_for_rounding(filled, money)
    return filled


def _allow_for_rounding(filled: FilledForm, money: dict[FormSlot, EnteredFigure]) -> None:
    """An amount is as exact as the most exact one typed in the same unit: 1500 beside 1550.155 is no rounded figure."""
    for scale in {figure.scale for figure in money.values()}:
        alike = {slot: figure for slot, figure in money.items() if figure.scale == scale}
        places = max(decimal_places((figure.value / scale).normalize()) for figure in alike.values())
        slack = max(scale.scaleb(-places), Decimal(1)) / 2
        filled.amounts |= {slot: replace(filled.amounts[slot], slack=slack) for slot in alike}


class _Page:
    """One table on its sheet."""

    def __init__(self, table: FormSheet, application: Application) -> None:
        self.table = table
        self.name, self.grid = _sheet_of(table, application)
        first = name_key(table.heads[0])
        self.top = next((at for at, row in enumerate(self.grid) if first in map(_label, row)), len(self.grid))
        headings = self.grid[self.top] if self.top < len(self.grid) else ()
        self.headings = gathered((_label(cell), index) for index, cell in enumerate(headings))
        self.labels = [self.headings.get(name_key(each), [-1])[0] for each in table.heads]
        body = range(self.top + 1, len(self.grid))
        self.rows = grouped(body, lambda index: tuple(self._name(index, column) for column in self.labels))
        self.units_row = next((at[0] for names, at in self.rows.items() if names[0] == name_key(head("unit"))), -1)

    def rows_of(self, row: FormRow) -> list[SheetLine]:
        units = self.headings.get(name_key(head("unit")), [-1])[0]
        return [
            SheetLine(index, self._unit((index, self.labels[0]), (index, units)))
            for index in self.rows.get(tuple(map(name_key, row.labels)), ())
        ]

    def columns_of(self, column: FormField) -> list[SheetLine]:
        """Rates of one kind in two units have one label, and a column each."""
        places = [
            SheetLine(index, self._unit((self.top, index), (self.units_row, index)))
            for index in self.headings.get(name_key(column.label), ())
        ]
        return [place for place in places if unit_key(place.unit) == unit_key(column.unit)] or places

    def read(self, row: FormRow, column: FormField) -> tuple[Reckoning, EnteredFigure | None, str]:
        """A row that was copied must agree with its copy."""
        places = [(across, down) for across in self.rows_of(row) for down in self.columns_of(column)]
        if not places:
            return lacking("no_row", f"{self.name}: {column.label if self.rows_of(row) else row.labels[0]}"), None, ""
        places = [(a, d) for a, d in places if self._cell(a.at, d.at) != WorkbookCell()] or places[:1]
        cells = [self._cell(across.at, down.at) for across, down in places]
        addresses = [f"{self.name}!{_letters(down.at)}{across.at + 1}" for across, down in places]
        if len(set(cells)) > 1:
            return Reckoning(lacks=tuple(Lack("twice", address) for address in addresses)), None, ""
        across, down = places[0]
        own = row.field or column
        # A unit over the column of an activity is for its amounts, and not for its percentages.
        stated = down.unit if self.table.is_list or (down.unit and own.unit == "zł") else across.unit
        figure = figure_in(cells[0], own, stated)
        if isinstance(figure, str):
            return lacking(figure, addresses[0]), None, str(cells[0].value)
        return replace(number(figure.value), cells=(addresses[0],)), figure, str(cells[0].value)

    def added_rows(self) -> tuple[list[str], list[str]]:
        """Those with rates of their own, and the others that hold figures."""
        known = {tuple(map(name_key, row.labels)) for row in self.table.rows}
        foreign, unread = [], []
        for names, (index, *_) in self.rows.items():
            if names in known or not names[0] or NOT_A_NEW_ITEM.match(names[0]):
                continue
            held = list(self._columns_with_figures(index))
            label = ", ".join(filter(None, (str(self._cell(index, column).value)[:60] for column in self.labels)))
            if any(column.given for column in held):
                foreign.append(label)
            elif held:
                unread.append(label)
        return foreign, unread

    def _columns_with_figures(self, row: int) -> Iterator[FormField]:
        for column in self.table.columns:
            figures = (figure_in(self._cell(row, place.at), column, "") for place in self.columns_of(column))
            if any(isinstance(figure, EnteredFigure) and figure.value for figure in figures):
                yield column

    def _name(self, row: int, column: int) -> str:
        cell = self._cell(row, column)
        return name_key(str(cell.value)) if self.table.is_list else _label(cell)

    def _unit(self, label: tuple[int, int], beside: tuple[int, int]) -> str:
        """People write a new unit into the label and leave the old one beside it."""
        match = UNIT_IN_LABEL.search(str(self._cell(*label).value))
        return (match[1] or match[2] or "") if match else str(self._cell(*beside).value)

    def _cell(self, row: int, column: int) -> WorkbookCell:
        inside = 0 <= row < len(self.grid) and 0 <= column < len(self.grid[row])
        return self.grid[row][column] if inside else WorkbookCell()


def _sheet_of(table: FormSheet, application: Application) -> tuple[str, Sheet]:
    """By its name; if it was renamed, by its title. A copy beside it is somebody's scratch work."""
    sheets, title = application.sheets.items(), name_key(table.title)
    named = [(name, grid) for name, grid in sheets if name_key(name) == name_key(table.sheet)]
    titled = [(name, grid) for name, grid in sheets if any(title in map(_label, row) for row in grid[:TITLE_ROWS])]
    return next((found[0] for found in (named, titled) if len(found) == 1), (table.sheet, ()))


def _label(cell: WorkbookCell) -> str:
    return name_key(UNIT_IN_LABEL.sub("", str(cell.value)[:200]))


def carried_over(tables: Sequence[FormSheet], earlier: Application) -> dict[FormSlot, Content]:
    """Results in place of formulas, in the form's own units. What is not a number stays as it was typed."""
    filled = read_form(tables, earlier)
    return {
        slot: filled.texts[slot] if filled.amounts[slot].lacks else filled.amounts[slot].value
        for table in tables
        for slot, row, column in table.slots()
        if filled.texts[slot] and not (row.field or column).given
    }


def is_filled_in(path: Path) -> bool:
    """As handed out, a workbook has its sheet of costs, and no figure there but nil."""
    try:
        costs = load_application(path).sheets.get(labels()["sheets"]["costs"]["name"])
    except UsageError:
        return False
    return costs is None or any(isinstance(cell.value, Decimal) and cell.value for row in costs for cell in row)


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
