"""The rates that a customer pays for one activity, day by day, and the lines of the charge that they make."""

import datetime
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from compliance.billing.captions import turning_days
from compliance.billing.conventions import Rounding, corrections_of, rounding_of
from compliance.billing.editions import editions_of, in_force, known_in_force
from compliance.billing.freeze import Frozen, ListOn, freeze_days, frozen_rate, is_frozen
from compliance.billing.measures import Converter, Lacking
from compliance.billing.names import closest
from compliance.billing.offers import Offer
from compliance.billing.orders import DAY, Order, period_before
from compliance.billing.price_lists import PriceList, is_borne_out, price_list_of, rate_doubts
from compliance.billing.pricing import PRICES, Usage, exact_amount, factors_of, rates_due, uncertain_limits
from compliance.billing.results import BillLine, Charge, LineKind, Measure
from compliance.remarks import remark
from compliance.results import Remark
from extract.collecting import once_each
from extract.errors import UsageError
from extract.records.base import Quantity, Source
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law
from rules.verdicts import Provision

Day = datetime.date | None
"""None stands for the start or the end of the period."""
Readings = Mapping[datetime.date, Measure]
"""The use from the start of the period up to a day."""


class Due(NamedTuple):
    kind: LineKind
    rate: Quantity
    file: str
    variant: str | None = None
    factor: Decimal | None = None
    provision: Provision | None = None


class RateSpell(NamedTuple):
    """From one day up to another, one rate holds."""

    due: Due
    start: Day
    end: Day


@dataclass
class Schedule:
    activity: Activity
    rounding: Rounding
    lists: list[PriceList] = field(default_factory=list)
    """Of the tariffs in force in the period, in order."""
    runs: list[RateSpell] = field(default_factory=list)
    missing: list[Remark] = field(default_factory=list)


def schedule_of(tariffs: Sequence[Tariff], activity: Activity, order: Order, law: Law) -> Schedule:
    """Raises `Lacking` if no group or no set of rates can be picked."""
    editions = editions_of(tariffs, activity, order)
    first, last = order.period.first_day, order.period.last_day
    newest = in_force(editions, last)
    schedule = Schedule(activity, rounding_of(newest, [each for each in tariffs if each is not newest]))
    lists: dict[int, PriceList] = {}

    def list_of(tariff: Tariff) -> PriceList:
        if id(tariff) not in lists:
            lists[id(tariff)] = price_list_of(tariff, activity, order, schedule.rounding)
        return lists[id(tariff)]

    def inside(days: set[datetime.date]) -> list[datetime.date]:
        return sorted(day for day in days if first and last and first < day <= last)

    handovers = inside({each.since for each in editions})
    schedule.lists = [list_of(in_force(editions, day)) for day in (first, *handovers)]
    captions = [name for prices in schedule.lists for sets in prices.sets.values() for name in sets]
    turns = {*handovers, *order.changes}
    if first and last:
        turns |= turning_days(captions, first, last)
        turns |= freeze_days(law, first, last) if order.customer.protected else set()
    cuts = inside(turns)
    parts = []
    for day in (first, *cuts):
        prices = list_of(in_force(editions, day))

        def list_on(then: datetime.date, current: Tariff = prices.tariff) -> PriceList | None:
            return list_of(tariff) if (tariff := known_in_force(editions, then, current)) else None

        parts.append({due.kind: due for due in _dues(prices, day, order, law, list_on, schedule.missing)})
    schedule.runs = list(_runs(parts, [None, *cuts, None]))
    return schedule


def _dues(prices: PriceList, day: Day, order: Order, law: Law, list_on: ListOn, missing: list[Remark]) -> Iterator[Due]:
    customer, activity = order.customer, prices.offer.activity
    # A distributor's second set of rates lapsed with the freeze, whether or not its caption says so.
    lapsed = activity == "distribution" and day is not None and not is_frozen(law, activity, day)
    offer = prices.on(day, order.variant_on(day) or _place(prices, order), protected=customer.protected, lapsed=lapsed)
    excise = _estimated_excise(offer, order, law)
    rates, lacks = rates_due(offer, "none" if excise else order.excise, customer.booked)
    missing += lacks
    for printed in rates:
        corrections = list(corrections_of(prices.tariff, offer, printed, rates, order))
        prices.notices += (each.notice for each in corrections if each.notice)
        prices.doubts += (each.doubt for each in corrections if each.doubt)
        factors = [each.factor for each in corrections if each.factor]
        factor = math.prod(factors, start=Decimal(1)) if factors else None
        rate, basis, file = Frozen(printed)
        if customer.protected and day:
            rate, basis, file = frozen_rate(printed, offer, prices, day, law, list_on)
        yield Due(rate.kind, rate.amount, file or prices.tariff.file, rate.variant, factor, basis)
    if excise:
        prices.notices.append(remark("bill_excise_assumed", rate=excise.value))
        yield Due("excise", excise, prices.tariff.file)


def _place(prices: PriceList, order: Order) -> str | None:
    """A place with rates of its own may have been read as their caption."""
    area = None if prices.offer.area else order.customer.area
    return area if area and any(closest(area, sets) for sets in prices.sets.values()) else None


def _estimated_excise(offer: Offer, order: Order, law: Law) -> Quantity | None:
    """Where a tariff prints no heating price, the excise is a line of its own, at the usual amount."""
    if order.excise != "heating" or PRICES["heating"] in offer.rates or "gas_price" not in offer.rates:
        return None
    usual = law.family("excise_difference").get(str(offer.gas))
    return Quantity(value=usual.number, unit="gr/kWh") if usual else None


