"""Finds the rules of tables and underlines in the pixels, and lifts them off the print."""

import cv2
import numpy as np

from extract.readers.scan.arrays import Blobs, Image, Numbers, block
from extract.readers.scan.cleaning import ink_of

_FAINT, _PALE = 205, 243
_SHORTEST_ACROSS = 110
_SHORTEST_DOWN = 39
_THICKEST = 20
_REACH = 9
"""How far short of each other two rules may stop and still meet."""
_ABOVE_AND_BELOW = np.array([[1] * 3] * 2 + [[0] * 3] * 15 + [[1] * 3] * 2, np.uint8)


def lift_rules(grey: Image) -> Numbers:
    """The boxes of the rules, which are whitened in `grey`."""
    ink = ink_of(grey, _FAINT)
    pale = ink_of(grey, _PALE)
    sideways = _with_worn_rules(cv2.transpose(ink), cv2.transpose(pale), 11, 200)
    ink = _with_worn_rules(ink, pale, 45, 260)
    across, across_ink = _runs(ink, 45)
    across = _joined(across, ink, 60)
    across = across[across[:, 2] - across[:, 0] >= _SHORTEST_ACROSS]
    down, down_ink = _runs(sideways, _SHORTEST_DOWN)
    down = _joined(down, sideways, 8)
    down = down[[_is_table_rule(rule, across) for rule in down]] if len(down) else down
    _whiten(grey, across, across_ink)
    _whiten(grey.T, down, down_ink)
    return np.vstack([_centre_lines(across), _centre_lines(down)[:, [1, 0, 3, 2]]])


