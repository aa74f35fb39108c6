"""Finding the table, the row or the column that an instruction means."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from extract.amendments.draft import Slot, Unit
from extract.amendments.instructions import Address, NotAppliedError
from extract.layout.body import Grid
from extract.layout.passage import Passage, filled_cells
from extract.polish.text import without_footnote_marks
from extract.subjects.labels.group_names import is_group_name

T = TypeVar("T")
Row = list[Passage]
STEM = 6


@dataclass(frozen=True, eq=False)
class AmendedTable:
    unit: Unit
    index: int
    grid: Grid

    @property
    def captions(self) -> list[Passage]:
        captions = []
        for piece in reversed(self.unit.pieces[: self.index]):
            if isinstance(piece, Grid):
                break
            captions.append(piece)
        return captions

    def labels(self, row: int = 0) -> list[Passage]:
        """What tells it, or one of its rows, from the others."""
        banners = [cells[0] for above in self.grid.rows[: row + 1] if len(cells := filled_cells(above)) == 1]
        opening = [piece for piece in self.unit.pieces[:1] if isinstance(piece, Passage)]
        return [*self.captions, *opening, *(cell for above in header_of(self.grid) for cell in above), *banners[-1:]]


RowAt = tuple[AmendedTable, int]


def tables_in(slots: list[Slot], address: Address) -> list[AmendedTable]:
    tables = [AmendedTable(unit, index, grid) for unit, index in slots if isinstance(grid := unit.pieces[index], Grid)]
    if address.tables:
        numbers = "|".join(map(re.escape, address.tables))
        title = re.compile(rf"\b(?:tab[a-z.]*|zestawieni[a-z]*) (?:nr\.? )?(?:{numbers})(?!\w|\.\d)")
        heads = ((table, [*table.captions[:2], table.grid.rows[0][0]]) for table in tables)
        titled = [table for table, lines in heads if any(title.search(line.folded) for line in lines)]
        tables = titled or [table for table in tables if table.unit.number in address.tables]
    elif position := address.table_position:
        tables = [tables[position - (position > 0)]] if abs(position) <= len(tables) else []
    if not tables:
        raise NotAppliedError("no_place")
    return tables


def cells_meant(slots: list[Slot], address: Address) -> list[tuple[Slot, Passage]]:
    """Where to look for words, if the instruction names a table, a row or a column."""
    is_tabular = address.part in ("table", "row", "column")
    try:
        tables = tables_in(slots, address) if is_tabular or address.rows else []
        keys = address.rows if tables and address.part != "entry" else ()
        rows = [row_named(tables, key, address.description) for key in keys]
    except NotAppliedError:
        if is_tabular:
            raise
        return []
    rows = rows or [(table, row) for table in tables if is_tabular for row in range(len(table.grid.rows))]
    found, in_column = [], address.part == "column" or "kolumn" in address.description
    for table, row in rows:
        cells = table.grid.rows[row]
        meant = [cells[column_named(table, row, address.description)]] if in_column else cells
        found += [((table.unit, table.index), cell) for cell in meant]
    return list(dict.fromkeys(found))


def row_named(tables: list[AmendedTable], key: str, hint: str) -> RowAt:
    """By its number or group, or else by the words of its label."""
    cells = {(table, at): row for table in tables for at, row in enumerate(table.grid.rows)}
    rows = {place: row for place, row in cells.items() if is_data(row) or not header_of(place[0].grid)}
    wanted, reach = bare(key), 1 if len(key) < 3 and not key.isupper() else None
    found = [place for place, row in rows.items() if any(bare(cell.text) == wanted for cell in row[:reach])]
    if not found and (reach or is_group_name(key)):
        found = [place for place, row in rows.items() if row[0].text.startswith(f"{key}) " if reach else f"{key}_")]
    elif not found:
        found = [place for place, row in rows.items() if any(wanted in bare(cell.text) for cell in row)]
    return best(found, hint, lambda place: [*place[0].labels(place[1]), *rows[place]])


def row_described(tables: list[AmendedTable], address: Address) -> RowAt:
    rows = [(table, index) for table in tables for index, row in enumerate(table.grid.rows) if is_data(row)]
    if address.positions == (-1,) and len(tables) == 1:
        return rows[-1]
    words = Passage(address.description)
    starts = [end for _, end in words.find("amendments.describes")]
    if not starts:
        raise NotAppliedError("no_place")
    table, row = best(rows, words.text[starts[0] :], lambda place: place[0].grid.rows[place[1]])
    opening = " ".join(words.text[starts[0] :].split()[:2])
    if not stems_of(opening) & stems_of(" ".join(cell.text for cell in table.grid.rows[row])):
        raise NotAppliedError("no_place")
    return table, row


def column_named(table: AmendedTable, row: int, hint: str, first: int = 1) -> int:
    header = header_of(table.grid)
    columns = list(range(first, len(table.grid.rows[0])))
    if number := re.search(r"kolumn\w+ (?:nr )?(\d+)\b", hint):
        return best([column for column in {0, *columns} if column + 1 == int(number[1])], "", lambda _: [])
    # A group has one of the two fixed rates, and a dash for the other.
    filled = [column for column in columns if table.grid.rows[row][column].text[:1].isdigit()]
    try:
        return best(columns, hint, lambda column: [above[column] for above in header])
    except NotAppliedError:
        return best(filled, hint, lambda column: [above[column] for above in header])


def best(choices: Sequence[T], hint: str, labels: Callable[[T], list[Passage]]) -> T:
    """The one whose labels hold the most of the hint's words."""
    if not choices:
        raise NotAppliedError("no_place")
    stems = stems_of(hint)
    texts = ["".join(label.words.joined for label in labels(choice)) for choice in choices]
    scores = [sum(f" {stem}" in text for stem in stems) for text in texts]
    if scores.count(max(scores)) > 1:
        raise NotAppliedError("ambiguous")
    return choices[scores.index(max(scores))]


def is_data(row: Row) -> bool:
    return any(cell.text[:1].isdigit() or is_group_name(cell.text) for cell in row) and len(filled_cells(row)) > 1


def header_of(grid: Grid) -> list[Row]:
    first = next((index for index, row in enumerate(grid.rows) if is_data(row)), 1)
    return [row for row in grid.rows[:first] if len(filled_cells(row)) > 1]


def stems_of(text: str) -> set[str]:
    return {word[: max(4, min(STEM, len(word) - 2))] for word in Passage(text).words.words if len(word) > 1}


def bare(text: str) -> str:
    return Passage(without_footnote_marks(text)).words.joined
