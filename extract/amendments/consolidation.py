"""Applying the instructions of an amendment, one by one, to the wording of a tariff."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace

from extract.amendments.cell_edits import set_stated_cells
from extract.amendments.clause_edits import add_units, renumber_units, replace_units, strike_units
from extract.amendments.draft import AmendedText, Key, Unit, key_of, marker_in
from extract.amendments.footnote_edits import edit_footnote
from extract.amendments.instructions import Address, Cause, Instruction, NotAppliedError, Part
from extract.amendments.reading import read_instructions
from extract.amendments.table_edits import edit_tables, put_cell
from extract.amendments.table_places import tables_in
from extract.amendments.word_edits import edit_part, swap_words
from extract.amendments.wording import pieces_of
from extract.layout.body import Body, Grid, Section
from extract.layout.markers import ITEM_STYLES
from extract.layout.tree import sections_of
from extract.records.base import Source
from extract.records.outline import ContentsEntry
from extract.records.wording import Wording
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.links.pointers import Level


@dataclass(frozen=True)
class AppliedInstruction:
    """What became of one instruction."""

    source: Source
    clauses: tuple[str, ...] = ()
    """Those that it changed, or that it was meant to change."""
    failure: Cause | None = None
    in_tables: bool = False
    """It failed within known tables, whose figures are marked as doubtful. The rest of their clauses is not."""
    only_rewords: bool = False
    """It failed, and would have changed words or a value without adding or striking anything."""


def consolidate(tariff: Body, amendment: Wording) -> tuple[Body, list[AppliedInstruction]]:
    """The tariff's pieces go into the result, so the body given is used up."""
    titles = _titles(tariff.sections)
    draft = AmendedText(tariff.text)
    done: list[tuple[AppliedInstruction, list[Unit]]] = []
    latest = None
    for order in read_instructions(pieces_of(amendment.text)):
        source = order.passage.source()
        try:
            units = _apply(draft, order, latest)
        except NotAppliedError as refusal:
            done.append((_failed(draft, order, refusal.cause), []))
            continue
        latest = units[-1] if units else latest
        clauses = tuple(dict.fromkeys(unit.number for unit in units if unit.number))
        done.append((AppliedInstruction(source, clauses), units))
    steps = _without_doubles(draft, done)
    text = draft.text()
    sections = sections_of(text)
    numbers = {section.number for section in sections}
    struck = tuple(number for number in dict.fromkeys((*tariff.struck, *draft.struck)) if number not in numbers)
    contents = _contents(tariff.contents, titles, sections)
    return replace(tariff, contents=contents, text=text, struck=struck, sections=sections), steps


def _apply(draft: AmendedText, order: Instruction, latest: Unit | None) -> list[Unit]:
    address = order.address
    if order.action == "none":
        return []
    if order.action == "unknown":
        raise NotAppliedError("not_understood")
    if order.action == "state":
        return set_stated_cells(draft, order)
    if order.action == "renumber":
        return renumber_units(draft, order, latest)
    if order.swaps:
        return swap_words(draft, order)
    if order.action != "strike" and not order.content:
        raise NotAppliedError("no_text")
    if address.part == "footnote":
        return edit_footnote(draft, order)
    marker = marker_in(order.content[0]) if order.content else None
    opens_clause = marker is not None and marker.style not in ITEM_STYLES
    names_rows = address.rows and not (address.part or address.exact or opens_clause)
    if address.part in ("row", "column", "table") or names_rows:
        return edit_tables(draft, order)
    names_new = address.paths != address.scope or address.annex or marker is not None
    if order.action == "add" and names_new and address.part in (None, "entry") and (marker or not address.part):
        return _on_units_or_rows(draft, order)
    # Whatever the instruction calls it, a table is given in place of a table.
    is_unnamed = not address.part and (order.action == "add" or not (address.exact or opens_clause))
    if is_unnamed and any(isinstance(piece, Grid) for piece in order.content):
        part: Part = "row" if order.action == "add" else "table"
        return edit_tables(draft, replace(order, address=replace(address, part=part)))
    if address.part or order.action == "add":
        return edit_part(draft, order)
    return _on_units_or_rows(draft, order)


def _on_units_or_rows(draft: AmendedText, order: Instruction) -> list[Unit]:
    """The letters of a clause may be the rows of its table."""
    address = order.address
    try:
        return {"replace": replace_units, "strike": strike_units, "add": add_units}[order.action](draft, order)
    except NotAppliedError as refusal:
        are_letters = all(len(path) > 1 and path[-1][0] == Level.LETTER for path in address.paths)
        if refusal.cause != "no_place" or not are_letters:
            raise
    rows = tuple(path[-1][1] for path in address.anchors or address.paths)
    in_table = replace(address, paths=(address.paths[0][:-1],), part="row", rows=rows)
    return edit_tables(draft, replace(order, address=in_table))


def _failed(draft: AmendedText, order: Instruction, cause: Cause) -> AppliedInstruction:
    tabled = _doubt_tables(draft, order)
    clauses = tabled or _aimed_at(draft, order.address)
    only_rewords = bool(clauses) and (bool(order.swaps) or order.action == "state")
    return AppliedInstruction(order.passage.source(), clauses, cause, bool(tabled), only_rewords)


def _doubt_tables(draft: AmendedText, order: Instruction) -> tuple[str, ...]:
    """Marks the figures of the tables that it names, and gives their clauses."""
    address = order.address
    is_tabular = address.part in ("table", "row", "column") and not address.side and order.action != "add"
    if not is_tabular or not (address.tables or address.paths != ((),)):
        return ()
    try:
        tables = tables_in([slot for place in draft.places(address) for slot in draft.slots(place)], address)
    except NotAppliedError:
        return ()
    for table in tables:
        for cell in dict.fromkeys(cell for row in table.grid.rows for cell in row):
            if cell.figures and not is_group_name(cell.text):
                put_cell(table.grid, cell, cell.doubted())
    return tuple(dict.fromkeys(table.unit.number for table in tables))


def _aimed_at(draft: AmendedText, address: Address) -> tuple[str, ...]:
    """As much of the address as can be found."""
    numbers = []
    for path in address.paths:
        for length in range(len(path), 0, -1):
            with suppress(NotAppliedError):
                numbers += [unit.number for unit in draft.family(draft.find(path[:length]).unit)]
                break
    return tuple(numbers)


def _without_doubles(draft: AmendedText, done: list[tuple[AppliedInstruction, list[Unit]]]) -> list[AppliedInstruction]:
    """A new clause may take an old one's number only if a later instruction frees it, so this is known last."""
    counts = Counter((unit.parent, key_of(unit.label)) for unit in draft.units)
    added = (unit for unit in draft.units if unit.added and unit.number)
    doubles = {unit for unit in added if counts[unit.parent, key_of(unit.label)] > 1}
    draft.units = [unit for unit in draft.units if unit not in doubles]
    return [replace(step, failure="number_taken") if doubles.intersection(units) else step for step, units in done]


def _titles(sections: list[Section]) -> dict[Key, str]:
    return {key_of(section.number): section.title.text for section in sections if section.title and section.number}


def _contents(entries: list[ContentsEntry], old: dict[Key, str], sections: list[Section]) -> list[ContentsEntry]:
    """Amendments leave the contents to be brought up to date, so they follow each title that changed."""
    changed = {key for key, _ in old.items() ^ _titles(sections).items()}
    return [entry for entry in entries if key_of(entry.number) not in changed] + [
        ContentsEntry(number=section.number, title=section.title.text)
        for section in sections
        if entries and section.title and key_of(section.number) in changed
    ]
