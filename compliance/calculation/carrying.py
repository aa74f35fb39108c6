"""Keeping the figures of an earlier workbook when a new one is made."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from compliance.application.cells import Application
from compliance.application.form import Content, FormSheet, FormSlot, labels
from compliance.application.workbook import load_application
from compliance.calculation.reading import read_form
from extract.errors import UsageError


def carried_over(tables: Sequence[FormSheet], earlier: Application) -> dict[FormSlot, Content]:
    """Results in place of formulas, in the form's own units. What is not a number stays as it was typed."""
    filled = read_form(tables, earlier)
    return {
        slot: filled.texts[slot] if filled.amounts[slot].lacks else filled.amounts[slot].value
        for table in tables
        for slot, row, column in table.slots()
        if filled.texts[slot] and not (row.field or column).given
    }


def is_filled_in(path: Path) -> bool:
    """As handed out, a workbook has its sheet of costs, and no figure there but nil."""
    try:
        costs = load_application(path).sheets.get(labels()["sheets"]["costs"]["name"])
    except UsageError:
        return False
    return costs is None or any(isinstance(cell.value, Decimal) and cell.value for row in costs for cell in row)
