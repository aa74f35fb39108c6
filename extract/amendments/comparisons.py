"""An amendment laid out as a table: the place, the old wording and the new."""

from extract.amendments.addresses import address_in, names_a_place
from extract.amendments.draft import parted
from extract.amendments.instructions import Address, Instruction
from extract.amendments.quotations import unquoted
from extract.layout.body import Grid
from extract.layout.passage import Passage, filled_cells, joined


def compared(grid: Grid, outer: Address) -> list[Instruction]:
    """Nothing for any other table. A cell may quote only a part of its clause, so only its words are replaced."""
    header, *rows = grid.rows
    old, new = (
        next((index for index, cell in enumerate(header) if cell.has(f"amendments.{column}")), None)
        for column in ("column_before", "column_after")
    )
    if old is None or new is None:
        return []
    return [_change(row[: min(old, new)], row[old], row[new], outer) for row in rows if filled_cells(row)]


def _change(places: list[Passage], old: Passage, new: Passage, outer: Address) -> Instruction:
    whole = joined(filled_cells([*places, old, new]) or [old], separator=" | ")
    # A bare "4.5" is a clause, and a bare "1" only counts the rows.
    texts = [f"pkt {cell.text}" if "." in cell.text[:-1] and cell.text[0].isdigit() else cell.text for cell in places]
    place = Passage(" ".join(text for text in texts if names_a_place(Passage(text))))
    address = address_in(place, place.text, (0, 0), outer)
    before, after = (parted(Passage(unquoted(cell.text)))[1] for cell in (old, new))
    is_struck = len(after.split()) < 3 and Passage(after).has("amendments.verbs.strike")
    if is_struck or not (Passage(before).words.words and Passage(after).words.words) or address == Address():
        return Instruction("unknown", whole, address)
    return Instruction("replace", whole, address, swaps=[(before, after)])
