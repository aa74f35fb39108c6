"""Find a page's tables, whichever way they are drawn."""

from extract.readers.geometry.grid import Grid, without
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.ruled import lattices, ruled_grid
from extract.readers.geometry.rules import rules_of
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.geometry.stacks import flattened


def tables_and_lines(sheet: Sheet, words: list[Word]) -> tuple[list[Grid], list[TextLine]]:
    """The tables among the words, and the lines outside them."""
    across, down = rules_of(sheet.strokes)
    framed = {id(rule) for lattice in lattices(across, down) for rule in lattice.across}
    words, loose = flattened(words, [rule for rule in across if id(rule) not in framed])
    grids = []
    for lattice in lattices(across, down):
        if grid := ruled_grid(lattice, words):
            grids.append(grid)
            words = without(words, grid.words)
    return grids, lines_of(words)
