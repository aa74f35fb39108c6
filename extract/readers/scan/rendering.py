"""A page of a PDF as pixels."""

import hashlib
from dataclasses import dataclass

import numpy as np
import pypdfium2 as pdfium

from extract.errors import InputError
from extract.readers.scan.arrays import PIXELS_A_POINT, Image

MOST_PIXELS = 150_000_000
"""In the images of one page. A4 at 600 dpi has 35 million."""
_A4_HEIGHT, _A3_HEIGHT = 842, 1200
_THINNEST = 64


@dataclass(frozen=True)
class Picture:
    number: int
    pixels: Image
    points_a_pixel: float

    def digest(self) -> str:
        return f"{hashlib.sha256(self.pixels.data).hexdigest()} {self.pixels.shape} {self.points_a_pixel}"


def rendered(document: pdfium.PdfDocument, number: int) -> Picture:
    page = document[number - 1]
    try:
        _check_size(page, number)
        # Some scanners write one point for each pixel, which makes a sheet of A4 a metre high.
        longer = max(page.get_size())
        scale = PIXELS_A_POINT * (1 if longer <= _A3_HEIGHT else _A4_HEIGHT / longer)
        bitmap = page.render(scale, draw_annots=False, may_draw_forms=False)
        pixels = bitmap.to_numpy().copy()
        bitmap.close()
    finally:
        page.close()
    if min(pixels.shape[:2]) < _THINNEST:
        lack = [(0, max(_THINNEST - side, 0)) for side in pixels.shape[:2]]
        pixels = np.pad(pixels, [*lack, (0, 0)], constant_values=255)
    return Picture(number, pixels, 1 / scale)


def _check_size(page: pdfium.PdfPage, number: int) -> None:
    sizes = (image.get_px_size() for image in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))
    pixels = sum(width * height for width, height in sizes)
    if pixels > MOST_PIXELS:
        raise InputError("scan_too_large", page=number, found=pixels // 10**6, limit=MOST_PIXELS // 10**6)
