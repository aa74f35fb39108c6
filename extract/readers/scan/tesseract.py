"""Tesseract as the reader of prose, where it is installed with its Polish model."""

import cv2
import numpy as np

from extract.readers.scan.arrays import Image
from extract.readers.scan.network import Character, Reading
from extract.readers.scan.sessions import Tesseract

_HEIGHT = 30
_STRETCH = 0.68
"""Its time goes with a line's width, and it reads condensed print as well as any."""
_PITCH = 38
_MARGIN = 8


def read_strips(tesseract: Tesseract, strips: list[Image], seconds: float) -> list[Reading]:
    """All empty if the program fails. The strips go in as one picture, since it reads a lone line worse."""
    widths = [max(round(strip.shape[1] * _HEIGHT / len(strip) * _STRETCH), 1) for strip in strips]
    page = np.full((_PITCH * len(strips), max(widths) + 2 * _MARGIN), 255, np.uint8)
    for row, (strip, width) in enumerate(zip(strips, widths, strict=True)):
        top = row * _PITCH + (_PITCH - _HEIGHT) // 2
        page[top : top + _HEIGHT, _MARGIN : _MARGIN + width] = cv2.resize(
            strip, (width, _HEIGHT), interpolation=cv2.INTER_AREA
        )
    table = tesseract.table_of(cv2.imencode(".pgm", page)[1].tobytes(), seconds)
    readings: list[Reading] = [[] for _ in strips]
    for fields in (row.split("\t") for row in table):
        if len(fields) == 12 and fields[0] == "5" and fields[11].strip():
            left, top, width, height = map(int, fields[6:10])
            row = min((top + height // 2) // _PITCH, len(strips) - 1)
            scale = strips[row].shape[1] / widths[row]
            readings[row] += _spread(fields[11], (left - _MARGIN) * scale, width * scale, float(fields[10]) / 100)
    return readings


def _spread(word: str, left: float, width: float, confidence: float) -> Reading:
    """Only the word's box is known, so its letters are spread evenly over it."""
    step = width / (len(word) - 0.4)
    return [Character(letter, left + (place + 0.3) * step, confidence) for place, letter in enumerate(word + " ")]
