"""XLSX and CSV in which numbers are numbers and no text can become a formula."""

import csv
import datetime
import io
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from reports.plain import printable

Cell = str | int | Decimal | datetime.date | None

WIDEST_COLUMN = 60
PAGE_WIDTH = 200
RULED = {"bottom": 1, "bottom_color": "#D8DDE3"}
LINE_POINTS, TALLEST_ROW = 15, 400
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


def _width(sheet: Sheet, column: int) -> int:
    """In characters. The longest few texts of a column wrap, but a number or a word never does."""
    texts = [str(row[column]) for row in sheet.rows if column < len(row) and row[column] is not None] or [""]
    usual = sorted(map(len, texts))[len(texts) * 3 // 4]
    longest_word = max((len(word) for text in texts for word in text.split()), default=0)
    # The filter's button covers the end of a heading.
    return min(WIDEST_COLUMN, max(usual, longest_word + 2, min(len(sheet.header[column]), 24) + 2)) + 2


def _height(row: Sequence[Cell], widths: Sequence[int]) -> int:
    """Not every spreadsheet program fits a row to its wrapped text by itself."""
    lines = (
        sum(len(textwrap.wrap(line, width - 1)) if len(line) >= width else 1 for line in value.split("\n"))
        for value, width in zip(row, widths, strict=False)
        if isinstance(value, str)
    )
    return min(TALLEST_ROW, LINE_POINTS * max(lines, default=1) + 2)


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[str, Any] = {}
        self._heading = book.add_format(
            {"bold": True, "bg_color": "#E9ECEF", "bottom": 1, "text_wrap": True, "valign": "vcenter"}
        )

    def add(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", printable(sheet.name))[:31])
        widths = [_width(sheet, column) for column in range(len(sheet.header))]
        for column, (heading, width) in enumerate(zip(sheet.header, widths, strict=True)):
            page.set_column(column, column, width)
            page.write_string(0, column, printable(heading), self._heading)
        page.set_row(0, _height(sheet.header, widths))
        for place, row in enumerate(sheet.rows, 1):
            page.set_row(place, _height(row, widths))
            for column, value in enumerate(row):
                self._write(page, place, column, value)
        page.freeze_panes(1, 0)
        page.autofilter(0, 0, len(sheet.rows), len(sheet.header) - 1)
        page.set_landscape()
        page.set_paper(9)
        page.fit_to_pages(math.ceil(sum(widths) / PAGE_WIDTH), 0)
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
        else:
            page.write_blank(row, column, None, self._format("General", text=True))

    def _format(self, pattern: str, *, text: bool = False) -> Any:
        if pattern not in self._formats:
            # The quote prefix keeps a cell text even after someone edits it.
            style = {"num_format": pattern, "valign": "top", "text_wrap": text, "quote_prefix": text}
            style |= {"align": "left" if text else "right", "indent": 0 if text else 1, **RULED}
            self._formats[pattern] = self._book.add_format(style)
        return self._formats[pattern]
