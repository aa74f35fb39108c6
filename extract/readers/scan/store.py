"""Keeps read pages in the cache under their pixels, and under their place in a file so as to skip rendering."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from functools import cache
from pathlib import Path

from extract.cache import Cache, cache_key
from extract.pages import Box
from extract.readers.geometry import sheet as sheet_module
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.scan.programs import tesseract_path

Regions = Mapping[int, Sequence[Box]]
"""For the pages of which only parts are to be read, those parts."""


class SheetStore:
    def __init__(self, data: bytes, enabled: bool, regions: Regions) -> None:
        self._cache = Cache("scans") if enabled else None
        self._reader = cache_key(_reader_version(), tesseract_path() or "")
        self._file = cache_key(self._reader, data)
        self._regions = regions

    def by_number(self, number: int) -> Sheet | None:
        digest = self._cache.get(self._place(number)) if self._cache else None
        return self.by_picture(digest.decode(), number) if digest else None

    def keep(self, sheet: Sheet, digest: str) -> None:
        if self._cache:
            self._cache.put(cache_key(self._reader, digest), json.dumps(astuple(sheet)).encode())
            self._cache.put(self._place(sheet.number), digest.encode())

    def _place(self, number: int) -> str:
        return cache_key(self._file, f"{number} {self._regions.get(number)}")

    def by_picture(self, digest: str, number: int) -> Sheet | None:
        if not self._cache or (entry := self._cache.get(cache_key(self._reader, digest))) is None:
            return None
        _, form, width, height, words, strokes, to_page, unread, *_ = json.loads(entry)
        words, strokes = [Word(*word) for word in words], [Stroke(*stroke) for stroke in strokes]
        return Sheet(number, form, width, height, words, strokes, tuple(to_page), unread)


@cache
def _reader_version() -> str:
    """A digest of the reader's own code, so that no change to it is ever served an older result."""
    sources = [*sorted(Path(__file__).parent.glob("*.py")), Path(sheet_module.__file__)]
    return cache_key(*(source.read_bytes() for source in sources))
