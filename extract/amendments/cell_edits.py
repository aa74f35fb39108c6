"""Giving one cell of a table a new value."""

from extract.amendments.draft import AmendedText, Unit, rewritten
from extract.amendments.instructions import Address, Instruction, NotAppliedError
from extract.amendments.table_places import AmendedTable, column_named, header_of, row_named, stems_of, tables_in
from extract.layout.passage import Passage
from extract.polish.units import units_of


def set_cell(tables: list[AmendedTable], key: str, words: Passage, address: Address) -> Unit:
    return _put(*_cell(tables, key, words, address), words)


def set_stated_cells(draft: AmendedText, order: Instruction) -> list[Unit]:
    """With no verb of change to go by, the table's own labels must bear out every word that says which cell."""
    address, value = order.address, order.content[0]
    assert isinstance(value, Passage)
    tables = tables_in([slot for place in draft.places(address) for slot in draft.slots(place)], address)
    cells = [_cell(tables, key, value, address) for key in address.rows]
    for table, row, column in cells:
        header = header_of(table.grid)
        own = [table.grid.rows[row][column], *(above[column] for above in header)]
        around = [label for label in table.labels(row) if not any(label in above[1:] for above in header)]
        labels = "".join(label.words.joined for label in (*own, *around, *table.grid.rows[row][:column]))
        named = Passage(address.description).words.words + value.part(value.figures[0].end).words.words
        telling = (word for word in named if word.isalpha() and not _is_idle(word, address))
        if any(f" {stem[:-1]}" not in labels for stem in stems_of(" ".join(telling))):
            raise NotAppliedError("not_understood")
        units = {unit for label in own for unit in units_of(label.text)} or {
            unit for label in around for unit in units_of(label.text)
        }
        if not own[0].figures or value.figures[0].unit not in ("", *units, *(unit.split("/")[0] for unit in units)):
            raise NotAppliedError("misfit")
    return [_put(*cell, value) for cell in cells]


def _is_idle(word: str, address: Address) -> bool:
    is_of_a_group = any(word in Passage(key).words.words for key in address.rows)
    return is_of_a_group or any(Passage(word).has(f"amendments.{each}") for each in ("filler", "unit", "of_any_cell"))


def _cell(tables: list[AmendedTable], key: str, words: Passage, address: Address) -> tuple[AmendedTable, int, int]:
    hint = f"{address.description} {words.text[words.figures[0].span[1] :]}"
    table, row = row_named(tables, key, hint)
    return table, row, column_named(table, row, hint)


def _put(table: AmendedTable, row: int, column: int, words: Passage) -> Unit:
    old = table.grid.rows[row][column]
    text = words.text if any(figure.unit for figure in old.figures) else words.text[: words.figures[0].span[1]]
    table.grid.rows[row][column] = rewritten(old, text, words)
    return table.unit
