"""Tables drawn with rules in both directions. A merged cell shows by the rule that is missing."""

import math
import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from extract.pages import Box
from extract.readers import limits
from extract.readers.geometry import openers
from extract.readers.geometry.grid import CellGrid, GridCell, centre, compacted, within
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.rules import Ruling, positions
from extract.readers.geometry.sheet import Word

_REACH = 3.5
_PADDING = 12
_CUT_AMOUNT = re.compile(r"\d+,\d{0,3} \d{1,3}|\d+ ,\d{1,4}")
_MOST_RULES = 1500


@dataclass(slots=True)
class Lattice:
    """Rules that touch each other."""

    across: list[Ruling]
    down: list[Ruling]

    @property
    def box(self) -> Box:
        xs = [x for rule in self.across for x in (rule.start, rule.end)] + [rule.at for rule in self.down]
        ys = [y for rule in self.down for y in (rule.start, rule.end)] + [rule.at for rule in self.across]
        return min(xs), min(ys), max(xs), max(ys)


def lattices(across: list[Ruling], down: list[Ruling]) -> list[Lattice]:
    """The smallest first, so that a table takes its words before a frame around it does."""
    if len(across) + len(down) > _MOST_RULES:
        across, down = (sorted(rules, key=lambda rule: -rule.length)[: _MOST_RULES // 2] for rules in (across, down))
    found: list[Lattice] = []
    for upright in down:
        met = [rule for rule in across if _meet(rule, upright)]
        if not met or upright.length < 7:
            continue
        own, marks = Lattice(met, [upright]), set(map(id, met))
        for other in [other for other in found if any(id(rule) in marks for rule in other.across)]:
            own.across += [rule for rule in other.across if id(rule) not in marks]
            own.down += other.down
            found.remove(other)
        found.append(own)
    for lattice in found:
        # Between two banner rows, the rules that part the columns may touch no other.
        left, top, right, bottom = lattice.box
        known = {id(rule) for other in found for rule in other.down}
        inner = (rule for rule in down if left < rule.at < right and top < rule.start and rule.end < bottom + _REACH)
        lattice.down += [rule for rule in inner if id(rule) not in known and rule.length > 12]
    return sorted(found, key=lambda lattice: lattice.box[3] - lattice.box[1])


def _meet(level: Ruling, upright: Ruling) -> bool:
    return (
        upright.start - _REACH <= level.at <= upright.end + _REACH
        and level.start - _REACH <= upright.at <= level.end + _REACH
    )


def ruled_grid(lattice: Lattice, words: list[Word], exact: bool) -> CellGrid | None:
    """None where the rules part no columns: a frame, or a table that is ruled only across."""
    box = left, top, right, bottom = lattice.box
    inside = within(words, box)
    if not inside:
        return None
    # The outer edges count even where no rule is drawn, as under a row that a page break cuts.
    xs = positions([left, right, *(rule.at for rule in lattice.down)], 4.5)
    ys = positions([top, bottom, *(rule.at for rule in lattice.across), *_stops(lattice.down, inside, exact)], 4.0)
    if not 3 <= len(xs) <= limits.TABLE_COLUMNS or len(ys) < 2:
        return None
    slots = list(_slots(_walls(lattice.down, xs, ys), _walls(lattice.across, ys, xs)))
    places = {(row, column): slot for slot in slots for row in slot.rows for column in slot.columns}
    for word in inside:
        x, y = centre(word)
        places[bisect(ys, y, 1, len(ys) - 1) - 1, bisect(xs, x, 1, len(xs) - 1) - 1].words.append(word)
    for slot in slots:
        _mend_cut_amount(slot, xs[slot.columns.stop] - xs[slot.columns.start])
    grid = compacted(CellGrid(box, [part for slot in slots for part in _by_items(slot, ys)], xs))
    return grid if len(grid.edges) > 2 and not any(_is_framed_page(slot, grid) for slot in grid.slots) else None


def _mend_cut_amount(slot: GridCell, width: float) -> None:
    """An amount too long for its cell is cut anywhere, and its last digits drop to the next line."""
    if len(slot.words) != 2:
        return
    first, rest = sorted(slot.words, key=lambda word: word.baseline)
    fills = width - (first.right - first.left) < _PADDING + 0.6 * first.size
    if fills and rest.baseline > first.bottom and _CUT_AMOUNT.fullmatch(f"{first.text} {rest.text}"):
        certain = first.certain and rest.certain
        slot.words = [replace(first, text=first.text + rest.text, bottom=rest.bottom, certain=certain)]


def _by_items(slot: GridCell, ys: list[float]) -> list[GridCell]:
    """A tall cell that lists one item beside each of the rows that it spans is parted as they are."""
    rows: dict[int, list[TextLine]] = {row: [] for row in slot.rows}
    for line in lines_of(slot.words) if len(slot.rows) > 1 else []:
        rows[bisect(ys, line.middle, slot.rows.start + 1, slot.rows.stop) - 1].append(line)
    later = list(rows.values())[1:]
    if not later or not all(lines and openers.opener(lines[0].text) for lines in later):
        return [slot]
    return [
        GridCell(range(row, row + 1), slot.columns, [w for own in lines for w in own.words])
        for row, lines in rows.items()
    ]


def _is_framed_page(slot: GridCell, grid: CellGrid) -> bool:
    """So much text across the whole width is a page, or an open table, with a frame and a ruled head."""
    return len(slot.columns) == len(grid.edges) - 1 and len({round(word.baseline) for word in slot.words}) > 16


def _stops(down: list[Ruling], words: list[Word], exact: bool) -> list[float]:
    """Where a vertical rule ends to make room for text, a row ends too.

    On a scan it may just have faded, so the text must be seen to cross its path.
    """
    stops, heights = [], [(centre(word)[1], word) for word in words]
    for rule in down:
        for end, way in ((rule.start, -1), (rule.end, 1)):
            walls = [other.at for other in down if other.start < end + 5 * way < other.end] if exact else []
            left = max((x for x in walls if x < rule.at), default=0 if exact else rule.at - 1)
            right = min((x for x in walls if x > rule.at), default=math.inf if exact else rule.at + 1)
            beyond = (word for y, word in heights if 0 < way * (y - end) < 2.5 * word.size)
            if any(word.left < right and word.right > left for word in beyond):
                stops.append(end)
    return stops


def _walls(rules: list[Ruling], places: list[float], steps: list[float]) -> list[list[bool]]:
    """For each grid line, whether it is drawn along each step."""
    walls = []
    for place in places:
        here = [rule for rule in rules if abs(rule.at - place) <= 4.5]
        walls.append([sum(rule.overlap(a, b) for rule in here) > 0.5 * (b - a) for a, b in pairwise(steps)])
    return walls


def _slots(sides: list[list[bool]], floors: list[list[bool]]) -> Iterator[GridCell]:
    """Grow each cell to the right and then down until it meets a rule."""
    height, width = len(floors) - 1, len(sides) - 1
    taken: set[tuple[int, int]] = set()
    for row in range(height):
        for column in range(width):
            if (row, column) in taken:
                continue
            end, foot = column + 1, row + 1
            while end < width and not sides[end][row] and (row, end) not in taken:
                end += 1
            while (
                foot < height
                and not any(floors[foot][column:end])
                and not any(sides[inner][foot] for inner in range(column + 1, end))
                and all(sides[edge][foot] >= sides[edge][row] for edge in (column, end) if 0 < edge < width)
            ):
                foot += 1
            taken.update((r, c) for r in range(row, foot) for c in range(column, end))
            yield GridCell(range(row, foot), range(column, end), [])
