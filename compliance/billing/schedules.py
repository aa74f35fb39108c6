"""The rates that a customer pays for one activity, day by day."""

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from compliance.billing.captions import turning_days
from compliance.billing.conventions import Rounding, corrections_of, rounding_of
from compliance.billing.editions import editions_of, in_force, known_in_force
from compliance.billing.freeze import Frozen, ListOn, freeze_days, frozen_rate, is_frozen
from compliance.billing.names import closest
from compliance.billing.offers import Offer
from compliance.billing.orders import Order
from compliance.billing.price_lists import PriceList, price_list_of
from compliance.billing.pricing import PRICES, rates_due
from compliance.billing.results import LineKind
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Quantity
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law
from rules.verdicts import Provision

Day = datetime.date | None
"""None stands for the start or the end of the period."""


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
