"""The price freeze of 2023 and 2024, for households and other protected customers."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from compliance.billing.captions import caption_of
from compliance.billing.editions import LATEST_START
from compliance.billing.measures import Converter, Lacking, in_unit_of, trimmed
from compliance.billing.offers import RETAIL, Offer
from compliance.billing.orders import DAY, Order
from compliance.billing.price_lists import PriceList
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Quantity
from extract.records.identity import Activity
from extract.records.rates import Rate
from rules.law import Law, LawEntry
from rules.verdicts import Provision

PRICE, SELLER_PRICE = "price_freeze.price", "price_freeze.default_seller_price"
OTHER_RATES: dict[Activity, str] = {
    "sales": "price_freeze.sales_rates",
    "distribution": "price_freeze.distribution_rates",
}
TERM = datetime.timedelta(days=365)

ListOn = Callable[[datetime.date], PriceList | None]
"""The price list that was in force on a day of 2022, if its tariff was given."""


class Frozen(NamedTuple):
    rate: Rate
    provision: Provision | None = None
    file: str | None = None
    """Where the rate stands, if not in the tariff of the day."""


def freeze_days(law: Law, first: datetime.date, last: datetime.date) -> set[datetime.date]:
    entries = (each for name in (PRICE, *OTHER_RATES.values()) for each in law.during(name, first, last))
    return {day for each in entries for day in (each.since, each.until and each.until + DAY) if day}


def is_frozen(law: Law, activity: Activity, day: datetime.date) -> bool:
    return activity in OTHER_RATES and bool(law.during(OTHER_RATES[activity], day, day))


def frozen_rate(rate: Rate, offer: Offer, prices: PriceList, day: datetime.date, law: Law, list_on: ListOn) -> Frozen:
    """What a protected customer pays in place of the rate."""
    if rate.kind.startswith("gas_price"):
        for entry in law.during(SELLER_PRICE, day, day):
            prices.notices.append(remark("bill_freeze_seller_price", since=entry.since, until=entry.until))
        caps = law.during(PRICE, day, day)
        return _capped(rate, offer, caps[0], prices) if caps else Frozen(rate)
    if not is_frozen(law, offer.activity, day):
        return Frozen(rate)
    entry = law.during(OTHER_RATES[offer.activity], day, day)[0]
    if caption_of(rate.variant).protected:
        return Frozen(rate, entry.provision)
    year = int(entry.number)
    then = datetime.date(year, 1, 1) if offer.activity == "sales" else datetime.date(year, 12, 31)
    sets = prices.sets[rate.kind]
    printed = [own for name, own in sets.items() if caption_of(name).until and caption_of(name).holds_on(then)]
    old = None if printed else list_on(then)
    rates = printed[0] if printed else old.on(then, None, protected=False).rates.get(rate.kind) if old else None
    if not rates:
        prices.doubts.append(remark("bill_freeze_rates_unknown", activity=offer.activity, day=then))
        return Frozen(rate)
    # A seller's rates of 2022 are a ceiling; a distributor's hold even if they are higher.
    is_lower = offer.activity == "sales" and rate.amount.value <= rates[0].amount.value
    return Frozen(rate) if is_lower else Frozen(rates[0], entry.provision, old.tariff.file if old else None)


def freeze_remarks(law: Law, order: Order, activities: Sequence[Activity]) -> Iterator[tuple[bool, Remark]]:
    """Each with whether it is a doubt. Without dates, the year after the decision is what may be meant."""
    first, last = order.period.first_day, order.period.last_day
    span = (first, last) if first and last else (law.as_of + LATEST_START, law.as_of + TERM)
    entries = [each for own in RETAIL if own in activities for each in law.during(OTHER_RATES[own], *span)]
    if entries and not order.customer.protected:
        caps = law.during(PRICE, *span) if "sales" in activities else []
        yield False, remark("bill_freeze_not_applied", price=caps[0].number if caps else None)
    elif entries and first is None:
        yield True, remark("bill_freeze_needs_dates")
    elif order.customer.protected and not entries:
        yield False, remark("bill_no_freeze")


def _capped(rate: Rate, offer: Offer, entry: LawEntry, prices: PriceList) -> Frozen:
    """The act is silent on excise. Its price is taken to be without it, so the excise in a price stays on top."""
    ceiling = Quantity(value=entry.number, unit="zł/MWh")
    cap = in_unit_of(ceiling, rate.amount.unit, Converter(prices.converter.conversion))
    bare = offer.rates.get("gas_price")
    if cap is None or not bare:
        raise Lacking("bill_no_rate", group=offer.group.name, kinds=["gas_price"])
    excise: Decimal = rate.amount.value - bare[0].amount.value
    if bare[0].amount.value <= cap:
        return Frozen(rate)
    prices.notices.append(remark("bill_freeze_price", price=entry.number, since=entry.since, until=entry.until))
    amount = rate.amount.model_copy(update={"value": trimmed(cap + excise, 6)})
    return Frozen(rate.model_copy(update={"amount": amount, "variant": None}), entry.provision)
