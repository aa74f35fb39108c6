"""Rates times quantities. A rate's unit says what it is multiplied by."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from compliance.billing.measures import HOURS, ZLOTY, Converter, Lacking, rounded, trimmed
from compliance.billing.offers import KINDS, Offer, is_by_quantity
from compliance.billing.results import BillLine, Charge, Excise, LineKind, Measure, Period
from compliance.remarks import remark
from compliance.results import Remark
from extract.collecting import once_each
from extract.records.base import Quantity, Source
from extract.records.rates import Rate, RateKind

PER_CAPACITY = re.compile(r"\((\w+/(\w+))\)(?:/(.+))?")
BOOKED = ("storage_package", "storage_volume", "storage_injection", "storage_withdrawal")
PRICES: dict[Excise, RateKind] = {"none": "gas_price", "heating": "gas_price_heating", "engine": "gas_price_engine"}


@dataclass(frozen=True)
class Usage:
    period: Period
    use: Measure
    capacity: Measure | None = None
    meters: Decimal | None = Decimal(1)
    booked: Mapping[RateKind, Measure] = field(default_factory=dict)
    """In a store."""
    goes_on: bool = False
    """It is the start of a longer period, so a month that has begun is not yet paid in full."""


def price(offer: Offer, usage: Usage, converter: Converter, excise: Excise = "none") -> Charge:
    """By the regulation's formulas, at one set of rates."""
    (rates, missing), lines = rates_due(offer, excise, usage.booked), []
    for rate in rates:
        try:
            factors = factors_of(rate.kind, rate.amount.unit, usage, converter)
        except Lacking as lack:
            missing.append(lack.remark)
            continue
        amount = amount_of(rate.amount, factors)
        lines.append(BillLine(kind=rate.kind, rate=rate.amount, variant=rate.variant, factors=factors, amount=amount))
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
        missing=once_each(missing),
        uncertain=tuple(source for source in sources if not source.certain),
    )


def uncertain_limits(offer: Offer) -> tuple[Source, ...]:
    ranges = filter(None, (offer.group.capacity, offer.group.annual))
    bounds = (bound for limits in ranges for bound in (limits.above, limits.up_to) if bound)
    return tuple(dict.fromkeys(bound.source for bound in bounds if not bound.source.certain))


def amount_of(rate: Quantity, factors: Sequence[Measure]) -> Decimal:
    return rounded(exact_amount(rate, factors))


def exact_amount(rate: Quantity, factors: Sequence[Measure]) -> Decimal:
    return math.prod((factor.value for factor in factors), start=rate.value * ZLOTY[rate.unit.split("/")[0]])


def rates_due(offer: Offer, excise: Excise, booked: Collection[RateKind]) -> tuple[list[Rate], list[Remark]]:
    """A rate for each line that the bill must have, and what is lacking for the others."""
    group, rates, lacks = offer.group.name, [], []
    if not offer.rates:
        return [], [remark("bill_no_rates", group=group, activity=offer.activity)]
    if offer.activity == "storage" and not booked:
        return [], [remark("bill_needs_booking")]
    for kinds in _due(offer, excise, booked):
        own = offer.rates.get(kinds[0], [])
        if not own:
            lacks.append(remark("bill_no_rate", group=group, kinds=kinds))
        elif len({(rate.amount.value, rate.amount.unit) for rate in own}) > 1:
            values = [rate.amount.value for rate in own]
            lacks.append(remark("bill_rate_conflict", group=group, kind=kinds[0], values=values))
        else:
            rates.append(own[0])
    return rates, lacks


def factors_of(kind: LineKind, unit: str, usage: Usage, converter: Converter) -> tuple[Measure, ...]:
    """The last one is what grows with the period: the quantity of gas, or the time."""
    money, _, per = unit.partition("/")
    if money not in ZLOTY or not per:
        raise Lacking("bill_unit_unknown", unit=unit)
    booked = next((measure for own, measure in usage.booked.items() if own == kind), None)
    if booked is None and kind in BOOKED:
        raise Lacking("bill_needs_booking")
    if per in ("m-c", "rok", "doba"):
        if (count := booked.value if booked else usage.meters) is None:
            raise Lacking("bill_needs_meters")
        time = _time(per, usage.period, unit, started_months=kind == "subscription" and not usage.goes_on)
        return (time,) if count == 1 and not booked else (Measure(value=count, unit=""), time)
    if match := PER_CAPACITY.fullmatch(per):
        if (capacity := booked or usage.capacity) is None:
            raise Lacking("bill_needs_capacity")
        return _in_unit(capacity, match[1], converter), _time(match[3] or match[2], usage.period, unit)
    if booked and kind == "storage_volume":
        carrier, _, time_unit = per.partition("/")
        return _in_unit(booked, carrier, converter), _time(time_unit or "m-c", usage.period, unit)
    if "/" in per or booked or kind.endswith(("capacity", "monthly", "subscription")):
        raise Lacking("bill_unit_unknown", unit=unit)
    return (_quantity(usage.use, per, converter),)


def _due(offer: Offer, excise: Excise, booked: Collection[RateKind]) -> Iterator[tuple[RateKind, ...]]:
    """The lines that the bill must have, each as the kinds of rate that can fill it."""
    kinds = KINDS[offer.activity]
    fixed = [kind for kind in kinds if not is_by_quantity(kind)]
    charged = offer.usual_kinds if offer.activity == "lng" else offer.rates
    if offer.activity == "sales":
        yield (PRICES[excise],)
    elif offer.activity == "distribution" or kinds[-1] in charged:
        yield (kinds[-1],)
    if offer.activity == "storage":
        yield from ((kind,) for kind in booked)
        return
    yield from ((kind,) for kind in dict.fromkeys((*fixed, "subscription")) if kind in offer.rates)
    usual = tuple(kind for kind in fixed if kind in offer.usual_kinds)
    if usual and not offer.group.prepaid and not any(kind in offer.rates for kind in fixed):
        yield usual


def _quantity(use: Measure, unit: str, converter: Converter) -> Measure:
    """Energy is rounded as kWh, whatever unit it is priced in."""
    if unit in ("kWh", "MWh"):
        use = Measure(value=trimmed(converter.convert(use, "kWh"), converter.energy_places), unit="kWh")
    return Measure(value=trimmed(converter.convert(use, unit), 2 if unit == "m3" else 5), unit=unit)


def _in_unit(measure: Measure, unit: str, converter: Converter) -> Measure:
    if measure.unit == unit:
        return measure
    places = 2 if unit.startswith(("kWh", "m3")) else 5
    return Measure(value=trimmed(converter.convert(measure, unit), places), unit=unit)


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
