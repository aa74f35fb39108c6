"""A tariff's price lists: one for each group, area and set of rates."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from compliance.billing.measures import gases_of
from compliance.billing.results import Charged
from extract.polish.text import fold
from extract.records.groups import Group
from extract.records.identity import Gas
from extract.records.rates import Rate, RateKind
from extract.records.tariff import Tariff

KINDS: dict[Charged, tuple[RateKind, ...]] = {
    "sales": ("gas_price", "gas_price_heating", "gas_price_engine", "subscription"),
    "distribution": ("distribution_monthly", "distribution_capacity", "distribution_variable"),
    "transmission": ("transmission_capacity", "transmission_variable"),
}


@dataclass(frozen=True)
class Offer:
    activity: Charged
    group: Group
    gas: Gas | None
    area: str | None
    variant: str | None
    rates: dict[RateKind, list[Rate]]
    """More than one rate of a kind means that nothing tells them apart."""
    usual_kinds: frozenset[RateKind]
    """The kinds that any group of the tariff has for this activity."""


def plain(name: str | None) -> str:
    """A name as it is matched: `W - 3.6` is `w3.6`."""
    return "".join(each for each in fold(name or "").replace(",", ".") if each.isalnum() or each == ".").strip(".")


def charged_activities(tariff: Tariff) -> list[Charged]:
    kinds = {rate.kind for rate in tariff.rates}
    return [activity for activity, own in KINDS.items() if kinds.intersection(own)]


def offers_of(tariff: Tariff, activity: Charged) -> list[Offer]:
    """In the order printed. A group with no rates for the activity has an empty offer."""
    rates: dict[str, list[Rate]] = defaultdict(list)
    for rate in tariff.rates:
        if rate.kind in KINDS[activity]:
            rates[plain(rate.group)].append(rate)
    groups: dict[str, list[Group]] = defaultdict(list)
    for group in tariff.groups:
        groups[plain(group.name)].append(group)
    for name in [name for name in rates if name not in groups]:
        groups[name].append(Group(name=rates[name][0].group, source=rates[name][0].amount.source))
    usual = frozenset(rate.kind for own in rates.values() for rate in own)
    gases = gases_of(tariff)
    return [
        Offer(activity, group, _gas(group, gases), area, variant, chosen, usual)
        for name, namesakes in groups.items()
        for group in namesakes
        for area, local in _by_area(group, rates.get(name, []), alone=len(namesakes) == 1)
        for variant, chosen in _by_variant(local)
    ]


def _gas(group: Group, gases: list[Gas]) -> Gas | None:
    if group.gas == "nitrogen_rich":
        subgroups = [gas for gas in gases if gas.startswith("L")]
        return subgroups[0] if len(subgroups) == 1 else group.gas
    return group.gas or (gases[0] if len(gases) == 1 else None)


def _by_area(group: Group, rates: Sequence[Rate], *, alone: bool) -> Iterator[tuple[str | None, list[Rate]]]:
    areas = list(dict.fromkeys(rate.area for rate in rates if rate.area))
    # The table of groups and the table of rates may word one area differently.
    if not areas or (group.area and alone and len(areas) == 1):
        yield group.area, list(rates)
        return
    if group.area and not alone:
        own = plain(group.area)
        exact = [area for area in areas if plain(area) == own]
        areas = exact or [area for area in areas if own in plain(area) or plain(area) in own] or [group.area]
    for area in areas:
        local = [rate for rate in rates if rate.area == area]
        kinds = {rate.kind for rate in local}
        yield area, local + [rate for rate in rates if rate.area is None and rate.kind not in kinds]


def _by_variant(rates: Sequence[Rate]) -> Iterator[tuple[str | None, dict[RateKind, list[Rate]]]]:
    kinds: dict[RateKind, dict[str | None, list[Rate]]] = defaultdict(lambda: defaultdict(list))
    for rate in rates:
        kinds[rate.kind][rate.variant].append(rate)
    variants = dict.fromkeys(variant for sets in kinds.values() if len(sets) > 1 for variant in sets)
    for variant in variants or [next((rate.variant for rate in rates if rate.variant), None)]:
        yield (
            variant,
            {kind: sets.get(variant) or sets.get(None) or next(iter(sets.values())) for kind, sets in kinds.items()},
        )
