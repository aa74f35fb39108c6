"""Paths, dates and lists of names, in each form that a caller may give them."""

import datetime
import os
from collections.abc import Iterable
from pathlib import Path

from compliance.spelling import typed_date
from extract.errors import UsageError

PathLike = str | os.PathLike[str]
DateLike = datetime.date | str


def as_paths(paths: PathLike | Iterable[PathLike]) -> tuple[Path, ...]:
    return (Path(paths),) if isinstance(paths, str | os.PathLike) else tuple(map(Path, paths))


def as_date(value: DateLike | None, name: str) -> datetime.date | None:
    if isinstance(value, datetime.datetime):
        return value.date()
    if not isinstance(value, str):
        return value
    if day := typed_date(value):
        return day
    raise UsageError("bad_date", value=value, name=name)


def as_patterns(given: str | Iterable[str]) -> tuple[str, ...]:
    texts = [given] if isinstance(given, str) else given
    return tuple(pattern for text in texts for pattern in text.replace(",", " ").split())
