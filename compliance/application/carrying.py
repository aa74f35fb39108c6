"""The figures of an earlier workbook, for the workbook of a revised tariff."""

from collections.abc import Sequence

from compliance.application.cells import Application
from compliance.application.form import Content, Slot, Table
from compliance.application.reading import read_form


def carried_over(tables: Sequence[Table], earlier: Application) -> dict[Slot, Content]:
    """Results in place of formulas, in the form's own units. What is not a number stays as it was typed."""
    filled = read_form(tables, earlier)
    return {
        slot: filled.texts[slot] if filled.amounts[slot].lacks else filled.amounts[slot].value
        for table in tables
        for slot, row, column in table.slots()
        if filled.texts[slot] and not (row.field or column).given
    }
