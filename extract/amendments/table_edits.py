"""Replacing, adding and striking tables and their rows, columns and cells."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from extract.amendments.draft import Draft, Slot, Unit, parted, rewritten
from extract.amendments.instructions import Address, Instruction, NotAppliedError
from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage, filled_cells
from extract.polish.text import without_footnote_marks
from extract.subjects.labels.group_names import is_group_name

T = TypeVar("T")
Row = list[Passage]

_TYPED_CELLS = (re.compile(r" ?\| ?"), re.compile(r"; "), re.compile(r" [–—-] (?=\d)"), re.compile(r" (?=[\d–—-])"))
STEM = 6


@dataclass(frozen=True, eq=False)
class _Table:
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
        return [*self.captions, *opening, *(cell for above in _header(self.grid) for cell in above), *banners[-1:]]


_RowAt = tuple[_Table, int]


def edit_tables(draft: Draft, order: Instruction) -> list[Unit]:
    address = order.address
    slots = [slot for place in draft.places(address) for slot in draft.slots(place)]
    grids = [piece for piece in order.content if isinstance(piece, Grid)]
    hint = " ".join([address.description, *(piece.text for piece in order.content if isinstance(piece, Passage))])
    if order.action == "add" and address.part == "table" and not address.rows:
        return [_add_table(slots, order)]
    tables = _tables(slots, address)
    if address.part == "column" and not address.rows:
        return [_edit_column(tables, order)]
    is_partial = bool(address.rows) or Passage(address.description).has("amendments.partial")
    is_whole = (
        bool(grids) and bool(_header(grids[0])) and any(len(table.grid.rows) <= len(grids[0].rows) for table in tables)
    )
    if address.part != "table" or (is_partial and not is_whole):
        return _edit_rows(tables, order)
    if order.action == "strike":
        table = _best(tables, hint, _Table.labels)
        start = table.index - sum(
            caption.folded.startswith("tabela") for caption in table.captions[:1] if table.index > 1
        )
        del table.unit.pieces[start : table.index + 1]
        return [table.unit]
    if not grids:
        raise NotAppliedError("no_text")
    if len(grids) == 1:
        header = " ".join(cell.text for row in _header(grids[0]) for cell in row)
        names = " ".join(row[0].text for row in grids[0].rows)
        tables = [
            _best(
                tables,
                f"{hint} {header} {names}",
                lambda table: [*table.labels(), *(row[0] for row in table.grid.rows)],
            )
        ]
    if len(tables) != len(grids):
        raise NotAppliedError("ambiguous")
    ends = [order.content.index(grid) + 1 for grid in grids[:-1]]
    for table, start, end in reversed(list(zip(tables, [0, *ends], [*ends, None], strict=True))):
        _replace_table(table, order.content[start:end])
    return [table.unit for table in tables]


def cells_meant(slots: list[Slot], address: Address) -> list[tuple[Slot, Passage]]:
    """Where to look for words, if the instruction names a table, a row or a column."""
    is_tabular = address.part in ("table", "row", "column")
    try:
        tables = _tables(slots, address) if is_tabular or address.rows else []
        rows = [_row(tables, key, address.description) for key in address.rows if tables and address.part != "entry"]
    except NotAppliedError:
        if is_tabular:
            raise
        return []
    rows = rows or [(table, row) for table in tables if is_tabular for row in range(len(table.grid.rows))]
    found = []
    for table, row in rows:
        cells = table.grid.rows[row]
        columns = (
            [_column(table, row, address.description)]
            if address.part == "column" or "kolumn" in address.description
            else None
        )
        found += [((table.unit, table.index), cells[column]) for column in columns or range(len(cells))]
    return list(dict.fromkeys(found))


def put_cell(grid: Grid, old: Passage, new: Passage) -> None:
    grid.rows = [[new if cell is old else cell for cell in row] for row in grid.rows]


def _tables(slots: list[Slot], address: Address) -> list[_Table]:
    tables = [_Table(unit, index, grid) for unit, index in slots if isinstance(grid := unit.pieces[index], Grid)]
    if address.table:
        title = re.compile(rf"\btab[a-z.]* (?:nr\.? )?{re.escape(address.table)}(?!\w|\.\d)")
        titled = [
            table
            for table in tables
            if any(title.search(line.folded) for line in [*table.captions[:2], table.grid.rows[0][0]])
        ]
        tables = titled or [table for table in tables if table.unit.number == address.table]
    elif position := address.table_position:
        tables = [tables[position - (position > 0)]] if abs(position) <= len(tables) else []
    if not tables:
        raise NotAppliedError("no_place")
    return tables


def _stems(text: str) -> set[str]:
    return {word[: max(4, min(STEM, len(word) - 2))] for word in Passage(text).words.words if len(word) > 1}


def _best(choices: Sequence[T], hint: str, labels: Callable[[T], list[Passage]]) -> T:
    """The one whose labels hold the most of the hint's words."""
    if not choices:
        raise NotAppliedError("no_place")
    stems = _stems(hint)
    texts = ["".join(label.words.joined for label in labels(choice)) for choice in choices]
    scores = [sum(f" {stem}" in text for stem in stems) for text in texts]
    if scores.count(max(scores)) > 1:
        raise NotAppliedError("ambiguous")
    return choices[scores.index(max(scores))]


