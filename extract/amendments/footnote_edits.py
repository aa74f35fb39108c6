"""Adding, replacing and striking a footnote."""

import re
from dataclasses import replace

from extract.amendments.draft import AmendedText, Slot, Unit, rewritten
from extract.amendments.instructions import Address, Instruction, NotAppliedError
from extract.amendments.table_edits import put_cell
from extract.amendments.table_places import AmendedTable, best, row_named, tables_in
from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage
from extract.polish.amounts import MARK, mark_name

_CALL = re.compile(rf"(?:{MARK.pattern}|[\da-e]\)) ?")
_CITED = re.compile(r"(?i)\*{1,4}|(?:przypis|odnośnik|uwag)\w* (?:nr )?(?:\^\{)?(\d{1,2}|[a-e](?=\)))")


def edit_footnote(draft: AmendedText, order: Instruction) -> list[Unit]:
    address, first = order.address, order.content[0] if order.content else Passage("")
    if not isinstance(first, Passage):
        raise NotAppliedError("misfit")
    slots = [slot for place in draft.places(address) for slot in draft.slots(place)]
    if order.action == "add":
        return [_add(best(tables_in(slots, address), address.description, AmendedTable.labels), order, first)]
    notes = footnotes_meant(slots, address, _mark_of(first))
    if len(notes) > 1:
        raise NotAppliedError("ambiguous")
    ((unit, index),) = notes
    old = unit.pieces[index]
    call = _CALL.match(old.text) if isinstance(old, Passage) and not _mark_of(first) else None
    new = rewritten(first, (call[0] if call else "") + first.text, first)
    unit.pieces[index : index + 1] = [new, *order.content[1:]] if order.action == "replace" else []
    return [unit]


def footnotes_meant(slots: list[Slot], address: Address, mark: str | None = None) -> list[Slot]:
    """By their mark, or by their order."""
    if address.tables or address.table_position:
        notes = [slot for table in tables_in(slots, address) for slot in _under(table)]
    else:
        tables = (AmendedTable(unit, at, grid) for unit, at in slots if isinstance(grid := unit.pieces[at], Grid))
        marked = (
            (unit, at) for unit, at in slots if isinstance(line := unit.pieces[at], Passage) and MARK.match(line.text)
        )
        notes = list(dict.fromkeys([*(slot for table in tables for slot in _under(table)), *marked]))
    if mark := _cited_mark(address) or mark:
        notes = [(unit, index) for unit, index in notes if _mark_of(unit.pieces[index]) == mark]
    elif places := {*map(int, Passage(address.description).kinds("amendments.ordinals"))} - {address.table_position}:
        notes = [notes[place - (place > 0)] for place in places if abs(place) <= len(notes)]
    if not notes:
        raise NotAppliedError("no_place")
    return notes


def _add(table: AmendedTable, order: Instruction, first: Passage) -> Unit:
    """The rows that are named get its mark."""
    notes, pieces = _under(table), table.unit.pieces
    mark = _mark_of(first) or _cited_mark(order.address)
    if mark and mark in (_mark_of(pieces[index]) for _, index in notes):
        raise NotAppliedError("number_taken")
    call = "" if not mark else mark if "*" in mark else f"^{{{mark})}}"
    rows = [row_named([table], key, order.address.description)[1] for key in order.address.rows]
    if rows and (not call or Passage(order.address.description).has("amendments.value")):
        raise NotAppliedError("not_understood")
    for cell in (table.grid.rows[row][0] for row in rows):
        put_cell(table.grid, cell, rewritten(cell, f"{cell.text} {call}", order.passage))
    at = max([table.index, *(index for _, index in notes)]) + 1
    note = first if _mark_of(first) else replace(first, text=f"{call} {first.text}".strip())
    pieces[at:at] = [note, *order.content[1:]]
    return table.unit


def _under(table: AmendedTable) -> list[Slot]:
    pieces, notes = table.unit.pieces, []
    for index, piece in enumerate(pieces[table.index + 1 :], table.index + 1):
        if isinstance(piece, Grid) or not (_mark_of(piece) or piece.has("amendments.remark")):
            break
        notes.append((table.unit, index))
    return notes


def _mark_of(piece: Piece) -> str | None:
    call = _CALL.match(piece.text) if isinstance(piece, Passage) else None
    return mark_name(call[0]) if call else None


def _cited_mark(address: Address) -> str | None:
    cited = _CITED.search(address.description)
    return cited[1] or cited[0] if cited else None
