"""Adding, replacing and striking a column of a table."""

import re

from extract.amendments.draft import Unit, rewritten
from extract.amendments.instructions import Instruction, NotAppliedError
from extract.amendments.quotations import quotations, unquoted
from extract.amendments.table_places import AmendedTable, Row, bare, best, column_named, header_of, is_data
from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage, filled_cells, joined

_BESIDE = re.compile(r"\b(?:po|przed|za) kolumn\w+ (?:„[^”]*”|\"[^\"]*\"|.*?(?= dod| wstaw| wprow|$))")
_TYPED_VALUE = re.compile(r"(?:dla grupy )?(\S+)(?: [–—-]|:) (\d[\d ,]*\d|[–—-])")


def edit_column(tables: list[AmendedTable], order: Instruction) -> Unit:
    words = order.address.description
    beside = _BESIDE.search(words)
    # The name of a new column does not tell which table it is for.
    table = best(tables, re.sub(r"kolumnę .*", "", words) if order.action == "add" else words, AmendedTable.labels)
    rows = table.grid.rows
    if order.action == "add":
        at = len(rows[0])
        if beside:
            at = column_named(table, 0, beside[0], first=0) + (not beside[0].startswith("przed"))
        end = at
    else:
        at = column_named(table, 0, words)
        end = at + 1
    if order.action == "strike":
        table.grid.rows = [row[:at] + row[end:] for row in rows]
    elif order.action == "replace" and Passage(words).has("amendments.heading"):
        _rename(table.grid, at, order.content)
    else:
        named = [unquoted(words[slice(*span)]) for span in quotations(words) if not beside or span[0] >= beside.end()]
        cells = _new_cells(table.grid, at if end > at else None, order, named[-1:])
        table.grid.rows = [[*row[:at], cell, *row[end:]] for row, cell in zip(rows, cells, strict=True)]
    return table.unit


def _rename(grid: Grid, column: int, content: list[Piece]) -> None:
    """A label that it shares with other columns stays."""
    own = [row for row in header_of(grid) if row.count(row[column]) == 1]
    if not own or len(content) > 1 or not isinstance(words := content[0], Passage):
        raise NotAppliedError("misfit")
    label = rewritten(own[0][column], words.text, words)
    for row in own:
        row[column] = label


def _new_cells(grid: Grid, replaced: int | None, order: Instruction, named: list[str]) -> Row:
    """One for each row. The wording must have a value for every row, and beside it the row's label."""
    given = [row for piece in order.content for row in _rows_of(piece)]
    values = [row for row in given if is_data(row)]
    labels = filled_cells(row[-1] for row in given if not is_data(row) and len(row) > 1)
    label = joined(labels) if labels else rewritten(order.passage, named[0], order.passage) if named else None
    header, cells = header_of(grid), []
    for row in grid.rows:
        if row in header and (cell := label if replaced is None or labels else row[replaced]):
            cells.append(cell)
        elif len(filled_cells(row)) < 2:
            cells.append(row[-1])
        else:
            keys = {bare(cell.text) for cell in row}
            if (own := next((each for each in values if bare(each[0].text) in keys), None)) is None:
                raise NotAppliedError("misfit")
            values.remove(own)
            cells.append(own[-1])
    if values or any(len(row) > 2 for row in given):
        raise NotAppliedError("misfit")
    return cells


def _rows_of(piece: Piece) -> list[Row]:
    """Values that are typed in a sentence read "J-1 – 5,00; J-2 – 7,50"."""
    if isinstance(piece, Grid):
        return piece.rows
    if _TYPED_VALUE.sub("", piece.text).strip(" ,;.i"):
        raise NotAppliedError("misfit")
    return [[rewritten(piece, text, piece) for text in pair] for pair in _TYPED_VALUE.findall(piece.text)]