def _is_data(row: Row) -> bool:
    return any(cell.text[:1].isdigit() or is_group_name(cell.text) for cell in row) and len(filled_cells(row)) > 1


def _header(grid: Grid) -> list[Row]:
    first = next((index for index, row in enumerate(grid.rows) if _is_data(row)), 1)
    return [row for row in grid.rows[:first] if len(filled_cells(row)) > 1]


def _replace_table(table: _Table, content: list[Piece]) -> None:
    """A caption or a footnote that comes with it takes the place of the one that begins alike."""

    def opening(piece: Piece) -> list[str]:
        return (
            parted(piece)[1].split()[: 1 if piece.text.startswith(("*", "^")) else 2]
            if isinstance(piece, Passage)
            else []
        )

    pieces, start, end = table.unit.pieces, table.index, table.index + 1
    at = next(index for index, piece in enumerate(content) if isinstance(piece, Grid))
    while start and isinstance(pieces[start - 1], Passage) and opening(pieces[start - 1]) in map(opening, content[:at]):
        start -= 1
    while (
        end < len(pieces)
        and isinstance(pieces[end], Passage)
        and opening(pieces[end]) in map(opening, content[at + 1 :])
    ):
        end += 1
    first, old = content[0], pieces[0]
    if (
        isinstance(first, Passage)
        and isinstance(old, Passage)
        and table.unit.number
        and (start == 0 or parted(first)[0] == parted(old)[0])
    ):
        start, content = 0, [rewritten(old, parted(old)[0] + parted(first)[1], first), *content[1:]]
    if isinstance(grid := content[at], Grid) and not _header(grid) and len(grid.rows[0]) == len(table.grid.rows[0]):
        grid.rows[:0] = _header(table.grid)
    pieces[start:end] = content


def _add_table(slots: list[Slot], order: Instruction) -> Unit:
    if order.address.side:
        table = _best(_tables(slots, order.address), order.address.description, _Table.labels)
        unit, at = (
            table.unit,
            table.index + 1 if order.address.side == "after" else table.index - len(table.captions[:1]),
        )
    elif order.address.paths != ((),):
        unit, at = slots[-1][0], slots[-1][1] + 1
    else:
        raise NotAppliedError("no_place")
    unit.pieces[max(at, 1) : max(at, 1)] = order.content
    return unit


def _bare(text: str) -> str:
    return Passage(without_footnote_marks(text)).words.joined


def _row(tables: list[_Table], key: str, hint: str) -> _RowAt:
    """By its number or group, or else by the words of its label."""
    rows = [
        (table, index)
        for table in tables
        for index, row in enumerate(table.grid.rows)
        if _is_data(row) or not _header(table.grid)
    ]
    wanted, reach = _bare(key), 1 if len(key) < 3 and not key.isupper() else None
    found = [
        (table, at) for table, at in rows if any(_bare(cell.text) == wanted for cell in table.grid.rows[at][:reach])
    ]
    if not found and reach:
        found = [(table, at) for table, at in rows if table.grid.rows[at][0].text.startswith(f"{key}) ")]
    elif not found and not is_group_name(key):
        found = [(table, at) for table, at in rows if any(wanted in _bare(cell.text) for cell in table.grid.rows[at])]
    return _best(found, hint, lambda place: [*place[0].labels(place[1]), *place[0].grid.rows[place[1]]])


def _described_row(tables: list[_Table], address: Address) -> _RowAt:
    rows = [(table, index) for table in tables for index, row in enumerate(table.grid.rows) if _is_data(row)]
    if address.positions == (-1,) and len(tables) == 1:
        return rows[-1]
    words = Passage(address.description)
    starts = [end for _, end in words.find("amendments.describes")]
    if not starts:
        raise NotAppliedError("no_place")
    table, row = _best(rows, words.text[starts[0] :], lambda place: place[0].grid.rows[place[1]])
    if not _stems(" ".join(words.text[starts[0] :].split()[:2])) & _stems(
        " ".join(cell.text for cell in table.grid.rows[row])
    ):
        raise NotAppliedError("no_place")
    return table, row


