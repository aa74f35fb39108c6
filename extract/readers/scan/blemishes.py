"""Ink that is not print, and lies on print: a stamp, a pen stroke, a blot. What it touches is never certain."""

import re

import numpy as np

from extract.readers.scan.arrays import Numbers
from extract.readers.scan.layout import ScanLayout
from extract.readers.scan.lines import InkLine
from extract.readers.scan.strips import ABOVE, Strip
from extract.readers.scan.tokens import InkWord, ReadLines

_AMOUNT = re.compile(r"\d+[.,]\d")
_BLACK = 110
_REACH = 0.7
"""Ems. A figure's next digit would lie within this, beyond a comma."""


def doubt_blemished(lines: ReadLines, layout: ScanLayout) -> bool:
    """True if the ink may have swallowed something whole, so that the page is not read in full."""
    blobs = layout.blobs
    is_stray = np.append(False, layout.stray)
    spoilt = 0
    for strip, tokens in lines.items():
        line = strip.line
        is_foreign = np.append(False, blobs.area > 0.03 * line.em**2)
        is_foreign[line.members + 1] = False
        touched = False
        for token in tokens:
            left, top, right, bottom = _waist(token, line)
            is_figure = any(map(str.isdigit, token.text))
            reach = round((_REACH if is_figure else 0.15) * line.em)
            left, right = _up_to_walls(left - reach, right + reach, (left + right) / 2, top, layout.rules)
            near = blobs.labels[max(top, 0) : bottom, max(left, 0) : right]
            touched |= (is_touched := bool(is_stray[near].any()))
            if is_touched or (is_figure and is_foreign[near].any()) or _is_struck(token, strip, layout.rules):
                token.certain = False
        spoilt += touched and line.right - line.left > 0.42 * blobs.labels.shape[1]
    in_tables = [box for box in blobs.boxes(layout.stray) if _is_in_table(box, layout.rules)]
    for box in in_tables:
        _doubt_labelled(box, lines)
    return spoilt > 1 or bool(in_tables)


def _doubt_labelled(box: Numbers, lines: ReadLines) -> None:
    """It may hide the name of a row, or, with no amount close above it, a part of the head."""
    left, top, _, bottom = box.tolist()
    amounts = [(strip.line, token) for strip, tokens in lines.items() for token in tokens if _AMOUNT.match(token.text)]
    in_head = not any(top - 6 * line.em < line.baseline < top for line, _ in amounts)
    for line, token in amounts:
        in_row = line.bottom > top and line.top < bottom and line.right > left
        if in_row or (in_head and line.top > top):
            token.certain = False


def _waist(token: InkWord, line: InkLine) -> tuple[int, int, int, int]:
    """The band that the heads and tails of other lines never enter."""
    left, right = token.left + token.glyphs[0].shift, token.right + token.glyphs[-1].shift
    baseline = float(line.baseline_at((left + right) / 2))
    return left, round(baseline - 0.55 * line.em), right, round(baseline - 0.1 * line.em)


def _up_to_walls(left: int, right: int, middle: float, y: int, rules: Numbers) -> tuple[int, int]:
    """What lies in the next cell is no part of the figure."""
    walls = rules[(rules[:, 1] <= y) & (rules[:, 3] >= y) & (rules[:, 2] - rules[:, 0] < 4), 0]
    return int((walls[walls < middle] + 9).max(initial=left)), int((walls[walls > middle] - 7).min(initial=right))


def _is_struck(token: InkWord, strip: Strip, rules: Numbers) -> bool:
    """A line runs through its waist. A long one was lifted as if it were a rule."""
    em = strip.line.em
    rows = strip.image[round((ABOVE - 0.42) * em) : round((ABOVE - 0.22) * em), token.left : token.right]
    length = round((0.8 if any(map(str.isdigit, token.text)) else 1.4) * em)
    if sum(map(str.isalnum, token.text)) > 1 and any(b"\1" * length in (row < _BLACK).tobytes() for row in rows):
        return True
    left, top, right, bottom = _waist(token, strip.line)
    inset = 0.25 * em
    level = (rules[:, 1] > top) & (rules[:, 3] < bottom)
    return bool((level & (rules[:, 0] < right - inset) & (rules[:, 2] > left + inset)).any())


def _is_in_table(box: Numbers, rules: Numbers) -> bool:
    """It lies among the walls of a row, or, in a table without walls, among rules that are far longer than itself."""
    left, top, right, bottom = box.tolist()
    x, y = (left + right) / 2, (top + bottom) / 2
    upright = rules[rules[:, 3] - rules[:, 1] > 20]
    walls = upright[(upright[:, 1] < y) & (upright[:, 3] > y), 0]
    if len(walls) > 2:
        return bool(walls.min() < x < walls.max())
    levels = rules[(rules[:, 0] < x) & (rules[:, 2] > x) & (rules[:, 2] - rules[:, 0] > 1.5 * (right - left)), 1]
    # The rules of the walled tables above and below it make no table between them.
    walled = ((upright[:, 1] - 10 < levels[:, None]) & (upright[:, 3] + 10 > levels[:, None])).sum(axis=1) > 2
    near = levels[(levels > top - 400) & (levels < bottom + 400) & ~walled]
    return bool(len(near) > 2 and near.min() < y < near.max())
