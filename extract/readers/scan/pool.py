"""Reads pages on all cores. Threads suffice, as OpenCV, the network and Tesseract all work outside the interpreter."""

from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, as_completed, wait

import cv2

from extract.readers.cores import cores
from extract.readers.geometry.sheet import Sheet
from extract.readers.options import ReadOptions
from extract.readers.scan.page import read_page
from extract.readers.scan.programs import reads_polish, tesseract_path
from extract.readers.scan.rendering import Picture, rendered
from extract.readers.scan.sessions import Tesseract
from extract.readers.scan.store import Regions, SheetStore

_MOST_THREADS = 16


def read_pages(
    data: bytes, numbers: list[int], options: ReadOptions, regions: Regions, store: SheetStore
) -> Generator[Sheet]:
    """In the order in which they are finished."""
    program = tesseract_path()
    tesseract = Tesseract(program) if program and reads_polish(program) else None
    # One more than cores, so that none rests while a thread waits for the interpreter, or over the last pages.
    threads = min(options.workers or cores() + 1, _MOST_THREADS)
    cv2.setNumThreads(1)

    def read(picture: Picture) -> Sheet:
        if not options.cache:
            return read_page(picture, tesseract)
        digest = picture.digest()
        sheet = store.by_picture(digest, picture.number) or read_page(picture, tesseract)
        store.keep(sheet, digest)
        return sheet

    pool = ThreadPoolExecutor(threads)
    running: set[Future[Sheet]] = set()
    try:
        for number in numbers:
            picture = rendered(data, number, options.password)
            running.add(pool.submit(read, picture.only(regions[number]) if number in regions else picture))
            # One picture waits for a free thread; more would only take memory.
            if len(running) > threads:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        yield from (future.result() for future in as_completed(running))
    finally:
        pool.shutdown(cancel_futures=True)
        if tesseract:
            tesseract.close()
