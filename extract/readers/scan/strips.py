"""Cuts a line out of the page as a level strip for a recogniser, and lists its glyphs."""

from dataclasses import dataclass, replace
from enum import Enum
from itertools import groupby, pairwise

import cv2
import numpy as np

from extract.readers.scan.arrays import Blobs, Image, block
from extract.readers.scan.lines import InkLine

ABOVE, BELOW, _DEEPEST = 0.92, 0.28, 0.5
"""How far a strip reaches from the baseline, in ems."""
_WIDEST_GAP = 0.42
MARGIN = 0.2


class LineLevel(Enum):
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
    level: LineLevel = LineLevel.LINE
    opens_quote: bool = False

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def is_low(self) -> bool:
        """It hangs below the baseline without reaching the height of a small letter."""
        return (self.foot < -0.055 and self.rise < 0.43) or (self.foot < -0.02 and self.rise < 0.32)

    @property
    def is_stop(self) -> bool:
        """It is shaped like a full stop or a comma."""
        on_line = self.level is LineLevel.LINE and not self.opens_quote
        return on_line and self.rise < 0.25 and self.foot < 0.06 and self.rise - self.foot > 0.08


@dataclass(frozen=True, eq=False)
class Strip:
    """Wide gaps are narrowed, as a recogniser's time goes with the width."""

    line: InkLine
    deep_image: Image
    """With room for the tails of subscripts."""
    glyphs: list[Glyph]
    leaders: list[tuple[int, int]]
    """Where rows of dots were taken out, from left to right on the page."""

    @property
    def image(self) -> Image:
        return self.deep_image[: round((ABOVE + BELOW) * self.line.em)]


def cut_strip(line: InkLine, grey: Image, blobs: Blobs) -> Strip:
    glyphs, leaders = _without_leaders(_glyphs(line, blobs), line.em)
    margin = round(MARGIN * line.em)
    start = line.left - margin
    image = _levelled_line(line, grey, blobs, start, line.right + margin - start)
    for left, right in leaders:
        image[:, max(left - start - 1, 0) : right - start + 1] = 255
    kept = np.ones(image.shape[1], bool)
    widest, shift, reached = round(_WIDEST_GAP * line.em), start, line.left
    for glyph in glyphs:
        if (excess := glyph.left - reached - widest) > 0:
            cut = reached - start + widest // 2
            kept[cut : cut + excess] = False
            shift += excess
        reached = max(reached, glyph.right)
        glyph.left, glyph.right, glyph.shift = glyph.left - shift, glyph.right - shift, shift
    kept[reached + margin - start :] = False
    image = np.ascontiguousarray(image[:, kept])
    glyphs = [part for glyph in glyphs for part in _without_touching_subscript(glyph, image, line.em)]
    glyphs = _with_whole_subscripts(glyphs, line.em)
    _mark_opening_quotes(glyphs, line.em)
    _mark_scripts(glyphs, line.em)
    return Strip(line, image, glyphs, leaders)


def _levelled_line(line: InkLine, grey: Image, blobs: Blobs, start: int, width: int) -> Image:
    """The line without the heads and tails of its neighbours."""
    height = round((ABOVE + _DEEPEST) * line.em)
    tops = line.baseline_at(np.array([start, start + width])) - ABOVE * line.em
    top, left = max(int(tops.min()) - 1, 0), max(start, 0)
    window = np.s_[top : max(int(tops.max()) + height + 2, top + 1), left : start + width]
    labels = blobs.labels[window]
    is_foreign = np.ones(len(blobs.left) + 1, np.uint8)
    is_foreign[0] = is_foreign[line.members + 1] = 0
    foreign = cv2.dilate(is_foreign.take(labels), block(3, 3))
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
    return glyphs


def _without_leaders(glyphs: list[Glyph], em: float) -> tuple[list[Glyph], list[tuple[int, int]]]:
    """A row of dots is slow to read and spoils the word or the figure next to it."""
    kept: list[Glyph] = []
    leaders = []
    for dots, group in groupby(glyphs, lambda glyph: glyph.rise < 0.22 and glyph.foot > -0.1):
        run = list(group)
        if dots and 3 < len(run) < len(glyphs) and run[-1].right - run[0].left > 0.7 * em:
            leaders.append((run[0].left, run[-1].right))
        else:
            kept += run
    return kept, leaders


