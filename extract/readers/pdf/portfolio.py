"""A PDF portfolio, whose own page only says that another program is needed to see the files in it."""

import re
from pathlib import PurePath

import pypdfium2 as pdfium

from extract.errors import InputError
from extract.readers import limits
from extract.readers.lock import PDFIUM
from extract.readers.pdf.document import is_portfolio

_DOCUMENTS = (".pdf", ".docx", ".doc", ".odt", ".rtf", ".tif", ".tiff")
_TITLE = re.compile(r"^[ \t]*(?:T ?A ?R ?Y ?F ?A|Taryfa)\b", re.MULTILINE)
_MOST_MEMBERS = 50


def tariff_in(data: bytes, password: str | None) -> bytes | None:
    """The only document in a portfolio, or the only one titled or named as a tariff. None for an ordinary PDF."""
    try:
        with PDFIUM, pdfium.PdfDocument(data, password=password) as document:
            if not is_portfolio(document, data):
                return None
            members = _members(document)
    except pdfium.PdfiumError:
        # The reader says what is wrong with it.
        return None
    documents = [(name, content) for name, content in members if PurePath(name).suffix.lower() in _DOCUMENTS]
    titled = [(name, content) for name, content in documents if _has_title(content, password)]
    named = [(name, content) for name, content in titled or documents if "taryf" in name.lower()]
    for chosen in (documents, titled, named):
        if len(chosen) == 1:
            return chosen[0][1]
    raise InputError("pdf_portfolio", files=", ".join(name for name, _ in members))


def _members(document: pdfium.PdfDocument) -> list[tuple[str, bytes]]:
    members, size = [], 0
    for index in range(min(document.count_attachments(), _MOST_MEMBERS)):
        attachment = document.get_attachment(index)
        members.append((attachment.get_name(), bytes(attachment.get_data())))
        if (size := size + len(members[-1][1])) > limits.UNPACKED_BYTES:
            raise InputError("unpacked_too_large", limit=limits.UNPACKED_BYTES // limits.MEGABYTE)
    return members


def _has_title(content: bytes, password: str | None) -> bool:
    try:
        with PDFIUM, pdfium.PdfDocument(content, password=password) as document:
            return bool(_TITLE.search(document[0].get_textpage().get_text_range()[:500]))
    except pdfium.PdfiumError:
        return False
