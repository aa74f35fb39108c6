"""A file's records, from the cache when the same content was read before by the same code."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from compliance.intake.paths import shown
from compliance.settings import Settings
from extract.ahead import taken_over
from extract.cache import Cache
from extract.errors import InputError
from extract.kept import SHELF, records_key
from extract.readers.options import ReadOptions
from extract.records.tariff import Tariff

Progress = Callable[[int, int], None]
"""Told how many pieces of work are done, and how many there are."""


def load_tariff(path: Path, settings: Settings, progress: Progress | None = None) -> Tariff:
    """`progress` counts scanned pages."""
    key = records_key(path) if settings.cache and not settings.password else None
    if key and (stored := Cache(SHELF).get(key)):
        with suppress(ValueError):
            return Tariff.model_validate_json(stored).model_copy(update={"file": shown(path.name)})
    tariff = _read(path, settings, progress)
    tariff = tariff.model_copy(update={"file": shown(tariff.file)})
    # A page may have gone unread for want of time or memory, so the next run tries again.
    if key and not tariff.reading.unread_pages:
        Cache(SHELF).put(key, tariff.model_dump_json().encode())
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


def _read(path: Path, settings: Settings, progress: Progress | None) -> Tariff:
    if not settings.password and (records := taken_over(path)):
        with suppress(ValueError):
            return Tariff.model_validate_json(records)

    from extract.pipeline import extract_tariff

    return extract_tariff(path, read_options(settings, progress))
