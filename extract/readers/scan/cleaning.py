"""Turns a picture of a page into black print on white paper."""

import cv2
import numpy as np

from extract.readers.scan.arrays import INK_BELOW, Blobs, Image, block, shrunk

_COARSE = 4


def cleaned(picture: Image) -> Image:
    """Grey at full contrast, without the paper's tint, shaded cells, or a coloured stamp that lies over print."""
    grey = picture if picture.ndim == 2 else _without_colour_over_print(picture)
    grey = cv2.GaussianBlur(grey, (3, 3), 0.7)
    paper = _paper(grey)
    if _invert_dark_fills(grey, paper):
        paper = _paper(grey)
    paper = cv2.resize(np.maximum(paper, 90), grey.shape[::-1], interpolation=cv2.INTER_NEAREST)
    return _stretched(cv2.divide(grey, paper, scale=255))


def ink_of(grey: Image, below: int = INK_BELOW) -> Image:
    return cv2.threshold(grey, below - 1, 255, cv2.THRESH_BINARY_INV)[1]


def _paper(grey: Image) -> Image:
    """The brightness behind the print, on a coarse grid."""
    return cv2.morphologyEx(shrunk(grey, _COARSE), cv2.MORPH_CLOSE, block(11, 11))


def _invert_dark_fills(grey: Image, paper: Image) -> bool:
    """Make white print on a dark band, as in a table's head, black on white within a frame."""
    dark = ink_of(shrunk(grey, _COARSE), int(0.55 * np.median(paper[::8, ::8])))
    solid = cv2.morphologyEx(dark, cv2.MORPH_OPEN, block(25, 3))
    if not solid.any():
        return False
    bands = Blobs.of(
        cv2.morphologyEx(cv2.morphologyEx(dark, cv2.MORPH_CLOSE, block(5, 5)), cv2.MORPH_OPEN, block(11, 11))
    )
    inverted = False
    for index, (left, top, right, bottom) in enumerate(bands.boxes()):
        band = bands.mask(index)
        if 0.65 < np.mean(dark[top:bottom, left:right][band] > 0) < 0.995 and solid[top:bottom, left:right].any():
            window = grey[top * _COARSE : bottom * _COARSE, left * _COARSE : right * _COARSE]
            shape = cv2.resize(band.astype(np.uint8), window.shape[::-1], interpolation=cv2.INTER_NEAREST)
            inside = cv2.erode(shape, block(11, 11), borderValue=(0,)) > 0
            window[inside] = 255 - cv2.subtract(window, np.full_like(window, np.median(window[inside])))[inside]
            inverted = True
    return inverted


def _stretched(grey: Image) -> Image:
    """Darken faint print, and whiten grain."""
    sample = grey[::3, ::3]
    marks = sample[sample < 205]
    black = min(float(np.percentile(marks, 30)), 150) if marks.size > 200 else 0
    levels = np.interp(np.arange(256), [black * 0.8, 235], [0, 255]).astype(np.uint8)
    return cv2.LUT(grey, levels)


def _without_colour_over_print(picture: Image) -> Image:
    """Coloured print stays, since headings and prices may be coloured; a coloured patch over black print does not."""
    grey = cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY)
    small = shrunk(picture, 2)
    blue, green, red = cv2.split(small)
    brightest, darkest = cv2.max(cv2.max(blue, green), red), cv2.min(cv2.min(blue, green), red)
    chroma = cv2.subtract(brightest, darkest)
    if np.count_nonzero(chroma >= 50) < 200:
        return grey
    # Only thin strokes count: a coloured fill behind black print is paper.
    vivid = cv2.morphologyEx(chroma, cv2.MORPH_TOPHAT, block(7, 7))
    dark = cv2.morphologyEx(darkest, cv2.MORPH_BLACKHAT, block(7, 7))
    coloured = (np.minimum(vivid, dark) >= 30).astype(np.uint8)
    black = (brightest <= 120) & (chroma <= 30)
    patches = Blobs.of(cv2.morphologyEx(coloured, cv2.MORPH_CLOSE, block(25, 25)))
    for index in np.flatnonzero((patches.height > 35) & (patches.width < 0.6 * small.shape[1])).tolist():
        left, top, right, bottom = patches.boxes()[index]
        covered = np.count_nonzero(black[top:bottom, left:right][patches.mask(index)])
        framed = Blobs.of(coloured[top:bottom, left:right]).height.max(initial=0) > 50
        if covered > (40 if framed else 0.02 * patches.area[index]):
            window = np.s_[max(2 * top - 4, 0) : 2 * bottom + 4, max(2 * left - 4, 0) : 2 * right + 4]
            grey[window] = _black_only(picture[window])
    return grey


def _black_only(picture: Image) -> Image:
    brightest, darkest = picture.max(axis=2), picture.min(axis=2)
    faded = cv2.add(brightest, cv2.subtract(brightest - darkest, np.full_like(darkest, 25)))
    return np.where(cv2.dilate(ink_of(faded, 140), block(5, 5)), faded, np.uint8(255))
