"""A table read by meaning: each row of values with the headers above it and the banners it stands under."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from extract.layout.body import Grid
from extract.layout.passage import Passage, filled_cells
from extract.polish.amounts import whole_amounts
from extract.polish.numbers import Figure
from extract.polish.remembering import remembered
from extract.polish.text import fold, without_footnote_marks
from extract.polish.units import units_of
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.shapes.headers import Path, Row, paths_of, states_price_unit, with_units

_PLACEHOLDER = re.compile(
    r"[-x×_./ ]*|n[/.]? ?d\.?|n/a|nie dot(?:yczy|\.)|brak|bez (?:oplat|ograniczen)\w*"
    r"|nie (?:pobiera|stosuje|ustala|nalicza) sie|nie wystepuje"
)
_DITTO = re.compile(
    r"j[./]? ?w\.?|ditto|dtto\.?|(?:tak )?jak (?:wyzej|powyzej)|to samo|[- ]*(?:[\"”„″〃]|,,|''|//|\|\|)[- ]*"
    r"|(?:tak )?jak (?:(?:w|dla) )?(?:grup\w+ )?(?P<name>\S+)"
)
_ORDINAL = re.compile(r"\d{1,2}[.)]|\d{1,2}\.\d{1,2}\.|[a-zł][.)]")
VAT_FACTORS = (Decimal("1.23"), Decimal("1.22"), Decimal("1.08"))
LONGEST_DITTO, LONGEST_LABEL = 32, 60


@dataclass(eq=False)
class DataRow:
    cells: Row
    headers: list[Path]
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
    return _is_placeholder(cell.text)


@remembered
def _is_placeholder(text: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(without_footnote_marks(fold(text))))


def is_ditto(cell: Passage) -> bool:
    return bool(_DITTO.fullmatch(cell.folded))


def amounts_in(cell: Passage) -> list[Figure]:
    """The figures of a cell that holds nothing else."""
    return [amount.figure for amount in amounts] if (amounts := whole_amounts(cell.text)) else []


def unit_among(labels: list[Passage], fits: Callable[[str], bool]) -> str:
    """The first fitting unit that a label states. Of several in one label, the last is the one in brackets."""
    for label in labels:
        if unit := _unit_in(label.text, fits):
            return unit
    return ""


@remembered
def _unit_in(text: str, fits: Callable[[str], bool]) -> str:
    return max(filter(fits, reversed(units_of(text))), key=lambda unit: "/" in unit, default="")


def is_gross(labels: list[Passage]) -> bool:
    for label in labels:
        if (gross := label.has("tables.gross")) != label.has("tables.net"):
            return gross
    return False


def is_with_vat(gross: Decimal, net: Decimal, factors: Sequence[Decimal] = VAT_FACTORS) -> bool:
    step = Decimal(1).scaleb(int(gross.as_tuple().exponent))
    return net < gross and any(abs(net * factor - gross) <= step for factor in factors)


def gross_figures(cell: Passage, figures: list[Figure], labels: Sequence[Passage] = ()) -> list[Figure]:
    """Of two figures in a cell, the one that is the other with VAT, or that the words say is."""
    if len(figures) != 2:
        return []
    low, high = sorted(figures, key=lambda figure: figure.value)
    is_marked = len({amount.mark for amount in whole_amounts(cell.text)}) > 1
    adds_up = is_with_vat(high.value, low.value)
    is_said = any(label.has("tables.gross") for label in [cell, *labels])
    return [high] if (is_said and (adds_up or not is_marked)) or (adds_up and not is_marked) else []


def transposed(grid: Grid) -> Grid:
    return Grid([list(column) for column in zip(*grid.rows, strict=True)], grid.merges_known, grid.captions)


def data_rows(grid: Grid, is_value: Callable[[Passage], object]) -> list[DataRow]:
    """Rows above the first value are the header. A later header replaces it, and a later row of units its units."""
    rows: list[DataRow] = []
    header: list[Row] = []
    headers: list[Path] = [[] for _ in grid.rows[0]]
    titles: list[Passage] = []
    banners: list[Passage] = []
    fresh: list[Passage] = []
    valued: set[int] = set()
    across = any(sum(is_group_name(cell.text) for cell in set(row)) > 1 for row in grid.rows[:2])
    for above, printed in pairwise([[], *grid.rows]):
        if _counts_columns(printed):
            continue
        cells = _with_dittos(printed, rows, across=across)
        first = bool(_ORDINAL.fullmatch(cells[0].text))
        values = {column for column in range(first, len(cells)) if is_value(cells[column])}
        if not values and not header and _gives_units(cells, valued):
            headers = with_units(headers, cells)
            fresh += [cell for cell in cells[:1] if not (is_blank(cell) or states_price_unit(cell) or cell in above)]
        elif not values and (banner := _banner(cells, above)):
            (fresh if header or rows else titles).append(banner)
        elif not values and (not rows or header or _heads(cells)) and not _is_empty_group(cells):
            header.append(cells)
        else:
            if header:
                headers, header, valued = paths_of(header), [], set()
            if fresh:
                banners, fresh = _under(fresh, banners, titles), []
            elif not rows:
                banners = titles[::-1]
            valued |= values
            rows.append(DataRow(_filled_down(cells, rows, banners, is_value), headers, banners))
    return rows


def _gives_units(cells: Row, valued: set[int]) -> bool:
    """Units stand where the rows above have values."""
    return not _heads(cells) and any(
        states_price_unit(cells[column]) and not cells[column].figures and len(cells[column].text) < LONGEST_LABEL
        for column in valued
    )


def _under(fresh: list[Passage], banners: list[Passage], titles: list[Passage]) -> list[Passage]:
    """New banners take the place of the innermost ones."""
    nested = [*reversed(fresh), *banners[len(fresh) :]]
    return [*nested, *(title for title in titles if title not in nested)]


def _counts_columns(cells: Row) -> bool:
    if cells[0].text[:1] not in "1":
        return False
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


def _with_dittos(cells: Row, rows: list[DataRow], *, across: bool) -> Row:
    """A "jw." repeats the cell above it, and "jak w grupie W-1" the one in the row of that group.

    Where the groups run across, it more likely repeats the group before, but the words do not say so.
    """
    resolved = list(cells)
    for column, cell in enumerate(cells):
        ditto = _DITTO.fullmatch(without_footnote_marks(cell.folded)) if len(cell.text) < LONGEST_DITTO else None
        if ditto and across and not ditto["name"] and amounts_in(resolved[column - 1]):
            resolved[column] = resolved[column - 1].doubted() if rows else resolved[column - 1]
        elif ditto:
            name = ditto["name"]
            models = (row for row in reversed(rows) if name is None or any(name == each.folded for each in row.cells))
            resolved[column] = next((row.cells[column] for row in models), cell)
    return resolved


def _filled_down(cells: Row, rows: list[DataRow], banners: list[Passage], is_value: Callable[[Passage], object]) -> Row:
    """Blanks before a row's first label repeat the labels above them."""
    first = next((column for column, cell in enumerate(cells) if cell.text), 0)
    if not rows or rows[-1].banners is not banners or (is_value(cells[first]) and first > 1):
        return cells
    return rows[-1].cells[:first] + cells[first:]
