"""The scanned pages of a PDF as sheets. Pages that were read before cost no rendering and no heavy import."""

from collections.abc import Generator
from contextlib import closing

from extract.readers.geometry.sheet import Sheet
from extract.readers.options import ReadOptions
from extract.readers.scan.store import Regions, SheetStore


def read_scanned_pages(data: bytes, numbers: list[int], options: ReadOptions) -> list[Sheet]:
    """`numbers` count from 1, and the sheets come in their order."""
    sheets = {sheet.number: sheet for sheet in scanned_sheets(data, numbers, options, {})}
    return [sheets[number] for number in numbers]


def scanned_sheets(data: bytes, numbers: list[int], options: ReadOptions, regions: Regions) -> Generator[Sheet]:
    """Each as soon as it is read. Closing it stops the reading."""
    store = SheetStore(data, options.cache, regions)
    stored = {number: sheet for number in numbers if (sheet := store.by_number(number))}
    yield from stored.values()
    if missing := [number for number in numbers if number not in stored]:
        from extract.readers.scan.pool import read_pages

        report = options.progress or (lambda done, total: None)
        report(len(stored), len(numbers))
        with closing(read_pages(data, missing, options, regions, store)) as sheets:
            for done, sheet in enumerate(sheets, len(stored) + 1):
                report(done, len(numbers))
                yield sheet
