"""The units of the amounts that a user gives without one, and whether the use must be given at all."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from compliance.billing.choosing import of_group
from compliance.billing.offers import RETAIL, is_by_quantity, offers_of
from compliance.billing.pricing import PER_CAPACITY
from extract.records.identity import Activity
from extract.records.rates import activity_of
from extract.records.tariff import Tariff


class Units(NamedTuple):
    amount: str
    capacity: str


def own_units(tariffs: Sequence[Tariff], activities: Collection[Activity]) -> Units:
    """A household counts in kWh even where gas is priced by the MWh. A terminal's or a store's customer does not."""
    rates = [rate for tariff in tariffs for rate in tariff.rates if activity_of(rate.kind) in activities]
    units = [rate.amount.unit for rate in rates if "m3" in rate.amount.unit or "Wh" in rate.amount.unit]
    retail = bool(set(activities) & set(RETAIL))
    carriers = ("m3",) if retail else ("m3", "MWh")
    amount = next((each for each in carriers if units and all(each in unit for unit in units)), "kWh")
    capacities = {match[1] for unit in units if (match := PER_CAPACITY.search(unit))}
    capacity = capacities.pop() if len(capacities) == 1 and not retail else f"{amount}/h"
    return Units(amount, capacity)


def needs_use(
    tariffs: Sequence[Tariff], activities: Collection[Activity], group: str | None, point: str | None
) -> bool:
    """Not so at a point, or for a service, that is paid for by capacity alone."""
    if set(activities) & set(RETAIL):
        return True
    offers = [offer for tariff in tariffs for activity in activities for offer in offers_of(tariff, activity)]
    offers = [offer for offer in offers if point is None or offer.point in (None, point)]
    return any(is_by_quantity(kind) for offer in (of_group(offers, group) if group else offers) for kind in offer.rates)
