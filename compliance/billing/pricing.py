"""Rates times quantities. A rate's unit says what it is multiplied by."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from compliance.billing.measures import HOURS, ZLOTY, Converter, Lacking, rounded, trimmed
from compliance.billing.offers import KINDS, Offer
from compliance.billing.results import Charge, Excise, Line, Measure, Period
from compliance.remarks import remark
from extract.records.base import Quantity, Source
from extract.records.rates import RateKind

PER_CAPACITY = re.compile(r"\((\w+/(\w+))\)(?:/(.+))?")
PRICES: dict[Excise, RateKind] = {"none": "gas_price", "heating": "gas_price_heating", "engine": "gas_price_engine"}


@dataclass(frozen=True)
class Usage:
    period: Period
    use: Measure
    capacity: Measure | None = None
    meters: Decimal | None = Decimal(1)


def price(offer: Offer, usage: Usage, converter: Converter, excise: Excise = "none") -> Charge:
    lines, missing = [], []
    for kinds in _due(offer, excise):
        try:
            lines.append(_line(offer, kinds, usage, converter))
        except Lacking as lack:
            missing.append(lack.remark)
    if not offer.rates:
        missing = [remark("bill_no_rates", group=offer.group.name, activity=offer.activity)]
    sources = [line.rate.source for line in lines]
    if converter.used and converter.used.source:
        sources.append(converter.used.source)
    return Charge(
        activity=offer.activity,
        group=offer.group.name,
        group_source=offer.group.source,
        area=offer.area,
        gas=offer.gas,
        lines=tuple(lines),
        net=None if missing else sum((line.amount for line in lines), Decimal(0)),
        conversion=converter.used,
        missing=tuple(each for place, each in enumerate(missing) if each not in missing[:place]),
        uncertain=tuple(source for source in sources if not source.certain),
    )


def uncertain_limits(offer: Offer) -> tuple[Source, ...]:
    ranges = filter(None, (offer.group.capacity, offer.group.annual))
    bounds = (bound for limits in ranges for bound in (limits.above, limits.up_to) if bound)
    return tuple(dict.fromkeys(bound.source for bound in bounds if not bound.source.certain))


def amount_of(rate: Quantity, factors: tuple[Measure, ...]) -> Decimal:
    return rounded(math.prod((factor.value for factor in factors), start=rate.value * ZLOTY[rate.unit.split("/")[0]]))


def _due(offer: Offer, excise: Excise) -> Iterator[tuple[RateKind, ...]]:
    """The lines that the bill must have, each as the kinds of rate that can fill it."""
    if offer.activity == "sales":
        yield (PRICES[excise],)
        fixed: list[RateKind] = ["subscription"]
    else:
        *fixed, variable = KINDS[offer.activity]
        if offer.activity == "distribution" or variable in offer.rates:
            yield (variable,)
    yield from ((kind,) for kind in fixed if kind in offer.rates)
    usual = tuple(kind for kind in fixed if kind in offer.usual_kinds)
    if usual and not offer.group.prepaid and not any(kind in offer.rates for kind in fixed):
        yield usual


def _line(offer: Offer, kinds: tuple[RateKind, ...], usage: Usage, converter: Converter) -> Line:
    rates = offer.rates.get(kinds[0])
    if not rates:
        raise Lacking("bill_no_rate", group=offer.group.name, kinds=kinds)
    if len({(rate.amount.value, rate.amount.unit) for rate in rates}) > 1:
        values = [rate.amount.value for rate in rates]
        raise Lacking("bill_rate_conflict", group=offer.group.name, kind=kinds[0], values=values)
    rate = rates[0]
    factors = factors_of(rate.kind, rate.amount.unit, usage, converter)
    return Line(
        kind=rate.kind, rate=rate.amount, variant=rate.variant, factors=factors, amount=amount_of(rate.amount, factors)
    )


def factors_of(kind: RateKind, unit: str, usage: Usage, converter: Converter) -> tuple[Measure, ...]:
    money, _, per = unit.partition("/")
    if money not in ZLOTY or not per:
        raise Lacking("bill_unit_unknown", unit=unit)
    if per in ("m-c", "rok", "doba"):
        if usage.meters is None:
            raise Lacking("bill_needs_meters")
        time = _time(per, usage.period, unit, started_months=kind == "subscription")
        return (time,) if usage.meters == 1 else (Measure(value=usage.meters, unit=""), time)
    if match := PER_CAPACITY.fullmatch(per):
        if usage.capacity is None:
            raise Lacking("bill_needs_capacity")
        return _in_unit(usage.capacity, match[1], converter), _time(match[3] or match[2], usage.period, unit)
    if "/" in per or kind.endswith("capacity"):
        raise Lacking("bill_unit_unknown", unit=unit)
    return (_in_unit(usage.use, per, converter),)


def _in_unit(measure: Measure, unit: str, converter: Converter) -> Measure:
    if measure.unit == unit:
        return measure
    # § 21 ust. 3 of the tariff regulation keeps two places of a kWh.
    return Measure(
        value=trimmed(converter.convert(measure, unit), 2 if unit.startswith(("kWh", "m3")) else 5), unit=unit
    )


def _time(per: str, period: Period, unit: str, *, started_months: bool = False) -> Measure:
    if per == "m-c":
        return Measure(value=Decimal(math.ceil(period.months)) if started_months else period.months, unit=per)
    if per == "rok":
        return Measure(value=trimmed(period.months / 12, 6), unit=per)
    if per not in HOURS:
        raise Lacking("bill_unit_unknown", unit=unit)
    if period.hours is None:
        raise Lacking("bill_needs_hours")
    return Measure(value=trimmed(period.hours / HOURS[per], 0 if per == "doba" else 2), unit=per)
