"""XLSX and CSV in which numbers are numbers and no text can become a formula."""

import csv
import datetime
import io
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import cycle
from typing import Any

from reports.options import RenderOptions
from reports.plain import printable
from reports.views.base import Cell, ShownSheet, View
from rules.application.amounts import decimal_places

WIDEST_COLUMN = 120
PAGE_WIDTH, UPRIGHT_WIDTH = 220, 105
"""So many characters are still legible across a sheet of A4 on its side, and upright."""
LONGEST_WORD = 13
SERIES_COLOURS = ("#5B84B1", "#AAB3BE")
HEADING = {"bold": True, "bg_color": "#E9ECEF", "bottom": 1, "text_wrap": True, "valign": "vcenter"}
RULED = {"border": 1, "border_color": "#D8DDE3", "valign": "top"}
FIGURE = RULED | {"align": "right", "indent": 1}
# The quote prefix keeps a cell text even after someone edits it.
TEXT = RULED | {"num_format": "General", "align": "left", "text_wrap": True, "quote_prefix": True}
LINE_POINTS, TALLEST_ROW = 15, 400
_NUMBER = re.compile(r"-?\d+([.,]\d+)?")
# Excel in Poland parts cells at a semicolon, and then sees no quoted field, so a tab or a line break parts them too.
_FORMULA_START = re.compile(r"""(?:^|(?<=[;\t\n]))(?=[\s"]*[=+\-@＝＋－＠])""")


def csv_cell(value: Cell, *, first: bool = False) -> str:
    """An apostrophe makes a spreadsheet take what follows for text. The `first` cell may run on to the row's end."""
    text = format(value, "f") if isinstance(value, Decimal) else "" if value is None else printable(str(value))
    return text if _NUMBER.fullmatch(text) and not first else _FORMULA_START.sub("'", text)


def write_csv(view: View, options: RenderOptions) -> bytes:
    (sheet,) = view.sheets()
    return csv_of([sheet.header, *sheet.rows])


def csv_of(rows: Iterable[Iterable[Cell]]) -> bytes:
    output = io.StringIO()
    cells = ([csv_cell(value, first=not place) for place, value in enumerate(row)] for row in rows)
    csv.writer(output, lineterminator="\n").writerows(cells)
    return output.getvalue().encode()


def write_xlsx(view: View, options: RenderOptions) -> bytes:
    """Each sheet gets a frozen header with filters. A Decimal shows as many places as it has."""
    book = StyledBook()
    for sheet in view.sheets():
        _add_sheet(book, sheet)
    return book.saved()


class StyledBook:
    def __init__(self) -> None:
        import xlsxwriter

        self._output = io.BytesIO()
        self.file = xlsxwriter.Workbook(self._output, {"in_memory": True})
        # A fixed date, so that the same content gives the same file.
        self.file.set_properties({"created": datetime.datetime(2000, 1, 1)})
        self._formats: dict[str, Any] = {}

    def format(self, style: Mapping[str, object]) -> Any:
        if (key := repr(style)) not in self._formats:
            self._formats[key] = self.file.add_format(dict(style))
        return self._formats[key]

    def saved(self) -> bytes:
        self.file.close()
        return self._output.getvalue()


def _widths(sheet: ShownSheet) -> list[int]:
    """In characters. Columns of prose are narrowed until a row fits one printed page, the roomiest first."""
    wanted, least, lengths = zip(*(_column(sheet, column) for column in range(len(sheet.header))), strict=True)
    widths = list(wanted)
    printed = range(len(widths) - sheet.unprinted)
    while sum(widths[: len(printed)]) > PAGE_WIDTH and (loose := [n for n in printed if widths[n] > least[n]]):
        widths[max(loose, key=lambda n: widths[n] ** 2 / lengths[n])] -= 1
    return widths


