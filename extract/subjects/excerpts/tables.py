"""The account of a table, row by row."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage, filled_cells, joined
from extract.polish.numbers import Figure
from extract.polish.text import without_footnote_marks
from extract.polish.units import is_money, units
from extract.records.base import Quantity
from extract.records.excerpts import Claim
from extract.subjects.excerpts.claims import claim_of, is_label, is_plain_entry
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.shapes.purposes import PRICED, Purpose, purpose_of
from extract.subjects.shapes.tables import amounts_in
from extract.subjects.statements.prose import Prose
from extract.subjects.statements.recorded import Recorded

_BARE_FIGURE = re.compile(r"[\d .,]+-{0,2}")
_YEAR = re.compile(r"20\d\d")
_READ_WHOLE: tuple[Purpose, ...] = ("rates", "regasification", "connection", "groups", "quality")


class ExcerptRow(NamedTuple):
    passage: Passage
    claim: Claim
    has_money: bool
    lost: tuple[Quantity, ...]
    """The amounts of money in it that no record holds."""


def rows_of(section: Section, grid: Grid, prose: Prose, recorded: Recorded) -> Iterator[ExcerptRow]:
    purpose, clause = purpose_of(section, grid), section.number or None
    priced = _priced_columns(grid, purpose)
    was_read = any((clause, f.value) in recorded.in_tables for row in grid.rows for cell in row for f in _figures(cell))
    for row in (row for row in grid.rows if filled_cells(row)):
        passage = joined(filled_cells(row), separator=" | ")
        amounts = [] if _numbers_the_columns(row) else list(_amounts(row, priced))
        is_money_table = purpose in PRICED or purpose == "unknown"
        lost = [cell.quantity(f) for cell, f in amounts if is_money_table and not _is_in(cell, f, clause, recorded)]
        if lost or not passage.is_certain() or any((clause, f.value) in recorded.doubtful for _, f in amounts):
            claim: Claim = "none"
        elif purpose == "legend" or recorded.legend_of(passage):
            claim = claim_of(passage, section, prose, recorded)
        else:
            claim = _claim(passage, purpose, prose, recorded, bool(amounts)) if was_read else "none"
        yield ExcerptRow(passage, claim, bool(amounts), tuple(lost))


def _claim(row: Passage, purpose: Purpose, prose: Prose, recorded: Recorded, has_amounts: bool) -> Claim:
    cells = row.parts or (row,)
    wordy = [cell for cell in cells if not _is_bare(cell)]
    if purpose in _READ_WHOLE:
        said = (t for cell in wordy if not (is_group_name(cell.text) or cell.text in "-–—") for t in prose.tokens(cell))
        is_read = all(
            _is_in(cell, figure, row.clause, recorded) for cell in cells if _is_bare(cell) for figure in _figures(cell)
        )
        is_silent = not any(token.is_finite and token.sense != "be" for token in said)
        return "records" if is_silent and (is_read or _numbers_the_columns(list(cells))) else "none"
    tokens = [token for cell in wordy for token in prose.tokens(cell)]
    if any(recorded.is_entry(cell) for cell in (row, *wordy[:1])):
        return "records" if is_plain_entry(tokens, prose) else "none"
    is_header = not has_amounts and len(row.text) < 90 and all(token.kind != "numbers" for token in tokens)
    return "no_norm" if is_header and purpose in PRICED and is_label(tokens) else "none"


def _figures(cell: Passage) -> Sequence[Figure]:
    return amounts_in(cell) or cell.figures


def _is_in(cell: Passage, figure: Figure, clause: str | None, recorded: Recorded) -> bool:
    """A dot may part thousands or decimals, and a sign belongs to the figure."""
    if (clause, figure.value) in recorded.in_tables:
        return True
    values = (figure.value, -figure.value, figure.value / 1000, figure.value * 1000)
    return any((place, value) in recorded.in_tables for value in values for place in {clause, cell.clause})


def _is_bare(cell: Passage) -> bool:
    return bool(cell.text[:1].isdigit() and _BARE_FIGURE.fullmatch(without_footnote_marks(cell.text)))


def _numbers_the_columns(row: list[Passage]) -> bool:
    texts = [cell.text.rstrip(".") for cell in filled_cells(row)]
    return len(texts) > 1 and texts == [str(number) for number in range(1, len(texts) + 1)]


def _priced_columns(grid: Grid, purpose: Purpose) -> set[int] | None:
    """Those headed by a unit of money. None where any figure with grosze is an amount."""

    def has_money(cell: Passage) -> bool:
        return ("zl" in cell.folded or "gr" in cell.folded) and any(is_money(unit) for unit, _ in units(cell.text))

    headed = {
        column
        for row in grid.rows
        for column, cell in enumerate(row)
        if column and has_money(cell) and not cell.figures
    }
    is_priced = purpose in PRICED or any(map(has_money, [*grid.captions[:1], *(row[0] for row in grid.rows if row)]))
    return headed or (None if is_priced else set())


def _amounts(row: list[Passage], priced: set[int] | None) -> Iterator[tuple[Passage, Figure]]:
    for cell, column in {cell: column for column, cell in reversed(list(enumerate(row)))}.items():
        is_priced = column in priced if priced is not None else "," in cell.text
        for figure in () if _YEAR.fullmatch(cell.text) else _figures(cell):
            if figure.value and (is_money(figure.unit) or (is_priced and _is_bare(cell))):
                yield cell, figure
