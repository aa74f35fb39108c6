"""A sum as a finding shows it."""

from decimal import Decimal

from extract.records.base import Record


class Step(Record):
    """One line of a sum: `label: terms = value`."""

    label: str
    """A name from the catalogue."""
    subject: str = ""
    """The group or the activity that it is for."""
    terms: tuple[str, ...] = ()
    """Numbers with a decimal point, signs and brackets. Empty for a figure that was given and not worked out."""
    value: Decimal
    unit: str = ""
    cells: tuple[str, ...] = ()
    """The cells of the application that enter in this line, as `Koszty!C7`."""
    text: str = ""
    """Worded."""
