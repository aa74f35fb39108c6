"""Bounds on the Wobbe index, the density and the trace compounds of the gas."""

from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.numbers import Figure
from extract.polish.units import units
from extract.records.terms import GasLimit, GasProperty

_RANGES = ("wobbe_index", "relative_density")
_UNITS = {"wobbe_index": ("MJ/m3", "kWh/m3"), "relative_density": ("",), "hydrogen": ("%",), "carbon_monoxide": ("%",)}


def read_gas_limits(body: Body) -> Iterator[GasLimit]:
    sections = (section for section in body.sections if section.whole.has("gas_limits.any_property"))
    for sentence in (sentence for section in sections for sentence in section.statements):
        is_plain = " | " in sentence.text or sentence.has("gas_limits.bound")
        is_certain = is_plain and not sentence.has("gas_limits.consequence")
        for name, words, figure in _pairs(sentence):
            is_of_credit = sentence.part(figure.end).has("gas_limits.share_of")
            if not is_of_credit and (unit := _unit(words, figure, name)) is not None:
                bound = sentence.quantity(figure, unit, certain=is_certain)
                yield GasLimit(property=cast(GasProperty, name), bound=bound)


def _pairs(sentence: Passage) -> Iterator[tuple[str, Passage, Figure]]:
    """A value stands straight before its property, or else after it and before the next one."""
    kinds = sentence.kinds("gas_limits.property")
    named = sorted((span, name) for name in kinds for span in sentence.find(f"gas_limits.property.{name}"))
    starts = [start for start, _ in (*sentence.find("gas_limits.other_property"), *(span for span, _ in named))]
    if sentence.has("gas_limits.respectively"):
        values = [figure for figure in sentence.figures if figure.unit]
        for (_, name), figure in zip(named, values, strict=False) if len(starts) == len(named) == len(values) else ():
            yield name, sentence, figure
        return
    for (start, name_end), name in named:
        end = min((other for other in starts if other >= name_end), default=len(sentence.text))
        words = sentence.part(start, end)
        before = [figure for figure in sentence.figures if figure.unit and figure.end + 1 == start]
        after = [figure for figure in sentence.figures if name_end <= figure.span[0] < end]
        after = [figure for figure in after if _unit(words, figure, name) is not None]
        yield from ((name, words, figure) for figure in before or after[: 2 if name in _RANGES else 1])


def _unit(words: Passage, figure: Figure, name: str) -> str | None:
    """None for a figure that is no value of the property. In a table or a range the unit stands elsewhere."""
    fitting = _UNITS.get(name, ("mg/m3",))
    if figure.unit or figure.value.as_tuple().exponent == 0:
        return figure.unit if figure.unit and figure.unit in fitting else None
    if name == "relative_density":
        return "" if figure.value < 2 else None
    return next((unit for unit, _ in units(words.text) if unit in fitting), None)