def _with_worn_rules(ink: Image, pale: Image, gap: int, length: int) -> Image:
    """A hairline comes out pale, or from a fax as a row of crumbs, with nothing close above or below it."""
    lone = cv2.subtract(pale, cv2.dilate(ink, _ABOVE_AND_BELOW))
    # At a quarter of the width the long kernels cost little.
    narrow = cv2.resize(cv2.dilate(lone, block(4, 3)), None, fx=0.25, fy=1, interpolation=cv2.INTER_NEAREST)
    rows = cv2.morphologyEx(narrow, cv2.MORPH_CLOSE, block(gap // 4 | 1, 1))
    rows = cv2.morphologyEx(rows, cv2.MORPH_OPEN, block(length // 4 | 1, 1))
    mended = ink.copy()
    for outline in cv2.findContours(rows, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        window = np.s_[top : top + height, 4 * left : 4 * (left + width)]
        clear = height < 20 and _crowding(ink, 4 * left, top, 4 * (left + width), top + height) < 0.1
        if clear and _is_worn_rule(lone[window], ink[window]):
            mended[window] = 0
            mended[window][max(height // 2 - 4, 0) : height // 2 + 4] = 255
    return mended


def _is_worn_rule(lone: Image, ink: Image) -> bool:
    """A row of full stops has no dashes, and a formula's fraction bars are few, long and dark."""
    dashes = cv2.morphologyEx(lone.max(axis=0, keepdims=True), cv2.MORPH_OPEN, block(13, 1))[0] > 0
    if dashes.mean() <= 0.25:
        return False
    dark = ink.any(axis=0)
    pieces = np.diff(np.flatnonzero(np.diff(dark, prepend=False, append=False)))[::2]
    broken = (pieces >= 13).sum() > 4 and (pieces.max() < 0.3 * len(dashes) or len(dashes) > 1200)
    return bool(broken or dark.mean() < 0.8 * dashes.mean())


def _runs(ink: Image, length: int) -> tuple[Numbers, Image]:
    """Thin level runs of ink with paper on both sides, unlike the feet of letters that have run together."""
    long = cv2.morphologyEx(ink, cv2.MORPH_OPEN, block(length, 1))
    # A blot on a rule is no part of it, and must not be lifted with it.
    if cv2.hasNonZero(blots := cv2.erode(long, block(1, _THICKEST + 5))):
        long = cv2.subtract(long, cv2.dilate(cv2.erode(blots, block(length, 1)), block(length, _THICKEST + 5)))
    boxes = []
    for outline in cv2.findContours(long, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        right, bottom = left + width, top + height
        thickness = cv2.countNonZero(long[top:bottom, left:right]) / width
        # A short run that leans is the frame of a stamp; a long one was printed over a tilted scan.
        level = height < thickness + 4 + 0.015 * width or width > 900
        crowding = _crowding(ink, left, top, right, bottom)
        thin = thickness <= 9 and (width > 400 or crowding < 0.25)
        # Blurred words are thick runs too, but ragged ones.
        thick = thickness < _THICKEST and crowding < 0.08 and height < thickness + 2 + 0.004 * width
        if level and (thin or thick):
            boxes.append((left, top, right, bottom))
    return np.array(boxes, int).reshape(-1, 4), long


def _crowding(ink: Image, left: int, top: int, right: int, bottom: int) -> float:
    """The share of ink just above or just below a box, whichever is greater."""
    beside = ink[[max(top - 3, 0), min(bottom + 2, len(ink) - 1)], left:right]
    return float(np.count_nonzero(beside, axis=1).max() / (right - left))


def _joined(runs: Numbers, ink: Image, widest_gap: int) -> Numbers:
    """Mend rules that the scanner broke, but not two fraction bars with a sign between them."""
    rules: list[list[int]] = []
    for left, top, right, bottom in runs[np.argsort(runs[:, 0])].tolist():
        for rule in reversed(rules):
            gap = min(max(rule[2] - rule[0], right - left) // 6, widest_gap) + 4
            if left - rule[2] <= gap and top <= rule[3] + 1 and bottom >= rule[1] - 1:
                between = ink[max(top - 6, 0) : bottom + 6, rule[2] + 3 : max(left - 3, 0)]
                if max(rule[2] - rule[0], right - left) < 900 and between.any(axis=1).sum() > 5:
                    continue
                rule[1:] = min(rule[1], top), max(rule[2], right), max(rule[3], bottom)
                break
        else:
            rules.append([left, top, right, bottom])
    return np.array(rules, int).reshape(-1, 4)


def _is_table_rule(rule: Numbers, across: Numbers) -> bool:
    """A short upright line is a letter or a bracket unless it runs from one rule to another."""
    top, left, bottom, right = rule
    met = (across[:, 0] - _REACH <= right) & (across[:, 2] + _REACH >= left)
    met &= (across[:, 3] + _REACH >= top) & (across[:, 1] - _REACH <= bottom)
    return bool(met.sum() >= 2 or bottom - top > (90 if met.any() else 260))


def _whiten(grey: Image, rules: Numbers, long: Image) -> None:
    for left, top, right, bottom in rules:
        window = np.s_[max(top - 2, 0) : bottom + 2, max(left - 2, 0) : right + 2]
        rule = cv2.dilate(long[window], block(61, 5))
        grey[window][rule > 0] = 255


def _centre_lines(rules: Numbers) -> Numbers:
    middle = (rules[:, 1] + rules[:, 3]) // 2
    return np.column_stack([rules[:, 0], middle - 1, rules[:, 2], middle + 1])


def with_loose_pieces(rules: Numbers, blobs: Blobs, letter: float) -> tuple[Numbers, list[int]]:
    """The rules carried on through the slivers that lie in line with them, and those slivers' blobs."""
    rules, pieces = rules.copy(), []
    for along, shortest, widest_gap in ((0, 2.5 * letter, 200), (1, 1.8 * letter, 60)):
        across = 1 - along
        length, breadth = (blobs.height, blobs.width) if along else (blobs.width, blobs.height)
        for index in np.flatnonzero((length > shortest) & (breadth < np.minimum(0.14 * length, 14))).tolist():
            box = blobs.boxes(np.array([index]))[0]
            is_host = np.abs(rules[:, across] - (box[across] + box[across + 2]) / 2) < 12
            is_host &= rules[:, along + 2] - rules[:, along] > (150 if along else 400)
            is_host &= np.maximum(rules[:, along] - box[along + 2], box[along] - rules[:, along + 2]) < widest_gap
            rules[is_host, along] = np.minimum(rules[is_host, along], box[along])
            rules[is_host, along + 2] = np.maximum(rules[is_host, along + 2], box[along + 2])
            pieces += [index] * bool(is_host.any())
    return rules, pieces


def rule_crumbs(blobs: Blobs, rules: Numbers) -> Numbers:
    """Which blobs lie along a table's rule, and are what is left of its ragged edge."""
    crumbs = np.zeros(len(blobs.left), bool)
    for left, top, right, bottom in rules.tolist():
        upright = bottom - top > right - left
        if upright or right - left > 400:
            x, y = (7, 40) if upright else (40, 7)
            crumbs |= (
                (blobs.left >= left - x)
                & (blobs.right <= right + x)
                & (blobs.top >= top - y)
                & (blobs.bottom <= bottom + y)
            )
    return crumbs