def _runs(parts: Sequence[dict[LineKind, Due]], days: Sequence[Day]) -> Iterator[RateSpell]:
    """A rate that stays as it was makes one line, as on an invoice."""

    def value(due: Due | None) -> object:
        return due and (due.rate.value, due.rate.unit, due.factor)

    for kind in dict.fromkeys(kind for part in parts for kind in part):
        dues = [part.get(kind) for part in parts]
        for _, run in groupby(enumerate(dues), lambda each: value(each[1])):
            places = [place for place, _ in run]
            if due := dues[places[-1]]:
                yield RateSpell(due, days[places[0]], days[places[-1] + 1])


def readings_for(schedules: Sequence[Schedule], order: Order) -> Readings:
    if not order.use_before:
        return {}
    changed = sorted({run.start for each in schedules for run in each.runs if run.start})
    for days in (order.changes, changed):
        if len(days) == len(order.use_before):
            return dict(zip(days, order.use_before, strict=True))
    raise UsageError("use_before_unmatched", given=len(order.use_before), days=", ".join(map(str, changed)))


def charge_of(schedule: Schedule, order: Order, readings: Readings, law: Law) -> Charge:
    prices, lines, missing = schedule.lists[-1], [], list(schedule.missing)
    offer, converter = prices.offer, prices.converter
    for run in schedule.runs:
        try:
            lines.append(_line(run, schedule, order, readings))
        except Lacking as lack:
            missing.append(lack.remark)
    is_priced = not missing
    uncertain = _uncertain(schedule, lines, order)
    doubts = [doubt for each in schedule.lists for doubt in each.doubts]
    for each in schedule.lists:
        lacks, doubted = rate_doubts(each.tariff, each.offer, lines, order, law)
        missing, doubts = [*missing, *lacks], [*doubts, *doubted]
    if not all(any(is_borne_out(source, each.tariff) for each in schedule.lists) for source in uncertain):
        doubts.append(remark("bill_reading_uncertain"))
    by_energy = any(factor.unit in ("kWh", "MWh") for line in lines for factor in line.factors)
    rounded = (each for each in schedule.rounding.notices if by_energy or each.key != "bill_rounded_energy")
    return Charge(
        activity=schedule.activity,
        file=prices.tariff.file,
        operator=prices.tariff.operator.value if prices.tariff.operator else None,
        group=offer.group.name,
        group_source=offer.group.source,
        area=offer.area,
        gas=offer.gas,
        point=offer.point,
        lines=tuple(lines),
        net=sum((line.amount for line in lines), Decimal(0)) if is_priced else None,
        conversion=converter.used,
        missing=once_each(missing),
        doubts=once_each(doubts),
        notices=once_each((*(notice for each in schedule.lists for notice in each.notices), *rounded)),
        uncertain=uncertain,
    )


def _uncertain(schedule: Schedule, lines: Sequence[BillLine], order: Order) -> tuple[Source, ...]:
    sources = [] if order.customer.group else [own for each in schedule.lists for own in uncertain_limits(each.offer)]
    sources += (line.rate.source for line in lines)
    if (used := schedule.lists[-1].converter.used) and used.source:
        sources.append(used.source)
    return once_each(source for source in sources if not source.certain)


def _line(run: RateSpell, schedule: Schedule, order: Order, readings: Readings) -> BillLine:
    """The quantities up to each end are rounded and then subtracted, so that the parts add up to the whole."""
    due, converter, period = run.due, schedule.lists[-1].converter, order.period

    def factors_until(day: datetime.date | None) -> tuple[Measure, ...]:
        return factors_of(due.kind, due.rate.unit, _usage(order, day, readings, converter), converter)

    *factors, last = factors_until(run.end)
    if run.start:
        last = Measure(value=last.value - factors_until(run.start)[-1].value, unit=last.unit)
    factors += [last, *([Measure(value=due.factor, unit="")] if due.factor is not None else [])]
    is_part = bool(run.start or run.end)
    return BillLine(
        kind=due.kind,
        rate=due.rate,
        variant=due.variant,
        factors=tuple(factors),
        amount=schedule.rounding.money(exact_amount(due.rate, factors)),
        file=due.file,
        first_day=(run.start or period.first_day) if is_part else None,
        last_day=(run.end - DAY if run.end else period.last_day) if is_part else None,
        provision=due.provision,
    )


def _usage(order: Order, day: datetime.date | None, readings: Readings, converter: Converter) -> Usage:
    """Up to the day, or of the whole period. Between readings, each day has the same use."""
    customer, first, last = order.customer, order.period.first_day, order.period.last_day
    whole = Usage(order.period, customer.use, customer.capacity, booked=customer.booked)
    if day is None or first is None or last is None:
        return whole
    known = [(first, Decimal(0)), *_in_unit(readings, customer.use, converter), (last + DAY, customer.use.value)]
    before, after = max(each for each in known if each[0] <= day), min(each for each in known if each[0] > day)
    used = before[1] + (after[1] - before[1]) * (day - before[0]).days / (after[0] - before[0]).days
    use = Measure(value=used, unit=customer.use.unit)
    return replace(whole, period=period_before(order.period, day), use=use, goes_on=True)


def _in_unit(readings: Readings, use: Measure, converter: Converter) -> Iterator[tuple[datetime.date, Decimal]]:
    earlier = Decimal(0)
    for day, measure in readings.items():
        value = converter.convert(measure, use.unit)
        if not earlier <= value <= use.value:
            raise UsageError("use_before_out_of_order")
        yield day, (earlier := value)