def _column(sheet: ShownSheet, column: int) -> tuple[int, int, float]:
    """The width that it wants, the least that breaks no number or word, and the mean length of its texts."""
    values = [row[column] for row in sheet.rows if column < len(row) and row[column] is not None]
    texts = [f"{value:,}" if isinstance(value, Decimal) else str(value) for value in values] or [""]
    usual = sorted(map(len, texts))[len(texts) * 3 // 4]
    longest_word = max((len(word) for text in texts for word in text.split()), default=0)
    heading = sheet.header[column]
    # The filter's button covers the end of a heading.
    wanted = min(WIDEST_COLUMN, max(usual, longest_word + 2, min(len(heading), 24) + 2)) + 2
    least = max(min(longest_word, LONGEST_WORD), *map(len, heading.split() or [""])) + 2
    return wanted, least, 1 + sum(map(len, texts)) / max(1, len(sheet.rows))


def _height(row: Sequence[Cell], widths: Sequence[int]) -> int:
    """Not every spreadsheet program fits a row to its wrapped text by itself."""
    lines = (
        sum(len(textwrap.wrap(line, width - 1)) if len(line) >= width else 1 for line in value.split("\n"))
        for value, width in zip(row, widths, strict=False)
        if isinstance(value, str)
    )
    return min(TALLEST_ROW, LINE_POINTS * max(lines, default=1) + 2)


def _set_printing(page: Any, sheet: ShownSheet, widths: Sequence[int]) -> None:
    """A row is parted between pages only if it has dozens of columns."""
    across = max(1, round(sum(widths) / PAGE_WIDTH))
    if sum(widths) > UPRIGHT_WIDTH:
        page.set_landscape()
    page.set_paper(9)
    page.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
    page.fit_to_pages(across, 0)
    page.repeat_rows(0)
    if sheet.unprinted:
        page.print_area(0, 0, len(sheet.rows), len(widths) - 1)
    if across > 1:
        page.repeat_columns(0, 1)
    page.set_footer("&L&A&R&P / &N")


def _add_sheet(book: StyledBook, sheet: ShownSheet) -> None:
    name = re.sub(r"[\[\]:*?/\\']", " ", printable(sheet.name))[:31]
    page = book.file.add_worksheet(None if book.file.get_worksheet_by_name(name) else name)
    widths = _widths(sheet)
    for column, (heading, width) in enumerate(zip(sheet.header, widths, strict=True)):
        page.set_column(column, column, width)
        page.write_string(0, column, printable(heading), book.format(HEADING))
    page.set_row(0, _height(sheet.header, widths))
    for place, row in enumerate(sheet.rows, 1):
        page.set_row(place, _height(row, widths))
        for column, value in enumerate(row):
            _write(book, page, place, column, value)
    page.freeze_panes(1, 0)
    page.autofilter(0, 0, len(sheet.rows), len(sheet.header) - 1)
    _set_printing(page, sheet, widths[: len(widths) - sheet.unprinted])
    if sheet.charted_rows:
        page.insert_chart(len(sheet.rows) + 2, 0, _chart(book, sheet, page.name))


def _chart(book: StyledBook, sheet: ShownSheet, page: str) -> Any:
    chart, (labels, *series) = book.file.add_chart({"type": "bar"}), sheet.charted
    for column, colour in zip(series, cycle(SERIES_COLOURS)):
        categories, values = ([page, 1, each, sheet.charted_rows, each] for each in (labels, column))
        look = {"name": [page, 0, column], "fill": {"color": colour}, "gap": 60}
        chart.add_series({"categories": categories, "values": values, **look})
    chart.set_title({"name": page, "name_font": {"size": 12}})
    chart.set_x_axis({"num_format": "#,##0", "major_gridlines": {"visible": True, "line": {"color": "#E3E7EC"}}})
    chart.set_y_axis({"reverse": True})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 720, "height": 140 + 36 * sheet.charted_rows})
    return chart


def _write(book: StyledBook, page: Any, row: int, column: int, value: Cell) -> None:
    if isinstance(value, Decimal | int):
        places = decimal_places(Decimal(value))
        page.write_number(
            row, column, value, book.format(FIGURE | {"num_format": f"#,##0.{'0' * places}" if places else "0"})
        )
    elif isinstance(value, datetime.date):
        page.write_datetime(row, column, value, book.format(FIGURE | {"num_format": "yyyy-mm-dd"}))
    elif value:
        # XlsxWriter passes text in these tags through as XML.
        page.write_string(row, column, printable(value) + " " * value.endswith("</r>"), book.format(TEXT))
    else:
        page.write_blank(row, column, None, book.format(TEXT))
