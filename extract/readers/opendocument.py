"""Puts the sheets embedded in an .odt into its text as tables. LibreOffice would export only pictures of them."""

import zlib
from io import BytesIO
from typing import Any
from zipfile import BadZipFile, ZipFile

from lxml import etree

from extract.readers import limits

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_LINK = "{http://www.w3.org/1999/xlink}href"
_SPANS = (f"{_TABLE}number-columns-spanned", f"{_TABLE}number-rows-spanned")


def with_sheets_as_tables(data: bytes) -> bytes:
    try:
        with ZipFile(BytesIO(data)) as archive:
            content = _parsed(archive, "content.xml")
            replaced = [_replace(own, archive) for own in content.findall(".//{*}p/{*}frame/{*}object")]
            return _repacked(archive, etree.tostring(content)) if any(replaced) else data
    except (BadZipFile, EOFError, KeyError, RuntimeError, ValueError, zlib.error, etree.XMLSyntaxError):
        # LibreOffice may still make something of the file, and says so if it cannot.
        return data


def _parsed(archive: ZipFile, name: str) -> Any:
    with archive.open(name) as part:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        return etree.fromstring(part.read(limits.EMBEDDED_SHEET_BYTES), parser)


def _replace(embedded: Any, archive: ZipFile) -> bool:
    """Only a workbook with one filled sheet leaves no doubt about what is shown."""
    content = _parsed(archive, f"{embedded.get(_LINK, '').removeprefix('./').rstrip('/')}/content.xml")
    sheets = [own for own in content.iterfind(".//{*}spreadsheet/{*}table") if own.find(f".//{_TEXT}p") is not None]
    if len(sheets) != 1 or any(own.get(f"{_TABLE}visibility") for own in sheets[0].iter(f"{_TABLE}table-column")):
        return False
    frame = embedded.getparent()
    frame.getparent().addnext(_as_table(sheets[0]))
    # Emptied and not removed, since the text that follows it hangs on it.
    frame.clear(keep_tail=True)
    frame.tag = f"{_TEXT}span"
    return True


def _as_table(sheet: Any) -> Any:
    """A sheet's cells hold their text as it is displayed."""
    rows = [_cells(row) for row in sheet.iter(f"{_TABLE}table-row") if not row.get(f"{_TABLE}visibility")]
    width = max((place + 1 for row in rows for place, cell in enumerate(row) if _lines(cell)), default=1)
    table = etree.Element(f"{_TABLE}table")
    etree.SubElement(table, f"{_TABLE}table-column", {f"{_TABLE}number-columns-repeated": str(width)})
    for row in (row for row in rows if any(map(_lines, row))):
        copied = etree.SubElement(table, f"{_TABLE}table-row")
        for cell in row[:width]:
            copy = etree.SubElement(copied, cell.tag, {name: cell.get(name) for name in _SPANS if cell.get(name)})
            for line in _lines(cell):
                etree.SubElement(copy, f"{_TEXT}p").text = line
    return table


def _cells(row: Any) -> list[Any]:
    counts = (min(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), limits.TABLE_COLUMNS) for cell in row)
    return [cell for cell, count in zip(row, counts, strict=True) for _ in range(count)][: limits.TABLE_COLUMNS]


def _lines(cell: Any) -> list[str]:
    return ["".join(paragraph.itertext()) for paragraph in cell.iterfind(f"{_TEXT}p")]


def _repacked(archive: ZipFile, content: bytes) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, content if name == "content.xml" else archive.read(name))
    return buffer.getvalue()
