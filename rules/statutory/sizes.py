"""Telling small customers from large ones, whom the law treats differently."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Range
from extract.records.groups import Group
from extract.records.identity import Gas
from extract.records.statements import Customers
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry

Size = Literal["small", "large"]
SIZES: tuple[Size, ...] = ("small", "large")
NITROGEN_RICH = ("Lw", "Ls", "Ln", "Lm", "nitrogen_rich")


def gases_of(tariff: Tariff, gas: Gas | None) -> list[str]:
    """The gases that a value may be for."""
    return [gas] if gas else [stated.value for stated in tariff.gases]


def volume_thresholds(tariff: Tariff, law: Law, family: str, gas: Gas | None) -> list[LawEntry]:
    """One for each gas that may be meant, lowest first. The law has none for coke-oven gas."""
    gases = gases_of(tariff, gas) or ["E", "nitrogen_rich"]
    if "coke_oven" in gases or "other" in gases:
        return []
    names = sorted({"m3_nitrogen_rich" if gas in NITROGEN_RICH else "m3" for gas in gases})
    return [entry for name in names if (entry := law.get(f"{family}.{name}"))]


def thresholds(tariff: Tariff, law: Law, capacity: Range, gas: Gas | None = None) -> list[LawEntry]:
    """The greatest capacity of a small customer, in the unit of the range."""
    if capacity.unit == "m3/h":
        return volume_thresholds(tariff, law, "small_customer_capacity", gas)
    entry = law.get("small_customer_capacity.kwh")
    return [entry] if entry and capacity.unit == "kWh/h" else []


def range_sizes(tariff: Tariff, law: Law, capacity: Range | None, gas: Gas | None = None) -> set[Size]:
    """The sizes that the range certainly holds; none if that cannot be told."""
    limits = thresholds(tariff, law, capacity, gas) if capacity else []
    if not capacity or not limits:
        return set()
    sizes: set[Size] = set()
    if capacity.above is None or capacity.above.value < limits[0].number:
        sizes.add("small")
    if capacity.up_to is None or capacity.up_to.value > _last_small(capacity, limits[-1]):
        sizes.add("large")
    return sizes


def group_sizes(tariff: Tariff, law: Law, group: Group) -> set[Size]:
    return range_sizes(tariff, law, group.capacity, group.gas) or ({"small"} if group.prepaid else set())


def tariff_sizes(tariff: Tariff, law: Law) -> set[Size]:
    return {size for group in tariff.groups for size in group_sizes(tariff, law, group)}


def named_groups(tariff: Tariff, customers: Customers) -> list[Group]:
    return [group for group in tariff.groups if group.name in customers.groups]


def customer_sizes(tariff: Tariff, law: Law, customers: Customers) -> set[Size]:
    if customers.capacity:
        return range_sizes(tariff, law, customers.capacity)
    return {size for group in named_groups(tariff, customers) for size in group_sizes(tariff, law, group)}


def singles_out(customers: Customers) -> bool:
    return bool(customers.groups or customers.capacity)


def _last_small(capacity: Range, limit: LawEntry) -> Decimal:
    """Capacity is ordered in whole units, so "below 111" holds no large customer."""
    return limit.number if capacity.includes_upper else limit.number + 1
