"""The units of the amounts that a user gives without one."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from compliance.billing.offers import RETAIL, is_by_quantity
from compliance.billing.pricing import PER_CAPACITY
from extract.records.identity import Activity
from extract.records.rates import activity_of
from extract.records.tariff import Tariff


class Units(NamedTuple):
    amount: str
    capacity: str
    needs_use: bool


def own_units(tariffs: Sequence[Tariff], activities: Collection[Activity]) -> Units:
    """A household counts in kWh even where gas is priced by the MWh. A terminal's or a store's customer does not."""
    rates = [rate for tariff in tariffs for rate in tariff.rates if activity_of(rate.kind) in activities]
    units = [rate.amount.unit for rate in rates if "m3" in rate.amount.unit or "Wh" in rate.amount.unit]
    retail = bool(set(activities) & set(RETAIL))
    carriers = ("m3",) if retail else ("m3", "MWh")
    amount = next((each for each in carriers if units and all(each in unit for unit in units)), "kWh")
    capacities = {match[1] for unit in units if (match := PER_CAPACITY.search(unit))}
    capacity = capacities.pop() if len(capacities) == 1 and not retail else f"{amount}/h"
    return Units(amount, capacity, retail or any(is_by_quantity(rate.kind) for rate in rates))
