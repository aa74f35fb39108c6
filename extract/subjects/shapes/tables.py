"""A table read by meaning: each row of values with the headers above it and the banners it stands under."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from extract.layout.body import Grid
from extract.layout.passage import Passage, filled_cells
from extract.polish.numbers import Figure, figures
from extract.polish.text import without_footnote_marks
from extract.polish.units import is_money, units
from extract.subjects.labels.group_names import is_group_name

_PLACEHOLDER = re.compile(
    r"[-x×_./ ]*|n/?d\.?|nie dotyczy|brak|bez (?:oplat|ograniczen)\w*|nie (?:pobiera|stosuje|ustala) sie"
)
_FILLER = re.compile(r"netto|brutto|[ ()\[\]/*;,.]")
_ORDINAL = re.compile(r"\d{1,2}[.)]|\d{1,2}\.\d{1,2}\.|[a-zł][.)]")

Row = list[Passage]


@dataclass(eq=False)
class DataRow:
    cells: Row
    headers: list[list[Passage]]
    """For each column, its labels from the innermost outwards."""
    banners: list[Passage]
    """Nearest first."""

    def without(self, columns: list[int]) -> "DataRow":
        kept = [column for column in range(len(self.cells)) if column not in columns]
        return DataRow([self.cells[column] for column in kept], [self.headers[column] for column in kept], self.banners)

    def places(self) -> list[tuple[Passage, list[Passage]]]:
        """Each cell with the labels of its column, but for the column that only counts the rows."""
        pairs = list(zip(self.cells, self.headers, strict=True))
        counts_rows = _ORDINAL.fullmatch(self.cells[0].text) or any(h.has("tables.ordinal") for h in self.headers[0])
        return pairs[1:] if counts_rows else pairs


def is_blank(cell: Passage) -> bool:
    return bool(_PLACEHOLDER.fullmatch(without_footnote_marks(cell.folded)))


def amounts_in(cell: Passage) -> list[Figure]:
    """The figures of a cell that holds nothing else."""
    text = without_footnote_marks(cell.text)
    if not text[:1].isdigit() and not text.lower().startswith("netto"):
        return []
    found = cell.figures if cell.text.startswith(text) else list(figures(text))
    rest, position = "", 0
    for figure in found:
        rest, position = rest + text[position : figure.span[0]], figure.end
    return [] if _FILLER.sub("", (rest + text[position:]).lower()) else found


def unit_among(labels: list[Passage], fits: Callable[[str], bool]) -> str:
    """The first fitting unit that a label states. Of several in one label, the last is the one in brackets."""
    for label in labels:
        if stated := [unit for unit, _ in units(label.text) if fits(unit)]:
            return max(reversed(stated), key=lambda unit: unit.count("/") > 0)
    return ""


def is_gross(labels: list[Passage]) -> bool:
    telling = (label for label in labels if label.has("tables.gross") != label.has("tables.net"))
    return next((label.has("tables.gross") for label in telling), False)


def transposed(grid: Grid) -> Grid:
    return Grid([list(column) for column in zip(*grid.rows, strict=True)], grid.merges_known, grid.captions)


def data_rows(grid: Grid, is_value: Callable[[Passage], object]) -> list[DataRow]:
    """Rows above the first value are the header; a later header, as each area may have, replaces it."""
    rows: list[DataRow] = []
    header: list[Row] = []
    headers: list[list[Passage]] = [[] for _ in grid.rows[0]]
    titles: list[Passage] = []
    banners: list[Passage] = []
    fresh: list[Passage] = []
    for above, cells in pairwise([[], *grid.rows]):
        if _counts_columns(cells):
            continue
        has_value = any(is_value(cell) for cell in cells[bool(_ORDINAL.fullmatch(cells[0].text)) :])
        if not has_value and (banner := _banner(cells, above)):
            (fresh if header or rows else titles).append(banner)
        elif not has_value and (not rows or header or _heads(cells)) and not _is_empty_group(cells):
            header.append(cells)
        else:
            if header:
                headers, header = _paths(header), []
            if fresh:
                banners, fresh = [*reversed(fresh), *banners[len(fresh) :]], []
                banners += [title for title in titles if title not in banners]
            elif not rows:
                banners = titles[::-1]
            rows.append(DataRow(_filled_down(cells, rows, banners, is_value), headers, banners))
    return rows


def _counts_columns(cells: Row) -> bool:
    numbers = [cell.text.rstrip(".") for cell in filled_cells(cells)]
    return len(numbers) > 2 and numbers == [str(number) for number in range(1, len(numbers) + 1)]


def _banner(cells: Row, above: Row) -> Passage | None:
    filled = filled_cells(cells)
    if cells[0].text[:1].isupper() and cells[0] not in above and not cells[0].has("document.table_header"):
        # The other headers may reach down beside the first banner.
        filled = [cell for cell in filled if cell not in above]
    if len(filled) == 2 and _ORDINAL.fullmatch(filled[0].text):
        return filled[1] if filled[1] is cells[1] else None
    if len(filled) != 1 or filled[0] is not cells[0] or len(cells) < 2:
        return None
    return None if is_group_name(filled[0].text) and cells[1] is not cells[0] else filled[0]


def _is_empty_group(cells: Row) -> bool:
    return is_group_name(cells[0].text) and all(is_blank(cell) for cell in cells[1:])


def _heads(cells: Row) -> bool:
    filled = filled_cells(cells)
    names = sum(is_group_name(cell.text) for cell in filled[1:])
    return len(filled) > 1 and (names > 1 or (len(filled[0].text) < 40 and filled[0].has("document.table_header")))


def _paths(header: list[Row]) -> list[list[Passage]]:
    """A blank in a header belongs to the cell on its left, as long as the two share everything above them."""
    paths: list[list[Passage]] = [[] for _ in header[0]]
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
                paths[column] += filter(_is_price_unit, paths[column - 1][len(above[column - 1]) :])
    return [path[::-1] for path in paths]


def _realigned(cells: Row) -> Row:
    """A transcript may drop the blank that opens a row of units, which moves each unit one place to the left."""
    return [cells[-1], *cells[:-1]] if _is_price_unit(cells[0]) and not cells[-1].text else cells


def _is_price_unit(cell: Passage) -> bool:
    return len(cell.text) < 24 and cell.text.startswith(("[", "(", "z", "g")) and bool(unit_among([cell], is_money))


def _filled_down(cells: Row, rows: list[DataRow], banners: list[Passage], is_value: Callable[[Passage], object]) -> Row:
    """Blanks before a row's first label repeat the labels above them."""
    first = next((column for column, cell in enumerate(cells) if cell.text), 0)
    if not rows or rows[-1].banners is not banners or (is_value(cells[first]) and first > 1):
        return cells
    return rows[-1].cells[:first] + cells[first:]
