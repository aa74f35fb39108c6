"""Find a page's tables, whichever way they are drawn."""

from itertools import pairwise

from extract.pages import Box
from extract.readers.geometry.crowded import with_rows_parted
from extract.readers.geometry.grid import Grid, without
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.paragraphs import usual_pitch
from extract.readers.geometry.regions import RegionFinder
from extract.readers.geometry.ruled import lattices, ruled_grid
from extract.readers.geometry.rules import Rule, joined, rules_of
from extract.readers.geometry.sheet import Sheet
from extract.readers.geometry.stacks import flattened
from extract.readers.geometry.unruled import unruled_grid

_MOST_SHADES = 1500


def tables_and_lines(sheet: Sheet) -> tuple[list[Grid], list[TextLine]]:
    """The tables, and the lines outside them."""
    across, down = rules_of(sheet.strokes)
    found = lattices(across, down)
    framed = {id(rule) for lattice in found for rule in lattice.across}
    words, rules = flattened(sheet.words, [rule for rule in across if id(rule) not in framed])
    grids = []
    for lattice in found:
        if grid := ruled_grid(lattice, words, exact=sheet.form == "pdf"):
            grids.append(grid)
            words = without(words, grid.words)
        else:
            rules += lattice.across
    rules = sorted(rules + _shade_edges(sheet, rules, [grid.box for grid in grids]), key=lambda rule: rule.at)
    lines = lines_of(words)
    regions = RegionFinder(lines, rules).regions()
    prose = [lines[above.stop : below.start] for above, below in pairwise([range(0), *regions, range(len(lines), 0)])]
    pitch = usual_pitch(prose, least=1)
    grids = [with_rows_parted(grid, pitch) for grid in grids]
    for region in reversed(regions):
        if grid := unruled_grid(lines[region.start : region.stop], rules, pitch):
            grids.append(grid)
            del lines[region.start : region.stop]
    return grids, lines


def _shade_edges(sheet: Sheet, rules: list[Rule], taken: list[Box]) -> list[Rule]:
    """The upper and lower edges of shaded cells part rows as rules do."""
    shades = [box for box in set(sheet.shades[:_MOST_SHADES]) if box[3] - box[1] < sheet.height / 2]
    shades = [box for box in shades if not any(_holds(table, box, 4) for table in taken)]
    # Word paints each line of a cell again, within the cell's own shade.
    cells = [
        box for box in shades if not any(_holds(other, box, 0.3) and not _holds(box, other, 0.3) for other in shades)
    ]
    edges = joined(Rule(y, left, right) for left, top, right, bottom in cells for y in (top, bottom))
    return [edge for edge in edges if not any(abs(r.at - edge.at) < 2 and r.length > edge.length - 4 for r in rules)]


def _holds(outer: Box, inner: Box, slack: float) -> bool:
    return all(outer[side] - slack <= inner[side] and inner[side + 2] <= outer[side + 2] + slack for side in (0, 1))
