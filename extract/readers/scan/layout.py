"""What the pixels of a level page show before anything is read."""

from dataclasses import dataclass, field

import cv2
import numpy as np

from extract.readers.scan.arrays import Blobs, Image, Numbers, block
from extract.readers.scan.cleaning import ink_of
from extract.readers.scan.fractions import bars_among, end_walls, short_bars, tall_brackets
from extract.readers.scan.lines import InkLine, find_lines, letter_height
from extract.readers.scan.ruling import lift_rules, rule_crumbs, with_loose_pieces
from extract.readers.scan.stamps import scrawls
from extract.readers.scan.straightening import Straightened
from extract.readers.scan.strips import Strip, cut_strip

_MOST_BLOBS = 60_000
_SPECK = 9
_SMALLEST_EM = 15


@dataclass(frozen=True)
class ScanLayout:
    view: Straightened
    unruled: Image
    blobs: Blobs
    rules: Numbers
    pen: Numbers
    """The boxes of signatures and of the frames of stamps."""
    stray: Numbers
    """Which blobs are not print: those of the pen, and blots."""
    obscured: bool
    """Ink that is neither print nor pen covers part of the page."""
    strips: list[Strip] = field(default_factory=list)
    brackets: list[tuple[str, Numbers]] = field(default_factory=list)


def layout_of(view: Straightened) -> ScanLayout:
    grey = view.grey.copy()
    rules = lift_rules(grey)
    blobs = Blobs.of(ink_of(grey))
    printed = blobs.area >= _SPECK
    if printed.sum() > _MOST_BLOBS:
        return ScanLayout(view, grey, blobs, rules[:0], rules[:0], np.zeros_like(printed), obscured=True)
    letter, boxes = letter_height(blobs), blobs.boxes()
    pen = scrawls(blobs, letter)
    huge = (blobs.height > 9 * letter) | (blobs.width > 0.6 * grey.shape[1])
    rules, pieces = with_loose_pieces(rules, blobs, letter)
    short = short_bars(blobs, letter)
    rules = np.vstack([rules, boxes[short]])
    bars = bars_among(rules, blobs, letter)
    brackets = tall_brackets(blobs, bars, letter)
    is_bar = (rules[:, None] == bars).all(axis=2).any(axis=1)
    printed &= ~pen & ~huge & ~_at_edge(blobs, letter) & ~rule_crumbs(blobs, rules[~is_bar])
    printed[[*pieces, *short, *brackets]] = False
    walls = np.vstack([rules, end_walls(bars, letter), boxes[list(brackets)]])
    lines = find_lines(blobs, printed, walls, letter)
    return ScanLayout(
        view,
        grey,
        blobs,
        rules,
        boxes[pen],
        pen | _blots(blobs, lines, letter),
        _is_obscured(blobs, huge & ~pen),
        [cut_strip(line, grey, blobs) for line in lines if line.em >= _SMALLEST_EM],
        [(sign, boxes[index]) for index, sign in brackets.items()],
    )


def _blots(blobs: Blobs, lines: list[InkLine], letter: float) -> Numbers:
    """Solid ink that is thicker than any stroke or bullet, as of a drop or a punched hole."""
    blots = (np.minimum(blobs.width, blobs.height) > 0.9 * letter) & (blobs.area > 0.6 * letter**2)
    blots &= (blobs.area > 0.3 * blobs.width * blobs.height) & (np.maximum(blobs.width, blobs.height) < 20 * letter)
    thickest = np.full(len(blots), 0.65 * letter)
    for line in (line for line in lines if (blobs.height[line.members] > 0.4 * line.em).sum() > 3):
        # Where the strokes of a bold letter meet, they are a third of its type's size thick.
        thickest[line.members] = max(0.65 * letter, 0.35 * line.em)
        if line.em > 2.2 * letter:
            blots[line.members] &= blobs.height[line.members] > 1.2 * line.em
    for index in np.flatnonzero(blots).tolist():
        side = round(thickest[index])
        blots[index] = cv2.erode(blobs.mask(index).astype(np.uint8), block(side, side), borderValue=(0,)).any()
    return np.asarray(blots)


def _at_edge(blobs: Blobs, letter: float) -> Numbers:
    """Slivers of the shadow that a scanner leaves around the sheet."""
    height, width = blobs.labels.shape
    level = (blobs.height < 0.5 * letter) & ((blobs.bottom < 40) | (blobs.top > height - 40))
    upright = (blobs.width < 0.5 * letter) & ((blobs.right < 40) | (blobs.left > width - 40))
    return np.asarray(level | upright)


def _is_obscured(blobs: Blobs, blots: Numbers) -> bool:
    """Dark edges and a logo hide nothing; a blot or a picture within the page may."""
    height, width = blobs.labels.shape
    if not blots.any():
        return False
    inner = blobs.labels[height // 10 : -height // 10 : 4, width // 10 : -width // 10 : 4]
    return bool(np.append(False, blots)[inner].mean() > 0.03)
