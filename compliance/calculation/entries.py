"""One cell as a figure: numbers as text, percentages, and amounts in thousands."""

import re
from decimal import Decimal
from typing import NamedTuple

from compliance.application.cells import WorkbookCell
from compliance.application.form import FormField
from extract.polish.text import fold
from rules.application.amounts import Cause

NUMBER = re.compile(r"(?P<sign>[-−–+(])?(?P<digits>\d[\d.,']*)(?P<unit>[^)]*(?:\(.*)?)\)?")
GROUPED = re.compile(r"[1-9]\d{0,2}([.,'])\d{3}(?:\1\d{3})*")
NIL = re.compile(r"niedotyczy|n[./]?d\.?|[-−–—]")
NOT_SET = ("brak", "nieustalono")
"""Of an amount these would mean that it is not known."""
MULTIPLES = {"tys": Decimal(1000), "mln": Decimal(10**6)}
PREFIXES = {"kwh": Decimal(1), "mwh": Decimal(1000), "gwh": Decimal(10**6)}
LARGEST = 10**13
LOWEST_INDEX = 50


class EnteredFigure(NamedTuple):
    value: Decimal
    scale: Decimal = Decimal(1)
    """What the typed number was multiplied by."""


def figure_in(cell: WorkbookCell, field: FormField, stated_unit: str) -> EnteredFigure | Cause:
    """In the field's own unit. `stated_unit` is the one that the workbook now gives for the cell."""
    typed = cell.value
    if cell.is_uncomputed:
        return "not_computed"
    if typed == "":
        return "empty"
    unit = ""
    if isinstance(typed, str):
        text = "".join(fold(typed).split()).lstrip("'")
        if field.may_be_unset and (text in NOT_SET or NIL.fullmatch(text)):
            return "not_set"
        parsed = _number("0" if NIL.fullmatch(text) else text, field)
        if isinstance(parsed, str):
            return parsed
        typed, unit = parsed
    scale = _scale(unit or stated_unit, field.unit)
    if scale is None:
        return "not_a_number" if unit else "unit"
    if cell.is_percent and field.unit == "%":
        typed = Decimal(format((typed * 100).normalize(), "f"))
    elif not unit and 0 < typed <= field.fraction_below:
        return "ambiguous"
    # Statistics Poland publishes inflation as an index: 103.6 for 3.6%.
    if field.key == "inflation" and typed > LOWEST_INDEX:
        typed -= 100
    value = typed if scale == 1 else Decimal(format((typed * scale).normalize(), "f"))
    low, high = field.range or (-LARGEST if field.signed else 0, LARGEST)
    return EnteredFigure(value, scale) if low <= value <= high else "out_of_range"


def unit_key(unit: str) -> str:
    return re.sub(r"[^a-z0-9%]", "", fold(unit.replace("³", "3"))).replace("pln", "zl").replace("zah", "h")


def _number(text: str, field: FormField) -> tuple[Decimal, str] | Cause:
    match = NUMBER.fullmatch(text)
    if not match:
        return "not_a_number"
    digits = match["digits"]
    whole, mark, fraction = (
        re.split(r"([.,])(?=\d*$)", digits, maxsplit=1) if re.search("[.,]", digits) else (digits, "", "")
    )
    if GROUPED.fullmatch(digits) and not whole.isdecimal():
        whole, fraction = digits, ""
    elif GROUPED.fullmatch(digits) and not (field.is_rate or field.unit == "%") and mark == ".":
        # A thousand and a half in one habit, and one and a half in another.
        return "ambiguous"
    if not (whole.isdecimal() or GROUPED.fullmatch(whole)):
        return "not_a_number"
    value = Decimal(re.sub(r"\D", "", whole) + (f".{fraction}" if fraction else ""))
    return (value if match["sign"] in (None, "+") else -value), match["unit"]


def _scale(stated: str, own: str) -> Decimal | None:
    """None if the two are not units of one thing."""
    have, want = unit_key(stated).removeprefix("w"), unit_key(own)
    multiple = MULTIPLES.get(have[:3], Decimal(1))
    have = have[3:] if multiple > 1 else have
    if have in ("", want):
        return multiple
    if have[:3] in PREFIXES and want[:3] in PREFIXES and have[3:] == want[3:]:
        return multiple * PREFIXES[have[:3]] / PREFIXES[want[:3]]
    return None
