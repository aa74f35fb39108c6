"""Opening a PDF, and what its dictionaries say that PDFium does not tell."""

import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO

import pypdfium2 as pdfium

from extract.errors import InputError
from extract.readers import limits
from extract.readers.lock import PDFIUM

_OBJECT_STREAM = re.compile(rb"/ObjStm\b.{0,400}?stream\r?\n", re.DOTALL)
_SWITCHED_OFF = re.compile(rb"/(?:OFF(?!\s*\[\s*\])|AllOff|AnyOff|Not\b)")


@contextmanager
def opened(data: bytes, password: str | None) -> Iterator[tuple[pdfium.PdfDocument, int]]:
    """The document and the number of its pages."""
    # PDFium would rebuild a file that is cut short, and show the lost pages as blank.
    end = data.rfind(b"%%EOF")
    if (end < 0 and b"startxref" not in data[-200:]) or (end >= 0 and data.find(b" 0 obj", end) > 0):
        raise InputError("pdf_damaged")
    with PDFIUM:
        try:
            document = pdfium.PdfDocument(data, password=password)
        except pdfium.PdfiumError as error:
            raise InputError(_cause(error.err_code, password)) from None
        count = len(document)
    try:
        if count > limits.PAGES:
            raise InputError("too_many_pages", pages=count, limit=limits.PAGES)
        yield document, count
    finally:
        with PDFIUM:
            document.close()


def _cause(code: int | None, password: str | None) -> str:
    if code == pdfium.raw.FPDF_ERR_PASSWORD:
        return "pdf_wrong_password" if password else "pdf_locked"
    return "pdf_protected" if code == pdfium.raw.FPDF_ERR_SECURITY else "pdf_damaged"


def copy_of(document: pdfium.PdfDocument) -> bytes:
    """As it now is in memory, with no encryption and no object packed in a stream."""
    buffer = BytesIO()
    with PDFIUM:
        try:
            document.save(buffer, flags=pdfium.raw.FPDF_REMOVE_SECURITY)
        except pdfium.PdfiumError:
            raise InputError("pdf_damaged") from None
    return buffer.getvalue()


def may_hide_layers(document: pdfium.PdfDocument, data: bytes) -> bool:
    parts = _dictionaries(document, data)
    return any(b"/OCProperties" in part for part in parts) and any(map(_SWITCHED_OFF.search, parts))


def is_portfolio(document: pdfium.PdfDocument, data: bytes) -> bool:
    with PDFIUM:
        attached = document.count_attachments()
    return bool(attached) and any(b"/Collection" in part for part in _dictionaries(document, data))


def _dictionaries(document: pdfium.PdfDocument, data: bytes) -> list[bytes]:
    """Bytes in which every dictionary of the file stands in the clear. Parsing them would take far longer."""
    with PDFIUM:
        if pdfium.raw.FPDF_GetSecurityHandlerRevision(document) >= 0:
            return [copy_of(document)]
    parts, room = [data], limits.UNPACKED_BYTES // 10
    for found in _OBJECT_STREAM.finditer(data):
        with suppress(zlib.error):
            packed = data[found.end() : data.find(b"endstream", found.end())]
            parts.append(zlib.decompressobj().decompress(packed, max(room, 1)))
            room -= len(parts[-1])
    return parts
