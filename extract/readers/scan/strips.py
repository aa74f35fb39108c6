"""Cuts a line out of the page as a level strip for a recogniser, and lists its glyphs."""

from dataclasses import dataclass
from enum import Enum

import cv2
import numpy as np

from extract.readers.scan.arrays import Blobs, Image, block
from extract.readers.scan.lines import InkLine

ABOVE, BELOW = 0.92, 0.28
"""How far a strip reaches from the baseline, in ems."""
WIDEST_GAP = 0.42
MARGIN = 0.2


class Level(Enum):
    LINE = 0
    SUB = 1
    SUPER = 2


@dataclass(slots=True)
class Glyph:
    """`left` and `right` are pixels of the strip; `rise` and `foot` are ems above the baseline."""

    left: int
    right: int
    rise: float
    foot: float
    shift: int = 0
    """What to add to a place in the strip to get its place on the page."""
    level: Level = Level.LINE

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass(frozen=True, eq=False)
class Strip:
    """Wide gaps are narrowed, as a recogniser's time goes with the width."""

    line: InkLine
    image: Image
    glyphs: list[Glyph]


def cut_strip(line: InkLine, grey: Image, blobs: Blobs) -> Strip:
    glyphs = _glyphs(line, blobs)
    margin = round(MARGIN * line.em)
    start = line.left - margin
    image = _levelled_line(line, grey, blobs, start, line.right + margin - start)
    kept = np.ones(image.shape[1], bool)
    widest, shift, reached = round(WIDEST_GAP * line.em), start, line.left
    for glyph in glyphs:
        if (excess := glyph.left - reached - widest) > 0:
            cut = reached - start + widest // 2
            kept[cut : cut + excess] = False
            shift += excess
        reached = max(reached, glyph.right)
        glyph.left, glyph.right, glyph.shift = glyph.left - shift, glyph.right - shift, shift
    return Strip(line, np.ascontiguousarray(image[:, kept]), glyphs)


def _levelled_line(line: InkLine, grey: Image, blobs: Blobs, start: int, width: int) -> Image:
    """The line without the heads and tails of its neighbours."""
    height = round((ABOVE + BELOW) * line.em)
    tops = line.baseline_at(np.array([start, start + width])) - ABOVE * line.em
    top, left = max(int(tops.min()) - 1, 0), max(start, 0)
    window = np.s_[top : max(int(tops.max()) + height + 2, top + 1), left : start + width]
    labels = blobs.labels[window]
    is_foreign = np.ones(len(blobs.left) + 1, np.uint8)
    is_foreign[0] = is_foreign[line.members + 1] = 0
    foreign = cv2.dilate(is_foreign[labels], block(3, 3))
    # A letter that touches a signature or the next line is part of a foreign blob, so the line's own band is spared.
    middle = line.baseline - top
    foreign[max(round(middle - 0.6 * line.em), 0) : max(round(middle), 0), line.left - left : line.right - left] = 0
    image = np.where(foreign, np.uint8(255), grey[window])
    back = np.array([[1, 0, start - left], [line.slope, 1, round(tops[0]) - top]], float)
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpAffine(image, back, (width, height), flags=flags, borderValue=(255,))


def _glyphs(line: InkLine, blobs: Blobs) -> list[Glyph]:
    """From left to right. Blobs that stand over each other, like a letter and its accent, are one glyph."""
    boxes = blobs.boxes(line.members)
    boxes = boxes[np.argsort(boxes[:, 0])]
    baselines = line.baseline_at((boxes[:, 0] + boxes[:, 2]) / 2)
    glyphs: list[Glyph] = []
    for (left, top, right, bottom), baseline in zip(boxes.tolist(), baselines.tolist(), strict=True):
        glyph = Glyph(left, right, (baseline - top) / line.em, (baseline - bottom) / line.em)
        last = glyphs[-1] if glyphs else None
        if last and min(last.right, right) - left > 0.6 * min(last.right - last.left, right - left):
            last.right, last.rise, last.foot = (
                max(last.right, right),
                max(last.rise, glyph.rise),
                min(last.foot, glyph.foot),
            )
        else:
            glyphs.append(glyph)
    _mark_scripts(glyphs, line.em)
    return glyphs


def _mark_scripts(glyphs: list[Glyph], em: float) -> None:
    """A script follows its base closely and is bigger than a comma or a quotation mark."""
    for index, glyph in enumerate(glyphs[1:], 1):
        before = glyphs[index - 1]
        width, height = (glyph.right - glyph.left) / em, glyph.rise - glyph.foot
        if glyph.left - before.right > 0.35 * em:
            continue
        if glyph.foot > 0.22 and glyph.rise > 0.6 and height > 0.33:
            glyph.level = Level.SUPER
        elif (glyph.foot < -0.05 and glyph.rise < 0.39 and height > 0.23 and (width > 0.19 or height > 0.36)) or (
            before.level is Level.SUB
            and glyph.foot < -0.05
            and abs(glyph.foot - before.foot) < 0.04
            and 0.2 < glyph.rise < 0.45
        ):
            glyph.level = Level.SUB
