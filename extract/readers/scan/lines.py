"""Gathers blobs of ink into lines of print. A line never crosses a rule, a wide gap or the end of a fraction."""

from dataclasses import dataclass

import numpy as np

from extract.readers.scan.arrays import Blobs, Numbers, extent
from extract.readers.scan.baselines import measure

_GRID = 3
_MOST_CLOSING_MARKS = 3


@dataclass(eq=False)
class InkLine:
    """In pixels. `baseline` is taken at the line's middle."""

    members: Numbers
    left: int
    top: int
    right: int
    bottom: int
    baseline: float
    slope: float
    em: float

    def baseline_at(self, x: Numbers | float) -> Numbers:
        return np.asarray(self.baseline + self.slope * (x - (self.left + self.right) / 2))

    def take(self, members: Numbers, blobs: Blobs) -> None:
        self.members = np.concatenate([self.members, members])
        left, self.top, right, self.bottom = extent(blobs.boxes(self.members))
        self.baseline = float(self.baseline_at((left + right) / 2))
        self.left, self.right = left, right


def letter_height(blobs: Blobs) -> float:
    """Of the page's usual letter, which lies between a small one and a capital."""
    heights = blobs.height[(blobs.height >= 12) & (blobs.height <= 90) & (blobs.area >= 40)]
    return float(np.median(heights)) if len(heights) else 24.0


def body_em(lines: list[InkLine]) -> float:
    ems = np.repeat([line.em for line in lines], [len(line.members) for line in lines])
    return float(np.median(ems))


def find_lines(blobs: Blobs, printed: Numbers, walls: Numbers, letter: float) -> list[InkLine]:
    """`printed` says which blobs may be print; `walls` are the boxes that no line crosses."""
    is_letter = printed & (blobs.height >= max(0.55 * letter, 10)) & (blobs.area >= 25)
    chains = _chains(blobs, np.flatnonzero(is_letter), walls, letter)
    if not chains:
        return []
    longest = sorted(chains, key=len)[-25:]
    em = body_em([_measured(chain, blobs, None) for chain in longest])
    merged = _merged([_measured(chain, blobs, em) for chain in chains], blobs, walls)
    lines = [_measured(line.members, blobs, em) for line in merged]
    marks = _attach_leaders(lines, np.flatnonzero(printed & ~is_letter), blobs, walls, em)
    growing = lines
    # A line that has taken a stop may now reach the quotation mark after it, and then the semicolon.
    for _ in range(_MOST_CLOSING_MARKS):
        ends = [line.right for line in growing]
        marks = _attach_marks(growing, marks, blobs, walls, em)
        growing = [line for line, end in zip(growing, ends, strict=True) if line.right > end]
    lines += _lone_signs(marks, blobs, walls, em)
    return sorted(lines, key=lambda line: (line.baseline, line.left))


