"""Where the cache keeps a file's records: under its content and the code that read it."""

import hashlib
from functools import cache
from pathlib import Path

from extract.cache import cache_key
from extract.readers.scan.programs import tesseract_path

SHELF = "tariffs"
LARGEST_CACHED_FILE = 512 * 2**20


def records_key(path: Path) -> str | None:
    """None for saved records. A file that cannot be opened is left to the reader, which says why."""
    try:
        if path.suffix.lower() == ".json" or not path.is_file() or path.stat().st_size > LARGEST_CACHED_FILE:
            return None
        with path.open("rb") as file:
            return cache_key(hashlib.file_digest(file, "sha256").digest(), _reader_fingerprint())
    except OSError:
        return None


@cache
def _reader_fingerprint() -> str:
    """Changes with the code and data of `extract`, and with the OCR engine at hand."""
    folder = Path(__file__).parent
    files = sorted(path for path in folder.rglob("*.*") if "__pycache__" not in path.parts and path.is_file())
    return cache_key(*(path.read_bytes() for path in files), tesseract_path() or "")
