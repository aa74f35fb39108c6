"""A tariff's own rounding and correction factors."""

import re
from collections.abc import Collection, Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import NamedTuple

from compliance.billing.measures import CONVERSION_PLACES, ENERGY_PLACES, stated_calorific_value, trimmed
from compliance.billing.offers import Offer
from compliance.billing.orders import Order
from compliance.remarks import remark
from compliance.results import Remark
from extract.polish.text import fold, for_quoting
from extract.records.formulas import Formula, Term
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.consistency.services import ROLES

MJ_PER_KWH = Decimal("3.6")
FACTOR_PLACES = 10
SAME_HEAT = Decimal("0.02")
"""In MJ/m³: what rounding a value in kWh/m³ may lose."""
STATED_FACTOR = re.compile(r"(?:rown\w+|wynos\w+|wysokosci|=):? (\d,\d+)[ .,;]*$")


class Rounding(NamedTuple):
    """In decimal places."""

    energy: int = ENERGY_PLACES
    conversion: int = CONVERSION_PLACES
    charge: int = 2
    direction: str = ROUND_HALF_UP
    notices: tuple[Remark, ...] = ()

    def money(self, amount: Decimal) -> Decimal:
        return amount.quantize(Decimal(1).scaleb(-self.charge), self.direction).quantize(Decimal("0.01"))


class RateCorrection(NamedTuple):
    factor: Decimal | None = None
    notice: Remark | None = None
    doubt: Remark | None = None


def rounding_of(tariff: Tariff, others: Sequence[Tariff]) -> Rounding:
    """An invoice has one quantity of energy, so a tariff that is silent on it follows the others."""
    terms, rounding = tariff.terms, Rounding()
    speaking = [each for each in (tariff, *others) if _says_how_energy_is_rounded(each)]
    if speaking and (whole := speaking[0].terms.declarations.get("energy_to_whole_units")):
        notice = remark("bill_rounded_energy", clause=whole[0].clause, file=speaking[0].file if others else None)
        rounding = rounding._replace(energy=0, notices=(notice,))
    if places := terms.figures.get("conversion_places"):
        rounding = rounding._replace(conversion=min(int(places[0].value), FACTOR_PLACES))
    zloty, one_way = (terms.declarations.get(name, ()) for name in ("rounding_to_zloty", "rounding_one_way"))
    for source in (*zloty, *one_way)[:1]:
        ways = set(re.findall(r"\bw (gore|dol)\b", fold(source.quote)))
        halves = len(ways) == 2 or re.search(r"\bpol(ow\w+)?\b|\b(0,5|50)\b", fold(source.quote))
        direction = ROUND_HALF_UP if halves or not (ways or one_way) else ROUND_UP if "gore" in ways else ROUND_DOWN
        notices = (*rounding.notices, remark("bill_rounded_charges", clause=source.clause, quote=source.quote))
        rounding = rounding._replace(charge=0 if zloty else 2, direction=direction, notices=notices)
    return rounding


def corrections_of(
    tariff: Tariff, offer: Offer, rate: Rate, due: Collection[Rate], order: Order
) -> Iterator[RateCorrection]:
    """What the tariff multiplies a rate by, besides the quantities. A sentence and a formula may say the same."""
    yield (by_formula := _by_formula(tariff, offer, rate, due, order))
    for own in tariff.rate_factors:
        values = {"clause": own.source.clause, "quote": own.source.quote}
        if rate.kind not in own.kinds or (own.groups and offer.group.name not in own.groups):
            continue
        if own.conditional:
            yield RateCorrection(notice=remark("bill_factor_conditional", **values))
        elif own.factor is None:
            yield RateCorrection(doubt=remark("bill_factor_not_applied", **values))
        elif own.factor != by_formula.factor:
            yield RateCorrection(own.factor, remark("bill_factor_applied", factor=own.factor, clause=own.source.clause))


