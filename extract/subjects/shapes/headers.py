"""The labels of each column, from the rows of a header."""

import re
from functools import lru_cache

from extract.layout.passage import Passage, joined
from extract.polish.units import is_money, units, units_of

Row = list[Passage]
Path = list[Passage]
"""The labels of one column, from the innermost outwards."""

LONGEST_UNIT = 32
_GOES_ON = re.compile(r"\)? ?/(?! ?(?:\[|zl|gr|netto|brutto|pakiet|uklad|odbiorc|punkt))")


def paths_of(header: list[Row]) -> list[Path]:
    """A blank in a header belongs to the cell on its left, as long as the two share everything above them."""
    paths: list[Path] = [[] for _ in header[0]]
    # The first column only names the rows, unless it is subdivided together with the second.
    first_shared = 1 if any(len(cells) > 1 and cells[0].text and cells[1].text for cells in header[1:]) else 2
    for cells in map(_realigned, header):
        above = [list(path) for path in paths]
        for column, cell in enumerate(cells):
            if cell.text and cell not in paths[column]:
                paths[column].append(cell)
            elif not cell.text and column >= first_shared and above[column] == above[column - 1]:
                paths[column] = list(paths[column - 1])
            elif not cell.text and column >= first_shared and above[column][:1] == above[column - 1][:1]:
                # One unit may span columns that have a parent in common and labels of their own.
                paths[column] += filter(is_price_unit, paths[column - 1][len(above[column - 1]) :])
    return [_with_whole_labels(path, [*paths[:index], *paths[index + 1 :]])[::-1] for index, path in enumerate(paths)]


def with_units(paths: list[Path], cells: Row) -> list[Path]:
    """The labels below a row of units that stands among the values. A column that it leaves blank keeps its own."""
    return [
        [cell, *(label for label in path if not is_price_unit(label))] if states_price_unit(cell) else path
        for path, cell in zip(paths, _realigned(cells), strict=True)
    ]


def states_price_unit(cell: Passage) -> bool:
    return bool(price_units(cell))


def price_units(cell: Passage) -> list[str]:
    may = "zl" in cell.folded or "gr" in cell.folded or "pln" in cell.folded
    return [unit for unit in units_of(cell.text) if is_money(unit)] if may else []


@lru_cache(maxsize=256)
def has_cut_unit(label: Passage) -> bool:
    """Its unit of money goes on in a way that is not understood, or breaks off: zł/kwartał, [gr/(kWh/."""
    stated = units(label.text) if states_price_unit(label) else ()
    ends = (end for unit, (_, end) in stated if is_money(unit) and not unit.endswith("m-c"))
    return any(_GOES_ON.match(label.folded, end) for end in ends)


def is_price_unit(cell: Passage) -> bool:
    """The cell is a unit of money and no more."""
    opens = cell.text.startswith(("[", "(", "z", "g", "w z", "w g", "PLN"))
    return opens and len(cell.text) < LONGEST_UNIT and states_price_unit(cell) and not cell.has("tables.for")


def _realigned(cells: Row) -> Row:
    """A transcript may drop the blank that opens a row of units, which moves each unit one place to the left."""
    return [cells[-1], *cells[:-1]] if is_price_unit(cells[0]) and not cells[-1].text else cells


def _with_whole_labels(path: Path, others: list[Path]) -> Path:
    """Words that go on in the row below are one label, unless they head other columns too."""
    whole: Path = []
    for above, label in zip([None, *path], path, strict=False):
        goes_on = label.text[0].islower() and not is_price_unit(label)
        if above and goes_on and not any(above in other for other in others):
            whole[-1] = joined([whole[-1], label])
        else:
            whole.append(label)
    return whole
