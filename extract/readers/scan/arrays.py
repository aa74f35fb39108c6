"""Names for the arrays that pass between the steps, and the blobs of ink in a picture."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Image = NDArray[Any]
"""Bytes, row by row: grey with white at 255, colour in three channels, or a mask that is nonzero on ink."""
Numbers = NDArray[Any]

PIXELS_A_POINT = 300 / 72
"""Pages are read at 300 dpi, which every size in pixels in this package assumes."""
INK_BELOW = 185
"""The grey level that parts ink from paper in a cleaned picture."""


@dataclass(frozen=True)
class Blobs:
    """Connected pieces of ink. Blob `i` is where `labels` is `i + 1`."""

    labels: Numbers
    left: Numbers
    top: Numbers
    width: Numbers
    height: Numbers
    area: Numbers
    right: Numbers
    bottom: Numbers

    @classmethod
    def of(cls, mask: Image) -> "Blobs":
        # The default algorithm gives the same labels, and takes twice as long over their statistics.
        _, labels, stats, _ = cv2.connectedComponentsWithStatsWithAlgorithm(mask, 8, cv2.CV_32S, cv2.CCL_BBDT)
        left, top, width, height, area = stats[1:].T
        return cls(labels, left, top, width, height, area, left + width, top + height)

    def boxes(self, chosen: Numbers | slice = slice(None)) -> Numbers:
        return np.column_stack([self.left[chosen], self.top[chosen], self.right[chosen], self.bottom[chosen]])

    def mask(self, index: int) -> Image:
        """One blob within its own box."""
        window = self.labels[self.top[index] : self.bottom[index], self.left[index] : self.right[index]]
        return np.asarray(window == index + 1)

    @cached_property
    def body_bottom(self) -> Numbers:
        """For letters that have run together, where most of their ink ends, which is above a tail."""
        bottom = self.bottom.copy()
        joined = (self.width > 1.3 * self.height) & (self.height > 20) & (self.height < 90)
        for index in np.flatnonzero(joined).tolist():
            ink = self.mask(index).sum(axis=1)
            tail = int((ink[::-1] > 0.4 * ink.max()).argmax())
            bottom[index] -= tail if 0.14 * len(ink) < tail < 0.35 * len(ink) else 0
        return bottom


def block(width: int, height: int) -> Image:
    return np.ones((height, width), np.uint8)


def shrunk(image: Image, times: int) -> Image:
    return cv2.resize(image, None, fx=1 / times, fy=1 / times, interpolation=cv2.INTER_AREA)


def extent(boxes: Numbers) -> tuple[int, int, int, int]:
    return int(boxes[:, 0].min()), int(boxes[:, 1].min()), int(boxes[:, 2].max()), int(boxes[:, 3].max())
