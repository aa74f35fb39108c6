"""Tell a file's form by its content, whatever its name says, and hand it to the right reader."""

import codecs
from io import BytesIO
from pathlib import Path

from extract.errors import InputError
from extract.pages import Document
from extract.readers import limits
from extract.readers.options import ReadOptions
from extract.readers.wrappers import is_pdf, unwrapped

_DEFAULTS = ReadOptions()
_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ARCHIVES = (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b")
_BINARY_NAMES = (".pdf", ".docx", ".doc", ".odt")


def open_document(path: Path | str, options: ReadOptions = _DEFAULTS) -> Document:
    path = Path(path)
    document = _read(unwrapped(load_bytes(path), options.password), path.suffix.lower(), options)
    is_blank = not (document.omissions or any(page.blocks or page.unread for page in document.pages))
    if is_blank and options.pages is None:
        raise InputError("no_text")
    return document


def load_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("path_is_folder")
        with path.open("rb") as file:
            # A pipe has no size, so its length shows only in the reading.
            chunks, length = [], 0 if path.stat().st_size <= limits.FILE_BYTES else limits.FILE_BYTES + 1
            while length <= limits.FILE_BYTES and (chunk := file.read(4 * limits.MEGABYTE)):
                chunks.append(chunk)
                length += len(chunk)
    except FileNotFoundError:
        raise InputError("file_missing") from None
    except OSError as error:
        raise InputError("file_unreadable", reason=error.strerror) from None
    if length > limits.FILE_BYTES:
        raise InputError("file_too_large", limit=limits.FILE_BYTES // limits.MEGABYTE)
    if not length:
        raise InputError("file_empty")
    return b"".join(chunks)


def _read(data: bytes, suffix: str, options: ReadOptions) -> Document:
    if data.startswith(_ZIP):
        return _read_zip(data, options)
    if data.startswith(_COMPOUND):
        return _read_compound(data, options)
    if data.startswith(b"{\\rtf"):
        return _read_converted(data, "rtf", options)
    if data.startswith(_ARCHIVES):
        raise InputError("file_is_archive")
    if is_pdf(data):
        from extract.readers.pdf.reader import read_pdf

        return read_pdf(data, options)
    return _read_plain(data, suffix)


def _read_plain(data: bytes, suffix: str) -> Document:
    opening = data[:200].removeprefix(codecs.BOM_UTF8).lstrip().lower()
    if opening.startswith((b"<!doctype html", b"<html")) and suffix in _BINARY_NAMES:
        raise InputError("file_is_web_page")
    if len(data) > limits.TEXT_BYTES:
        raise InputError("file_too_large", limit=limits.TEXT_BYTES // limits.MEGABYTE)
    from extract.readers.text.reader import read_text

    return read_text(data)


def _read_zip(data: bytes, options: ReadOptions) -> Document:
    from zipfile import BadZipFile, ZipFile

    try:
        archive = ZipFile(BytesIO(data))
    except (BadZipFile, NotImplementedError, ValueError):
        raise InputError("word_damaged") from None
    with archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            raise InputError("unpacked_too_large", limit=limits.UNPACKED_BYTES // limits.MEGABYTE)
        folders = {name.partition("/")[0] for name in archive.namelist()}
        if "word" in folders:
            from extract.readers.word.reader import read_word

            return read_word(archive, options)
    # OpenDocument stores its type unpacked, at the start of the file.
    if b"opendocument.text" in data[:200]:
        from extract.readers.opendocument import with_sheets_as_tables

        return _read_converted(with_sheets_as_tables(data), "odt", options)
    other_office = folders & {"xl", "ppt"} or b"opendocument." in data[:200]
    raise InputError("file_is_spreadsheet" if other_office else "file_is_archive")


def _read_compound(data: bytes, options: ReadOptions) -> Document:
    """The container of Office before 2007, and of later files that are locked with a password."""

    def holds(stream: str) -> bool:
        return stream.encode("utf-16-le") in data

    if holds("EncryptedPackage"):
        raise InputError("word_locked")
    if not holds("WordDocument"):
        raise InputError("file_is_spreadsheet" if holds("Workbook") or holds("PowerPoint") else "word_damaged")
    return _read_converted(data, "doc", options)


def _read_converted(data: bytes, extension: str, options: ReadOptions) -> Document:
    from extract.readers.office import converted

    return _read_zip(converted(data, extension), options)
