"""A page of a PDF as pixels."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pypdfium2 as pdfium

from extract.errors import InputError
from extract.pages import Box
from extract.readers import limits
from extract.readers.lock import PDFIUM
from extract.readers.scan.arrays import PIXELS_A_POINT, Image

_A4_HEIGHT, _A3_HEIGHT = 842, 1200
_THINNEST = 256


@dataclass(frozen=True)
class Picture:
    number: int
    pixels: Image
    points_a_pixel: float

    def digest(self) -> str:
        return f"{hashlib.sha256(self.pixels.data).hexdigest()} {self.pixels.shape} {self.points_a_pixel}"

    def only(self, boxes: Sequence[Box]) -> "Picture":
        """With blank paper outside the boxes, but for a hair's breadth around them."""
        pixels = np.full_like(self.pixels, 255)
        for box in boxes:
            left, top, right, bottom = (max(round(side / self.points_a_pixel), 0) for side in box)
            window = np.s_[max(top - 4, 0) : bottom + 4, max(left - 4, 0) : right + 4]
            pixels[window] = self.pixels[window]
        return replace(self, pixels=pixels)


def rendered(data: bytes, number: int, password: str | None = None) -> Picture:
    """The document is opened anew for each page, since it would keep every image that it has decoded."""
    with PDFIUM, pdfium.PdfDocument(data, password=password) as document:
        try:
            page = document[number - 1]
            _check_size(page, number)
            scale = _scale(*page.get_size())
            bitmap = page.render(scale, grayscale=_is_grey(page), draw_annots=False, may_draw_forms=False)
        except pdfium.PdfiumError:
            raise InputError("pdf_damaged") from None
        pixels = bitmap.to_numpy().copy()
        bitmap.close()
    if min(pixels.shape[:2]) < _THINNEST:
        lack = [(0, max(_THINNEST - side, 0)) for side in pixels.shape[:2]]
        pixels = np.pad(pixels, [*lack, (0, 0)][: pixels.ndim], constant_values=255)
    return Picture(number, pixels, 1 / scale)


def _scale(width: float, height: float) -> float:
    """Some scanners write one point for each pixel, which makes a sheet of A4 a metre high."""
    longer = max(width, height)
    return PIXELS_A_POINT * (1 if longer <= _A3_HEIGHT else _A4_HEIGHT / longer)


def _is_grey(page: pdfium.PdfPage) -> bool:
    """A page of grey pictures alone is rendered and cleaned in one channel, which saves a tenth of a second."""
    return all(isinstance(own, pdfium.PdfImage) and _has_one_channel(own) for own in page.get_objects())


def _has_one_channel(image: pdfium.PdfImage) -> bool:
    return bool(image.get_metadata().colorspace == pdfium.raw.FPDF_COLORSPACE_DEVICEGRAY)


def _check_size(page: pdfium.PdfPage, number: int) -> None:
    sizes = (image.get_px_size() for image in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))
    pixels = sum(width * height for width, height in sizes)
    if pixels > limits.PAGE_PIXELS:
        raise InputError("scan_too_large", page=number, found=pixels // 10**6, limit=limits.PAGE_PIXELS // 10**6)
