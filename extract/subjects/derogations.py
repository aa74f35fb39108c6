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
    # Every tariff calls its own prices maximum ones, so the sentence must speak of the freeze too.
    prices = (
        each.quantity(figures[0], certain=len(figures) == 1)
        for each in statements
        if named and each.has("derogations.freeze.price", "derogations.freeze.named")
        if (figures := [figure for figure in each.figures if figure.unit in PRICE_UNITS])
    )
    return Freeze(named=named and named.source(), price=next(prices, None), earlier_rates=rates and rates.source())


def _derogations(section: Section) -> Iterator[Derogation]:
    """A heading, or a sentence that ends in a colon, holds for what it introduces."""
    opener = next(filter(_ground, section.titles), None)
    for statement in section.statements:
        ground = _ground(statement) or (opener and _ground(opener))
        if ground and statement.figures:
            figures = tuple(figure.value for figure in statement.figures)
            yield Derogation(ground=ground, figures=figures, source=statement.source())
        if statement.text.endswith(":"):
            opener = statement if _ground(statement) else None


def _ground(passage: Passage) -> Ground | None:
    return cast(Ground | None, next(iter(passage.kinds("derogations.grounds")), None))
