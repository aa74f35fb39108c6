"""Replacing, adding and striking tables and their rows, and setting one cell."""

import re
from dataclasses import replace

from extract.amendments.cell_edits import set_cell
from extract.amendments.column_edits import edit_column
from extract.amendments.draft import AmendedText, Slot, Unit, parted, rewritten
from extract.amendments.instructions import Address, Instruction, NotAppliedError
from extract.amendments.table_places import (
    AmendedTable,
    Row,
    RowAt,
    best,
    header_of,
    is_data,
    row_described,
    row_named,
    tables_in,
)
from extract.layout.body import Grid, Piece
from extract.layout.line_kinds import ends_sentence
from extract.layout.passage import Passage, filled_cells
from extract.subjects.labels.group_names import is_group_name

_TYPED_CELLS = (re.compile(r" ?\| ?"), re.compile(r"; "), re.compile(r" [–—-] (?=\d)"), re.compile(r" (?=[\d–—-])"))


def edit_tables(draft: AmendedText, order: Instruction) -> list[Unit]:
    address = order.address
    slots = [slot for place in draft.places(address) for slot in draft.slots(place)]
    grids = [piece for piece in order.content if isinstance(piece, Grid)]
    hint = " ".join([address.description, *(piece.text for piece in order.content if isinstance(piece, Passage))])
    if order.action == "add" and address.part == "table" and not address.rows:
        return [_add_table(slots, order)]
    tables = tables_in(slots, address)
    if address.part == "column" and not address.rows:
        return [edit_column(tables, order)]
    is_partial = bool(address.rows) or Passage(address.description).has("amendments.partial")
    is_whole = grids and header_of(grids[0]) and any(len(table.grid.rows) <= len(grids[0].rows) for table in tables)
    if address.part != "table" or (is_partial and not is_whole):
        return edit_rows(tables, order)
    if order.action == "strike":
        table = best(tables, hint, AmendedTable.labels)
        has_title = table.index > 1 and any(caption.folded.startswith("tabela") for caption in table.captions[:1])
        del table.unit.pieces[table.index - has_title : table.index + 1]
        return [table.unit]
    if not grids:
        raise NotAppliedError("no_text")
    if len(grids) == 1:
        header = " ".join(cell.text for row in header_of(grids[0]) for cell in row)
        hint += f" {header} " + " ".join(row[0].text for row in grids[0].rows)
        tables = [best(tables, hint, lambda table: [*table.labels(), *(row[0] for row in table.grid.rows)])]
    if len(tables) != len(grids):
        raise NotAppliedError("ambiguous")
    ends = [order.content.index(grid) + 1 for grid in grids[:-1]]
    for table, start, end in reversed(list(zip(tables, [0, *ends], [*ends, None], strict=True))):
        _replace_table(table, order.content[start:end])
    return [table.unit for table in tables]


def put_cell(grid: Grid, old: Passage, new: Passage) -> None:
    grid.rows = [[new if cell is old else cell for cell in row] for row in grid.rows]


def _replace_table(table: AmendedTable, content: list[Piece]) -> None:
    """A caption or a footnote that comes with it takes the place of the one that begins alike."""

    def opening(piece: Passage) -> list[str]:
        return parted(piece)[1].split()[: 1 if piece.text.startswith(("*", "^")) else 2]

    def is_among(piece: Piece, others: list[Piece]) -> bool:
        openings = (opening(other) if isinstance(other, Passage) else [] for other in others)
        return isinstance(piece, Passage) and opening(piece) in openings

    pieces, start, end = table.unit.pieces, table.index, table.index + 1
    at = next(index for index, piece in enumerate(content) if isinstance(piece, Grid))
    while start and is_among(pieces[start - 1], content[:at]):
        start -= 1
    while end < len(pieces) and is_among(pieces[end], content[at + 1 :]):
        end += 1
    if isinstance(first := content[0], Passage) and isinstance(old := pieces[0], Passage) and table.unit.number:
        (number, _), (new_number, words) = parted(old), parted(first)
        if start == 0 or new_number == number:
            start, content = 0, [rewritten(old, number + words, first), *content[1:]]
    if isinstance(grid := content[at], Grid) and not header_of(grid) and len(grid.rows[0]) == len(table.grid.rows[0]):
        grid.rows[:0] = header_of(table.grid)
    pieces[start:end] = content