def _column(table: _Table, row: int, hint: str) -> int:
    header = _header(table.grid)
    columns = list(range(1, len(table.grid.rows[0])))
    if number := re.search(r"kolumn\w+ (?:nr )?(\d+)\b", hint):
        return _best([column for column in (0, *columns) if column + 1 == int(number[1])], "", lambda _: [])
    # A group has one of the two fixed rates, and a dash for the other.
    filled = [column for column in columns if table.grid.rows[row][column].text[:1].isdigit()]
    try:
        return _best(columns, hint, lambda column: [above[column] for above in header])
    except NotAppliedError:
        return _best(filled, hint, lambda column: [above[column] for above in header])


def _edit_column(tables: list[_Table], order: Instruction) -> Unit:
    if order.action != "strike":
        raise NotAppliedError("not_understood")
    table = _best(tables, order.address.description, _Table.labels)
    column = _column(table, 0, order.address.description)
    table.grid.rows = [row[:column] + row[column + 1 :] for row in table.grid.rows]
    return table.unit


def _edit_rows(tables: list[_Table], order: Instruction) -> list[Unit]:
    address = order.address
    if order.action == "strike":
        found = [_row(tables, key, address.description) for key in address.rows] or [_described_row(tables, address)]
        for table, row in sorted(found, key=lambda place: -place[1]):
            del table.grid.rows[row]
        return [table.unit for table, _ in found]
    first = order.content[0]
    if order.action == "replace" and address.rows and isinstance(first, Passage) and _is_one_value(first, order):
        return [_set_cell(tables, key, first, address) for key in address.rows]
    rows, hint = _new_rows(order, {len(table.grid.rows[0]) for table in tables})
    width = max(len(row) for row, _ in rows)
    tables = [table for table in tables if len(table.grid.rows[0]) == width] or [
        table for table in tables if len(table.grid.rows[0]) > width and not table.grid.merges_known
    ]
    if not tables:
        raise NotAppliedError("misfit")
    if order.action == "add":
        table, at = _insertion(tables, address, hint)
        table.grid.rows[at:at] = [_padded(row, table) for row, _ in rows]
        return [table.unit]
    is_named = len(address.rows) == len(rows)
    keys = address.rows if is_named else [_key(row) for row, _ in rows]
    found = [_row(tables, key, f"{hint} {banner}") for key, (_, banner) in zip(keys, rows, strict=True)]
    for (table, at), (row, _) in zip(found, rows, strict=True):
        table.grid.rows[at] = _padded(row, table)
    return [table.unit for table, _ in found]


def _is_one_value(words: Passage, order: Instruction) -> bool:
    return len(order.content) == 1 and len(words.figures) == 1 and words.figures[0].span[0] == 0


def _set_cell(tables: list[_Table], key: str, words: Passage, address: Address) -> Unit:
    hint = f"{address.description} {words.text[words.figures[0].span[1] :]}"
    table, row = _row(tables, key, hint)
    column = _column(table, row, hint)
    old = table.grid.rows[row][column]
    has_unit = any(figure.unit for figure in old.figures)
    table.grid.rows[row][column] = rewritten(
        old, words.text if has_unit else words.text[: words.figures[0].span[1]], words
    )
    return table.unit


def _new_rows(order: Instruction, widths: set[int]) -> tuple[list[tuple[Row, str]], str]:
    """Each with the banner above it, and the words that say which table they are for."""
    rows, hint, banner = [], [order.address.description], ""
    for piece in order.content:
        for row in piece.rows if isinstance(piece, Grid) else [_typed_row(piece, widths)]:
            if _is_data(row):
                rows.append((row, banner))
            elif len(cells := filled_cells(row)) == 1:
                banner = cells[0].text
            else:
                hint += [cell.text for cell in cells]
    if not rows:
        raise NotAppliedError("misfit")
    return rows, " ".join(hint)


def _typed_row(line: Passage, widths: set[int]) -> Row:
    """A row that is quoted in a sentence has only signs or spaces between its cells."""
    splits = (sign.split(line.text.strip("| ").rstrip(";.")) for sign in _TYPED_CELLS)
    texts = next((texts for texts in splits if len(texts) in widths), [line.text])
    return [replace(line, text=text) for text in texts]


def _key(row: Row) -> str:
    return next((cell.text for cell in row if is_group_name(cell.text)), filled_cells(row)[0].text.rstrip(".)"))


def _padded(row: Row, table: _Table) -> Row:
    return [*row, *(Passage("") for _ in table.grid.rows[0][len(row) :])]


def _insertion(tables: list[_Table], address: Address, hint: str) -> _RowAt:
    """Beside the row that is named, or else at the end of the table, or of its block under a banner."""
    if address.side:
        table, row = _row(tables, address.rows[0], hint) if address.rows else _described_row(tables, address)
        return table, row + (address.side == "after")
    ends = [
        (table, index)
        for table in tables
        for index, (row, below) in enumerate(zip(table.grid.rows, [*table.grid.rows[1:], []], strict=True))
        if _is_data(row) and len(filled_cells(below)) < 2
    ]
    table, row = _best(ends, hint, lambda place: place[0].labels(place[1]))
    return table, row + 1
