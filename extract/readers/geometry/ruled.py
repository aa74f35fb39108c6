"""Tables drawn with rules in both directions. A merged cell shows by the rule that is missing."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from extract.pages import Box
from extract.readers import limits
from extract.readers.geometry.grid import Grid, Slot, centre, within
from extract.readers.geometry.rules import Rule, positions
from extract.readers.geometry.sheet import Word

_REACH = 3.5
_MOST_RULES = 1500


@dataclass(slots=True)
class Lattice:
    """Rules that touch each other."""

    across: list[Rule]
    down: list[Rule]

    @property
    def box(self) -> Box:
        xs = [x for rule in self.across for x in (rule.start, rule.end)] + [rule.at for rule in self.down]
        ys = [y for rule in self.down for y in (rule.start, rule.end)] + [rule.at for rule in self.across]
        return min(xs), min(ys), max(xs), max(ys)


def lattices(across: list[Rule], down: list[Rule]) -> list[Lattice]:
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
    return sorted(found, key=lambda lattice: lattice.box[3] - lattice.box[1])


def _meet(level: Rule, upright: Rule) -> bool:
    return (
        upright.start - _REACH <= level.at <= upright.end + _REACH
        and level.start - _REACH <= upright.at <= level.end + _REACH
    )


def ruled_grid(lattice: Lattice, words: list[Word]) -> Grid | None:
    """None where the rules part no columns: a frame, or a table that is ruled only across."""
    box = left, top, right, bottom = lattice.box
    inside = within(words, box)
    if not inside:
        return None
    # The outer edges count even where no rule is drawn, as under a row that a page break cuts.
    xs = positions([left, right, *(rule.at for rule in lattice.down)], 4.5)
    ys = positions([top, bottom, *(rule.at for rule in lattice.across), *_stops(lattice.down, inside)], 4.0)
    if not 3 <= len(xs) <= limits.TABLE_COLUMNS or len(ys) < 2:
        return None
    slots = list(_slots(_walls(lattice.down, xs, ys), _walls(lattice.across, ys, xs)))
    places = {(row, column): slot for slot in slots for row in slot.rows for column in slot.columns}
    for word in inside:
        x, y = centre(word)
        places[bisect(ys, y, 1, len(ys) - 1) - 1, bisect(xs, x, 1, len(xs) - 1) - 1].words.append(word)
    grid = _without_spare_lines(Grid(box, slots, xs))
    return grid if len(grid.edges) > 2 else None


def _stops(down: list[Rule], words: list[Word]) -> list[float]:
    """Where a vertical rule ends to let text pass, a row ends too, ruled or not."""
    stops = []
    for rule in down:
        passing = [word for word in words if word.left + 1 < rule.at < word.right - 1]
        stops += [rule.start for word in passing if 0 < rule.start - word.baseline < 2 * word.size]
        stops += [rule.end for word in passing if 0 < word.baseline - rule.end < 2 * word.size]
    return stops


def _walls(rules: list[Rule], places: list[float], steps: list[float]) -> list[list[bool]]:
    """For each grid line, whether it is drawn along each step."""
    walls = []
    for place in places:
        here = [rule for rule in rules if abs(rule.at - place) <= 4.5]
        walls.append([sum(rule.overlap(a, b) for rule in here) > 0.5 * (b - a) for a, b in pairwise(steps)])
    return walls


def _slots(sides: list[list[bool]], floors: list[list[bool]]) -> Iterator[Slot]:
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
            ):
                foot += 1
            taken.update((r, c) for r in range(row, foot) for c in range(column, end))
            yield Slot(range(row, foot), range(column, end), [])


def _without_spare_lines(grid: Grid) -> Grid:
    """Drop the rows and columns in which no text starts: double rules, spacers and edges that are slightly off."""
    filled = [slot for slot in grid.slots if slot.words]
    rows = sorted({slot.rows.start for slot in filled})
    starts = {slot.columns.start for slot in filled}
    # A wide empty column is kept, so that the parts of a table on two pages have the same width.
    starts |= {slot.columns.start for slot in grid.slots if _is_wide(grid.edges, slot.columns.start)}
    columns = sorted(starts)
    slots = [Slot(_renumbered(slot.rows, rows), _renumbered(slot.columns, columns), slot.words) for slot in grid.slots]
    edges = [grid.edges[column] for column in columns] + grid.edges[-1:]
    return Grid(grid.box, [slot for slot in slots if slot.rows and slot.columns], edges)


def _is_wide(edges: list[float], column: int) -> bool:
    return edges[column + 1] - edges[column] > 14


def _renumbered(span: range, kept: list[int]) -> range:
    return range(bisect(kept, span.start - 1), bisect(kept, span.stop - 1))