def _add_table(slots: list[Slot], order: Instruction) -> Unit:
    if order.address.side:
        table = best(tables_in(slots, order.address), order.address.description, AmendedTable.labels)
        unit, at = table.unit, table.index + (1 if order.address.side == "after" else -len(table.captions[:1]))
    elif order.address.paths != ((),):
        unit, at = slots[-1][0], slots[-1][1] + 1
    else:
        raise NotAppliedError("no_place")
    unit.pieces[max(at, 1) : max(at, 1)] = order.content
    return unit


def edit_rows(tables: list[AmendedTable], order: Instruction) -> list[Unit]:
    address = order.address
    if order.action == "strike":
        in_each = len(address.tables) > 1 or Passage(address.description).has("amendments.everywhere")
        among = [[table] for table in tables] if in_each else [tables]
        found = [row_named(some, key, address.description) for some in among for key in address.rows]
        found = found or [row_described(tables, address)]
        for table, row in sorted(found, key=lambda place: -place[1]):
            del table.grid.rows[row]
        return [table.unit for table, _ in found]
    first = order.content[0]
    if order.action == "replace" and address.rows and isinstance(first, Passage) and _is_one_value(first, order):
        return [set_cell(tables, key, first, address) for key in address.rows]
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
    found = [row_named(tables, key, f"{hint} {banner}") for key, (_, banner) in zip(keys, rows, strict=True)]
    for (table, at), (cells, _) in zip(found, rows, strict=True):
        table.grid.rows[at] = _padded(cells, table)
    return [table.unit for table, _ in found]


def _is_one_value(words: Passage, order: Instruction) -> bool:
    return len(order.content) == 1 and len(words.figures) == 1 and words.figures[0].span[0] == 0


def _new_rows(order: Instruction, widths: set[int]) -> tuple[list[tuple[Row, str]], str]:
    """Each with the banner above it, and the words that say which table they are for."""
    rows, hint, banner = [], [order.address.description], ""
    for piece in order.content:
        for row in piece.rows if isinstance(piece, Grid) else [_typed_row(piece, widths)]:
            if is_data(row):
                rows.append((row, banner))
            elif len(cells := filled_cells(row)) == 1:
                if cells[0].text.endswith(".") and ends_sentence(cells[0].text):
                    raise NotAppliedError("misfit")
                banner = cells[0].text
            else:
                hint += [cell.text for cell in cells]
    if not rows:
        raise NotAppliedError("misfit")
    return rows, " ".join(hint)


def _typed_row(line: Passage, widths: set[int]) -> Row:
    """A row that is quoted in a sentence has only signs or spaces between its cells."""
    splits = (sign.split(line.text.strip("| ").rstrip(";.")) for sign in _TYPED_CELLS)
    fitting = (texts for texts in splits if len(texts) in widths and not texts[0].endswith(tuple("<≤>≥")))
    texts = next(fitting, [line.text])
    return [replace(line, text=text) for text in texts]


def _key(row: Row) -> str:
    return next((cell.text for cell in row if is_group_name(cell.text)), filled_cells(row)[0].text.rstrip(".)"))


def _padded(row: Row, table: AmendedTable) -> Row:
    return [*row, *(Passage("") for _ in table.grid.rows[0][len(row) :])]


def _insertion(tables: list[AmendedTable], address: Address, hint: str) -> RowAt:
    """Beside the row that is named, or else at the end of the table, or of its block under a banner."""
    if address.side:
        table, row = row_named(tables, address.rows[0], hint) if address.rows else row_described(tables, address)
        return table, row + (address.side == "after")
    ends = [
        (table, index)
        for table in tables
        for index, (row, below) in enumerate(zip(table.grid.rows, [*table.grid.rows[1:], []], strict=True))
        if is_data(row) and len(filled_cells(below)) < 2
    ]
    table, row = best(ends, hint, lambda place: place[0].labels(place[1]))
    return table, row + 1
