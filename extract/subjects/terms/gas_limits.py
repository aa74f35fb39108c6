"""Bounds on the Wobbe index, the density and the trace compounds of the gas."""

from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.numbers import Figure
from extract.polish.units import units
from extract.records.terms import GasLimit, GasProperty
from extract.subjects.terms.searching import Mark, marks, saying
from extract.subjects.terms.wording import weighed

_RANGES = ("wobbe_index", "relative_density")
_UNITS = {"wobbe_index": ("MJ/m3", "kWh/m3"), "relative_density": ("",), "hydrogen": ("%",), "carbon_monoxide": ("%",)}


def gas_limits(body: Body) -> Iterator[GasLimit]:
    for _, statement in saying(body, "terms_gas.any_property"):
        for name, words, mark in _pairs(statement):
            if (unit := _unit(words, mark.value, name)) is not None:
                is_guess = not mark.plain or statement.has("terms_wording.foreign.gas_limit")
                bound = statement.quantity(mark.value, unit, certain=not is_guess)
                yield GasLimit(property=cast(GasProperty, name), bound=bound)


def _pairs(statement: Passage) -> Iterator[tuple[str, Passage, Mark[Figure]]]:
    """A value stands straight before its property, or else after it and before the next one."""
    named = marks(statement, "terms_gas.property")
    starts = [start for start, _ in (*statement.find("terms_gas.other_property"), *(name.span for name in named))]
    if statement.has("terms_billing.respectively"):
        values = [figure for figure in statement.figures if figure.unit]
        for name, figure in zip(named, values, strict=False) if len(starts) == len(named) == len(values) else ():
            yield name.value, statement, Mark(figure, figure.span)
        return
    for name in named:
        end = min((start for start in starts if start >= name.span[1]), default=len(statement.text))
        words = statement.part(name.span[0], end)
        before = [figure for figure in statement.figures if figure.unit and figure.end + 1 == name.span[0]]
        after = [figure for figure in statement.figures if name.span[1] <= figure.span[0] < end]
        after = [figure for figure in after if _unit(words, figure, name.value) is not None]
        found = [Mark(figure, figure.span) for figure in before or after[: 2 if name.value in _RANGES else 1]]
        for mark in found if " | " in statement.text else weighed(statement, found, "gas_limit"):
            yield name.value, words, mark


def _unit(words: Passage, figure: Figure, name: str) -> str | None:
    """None for a figure that is no value of the property. In a table or a range the unit stands elsewhere."""
    fitting = _UNITS.get(name, ("mg/m3",))
    if figure.unit or figure.value.as_tuple().exponent == 0:
        return figure.unit if figure.unit and figure.unit in fitting else None
    if name == "relative_density":
        return "" if figure.value < 2 else None
    return next((unit for unit, _ in units(words.text) if unit in fitting), None)