def _chains(blobs: Blobs, chosen: Numbers, walls: Numbers, letter: float) -> list[Numbers]:
    """Blobs whose middles, smeared sideways, run into each other."""
    if not len(chosen):
        return []
    canvas = np.zeros([side // _GRID + 1 for side in blobs.labels.shape], np.uint8)
    height = blobs.height[chosen]
    x, y = (blobs.left + blobs.right)[chosen] / 2, (blobs.top + blobs.bottom)[chosen] / 2
    reach = blobs.width[chosen] / 2 + np.clip(height, letter, 2 * letter) * 1.1
    half = np.clip(0.22 * height, 0.1 * letter, 0.3 * letter)
    bands = np.column_stack([x - reach, y - half, x + reach, y + half])
    for value, boxes in ((1, bands), (0, walls)):
        for left, top, right, bottom in (np.maximum(boxes, 0) // _GRID).astype(int).tolist():
            canvas[top : bottom + 1, left : right + 1] = value
    labels = Blobs.of(canvas).labels[(y // _GRID).astype(int), (x // _GRID).astype(int)]
    return [chosen[labels == label] for label in np.unique(labels) if label]


def _measured(members: Numbers, blobs: Blobs, body: float | None) -> InkLine:
    left, top, right, bottom = extent(blobs.boxes(members))
    return InkLine(members, left, top, right, bottom, *measure(members, blobs, (left + right) / 2, body))


def _reach(line: InkLine, walls: Numbers, sideways: float) -> tuple[float, float, float, float]:
    """The box in which a mark may belong to the line."""
    left, right = line.left - sideways * line.em, line.right + sideways * line.em
    rise = abs(line.slope) * (line.right - line.left) / 2
    top, bottom = line.baseline - 1.0 * line.em - rise, line.baseline + 0.35 * line.em + rise
    x, y = (line.left + line.right) / 2, line.baseline - 0.3 * line.em
    beside = walls[(walls[:, 1] <= y) & (walls[:, 3] >= y)]
    level = walls[(walls[:, 0] <= x) & (walls[:, 2] >= x)]
    return (
        beside[beside[:, 2] <= x, 2].max(initial=int(left)),
        level[level[:, 3] <= y, 3].max(initial=int(top)),
        beside[beside[:, 0] >= x, 0].min(initial=int(right)),
        level[level[:, 1] >= y, 1].min(initial=int(bottom)),
    )


def _merged(chains: list[InkLine], blobs: Blobs, walls: Numbers) -> list[InkLine]:
    """Give each line the commas, scripts and stray words that the smear left apart from it."""
    lines: list[InkLine] = []
    reaches = np.zeros((len(chains), 4))
    for chain in sorted(chains, key=lambda chain: -int(blobs.area[chain.members].sum())):
        left, top, right, bottom = reaches[: len(lines)].T
        y = (chain.top + chain.bottom) / 2
        near = np.flatnonzero((chain.right > left) & (chain.left < right) & (y > top) & (y < bottom)).tolist()
        hosts = [index for index in near if _belongs(chain, lines[index])]
        if hosts:
            index = min(hosts, key=lambda host: abs(lines[host].baseline - 0.3 * lines[host].em - y))
            lines[index].take(chain.members, blobs)
        else:
            index = len(lines)
            lines.append(chain)
        reaches[index] = _reach(lines[index], walls, 2.6)
    # A line that grew may now reach another.
    return lines if len(lines) == len(chains) else _merged(lines, blobs, walls)


def _belongs(chain: InkLine, line: InkLine) -> bool:
    height = chain.bottom - chain.top
    if height > 1.6 * line.em:
        return False
    level = abs(chain.baseline - line.baseline_at((chain.left + chain.right) / 2)) < 0.15 * line.em
    touching = chain.right > line.left - 0.6 * line.em and chain.left < line.right + 0.6 * line.em
    # A word that lies below even a subscript is the top of a stamp.
    sunk = len(chain.members) > 2 and chain.top > line.baseline_at(chain.left)
    return bool(level or (touching and len(chain.members) <= 8 and height < 1.1 * line.em and not sunk))


def _attach_leaders(lines: list[InkLine], marks: Numbers, blobs: Blobs, walls: Numbers, em: float) -> Numbers:
    """Give each row of dots, whole, to the line that it leads from. Returns the other marks."""
    dots = marks[np.maximum(blobs.width, blobs.height)[marks] < 0.2 * em]
    for row in _chains(blobs, dots, walls, 0.25 * em):
        if len(row) > 4:
            left, _, _, bottom = extent(blobs.boxes(row))
            level = [line for line in lines if abs(line.baseline - bottom) < 0.15 * em and line.left < left]
            if host := max(level, key=lambda line: line.left, default=None):
                host.take(row, blobs)
                marks = np.setdiff1d(marks, row)
    return marks


def _attach_marks(lines: list[InkLine], marks: Numbers, blobs: Blobs, walls: Numbers, em: float) -> Numbers:
    """Give dots, accents and dashes to the nearest line. Returns those that are near none."""
    x, y = (blobs.left + blobs.right)[marks] / 2, (blobs.top + blobs.bottom)[marks] / 2
    signs = _are_signs(marks, blobs, walls, em)
    nearest, owner = np.full(len(marks), np.inf), np.full(len(marks), -1)
    for index, line in enumerate(lines):
        left, top, right, bottom = _reach(line, walls, 1.6)
        outside = np.maximum(np.maximum(line.left - x, x - line.right), 0)
        distance = np.maximum(np.abs(y - line.baseline_at(x) + 0.35 * line.em), 0.3 * line.em) + 0.2 * outside
        closes = (x > line.right) & (np.abs(y - line.baseline_at(x)) < 0.15 * line.em)
        quotes = blobs.height[marks] > 0.18 * line.em
        plausible = (outside < np.where(closes | quotes, 0.45, 0.2) * line.em) | signs
        closer = (x > left) & (x < right) & (y > top) & (y < bottom) & plausible & (distance < nearest)
        nearest[closer], owner[closer] = distance[closer], index
    for index, line in enumerate(lines):
        line.take(marks[owner == index], blobs)
    return np.asarray(marks[owner < 0])


def _are_signs(marks: Numbers, blobs: Blobs, walls: Numbers, em: float) -> Numbers:
    """Away from letters, a dash, a bullet or a dot beside a fraction is print; a speck is not."""
    x, y = (blobs.left + blobs.right)[marks, None] / 2, (blobs.top + blobs.bottom)[marks, None] / 2
    width, height, area = blobs.width[marks], blobs.height[marks], blobs.area[marks]
    at_waist = (walls[:, 2] - walls[:, 0] < 3) & (np.abs(y - (walls[:, 1] + walls[:, 3]) / 2) < 0.2 * em)
    at_waist &= walls[:, 3] - walls[:, 1] < 3.5 * em
    by_fraction = (at_waist & (np.abs(x - walls[:, 0]) - width[:, None] / 2 < 0.65 * em)).any(axis=1) & (
        area > 0.006 * em**2
    )
    on_rule = ((x > walls[:, 0] - em) & (x < walls[:, 2] + em) & (np.abs(y - walls[:, 1]) < 0.2 * em)).any(axis=1)
    dash = (width > 0.21 * em) & (width < 1.2 * em) & (width > 1.8 * height) & (height >= 2) & ~on_rule
    return np.asarray(dash | by_fraction | (area > 0.035 * em**2))


def _lone_signs(marks: Numbers, blobs: Blobs, walls: Numbers, em: float) -> list[InkLine]:
    """A dash alone in a cell or before an indented item, and the signs between two fractions."""
    signs = []
    for members in _chains(blobs, marks[_are_signs(marks, blobs, walls, em)], walls, 1.2 * em):
        left, top, right, bottom = extent(blobs.boxes(members))
        if len(members) < 12:
            signs.append(InkLine(members, left, top, right, bottom, (top + bottom) / 2 + 0.27 * em, 0, em))
    return signs
