"""A tariff's price lists: one for each group, area and set of rates."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import get_args

from compliance.billing.measures import gases_of
from compliance.billing.names import closest, name_key
from extract.collecting import grouped
from extract.records.groups import Group
from extract.records.identity import Activity, Gas
from extract.records.rates import Point, Rate, RateKind, activity_of
from extract.records.tariff import Tariff

KINDS: dict[Activity, tuple[RateKind, ...]] = {
    activity: tuple(kind for kind in get_args(RateKind) if activity_of(kind) == activity)
    for activity in get_args(Activity)
}
RETAIL: tuple[Activity, ...] = ("sales", "distribution")


@dataclass(frozen=True)
class Offer:
    activity: Activity
    group: Group
    gas: Gas | None
    area: str | None
    variant: str | None
    rates: dict[RateKind, list[Rate]]
    """More than one rate of a kind means that nothing tells them apart."""
    usual_kinds: frozenset[RateKind]
    """The kinds that any group of the tariff has for this activity."""
    point: Point | None = None

    @property
    def names(self) -> list[str]:
        printed = (rate.printed_name for rates in self.rates.values() for rate in rates)
        return list(dict.fromkeys((self.group.name, *filter(None, printed))))


def charged_activities(tariff: Tariff) -> list[Activity]:
    kinds = {rate.kind for rate in tariff.rates}
    return [activity for activity in KINDS if kinds.intersection(_kinds(tariff, activity))]


def main_activities(tariff: Tariff) -> list[Activity]:
    """Sales and distribution are billed together. Any other service is ordered on its own."""
    priced = charged_activities(tariff)
    if set(priced) & set(RETAIL) or (not priced and tariff.covers(*RETAIL)):
        return [each for each in RETAIL if each in priced or tariff.covers(each)]
    covered = [each for each in KINDS if tariff.covers(each)]
    return ([each for each in priced if each in covered] or priced or covered)[:1]


def offers_of(tariff: Tariff, activity: Activity) -> list[Offer]:
    """In the order printed. A group with no rates for the activity has an empty offer."""
    kinds = _kinds(tariff, activity)
    rates: dict[str, dict[str | None, list[Rate]]] = defaultdict(lambda: defaultdict(list))
    groups = grouped(tariff.groups, lambda group: name_key(group.name))
    for rate in (rate for rate in tariff.rates if rate.kind in kinds):
        name = name_key(rate.group)
        rates[name][rate.area].append(rate)
        groups.setdefault(name, [Group(name=rate.group, source=rate.amount.source)])
    if len(rates) > 1 and (shared := rates.pop("", None)):
        del groups[""]
        _share(shared, rates.values())
    usual = frozenset(rate.kind for rate in tariff.rates if rate.kind in kinds)
    gases = gases_of(tariff)
    return [
        Offer(activity, group, _gas(group, gases), area, variant, chosen, usual, point)
        for name, namesakes in groups.items()
        for group in namesakes
        for area, local in _by_area(group, rates.get(name, {}), alone=len(namesakes) == 1)
        for point in dict.fromkeys(rate.point for rate in local if rate.group or not name) or [None]
        for variant, chosen in _by_variant(rate for rate in local if rate.point in (point, None))
    ]


def is_by_quantity(kind: RateKind) -> bool:
    return kind.startswith("gas_price") or kind.endswith("variable")


def by_kind(rates: Iterable[Rate]) -> dict[RateKind, dict[str | None, list[Rate]]]:
    """Each kind's sets of rates, under their captions."""
    kinds: dict[RateKind, dict[str | None, list[Rate]]] = {}
    for rate in rates:
        kinds.setdefault(rate.kind, {}).setdefault(rate.variant and rate.variant.rstrip(": "), []).append(rate)
    return kinds


def _kinds(tariff: Tariff, activity: Activity) -> tuple[RateKind, ...]:
    """Under the 2008 regulation a distributor that sold no gas charged the subscription."""
    sells = tariff.covers("sales") or any(rate.kind.startswith("gas_price") for rate in tariff.rates)
    if sells or not tariff.covers("distribution") or activity not in RETAIL:
        return KINDS[activity]
    return (*KINDS[activity], "subscription") if activity == "distribution" else ()


def _share(shared: Mapping[str | None, list[Rate]], groups: Iterable[dict[str | None, list[Rate]]]) -> None:
    """A price or a variable rate for everybody holds in each group that has none. A fixed rate may be for some."""
    for own in groups:
        kinds = {rate.kind for rates in own.values() for rate in rates}
        for area, rates in shared.items():
            if lacking := [rate for rate in rates if rate.kind not in kinds and is_by_quantity(rate.kind)]:
                own[area] += lacking


def _gas(group: Group, gases: list[Gas]) -> Gas | None:
    if group.gas == "nitrogen_rich":
        subgroups = [gas for gas in gases if gas.startswith("L")]
        return subgroups[0] if len(subgroups) == 1 else group.gas
    return group.gas or (gases[0] if len(gases) == 1 else None)


def _by_area(
    group: Group, rates: Mapping[str | None, Sequence[Rate]], *, alone: bool
) -> Iterator[tuple[str | None, list[Rate]]]:
    general = rates.get(None, ())
    # The table of groups and the table of rates may word one area differently.
    if len(rates) == bool(general) or (group.area and alone and len(rates) == 1):
        yield group.area, [rate for own in rates.values() for rate in own]
        return
    areas = [group.area] if group.area in rates and group.area and not alone else list(filter(None, rates))
    if group.area and not alone and group.area not in rates:
        areas = closest(group.area, areas) or [each for each in areas if closest(each, [group.area])] or [group.area]
    replaced = False
    for area in areas:
        kinds = {rate.kind for rate in rates.get(area, ())}
        shared = [rate for rate in general if rate.kind not in kinds]
        replaced |= len(shared) < len(general)
        yield area, [*rates.get(area, ()), *shared]
    # Rates that an area replaces hold somewhere else.
    if replaced and alone:
        yield None, list(general)


def _by_variant(rates: Iterable[Rate]) -> Iterator[tuple[str | None, dict[RateKind, list[Rate]]]]:
    kinds = by_kind(rates)
    variants = dict.fromkeys(variant for sets in kinds.values() if len(sets) > 1 for variant in sets)
    for variant in variants or [next((variant for sets in kinds.values() for variant in sets if variant), None)]:
        chosen = {kind: sets.get(variant) or sets.get(None) or [*chain(*sets.values())] for kind, sets in kinds.items()}
        yield variant, chosen
