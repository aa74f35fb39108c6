"""Finds which way the lines of a page run, and lays them level."""

from dataclasses import dataclass

import cv2
import numpy as np

from extract.readers.scan.arrays import Blobs, Image, Numbers, block, shrunk
from extract.readers.scan.cleaning import ink_of

_GREATEST_TILT = 8.0


@dataclass(frozen=True)
class Straightened:
    grey: Image
    to_picture: Numbers
    """The 3 by 3 affine map from these pixels back to those of the page as shown."""

    def turned(self) -> "Straightened":
        """A quarter turn anticlockwise."""
        back = np.array([[0, -1, self.grey.shape[1]], [1, 0, 0], [0, 0, 1]])
        return Straightened(cv2.rotate(self.grey, cv2.ROTATE_90_COUNTERCLOCKWISE), self.to_picture @ back)


def levelled(view: Straightened) -> Straightened:
    """The page with its lines level. It may still be upside down, which only reading can tell."""
    letters = _letters(view.grey)
    if _runs_down(letters):
        view, letters = view.turned(), cv2.rotate(letters, cv2.ROTATE_90_COUNTERCLOCKWISE)
    tilt = _tilt(letters)
    if abs(tilt) < 0.04:
        return view
    height, width = view.grey.shape
    back = cv2.getRotationMatrix2D((width / 2, height / 2), -tilt, 1)
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    level = cv2.warpAffine(view.grey, back, (width, height), flags=flags, borderValue=(255,))
    return Straightened(level, view.to_picture @ np.vstack([back, [0, 0, 1]]))


def _letters(grey: Image) -> Image:
    """The ink at a quarter of the scale, without the dark edges that a scanner leaves."""
    ink = ink_of(shrunk(shrunk(grey, 2), 2), 190)
    ink[:8] = ink[-8:] = ink[:, :8] = ink[:, -8:] = 0
    return ink


def _runs_down(ink: Image) -> bool:
    """Letters stand closer along a line than across lines, so a slight smear joins them into long words."""
    words = Blobs.of(cv2.dilate(ink, block(2, 2)))
    thickness = np.minimum(words.width, words.height)
    sized = (thickness >= 5) & (thickness <= 30)
    across = words.width[sized & (words.width > 2 * words.height)].sum()
    down = words.height[sized & (words.height > 2 * words.width)].sum()
    return bool(down > 1.5 * across)


def _tilt(ink: Image) -> float:
    """The angle in degrees at which the ink falls into the sharpest rows."""
    ys, xs = np.nonzero(ink)
    if len(xs) < 100:
        return 0.0
    step = len(xs) // 30_000 + 1
    # The jitter keeps the pixel grid from favouring an angle of zero.
    heights = ys[::step] + np.random.default_rng(0).random(len(ys[::step]))

    def sharpness(angle: float) -> float:
        rows = heights - xs[::step] * np.tan(np.radians(angle))
        counts = np.bincount((rows - rows.min()).astype(np.intp))
        return float(counts @ counts)

    rough = max(np.arange(-_GREATEST_TILT, _GREATEST_TILT + 0.1, 0.25), key=sharpness)
    return float(max(rough + np.arange(-0.24, 0.25, 0.03), key=sharpness))
