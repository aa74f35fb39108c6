"""Find a page's tables, whichever way they are drawn."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from extract.pages import Box
from extract.readers.geometry.crowded import with_rows_parted
from extract.readers.geometry.grid import CellGrid, within, without
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.paragraphs import usual_pitch
from extract.readers.geometry.regions import RegionFinder
from extract.readers.geometry.ruled import lattices, ruled_grid
from extract.readers.geometry.rules import Ruling, joined, rules_of
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.geometry.stacks import flattened
from extract.readers.geometry.unruled import unruled_grid

_MOST_SHADES = 1500


def tables_and_lines(sheets: Iterable[Sheet]) -> Iterator[tuple[list[CellGrid], list[TextLine]]]:
    """For each sheet, its tables and the lines outside them."""
    carried: list[float] | None = None
    for sheet in sheets:
        grids, words, rules = _ruled_tables(sheet)
        lines = lines_of(words)
        at_top = lines and all(grid.box[1] > lines[0].baseline for grid in grids)
        regions, edges = _regions(lines, rules, carried if at_top else None)
        prose = [
            lines[above.stop : below.start] for above, below in pairwise([range(0), *regions, range(len(lines), 0)])
        ]
        pitch = usual_pitch(prose, least=1)
        grids = [with_rows_parted(grid, pitch) for grid in grids]
        for region in reversed(regions):
            if grid := unruled_grid(lines[region.start : region.stop], rules, pitch, None if region.start else edges):
                grids.append(grid)
                del lines[region.start : region.stop]
        last = max(grids, key=lambda grid: grid.box[3], default=None)
        runs_on = (
            last and last.open and last.box[3] > 0.7 * sheet.height and not (lines and lines[-1].baseline > last.box[3])
        )
        carried = last.edges if last and runs_on and len(last.edges) > 2 else None
        yield grids, lines


def _ruled_tables(sheet: Sheet) -> tuple[list[CellGrid], list[Word], list[Ruling]]:
    """With them, the words and the horizontal rules that are left."""
    across, down = rules_of(sheet.strokes)
    found = lattices(across, down)
    framed = {id(rule) for lattice in found for rule in lattice.across}
    words, rules = flattened(sheet.words, [rule for rule in across if id(rule) not in framed])
    grids = []
    for lattice in found:
        if grid := ruled_grid(lattice, words, exact=sheet.form == "pdf"):
            grids.append(grid)
            words = without(words, within(words, grid.box))
        else:
            rules += lattice.across
    rules += _shade_edges(sheet, rules, [grid.box for grid in grids])
    return grids, words, sorted(rules, key=lambda rule: rule.at)


def _regions(
    lines: list[TextLine], rules: list[Ruling], carried: list[float] | None
) -> tuple[list[range], list[float] | None]:
    """The open tables, and the columns of the first if it goes on from the page before."""
    finder = RegionFinder(lines, rules)
    regions = finder.regions()
    found = finder.remainder(carried, regions[0] if regions else None) if carried else None
    if found is None:
        return regions, None
    rest, edges = found
    return [rest, *(region for region in regions if region.start >= rest.stop)], edges


def _shade_edges(sheet: Sheet, rules: list[Ruling], taken: list[Box]) -> list[Ruling]:
    """The upper and lower edges of shaded cells part rows as rules do."""
    shades = [box for box in set(sheet.shades[:_MOST_SHADES]) if box[3] - box[1] < sheet.height / 2]
    shades = [box for box in shades if not any(_holds(table, box, 4) for table in taken)]
    # Word paints each line of a cell again, within the cell's own shade.
    cells = [
        box for box in shades if not any(_holds(other, box, 0.3) and not _holds(box, other, 0.3) for other in shades)
    ]
    edges = joined(Ruling(y, left, right) for left, top, right, bottom in cells for y in (top, bottom))
    return [edge for edge in edges if not any(abs(r.at - edge.at) < 2 and r.length > edge.length - 4 for r in rules)]


def _holds(outer: Box, inner: Box, slack: float) -> bool:
    return all(outer[side] - slack <= inner[side] and inner[side + 2] <= outer[side + 2] + slack for side in (0, 1))
