"""The rows of a CSV or XLSX file, as Excel in Polish or English saves it."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from pathlib import Path

from compliance.table_files import LARGEST_UNPACKED, MOST_COLUMNS, MOST_ROWS, cell_number, content_of, too_large
from extract.errors import InputError, UsageError
from extract.polish.text import tidy
from extract.readers.text.decoding import decode

Cell = str | Decimal
Grid = list[list[Cell]]

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
DELIMITERS = ";\t,|"


def grids_in(path: Path) -> Iterator[tuple[Grid, str]]:
    """Each way to read the file, with its delimiter: a workbook's sheets, or a text split at each likely sign."""
    data = content_of(path)
    if data.startswith(OLD_EXCEL):
        raise UsageError("table_unreadable", path=path)
    if data.startswith(b"PK"):
        yield from ((grid, "") for grid in _sheets(data, path))
        return
    try:
        text = decode(data)
        if (stray := text.find("\N{REPLACEMENT CHARACTER}")) >= 0:
            raise UsageError("table_stray_byte", path=path, line=len(text[: stray + 1].splitlines()))
        for delimiter in DELIMITERS:
            rows = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
            yield _limited([[_text(cell) for cell in row] for row in rows], path), delimiter
    except (InputError, csv.Error) as error:
        raise UsageError("table_unreadable", path=path) from error


def _sheets(data: bytes, path: Path) -> list[Grid]:
    import warnings

    from openpyxl import load_workbook

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > LARGEST_UNPACKED:
            raise too_large(path)
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids = []
            for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
                # Some programs record a wrong size for the sheet.
                sheet.reset_dimensions()
                rows = islice(sheet.iter_rows(max_col=MOST_COLUMNS, values_only=True), MOST_ROWS + 1)
                grids.append(_limited([_cells(row) for row in rows], path))
            return grids
    except UsageError:
        raise
    except Exception as error:
        raise UsageError("table_unreadable", path=path) from error


def _cells(row: tuple[object, ...]) -> list[Cell]:
    length = max((place + 1 for place, value in enumerate(row) if value is not None), default=0)
    return [_cell(value) for value in row[:length]]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return cell_number(value)
    return "" if value is None else _text(str(value))


def _text(cell: str) -> str:
    """Excel keeps a cell as text by `="..."` or a leading apostrophe."""
    return re.sub(r'^="(.*)"$|^\'', r"\1", tidy(cell))


def _limited(grid: Grid, path: Path) -> Grid:
    if len(grid) > MOST_ROWS and any(grid[-1]):
        raise too_large(path)
    return grid
