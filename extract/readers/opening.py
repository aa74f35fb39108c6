"""Tell a file's form by its content, whatever its name says, and hand it to the right reader."""

from pathlib import Path

from extract.errors import InputError
from extract.pages import Document
from extract.readers import limits
from extract.readers.options import ReadOptions

_DEFAULTS = ReadOptions()


def open_document(path: Path | str, options: ReadOptions = _DEFAULTS) -> Document:
    data = _load(Path(path))
    if b"%PDF-" in data[:1024]:
        from extract.readers.pdf.reader import read_pdf

        return read_pdf(data, options)
    from extract.readers.text import read_text

    return read_text(data)


def _load(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("file_missing") from None
    except OSError as error:
        raise InputError("file_unreadable", reason=error.strerror) from None
    if not data:
        raise InputError("file_empty")
    return data
