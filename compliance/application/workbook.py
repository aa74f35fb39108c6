"""Opening a filled-in workbook, as Excel or LibreOffice saved it."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from compliance.application.cells import Application, Sheet, WorkbookCell
from compliance.application.form import fields, labels
from compliance.table_files import LARGEST_UNPACKED, MOST_COLUMNS, cell_number, content_of
from extract.errors import UsageError
from extract.polish.text import fold, tidy

MOST_ROWS = 5000
OFFICE, TABLE, TEXT = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text"))


def load_application(path: Path) -> Application:
    """Raises `UsageError` for a file that is no such workbook, or one of a later version."""
    data = content_of(path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package, warnings.catch_warnings(action="ignore"):
            if sum(part.file_size for part in package.infolist()) > LARGEST_UNPACKED:
                raise UsageError("application_too_large", path=path)
            is_open_document = "content.xml" in package.namelist()
            sheets = dict(_open_document(package.read("content.xml")) if is_open_document else _excel(data))
    except UsageError:
        raise
    except Exception as error:
        raise UsageError("application_unreadable", path=path) from error
    version = _version(sheets)
    if version is None:
        raise UsageError("application_foreign", path=path)
    if version != str(labels()["version"]):
        raise UsageError("application_version", path=path, found=version[:20], version=labels()["version"])
    return Application(path.name, sheets)


def _version(sheets: dict[str, Sheet]) -> str | None:
    label = fold(fields("about")["version"].label)
    for row in (row for sheet in sheets.values() for row in sheet):
        texts = [str(cell.value) for cell in row if cell.value != ""]
        if len(texts) > 1 and fold(texts[0]) == label:
            return texts[1]
    return None


def _excel(data: bytes) -> Iterator[tuple[str, Sheet]]:
    from openpyxl import load_workbook

    def rows(sheet: Any) -> Iterator[Any]:
        # Some programs record a wrong size for the sheet.
        sheet.reset_dimensions()
        return (row[:MOST_COLUMNS] for row in islice(sheet.iter_rows(), MOST_ROWS))

    results, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    for computed, typed in zip(results.worksheets, formulas.worksheets, strict=True):
        pairs = zip(rows(computed), rows(typed), strict=True)
        yield computed.title, tuple(_trimmed(list(map(_excel_cell, *pair))) for pair in pairs)


def _excel_cell(computed: Any, typed: Any) -> WorkbookCell:
    value = computed.value
    if value is None:
        return WorkbookCell(is_uncomputed=typed.data_type == "f" and computed.data_type != "str")
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A quoted or escaped sign is only printed after the number.
        is_percent = "%" in "".join(computed.number_format.split('"')[::2]).replace("\\%", "")
        return WorkbookCell(cell_number(value), is_percent)
    return WorkbookCell(tidy(str(value)))


def _open_document(content: bytes) -> Iterator[tuple[str, Sheet]]:
    from lxml import etree

    def repeated(elements: Iterator[Any], attribute: str, most: int) -> Iterator[Any]:
        return islice((each for each in elements for _ in range(int(each.get(TABLE + attribute, 1)))), most)

    for table in etree.fromstring(content, etree.XMLParser(resolve_entities=False)).iter(f"{TABLE}table"):
        rows: list[tuple[WorkbookCell, ...]] = []
        for row in table.iter(f"{TABLE}table-row"):
            cells = repeated(row.iterchildren(), "number-columns-repeated", MOST_COLUMNS)
            count = min(int(row.get(f"{TABLE}number-rows-repeated", 1)), MOST_ROWS - len(rows))
            rows += [_trimmed([_open_document_cell(cell) for cell in cells])] * count
        yield table.get(f"{TABLE}name"), tuple(rows)


def _open_document_cell(cell: Any) -> WorkbookCell:
    kind, number = cell.get(f"{OFFICE}value-type"), cell.get(f"{OFFICE}value")
    if number is not None and kind != "string":
        return WorkbookCell(cell_number(float(number)), kind == "percentage")
    return WorkbookCell(tidy(" ".join("".join(each.itertext()) for each in cell.iterchildren(f"{TEXT}p"))))


def _trimmed(cells: list[WorkbookCell]) -> tuple[WorkbookCell, ...]:
    while cells and cells[-1] == WorkbookCell():
        cells.pop()
    return tuple(cells)
