"""Finds what a formula sets on two storeys: fraction bars, and the tall brackets around them."""

import numpy as np

from extract.readers.scan.arrays import Blobs, Image, Numbers


def short_bars(blobs: Blobs, letter: float) -> Numbers:
    """Which blobs are fraction bars too short to have been lifted as rules."""
    flat = (blobs.width > 0.8 * letter) & (blobs.height <= 0.35 * letter) & (blobs.width > 4 * blobs.height)
    boxes = blobs.boxes()
    return np.array([bar for bar in np.flatnonzero(flat) if _parts_two_storeys(boxes[bar], blobs, letter)], int)


def bars_among(rules: Numbers, blobs: Blobs, letter: float) -> Numbers:
    """The rules that are fraction bars. A table's rules meet upright ones or span much of the page."""
    is_level = rules[:, 2] - rules[:, 0] > rules[:, 3] - rules[:, 1]
    upright = rules[~is_level]
    bars = []
    for rule in rules[is_level & (rules[:, 2] - rules[:, 0] < 0.5 * blobs.labels.shape[1])]:
        left, top, _, bottom = rule
        meets = (upright[:, 1] < bottom + 9) & (upright[:, 3] > top - 9) & (np.abs(upright[:, 0] - left) < 12)
        if not meets.any() and _parts_two_storeys(rule, blobs, letter):
            bars.append(rule)
    return np.array(bars, int).reshape(-1, 4)


def _parts_two_storeys(box: Numbers, blobs: Blobs, letter: float) -> bool:
    """Print stands close above and close below it, and none of that overhangs its ends."""
    left, top, right, bottom = box
    over = (blobs.height > 0.55 * letter) & (blobs.right > left) & (blobs.left < right)
    storeys = [over & (gap >= -2) & (gap < letter) for gap in (top - blobs.bottom, blobs.top - bottom)]
    if not all(storey.any() for storey in storeys):
        return False
    both = storeys[0] | storeys[1]
    return bool(blobs.left[both].min() >= left - 5 and blobs.right[both].max() <= right + 5)


def end_walls(bars: Numbers, letter: float) -> Numbers:
    """A wall at each end of a fraction keeps its two parts from the line around it."""
    reach = round(2.2 * letter)
    walls = [
        (x - 1, top - reach, x + 1, bottom + reach) for left, top, right, bottom in bars for x in (left - 1, right + 1)
    ]
    return np.array(walls, int).reshape(-1, 4)


def tall_brackets(blobs: Blobs, bars: Numbers, letter: float) -> dict[int, str]:
    """The blobs that are brackets about a fraction, each with its sign."""
    slim = (blobs.height > 2.2 * letter) & (blobs.width < 0.33 * blobs.height)
    brackets = {}
    for index in np.flatnonzero(slim).tolist():
        if (np.abs(bars[:, 1] - (blobs.top[index] + blobs.bottom[index]) / 2) < 0.6 * letter).any():
            brackets[index] = bracket_sign(blobs.mask(index))
    return {index: sign for index, sign in brackets.items() if sign}


def bracket_sign(ink: Image) -> str:
    """By the side to which it bows; nothing for a straight stroke."""
    rows, columns = np.nonzero(ink)
    at_waist = np.abs(rows - np.median(rows)) < 0.2 * np.ptp(rows) if len(rows) else rows
    if not at_waist.any() or at_waist.all():
        return ""
    bow = columns[at_waist].mean() - columns[~at_waist].mean()
    return "" if abs(bow) < 0.7 else "(" if bow < 0 else ")"
