"""Replacing, adding and striking whole tables and columns."""

from extract.amendments.draft import AmendedText, Slot, Unit, parted, rewritten
from extract.amendments.instructions import Instruction, NotAppliedError
from extract.amendments.row_edits import edit_rows
from extract.amendments.table_places import (
    AmendedTable,
    best,
    column_named,
    header_of,
    tables_in,
)
from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage


def edit_tables(draft: AmendedText, order: Instruction) -> list[Unit]:
    address = order.address
    slots = [slot for place in draft.places(address) for slot in draft.slots(place)]
    grids = [piece for piece in order.content if isinstance(piece, Grid)]
    hint = " ".join([address.description, *(piece.text for piece in order.content if isinstance(piece, Passage))])
    if order.action == "add" and address.part == "table" and not address.rows:
        return [_add_table(slots, order)]
    tables = tables_in(slots, address)
    if address.part == "column" and not address.rows:
        return [_edit_column(tables, order)]
    is_partial = bool(address.rows) or Passage(address.description).has("amendments.partial")
    is_whole = (
        bool(grids)
        and bool(header_of(grids[0]))
        and any(len(table.grid.rows) <= len(grids[0].rows) for table in tables)
    )
    if address.part != "table" or (is_partial and not is_whole):
        return edit_rows(tables, order)
    if order.action == "strike":
        table = best(tables, hint, AmendedTable.labels)
        start = table.index - sum(
            caption.folded.startswith("tabela") for caption in table.captions[:1] if table.index > 1
        )
        del table.unit.pieces[start : table.index + 1]
        return [table.unit]
    if not grids:
        raise NotAppliedError("no_text")
    if len(grids) == 1:
        header = " ".join(cell.text for row in header_of(grids[0]) for cell in row)
        names = " ".join(row[0].text for row in grids[0].rows)
        tables = [
            best(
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


def put_cell(grid: Grid, old: Passage, new: Passage) -> None:
    grid.rows = [[new if cell is old else cell for cell in row] for row in grid.rows]


def _replace_table(table: AmendedTable, content: list[Piece]) -> None:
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
    if isinstance(grid := content[at], Grid) and not header_of(grid) and len(grid.rows[0]) == len(table.grid.rows[0]):
        grid.rows[:0] = header_of(table.grid)
    pieces[start:end] = content


def _add_table(slots: list[Slot], order: Instruction) -> Unit:
    if order.address.side:
        table = best(tables_in(slots, order.address), order.address.description, AmendedTable.labels)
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


def _edit_column(tables: list[AmendedTable], order: Instruction) -> Unit:
    if order.action != "strike":
        raise NotAppliedError("not_understood")
    table = best(tables, order.address.description, AmendedTable.labels)
    column = column_named(table, 0, order.address.description)
    table.grid.rows = [row[:column] + row[column + 1 :] for row in table.grid.rows]
    return table.unit
