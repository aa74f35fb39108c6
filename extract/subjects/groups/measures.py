"""Pressure and unevenness of use: the criteria of a group that are ranges, beside capacity and yearly use."""

import re
from decimal import Decimal

from extract.layout.passage import Passage
from extract.polish.bounds import Bound, bounds
from extract.records.base import Quantity, Range

_PRESSURE_UNIT = re.compile(r"\b(mpa|kpa|bar)")
_IN_MPA = {"mpa": Decimal(1), "kpa": Decimal("0.001"), "bar": Decimal("0.1")}
_CLASSES = {"low": (None, "0.01"), "medium": ("0.01", "0.5"), "raised": ("0.5", "1.6"), "high": ("1.6", None)}
"""The usual names of pressures, in MPa. They only tell one class from another, and no finding quotes them."""
_INDEX = re.compile(r"\bc ?[<≤>≥] ?$")
_INDEX_AFTER = re.compile(r" ?[<≤>≥] ?c\b")
UNIT_REACH = 24


def pressure_in(label: Passage, heading: Passage | None = None) -> Range | None:
    is_headed = heading is not None and heading.has("groups.pressure")
    if not (is_headed or label.has("groups.pressure")):
        return None
    found = []
    for bound in bounds(label.text):
        # In "od 10 do 500 kPa" the first figure shares the unit of the second.
        after = label.folded[bound.figure.end : bound.figure.end + UNIT_REACH]
        unit = _PRESSURE_UNIT.search(after) or (_PRESSURE_UNIT.search(heading.folded) if heading else None)
        if unit and not bound.figure.unit:
            found.append((bound, bound.figure.value * _IN_MPA[unit[1]]))
    return _range(label, found, "MPa") or _named_pressure(label)


def _named_pressure(label: Passage) -> Range | None:
    named = [_CLASSES[name] for name in label.kinds("groups.pressures")]
    if not named:
        return None
    low, high = (
        Quantity(value=Decimal(end), unit="MPa", source=label.source()) if end else None
        for end in (named[0][0], named[-1][1])
    )
    return Range(above=low, up_to=high)


def unevenness_in(label: Passage, heading: Passage | None = None) -> Range | None:
    is_named = label.has("groups.unevenness") or (heading is not None and heading.has("groups.unevenness"))
    if not is_named and "c" not in label.words.words:
        return None

    def is_index(bound: Bound) -> bool:
        start, end = bound.figure.span
        has_symbol = _INDEX.search(label.folded, 0, start) or _INDEX_AFTER.match(label.folded, end)
        is_bare = not bound.figure.unit and not _PRESSURE_UNIT.search(label.folded, end, end + 5)
        return is_bare and bound.figure.value <= 1 and bool(is_named or has_symbol)

    return _range(label, [(bound, bound.figure.value) for bound in bounds(label.text) if is_index(bound)], "")


def _range(label: Passage, found: list[tuple[Bound, Decimal]], unit: str) -> Range | None:
    fields: dict[str, object] = {}
    for bound, value in found:
        side = ("above", "includes_lower") if bound.lower else ("up_to", "includes_upper")
        quantity = Quantity(value=value, unit=unit, source=label.source(bound.figure.span))
        fields |= zip(side, (quantity, bound.inclusive), strict=True)
    return Range.model_validate(fields) if fields else None
