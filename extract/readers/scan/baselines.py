"""Measures a run of blobs: the line that they stand on and the size of their type."""

import numpy as np

from extract.readers.scan.arrays import Blobs, Numbers

CAPITAL = 0.70
"""The height of capitals, digits and tall letters, in ems; most faces are within a twentieth of it."""
_SLOPES = np.array(sorted(np.arange(-0.04, 0.0401, 0.002), key=abs))
_MOST_MEASURED = 400


def measure(members: Numbers, blobs: Blobs, middle: float) -> tuple[float, float, float]:
    """The baseline at `middle`, its slope, and the em."""
    members = members[:: len(members) // _MOST_MEASURED + 1]
    xs = (blobs.left[members] + blobs.right[members]) / 2 - middle
    heights = blobs.height[members]
    tolerance = max(2.0, 0.08 * float(np.median(heights)))
    slope = _slope(xs, blobs.bottom[members], tolerance)
    feet = blobs.bottom[members] - slope * xs
    standing = _standing(feet, heights, blobs.area[members], tolerance)
    rise = heights[standing]
    tall = float(np.median(rise[rise >= 0.85 * np.percentile(rise, 93)]))
    return float(np.median(feet[standing])), slope, tall / CAPITAL


def _slope(xs: Numbers, feet: Numbers, tolerance: float) -> float:
    """What remains of the tilt in one line: paper is never quite flat, and a stamp never quite straight."""
    if len(xs) < 10:
        return 0.0
    levels = feet - _SLOPES[:, None] * xs
    misses = np.minimum(np.abs(levels - np.median(levels, axis=1, keepdims=True)), tolerance).sum(axis=1)
    # Subscripts and tails can suggest a slope in a short line, so one is taken only if it fits far better.
    return float(_SLOPES[misses.argmin()]) if misses.min() < 0.75 * misses[0] else 0.0


def _standing(feet: Numbers, heights: Numbers, areas: Numbers, tolerance: float) -> Numbers:
    """Which blobs stand on the baseline: those with most ink, unless they are tails or subscripts below the rest."""
    together = np.abs(feet[:, None] - feet) <= tolerance
    support = together @ areas
    most = int(support.argmax())
    tallest, tops = heights.max(), feet - heights
    lift = feet[most] - feet
    higher = (lift > max(0.11 * tallest, 1.4 * tolerance)) & (lift < 0.42 * tallest) & (heights > 0.55 * tallest)
    higher &= (tops <= np.median(tops[together[most]]) + tolerance) & (support > 0.25 * support[most])
    return np.asarray(together[np.argmax(support * higher) if higher.any() else most])
