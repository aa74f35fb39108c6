"""A file's records, from the cache when the same content was read before by the same code."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import extract
from compliance.intake.paths import shown
from compliance.settings import Settings
from extract.cache import Cache, cache_key
from extract.errors import InputError
from extract.readers.options import ReadOptions
from extract.readers.scan.programs import tesseract_path
from extract.records.tariff import Tariff

Progress = Callable[[int, int], None]
"""Told how many pieces of work are done, and how many there are."""

LARGEST_CACHED_FILE = 512 * 2**20


def load_tariff(path: Path, settings: Settings, progress: Progress | None = None) -> Tariff:
    """`progress` counts scanned pages."""
    key = _key(path, settings)
    if key and (stored := Cache("tariffs").get(key)):
        with suppress(ValueError):
            return Tariff.model_validate_json(stored).model_copy(update={"file": shown(path.name)})

    from extract.pipeline import extract_tariff

    tariff = extract_tariff(path, read_options(settings, progress))
    tariff = tariff.model_copy(update={"file": shown(tariff.file)})
    # A page may have gone unread for want of time or memory, so the next run tries again.
    if key and not tariff.reading.unread_pages:
        Cache("tariffs").put(key, tariff.model_dump_json().encode())
    return tariff


def tariff_of(source: str | os.PathLike[str] | Tariff, settings: Settings, progress: Progress | None = None) -> Tariff:
    """For a command that takes several files: an `InputError` names this one as its `source`."""
    if isinstance(source, Tariff):
        return source
    try:
        return load_tariff(Path(source), settings, progress)
    except InputError as error:
        error.values.setdefault("source", os.fspath(source))
        raise


def read_options(settings: Settings, progress: Progress | None = None) -> ReadOptions:
    return ReadOptions(
        password=settings.password, cache=settings.cache, workers=settings.scan_workers, progress=progress
    )


def _key(path: Path, settings: Settings) -> str | None:
    """None for a locked file or saved records. A file that cannot be opened is left to the reader, which says why."""
    if not settings.cache or settings.password or path.suffix.lower() == ".json":
        return None
    try:
        if not path.is_file() or path.stat().st_size > LARGEST_CACHED_FILE:
            return None
        with path.open("rb") as file:
            return cache_key(hashlib.file_digest(file, "sha256").digest(), _reader_fingerprint())
    except OSError:
        return None


@cache
def _reader_fingerprint() -> str:
    """Changes with the code and data of `extract`, and with the OCR engine at hand."""
    folder = Path(extract.__file__).parent
    files = sorted(path for path in folder.rglob("*.*") if "__pycache__" not in path.parts and path.is_file())
    return cache_key(*(path.read_bytes() for path in files), tesseract_path() or "")
