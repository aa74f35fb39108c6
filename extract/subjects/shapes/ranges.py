"""Ranges of capacity and of yearly use, from a cell or a sentence."""

import re
from dataclasses import replace
from typing import Literal

from extract.layout.passage import Passage
from extract.polish.bounds import Bound, bounds
from extract.polish.units import is_capacity, is_volume
from extract.records.base import Range
from extract.subjects.shapes.tables import amounts_in, unit_among

Measure = Literal["capacity", "annual"]
Ranges = dict[Measure, Range]

_SYMBOL = re.compile(r"\b([ab]) ?[<≤>≥] ?$|^ ?[<≤>≥] ?([ab])\b")
_SYMBOLS: dict[str, Measure] = {"a": "annual", "b": "capacity"}


def measure_of(labels: list[Passage]) -> Measure | None:
    """What a column with these headers measures, if only one thing."""
    for label in labels:
        capacity = label.has("groups.capacity") or bool(unit_among([label], is_capacity))
        annual = label.has("groups.annual") or bool(unit_among([label], lambda unit: is_volume(unit) and "/" in unit))
        if capacity != annual:
            return "capacity" if capacity else "annual"
    return None


def ranges_in(passage: Passage, headers: list[Passage], context: list[Passage], given: Ranges | None = None) -> Ranges:
    """The bounds of the passage, laid over those given. Headers say what is measured; the context may add a unit."""
    ranges = dict(given or {})
    for bound in bounds(passage.text) or _bare_bound(passage, headers):
        measure = _measure(bound, passage, headers)
        if measure is None:
            continue
        unit = bound.figure.unit or unit_among(
            [*headers, passage, *context], is_capacity if measure == "capacity" else is_volume
        )
        if measure == "annual" and unit:
            unit = f"{unit.removesuffix('/rok')}/rok"
        # The sign is as much a part of the reading as the figure.
        certain = len(passage.text) > 40 or passage.is_certain((0, len(passage.text)))
        value = passage.quantity(bound.figure, unit, certain=certain and bool(unit))
        side = ("above", "includes_lower") if bound.lower else ("up_to", "includes_upper")
        ranges[measure] = ranges.get(measure, Range()).model_copy(
            update=dict(zip(side, (value, bound.inclusive), strict=True))
        )
    return ranges


def _measure(bound: Bound, passage: Passage, headers: list[Passage]) -> Measure | None:
    figure = bound.figure
    if figure.unit:
        return "capacity" if is_capacity(figure.unit) else "annual" if is_volume(figure.unit) else None
    symbol = _SYMBOL.search(passage.folded[max(0, figure.span[0] - 6) : figure.span[0]]) or _SYMBOL.match(
        passage.folded[figure.end : figure.end + 6]
    )
    return measure_of(headers) or (_SYMBOLS[symbol[1] or symbol[2]] if symbol else None)


def _bare_bound(cell: Passage, headers: list[Passage]) -> list[Bound]:
    """A figure alone, in a column headed "powyżej" or "do"."""
    figures = amounts_in(cell)
    if len(figures) != 1:
        return []
    for header in headers:
        words = [word for word in header.words.words if word.isalpha() and word not in ("kwh", "h", "rok", "wlacznie")]
        if read := bounds(f"{' '.join(words)} 1"):
            return [replace(read[-1], figure=figures[0])]
    return []


def settled(band: Range | None, others: list[Range | None]) -> Range | None:
    """After a band "do 300", "od 300" means above it; and "od 0" is no bound."""
    if band is None or band.above is None:
        return band
    if band.above.value == 0:
        return band.model_copy(update={"above": None, "includes_lower": False}) if band.up_to else None
    in_words = not any(sign in band.above.source.quote for sign in ("≤", "≥", "najmniej", "nie mniej", "równ"))
    follows = any(
        other and other.up_to and other.includes_upper and other.up_to.value == band.above.value for other in others
    )
    return band.model_copy(update={"includes_lower": False}) if in_words and follows else band