def _without_touching_subscript(glyph: Glyph, image: Image, em: float) -> list[Glyph]:
    """A tall letter and the subscript that has run into it, or else the glyph as it is."""
    if glyph.rise < 0.6 or glyph.foot > -0.07 or glyph.right - glyph.left < 0.7 * em:
        return [glyph]
    ink = image[:, glyph.left : glyph.right] < 170
    high = np.flatnonzero(ink[: round((ABOVE - 0.42) * em)].any(axis=0))
    low = np.flatnonzero(ink[round((ABOVE + 0.06) * em) :].any(axis=0))
    if not len(high) or not len(low) or ink.shape[1] - high[-1] < 0.25 * em or low[0] < high[-1] - 0.12 * em:
        return [glyph]
    cut = int(high[-1]) + 2
    rise = ABOVE - int(ink[:, cut + 2 :].any(axis=1).argmax()) / em
    return [replace(glyph, right=glyph.left + cut, foot=0.0), replace(glyph, left=glyph.left + cut, rise=rise)]


def _mark_opening_quotes(glyphs: list[Glyph], em: float) -> None:
    """Two commas wide, after a space and close before a letter or a digit."""
    for before, glyph, after in zip([None, *glyphs], glyphs, glyphs[1:], strict=False):
        shaped = glyph.rise < 0.2 and -0.22 < glyph.foot < -0.05 and 0.22 < (glyph.right - glyph.left) / em < 0.48
        room = glyph.left - before.right if before else em
        glyph.opens_quote = shaped and after.rise > 0.4 and room > max(0.24 * em, 1.5 * (after.left - glyph.right))


def _mark_scripts(glyphs: list[Glyph], em: float) -> None:
    """A script follows its base closely and is bigger than a comma or a quotation mark."""
    if len(glyphs) > 8 and glyphs[0].foot > 0.22 and glyphs[0].rise > 0.6 and glyphs[0].rise - glyphs[0].foot > 0.34:
        # The mark that opens a footnote has no base.
        glyphs[0].level = LineLevel.SUPER
    for before, glyph in pairwise(glyphs):
        width, height = (glyph.right - glyph.left) / em, glyph.rise - glyph.foot
        gap = (glyph.left - before.right) / em
        sizeable = width > 0.72 * height or glyph.rise > 0.21 or (glyph.foot < -0.21 and glyph.rise < 0.13)
        sizeable |= height > 0.41 or (
            before.level is LineLevel.SUB and abs(glyph.foot - before.foot) < 0.03 and glyph.rise > before.rise
        )
        raised = glyph.foot > (0.08 if before.level is LineLevel.SUPER and glyph.rise > 0.75 else 0.22)
        if raised and glyph.rise > 0.6 and height > 0.34 and gap < 0.45:
            glyph.level = LineLevel.SUPER
        elif glyph.is_low and 0.22 < height < 0.56 and sizeable and gap < 0.35 and not glyph.opens_quote:
            glyph.level = LineLevel.SUB
    # What a small letter follows at once is a piece of a broken letter; what a subscript follows at once is no comma.
    for after, glyph in pairwise(reversed(glyphs)):
        letter_follows = abs(after.foot) < 0.05 and 0.42 < after.rise < 0.58
        if after.level is LineLevel.LINE and after.left - glyph.right < (0.06 if letter_follows else -0.08) * em:
            glyph.level = LineLevel.LINE
        elif (
            after.level is LineLevel.SUB
            and glyph.is_low
            and after.left - glyph.right < 0.1 * em
            and glyph is not glyphs[0]
        ):
            glyph.level = LineLevel.SUB


def _with_whole_subscripts(glyphs: list[Glyph], em: float) -> list[Glyph]:
    """The hairlines of small letters break, and leave stems that would pass for commas."""
    whole = glyphs[:1]
    for glyph in glyphs[1:]:
        last = whole[-1]
        slim = glyph.right - glyph.left < 0.2 * em and glyph.foot > last.foot - 0.03 and glyph.rise < last.rise + 0.03
        if last.is_low and slim and glyph.left - last.right < 0.07 * em:
            last.right = max(last.right, glyph.right)
        else:
            whole.append(glyph)
    return whole