def _by_formula(tariff: Tariff, offer: Offer, rate: Rate, due: Collection[Rate], order: Order) -> RateCorrection:
    if rate.kind.startswith("gas_price") and "m3" in rate.amount.unit:
        by_heat = _for_calorific_value(tariff, offer, order)
        if tariff.price_correction or by_heat.doubt or by_heat.factor:
            return by_heat
    corrections = [_in_term(term, formula, order) for formula, term in _terms(tariff, offer, rate, due)]
    # Where one formula has no factor, the others are for special contracts.
    return corrections[0] if corrections and RateCorrection() not in corrections else RateCorrection()


def _says_how_energy_is_rounded(tariff: Tariff) -> bool:
    return "energy_to_whole_units" in tariff.terms.declarations or "energy_to_hundredths" in tariff.terms.mentions


def _for_calorific_value(tariff: Tariff, offer: Offer, order: Order) -> RateCorrection:
    rule, stated = tariff.price_correction, stated_calorific_value(tariff, offer.gas)
    nominal = stated.kwh_per_m3 * MJ_PER_KWH if stated else None
    nominal = rule.nominal.value if rule and rule.nominal else nominal
    measured = order.calorific_value * MJ_PER_KWH if order.calorific_value else None
    clause = rule.source.clause if rule else None
    if order.correction is not None:
        return RateCorrection(order.correction, remark("bill_factor_given", factor=order.correction, clause=clause))
    if measured is None:
        return RateCorrection(notice=remark("bill_price_uncorrected", clause=clause, net=bool(rule and rule.net)))
    if nominal and abs(measured - nominal) <= (rule.tolerance.value if rule and rule.tolerance else 0) + SAME_HEAT / 10:
        return RateCorrection()
    if not rule or not rule.is_ratio or not nominal:
        differs = rule or (nominal and abs(measured - nominal) > SAME_HEAT)
        return RateCorrection(doubt=remark("bill_correction_unread", clause=clause) if differs else None)
    if rule.downwards_only and measured > nominal:
        return RateCorrection()
    values = {"measured": trimmed(measured, 3), "nominal": trimmed(nominal, 3)}
    notice = remark("bill_price_corrected", clause=clause, net=rule.net, **values)
    doubt = None if rule.source.certain else remark("bill_correction_unread", clause=clause)
    return RateCorrection(trimmed(measured / nominal, rule.places or FACTOR_PLACES), notice, doubt)


def _terms(tariff: Tariff, offer: Offer, rate: Rate, due: Collection[Rate]) -> Iterator[tuple[Formula, Term]]:
    """The rate's term in each formula of the whole charge. A formula that names the group replaces the general ones."""
    roles = {ROLES.get(each.kind) for each in due}
    whole = [each for each in tariff.formulas if each.charge == "supply" and roles <= each.roles]
    own = [each for each in whole if offer.group.name in each.groups] or [each for each in whole if not each.groups]
    for formula in own:
        for term in formula.terms:
            if any(formula.symbol(name).role == ROLES.get(rate.kind) for name in term.powers):
                yield formula, term
        yield from [] if formula.terms else [(formula, Term())]


def _in_term(term: Term, formula: Formula, order: Order) -> RateCorrection:
    """Powers of ten only turn grosze into złoty, or kWh into MWh."""
    factor = Decimal(1) if term.factor.normalize().as_tuple().digits == (1,) else term.factor
    clause = formula.source.clause
    symbols = [symbol for name in term.powers if (symbol := formula.symbol(name)).role == "factor"]
    for symbol in symbols:
        if stated := STATED_FACTOR.search(fold(symbol.meaning)):
            factor *= Decimal(stated[1].replace(",", ".")) ** term.powers[symbol.name]
        elif order.correction is not None:
            factor *= order.correction ** term.powers[symbol.name]
        else:
            return RateCorrection(doubt=remark("bill_factor_unknown", symbol=for_quoting(symbol.name), clause=clause))
    if factor == 1:
        return RateCorrection()
    if not symbols and not (formula.source.certain and Decimal("0.5") <= factor <= 2):
        return RateCorrection(doubt=remark("bill_formula_departs", formula=for_quoting(formula.text), clause=clause))
    return RateCorrection(factor, remark("bill_factor_applied", factor=factor, clause=clause))
