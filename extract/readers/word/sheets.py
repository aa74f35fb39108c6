"""An embedded Excel workbook, as the part of its sheet that the Word page shows."""

import datetime
import re
import warnings
from bisect import bisect_left
from decimal import ROUND_HALF_UP, Decimal
from io import BytesIO
from typing import Any
from zipfile import ZipFile

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import range_boundaries

from extract.pages import Cause, Cell, PageOmission, Table
from extract.readers import limits
from extract.readers.characters import mended
from extract.readers.hidden import quoted

_SHOWN_RANGE = re.compile(rb'oleSize ref="([A-Z]{1,3}\d{1,7}(?::[A-Z]{1,3}\d{1,7})?)"')
_NEVER_CALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_FORMAT_PARTS = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([#0?][#0?,.]*|General|@)|(.)')
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_MOST_ROWS = 2000


def shown_table(data: bytes) -> tuple[Table, list[PageOmission]] | None:
    """None where the cells cannot tell what is shown, so that the preview has to."""
    try:
        with ZipFile(BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            parts = [entry for entry in archive.infolist() if entry.filename.endswith(".xml")]
            if sum(entry.file_size for entry in parts) > limits.EMBEDDED_SHEET_BYTES:
                return None
            shown = _SHOWN_RANGE.search(archive.read("xl/workbook.xml"))
            sheet = openpyxl.load_workbook(BytesIO(data), data_only=True, rich_text=True).active
            if any(_NEVER_CALCULATED.search(archive.read(entry)) for entry in parts):
                return None
            return _table(sheet, *range_boundaries(shown[1].decode() if shown else sheet.dimensions))
    except Exception:
        # openpyxl fails in any number of ways on a workbook that is damaged, or is none.
        return None


def _table(sheet: Any, left: int, top: int, right: int, bottom: int) -> tuple[Table, list[PageOmission]] | None:
    if right - left >= limits.TABLE_COLUMNS or bottom - top >= _MOST_ROWS:
        return None
    folded = [range(own.min, own.max + 1) for own in sheet.column_dimensions.values() if own.hidden]
    merges = {(own.min_row, own.min_col): (own.max_row, own.max_col) for own in sheet.merged_cells.ranges}
    texts: dict[tuple[int, int], str] = {}
    omissions: list[PageOmission] = []
    for row in sheet.iter_rows(top, bottom, left, right):
        for cell in row:
            is_folded = sheet.row_dimensions[cell.row].hidden or any(cell.column in span for span in folded)
            shown = ""
            for text, font in _stretches(cell):
                if cause := "invisible" if is_folded else _concealment(font, cell):
                    omissions += quoted(cause, text, None)
                else:
                    shown += f"{_SCRIPTS[font.vertAlign]}{{{text}}}" if font.vertAlign in _SCRIPTS else text
            if shown.strip():
                texts[cell.row, cell.column] = " ".join(mended(shown).split())
    rows, columns = sorted({row for row, _ in texts}), sorted({column for _, column in texts})
    cells = []
    for (row, column), text in texts.items():
        last_row, last_column = merges.get((row, column), (row, column))
        y, x = rows.index(row), columns.index(column)
        cells.append(Cell(text, y, x, bisect_left(rows, last_row + 1) - y, bisect_left(columns, last_column + 1) - x))
    return (Table(tuple(cells)), omissions) if cells else None


def _stretches(cell: Any) -> list[tuple[str, Any]]:
    if isinstance(cell.value, CellRichText):
        return [(str(part), getattr(part, "font", cell.font)) for part in cell.value]
    return [] if cell.value is None else [(_displayed(cell.value, cell.number_format), cell.font)]


def _concealment(font: Any, cell: Any) -> Cause | None:
    is_unfilled = not cell.fill.patternType or _is_white(cell.fill.fgColor)
    if cell.number_format == ";;;" or (_is_white(font.color) and is_unfilled):
        return "invisible"
    return "struck" if font.strike else None


def _is_white(colour: Any) -> bool:
    if colour is None or colour.tint < 0:
        return False
    return bool(colour.value in {"theme": (0,), "indexed": (1, 9)}.get(colour.type, ("FFFFFFFF", "00FFFFFF")))


def _displayed(content: object, pattern: str) -> str:
    """As Polish Excel shows it: a rate of 6.3149 formatted to three places is 6,315."""
    if isinstance(content, datetime.date):
        return f"{content:%d.%m.%Y}"
    if isinstance(content, bool) or not isinstance(content, int | float):
        return str(content)
    sections = pattern.split(";")
    index = 2 if not content and len(sections) > 2 else 1 if content < 0 and len(sections) > 1 else 0
    parts = _FORMAT_PARTS.findall(sections[index])
    amount = Decimal(f"{abs(content) if index else content:.15g}") * (100 if any(p[4] == "%" for p in parts) else 1)
    digits = "".join(part[3] for part in parts)
    first = next((part for part in parts if part[3]), None)
    return "".join(_figure(amount, digits) if part is first else "".join(part[:3]) + part[4] for part in parts)


def _figure(amount: Decimal, digits: str) -> str:
    if not digits.strip("?"):
        return ""
    decimals = digits.partition(".")[2].rstrip(",")
    if "General" in digits or "@" in digits:
        decimals = "#" * 9
    rounded = amount.quantize(Decimal(1).scaleb(-len(decimals)), ROUND_HALF_UP)
    whole, _, fraction = format(rounded, ",f" if "," in digits else "f").partition(".")
    return f"{whole.replace(',', ' ')},{fraction.rstrip('0').ljust(decimals.count('0'), '0')}".rstrip(",")
