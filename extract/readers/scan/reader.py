"""The scanned pages of a PDF as sheets. Pages that were read before cost no rendering and no heavy import."""

from extract.readers.geometry.sheet import Sheet
from extract.readers.options import ReadOptions
from extract.readers.scan.store import Regions, SheetStore


def read_scanned_pages(
    data: bytes, numbers: list[int], options: ReadOptions, regions: Regions | None = None
) -> list[Sheet]:
    """`numbers` count from 1, and the sheets come in their order."""
    store = SheetStore(data, options.cache, regions or {})
    sheets = {number: sheet for number in numbers if (sheet := store.by_number(number))}
    if missing := [number for number in numbers if number not in sheets]:
        from extract.readers.scan.pool import read_pages

        report = options.progress or (lambda done, total: None)
        report(len(sheets), len(numbers))
        for sheet in read_pages(data, missing, options, regions or {}, store):
            sheets[sheet.number] = sheet
            report(len(sheets), len(numbers))
    return [sheets[number] for number in numbers]
