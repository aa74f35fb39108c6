"""Asks the pixels. An object can be seen in a place if the page looks different there without it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from math import ceil, floor, sqrt
from operator import sub
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extract.pages import Box
from extract.readers.hidden import FAINTEST
from extract.readers.insets import SCALE
from extract.readers.pdf import native
from extract.readers.pdf.frame import Frame

_MOST_PIXELS = 8_000_000
_DEPTH = 3


class Probe:
    """Draws only the part of the page that holds `boxes`, and never the objects in `without`."""

    def __init__(self, page: Any, frame: Frame, boxes: Sequence[Box], without: Sequence[int] = ()) -> None:
        self._page, self._frame, self._without = page, frame, without
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        left, top = max(min(lefts) - 1, 0), max(min(tops) - 1, 0)
        width = max(min(max(rights) + 1, frame.size[0]) - left, 1)
        height = max(min(max(bottoms) + 1, frame.size[1]) - top, 1)
        self._scale = scale = min(SCALE, sqrt(_MOST_PIXELS / (width * height)))
        self._left, self._top = floor(left * scale), floor(top * scale)
        self.width, self._height = ceil(width * scale) + 1, ceil(height * scale) + 1
        self._as_it_is = self._drawn()

    def grey(self) -> bytes:
        """Green stands in for brightness."""
        return self._as_it_is[1::_DEPTH]

    def shows(self, objects: Iterable[int], boxes: Iterable[Box]) -> list[bool]:
        """For each box, whether any of the objects leaves a mark in it."""
        without = self._drawn(objects)
        return [any(self._differs(without, row) for row in self._rows(box)) for box in boxes]

    def _differs(self, other: bytes, row: slice) -> bool:
        one, two = self._as_it_is[row], other[row]
        return one != two and max(map(abs, map(sub, one, two))) > FAINTEST

    def _rows(self, box: Box) -> Iterator[slice]:
        left, right = _pixels(box[0] * self._scale - self._left, box[2] * self._scale - self._left, self.width)
        top, bottom = _pixels(box[1] * self._scale - self._top, box[3] * self._scale - self._top, self._height)
        return (slice(_DEPTH * (y * self.width + left), _DEPTH * (y * self.width + right)) for y in range(top, bottom))

    def _drawn(self, left_out: Iterable[int] = ()) -> bytes:
        bitmap = pdfium.PdfBitmap.new_native(self.width, self._height, raw.FPDFBitmap_BGR)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, self.width, self._height)
        size = (round(side * self._scale) for side in self._frame.size)
        turns = (self._frame.turns - self._page.get_rotation() // 90) % 4
        with _switched_off([*self._without, *left_out]):
            raw.FPDF_RenderPageBitmap(bitmap, self._page, -self._left, -self._top, *size, turns, 0)
        pixels = bytes(bitmap.buffer)
        bitmap.close()
        return pixels


def _pixels(start: float, end: float, limit: int) -> tuple[int, int]:
    """A hairline may fall on either of two pixels."""
    first, last = (round(start), round(end)) if end - start > 2 else (floor(start - 0.5), ceil(end + 0.5))
    return max(first, 0), max(min(last, limit), 0)


@contextmanager
def _switched_off(objects: list[int]) -> Iterator[None]:
    for handle in objects:
        native.set_active(handle, False)
    try:
        yield
    finally:
        for handle in objects:
            native.set_active(handle, True)
