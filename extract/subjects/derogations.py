"""Gas of another quality, and the price freeze."""

from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.derogations import Derogation, Freeze, Ground

PRICE_UNITS = ("zł/MWh", "gr/kWh", "zł/kWh")


def read_derogations(body: Body) -> tuple[Derogation, ...]:
    return tuple(each for section in body.sections for each in _derogations(section))


def read_freeze(body: Body) -> Freeze:
    statements = [statement for _, statement in body.statements()]
    named = next((each for each in statements if each.has("derogations.freeze.named")), None)
    rates = next((each for each in statements if each.has("derogations.freeze.earlier_rates")), None)
    prices = (
        each.quantity(figures[0], certain=len(figures) == 1 and each.has("derogations.freeze.as_the_cap"))
        for each in statements
        if named and each.has("derogations.freeze.price")
        if (figures := [figure for figure in each.figures if figure.unit in PRICE_UNITS])
    )
    return Freeze(named=named and named.source(), price=next(prices, None), earlier_rates=rates and rates.source())


def _derogations(section: Section) -> Iterator[Derogation]:
    """A ground holds also under its heading, after its colon, and in a sentence that refers back to it."""
    opened = next(filter(None, map(_ground, section.titles)), None)
    ground = None
    for statement in section.statements:
        ground = _ground(statement) or (ground if ground and statement.has("derogations.in_that_case") else opened)
        if ground and statement.figures:
            figures = tuple(figure.value for figure in statement.figures)
            yield Derogation(ground=ground, figures=figures, source=statement.source())
        if statement.text.endswith(":"):
            opened = _ground(statement)


def _ground(passage: Passage) -> Ground | None:
    return cast(Ground | None, next(iter(passage.kinds("derogations.grounds")), None))
