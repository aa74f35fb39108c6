"""The correction of a gas price for the calorific value delivered, as tariffs in m³ have it."""

import re
from collections.abc import Sequence
from decimal import Decimal

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.records.base import Quantity
from extract.records.formulas import Formula
from extract.records.price_correction import PriceCorrection

_NUMBER = r"\d{1,3}(?: ?\d{3})?(?:,\d+)?"
_HEAT = re.compile(
    rf"(?<![\d,])({_NUMBER}) ?(?:[km]j/m3 ?)?(?:\(?(?:±|\+ ?/ ?-) ?({_NUMBER}) ?(%)?\)? ?)?([km])j ?/ ?n?m3"
)


def read_price_correction(body: Body, formulas: Sequence[Formula]) -> PriceCorrection | None:
    about = [
        statement
        for section, statement in body.statements()
        if statement.has("price_correction.price")
        and section.whole.has("price_correction.heat")
        and not statement.has("price_correction.other_matter")
    ]
    rule = next((each for each in about if each.has("price_correction.rule")), None)
    if rule is None:
        return None
    own = [each for each in formulas if each.source.clause == rule.clause and "calorific_value" in each.roles]
    stated = [values for each in about if (values := _nominal(each))]
    nominal, tolerance = max(stated, key=lambda values: values[1] is not None, default=(None, None))
    net = any(each.has("price_correction.net") for each in about if each.clause == rule.clause)
    return PriceCorrection(
        is_ratio=_is_ratio(own[0]) if own else rule.has("price_correction.ratio"),
        nominal=nominal if net or tolerance else None,
        tolerance=tolerance,
        places=_places(body, rule),
        downwards_only=rule.has("price_correction.lower") and not rule.has("price_correction.either_way"),
        net=net,
        source=rule.source(),
    )


def _is_ratio(formula: Formula) -> bool:
    """One calorific value over another, or over a number; the price may stand beside them."""
    if len(formula.terms) != 1:
        return False
    (term,) = formula.terms
    powers = sorted(power for name, power in term.powers.items() if formula.symbol(name).role == "calorific_value")
    return (powers == [-1, 1] and term.factor == 1) or (powers == [1] and term.factor < term.divisor)


def _places(body: Body, rule: Passage) -> int | None:
    own = (statement for _, statement in body.statements() if statement.clause == rule.clause)
    return next((int(count) for each in own for count in each.kinds("price_correction.places")), None)


def _nominal(statement: Passage) -> tuple[Quantity, Quantity | None] | None:
    if len(found := list(_HEAT.finditer(statement.folded))) != 1:
        return None
    match = found[0]
    value, margin = (Decimal((match[part] or "0").replace(" ", "").replace(",", ".")) for part in (1, 2))
    scale, source = 1000 if match[4] == "k" else 1, statement.source(match.span())
    margin = value * margin / 100 if match[3] else margin
    nominal, tolerance = (Quantity(value=each / scale, unit="MJ/m3", source=source) for each in (value, margin))
    return nominal, tolerance if margin else None
