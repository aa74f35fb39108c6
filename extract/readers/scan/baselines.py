"""Measures a run of blobs: the line that they stand on and the size of their type."""

import numpy as np

from extract.readers.scan.arrays import Blobs, Numbers
from extract.readers.scan.fractions import bracket_sign

_CAPITAL = 0.70
"""The height of capitals, digits and tall letters, in ems; most faces are within a twentieth of it."""
_SLOPES = np.array(sorted(np.arange(-0.04, 0.0401, 0.002), key=abs))
_MOST_MEASURED = 400


def measure(members: Numbers, blobs: Blobs, middle: float, body: float | None) -> tuple[float, float, float]:
    """The baseline at `middle`, its slope, and the em, which is the `body`'s if it is about the same."""
    if body and (bracket := _closing_bracket(members, blobs, body)) is not None:
        return blobs.top[bracket] + 0.72 * body, 0.0, body
    members = members[:: len(members) // _MOST_MEASURED + 1]
    xs = (blobs.left[members] + blobs.right[members]) / 2 - middle
    bottoms = _above_tails(members, blobs)
    heights = bottoms - blobs.top[members]
    tolerance = max(2.0, 0.08 * _ranked(heights, 0.5))
    slope = _slope(xs, bottoms, tolerance)
    feet = bottoms - slope * xs
    weights = blobs.area[members] * ~_hanging(feet, blobs.width[members], heights)
    standing = _standing(feet, heights, weights, tolerance)
    return _ranked(feet[standing], 0.5), slope, _em(blobs.width[members], heights, standing, body)


def _above_tails(members: Numbers, blobs: Blobs) -> Numbers:
    """Where each blob stands. What lies under its body is a tail only if a letter ends there: `44` has legs."""
    bottoms, bodies, heights = blobs.bottom[members], blobs.body_bottom[members], blobs.height[members]
    tailed = np.flatnonzero(bodies < bottoms)
    beside = (np.abs(bodies[tailed, None] - bottoms) <= 2) & (heights > 0.5 * heights[tailed, None])
    lifted = tailed[beside.any(axis=1)]
    bottoms[lifted] = bodies[lifted]
    return np.asarray(bottoms)


def _closing_bracket(members: Numbers, blobs: Blobs, body: float) -> int | None:
    """That of a label such as `j)`, in which nothing may stand on the baseline."""
    last = int(members[np.argmax(blobs.right[members])])
    sized = len(members) <= 3 and 0.8 < blobs.height[last] / body < 1.05 and blobs.width[last] < 0.33 * body
    return last if sized and bracket_sign(blobs.mask(last)) == ")" else None


def _em(widths: Numbers, heights: Numbers, standing: Numbers, body: float | None) -> float:
    has_tails = (heights[~standing] > 1.15 * _ranked(heights[standing], 0.5)).any()
    letters = standing & (heights > 0.45 * _ranked(heights[standing], 0.9))
    widths, heights = widths[letters], heights[letters]
    tall = heights[heights > 1.22 * _ranked(heights, 0.2)]
    # A tail is more often a small letter's than that of J or Ę.
    least, accented = (0.93, 1.33) if has_tails else (0.79, 1.4)
    few_tall = 0 < len(tall) < 0.2 * len(heights)
    if body and few_tall and _ranked(heights, 0.5) > max(least * body * _CAPITAL, tall.max() / accented):
        # These are capitals, and a few have run into their accents.
        tall = tall[:0]
    em = float(_ranked(tall, 0.6) if len(tall) else _ranked(heights, 0.5)) / _CAPITAL
    if body is None:
        return em
    # Of one height and about as wide as high, they are small letters; the digits of a smaller type are slimmer.
    apart = widths[widths < 1.4 * heights]
    are_wide = not len(apart) or _ranked(apart, 0.7) > 0.55 * em
    small_letters = heights.max() < 1.22 * heights.min() and 0.6 < em / body < 0.84 and are_wide
    return body if small_letters or abs(em / body - 1) < 0.06 else em


def _slope(xs: Numbers, feet: Numbers, tolerance: float) -> float:
    """What remains of the tilt in one line: paper is never quite flat, and a stamp never quite straight."""
    if len(xs) < 10:
        return 0.0
    levels = feet - _SLOPES[:, None] * xs
    misses = np.minimum(np.abs(levels - np.median(levels, axis=1, keepdims=True)), tolerance)
    best = int(misses.sum(axis=1).argmin())
    # Subscripts and tails can suggest a slope in a short line, so one is taken only if most letters follow it.
    followed = np.mean(misses[best] < tolerance) > (0.75 if len(xs) < 25 else 0.5)
    return float(_SLOPES[best]) if followed and misses[best].sum() < 0.75 * misses[0].sum() else 0.0


def _hanging(feet: Numbers, widths: Numbers, heights: Numbers) -> Numbers:
    """Brackets, which reach below the capitals beside them, and may outweigh the few letters of a unit."""
    tallest = heights.max()
    slim = (widths < 0.4 * heights) & (heights > 0.9 * tallest)
    capitals = ~slim & (heights > 0.72 * tallest)
    return np.asarray(slim & (feet > feet[capitals].min() + 0.07 * tallest) if capitals.any() else capitals)


def _standing(feet: Numbers, heights: Numbers, areas: Numbers, tolerance: float) -> Numbers:
    """Which blobs stand on the baseline: those with most ink, unless they are tails or subscripts below the rest."""
    together = np.abs(feet[:, None] - feet) <= tolerance
    support = together @ areas
    most = int(support.argmax())
    tallest, tops = heights.max(), feet - heights
    lift = feet[most] - feet
    higher = (lift > max(0.08 * tallest, 1.2 * tolerance)) & (lift < 0.42 * tallest) & (heights > 0.55 * tallest)
    # A plus sign is also a little above the line, but neither far above it nor tall.
    higher &= (lift > 0.22 * tallest) | (heights > 1.25 * _ranked(heights[together[most]], 0.5))
    higher &= (tops <= _ranked(tops[together[most]], 0.5) + tolerance) & (support > 0.2 * support[most])
    return np.asarray(together[np.argmax(support * higher) if higher.any() else most])


def _ranked(values: Numbers, share: float) -> float:
    """A quantile, many times quicker than NumPy's own for so few values."""
    return float(np.sort(values)[round(share * (len(values) - 1))])
