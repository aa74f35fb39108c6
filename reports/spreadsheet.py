"""XLSX and CSV in which numbers are numbers and no text can become a formula."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from reports.plain import printable

Cell = str | int | Decimal | datetime.date | None

WIDEST_COLUMN = 60
_NUMBER = re.compile(r"-?\d+([.,]\d+)?")
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def csv_cell(value: Cell) -> str:
    """A leading apostrophe makes a spreadsheet take the rest for text."""
    if isinstance(value, Decimal):
        return format(value, "f")
    text = "" if value is None else printable(str(value))
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) and not _NUMBER.fullmatch(text) else text


def write_csv(rows: Iterable[Iterable[Cell]]) -> bytes:
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(map(csv_cell, row) for row in rows)
    return output.getvalue().encode()


def write_xlsx(sheets: Iterable[Sheet]) -> bytes:
    """Each sheet gets a frozen header with filters. A Decimal shows as many places as it has."""
    import xlsxwriter

    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        # A fixed date, so that the same results give the same file.
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})
        writer = _Writer(book)
        for sheet in sheets:
            writer.add(sheet)
    return output.getvalue()


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[str, Any] = {}
        self._heading = book.add_format(
            {"bold": True, "bg_color": "#E9ECEF", "bottom": 1, "text_wrap": True, "valign": "vcenter"}
        )

    def add(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", printable(sheet.name))[:31])
        for column, heading in enumerate(sheet.header):
            lengths = (len(str(row[column] or "")) for row in sheet.rows if column < len(row))
            # The filter's button covers the end of a heading.
            page.set_column(column, column, min(WIDEST_COLUMN, max(min(len(heading), 24) + 2, 6, *lengths) + 2))
            page.write_string(0, column, printable(heading), self._heading)
        for place, row in enumerate(sheet.rows, 1):
            for column, value in enumerate(row):
                self._write(page, place, column, value)
        page.freeze_panes(1, 0)
        page.autofilter(0, 0, len(sheet.rows), len(sheet.header) - 1)
        page.set_landscape()
        page.set_paper(9)
        page.fit_to_pages(1, 0)
        page.repeat_rows(0)

    def _write(self, page: Any, row: int, column: int, value: Cell) -> None:
        if isinstance(value, Decimal | int):
            places = max(0, -int(Decimal(value).as_tuple().exponent))
            page.write_number(row, column, value, self._format(f"#,##0.{'0' * places}" if places else "0"))
        elif isinstance(value, datetime.date):
            page.write_datetime(row, column, value, self._format("yyyy-mm-dd"))
        elif value:
            # XlsxWriter passes text in these tags through as XML.
            text = printable(value) + (" " if value.endswith("</r>") else "")
            page.write_string(row, column, text, self._format("General", text=True))

    def _format(self, pattern: str, *, text: bool = False) -> Any:
        if pattern not in self._formats:
            # The quote prefix keeps a cell text even after someone edits it.
            style = {"num_format": pattern, "valign": "top", "text_wrap": text, "quote_prefix": text}
            self._formats[pattern] = self._book.add_format(style)
        return self._formats[pattern]
