"""Groups and rates answer to each other."""

from collections.abc import Iterator, Sequence

from extract.records.groups import Group
from extract.records.rates import Rate, RateKind, activity_of
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_partly_read, if_scanned, is_by_points, unread
from rules.consistency.intervals import Interval
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Verdict

# A group needs one rate of each of these that its peers have.
PARTS: dict[str, tuple[RateKind, ...]] = {
    "gas_price": ("gas_price", "gas_price_heating", "gas_price_engine"),
    "subscription": ("subscription",),
    "fixed_rate": ("distribution_monthly", "distribution_capacity", "transmission_capacity"),
    "distribution_variable": ("distribution_variable",),
    "regasification_capacity": ("regasification_capacity",),
    "regasification_variable": ("regasification_variable",),
}
SALES = {"gas_price", "subscription"}
LNG = {"regasification_capacity", "regasification_variable"}
FIXED = {"subscription", "fixed_rate"}


@rule("group-without-rate", "warning", needs_whole=True)
def group_without_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.groups or not tariff.rates:
        yield _no_pairs(tariff)
        return
    if not tariff.was_read("rates"):
        yield unread("rates")
    for group in tariff.groups:
        by_area = {area: parts for area in _areas(group, tariff) if (parts := _missing(group, area, tariff, law))}
        if by_area:
            parts = list(dict.fromkeys(part for missing in by_area.values() for part in missing))
            yield Breach(
                "missing",
                group.source,
                found=group.name,
                values={"parts": parts, "areas": [area for area in by_area if area]},
                subject=f"{group.name} {group.area or ''}",
                severity=if_partly_read(tariff, "rates") or if_scanned(tariff),
            )


@rule("rate-without-group", "warning", needs_whole=True)
def rate_without_group(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.groups or not tariff.rates:
        yield _no_pairs(tariff)
        return
    names = list(dict.fromkeys(group.name for group in tariff.groups))
    strays = {rate.group: rate for rate in reversed(tariff.rates) if rate.group and rate.group not in names}
    for name, rate in sorted(strays.items()):
        severity = if_partly_read(tariff, "groups") or if_scanned(tariff)
        yield Breach("stray", rate.amount.source, name, values={"groups": names}, subject=name, severity=severity)


@rule("undefined-group", "warning", needs_whole=True)
def undefined_group(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    names = list(dict.fromkeys(group.name for group in tariff.groups))
    if not names or not tariff.was_read("groups"):
        yield NOTHING_TO_CHECK if is_by_points(tariff) else unread("groups")
        return
    if not tariff.links.group_mentions:
        yield NOTHING_TO_CHECK
    # One that has rates is reported with them. "W-3" may stand for W-3.6 and W-3.9.
    known = [*names, *(rate.group for rate in tariff.rates)]
    for mention in tariff.links.group_mentions:
        name = mention.value
        if not any(other.startswith(name) and not other[len(name) :][:1].isdigit() for other in known):
            yield Breach(
                "unknown", mention.source, name, values={"groups": names}, subject=name, severity=if_scanned(tariff)
            )


def _no_pairs(tariff: Tariff) -> Verdict:
    return NOTHING_TO_CHECK if is_by_points(tariff) else unread("rates" if tariff.groups else "groups")


def _areas(group: Group, tariff: Tariff) -> Sequence[str | None]:
    """Where the group must have rates: in its own area, or in each area that shares the tariff's groups."""
    areas = list(dict.fromkeys(rate.area for rate in tariff.rates if rate.area))
    if group.area:
        return [group.area if group.area in areas else None]
    alike = {other.name for other in tariff.groups if other.gas == group.gas}
    served = [{rate.group for rate in tariff.rates if rate.area == area} & alike for area in areas]
    shared = [area for area, names in zip(areas, served, strict=True) if len(names) > len(alike) / 2]
    return shared if len(shared) > 1 else [None]


def _missing(group: Group, area: str | None, tariff: Tariff, law: Law) -> list[str]:
    rates = [rate for rate in tariff.rates if area is None or rate.area in (None, area)]
    own = _parts(rates, group.name)
    # A group for packages has one storage rate, and a group for the unbundled service has three.
    if any(rate.group == group.name and activity_of(rate.kind) == "storage" for rate in rates):
        return []
    peers = [other for other in tariff.groups if other.source.clause == group.source.clause and other is not group]
    held = [parts for other in peers or tariff.groups if (parts := _parts(rates, other.name))]
    # Two families in one table, one for sales and one for distribution, lack nothing.
    if own and not any(parts & SALES and parts - SALES for parts in held):
        held = [parts for parts in held if parts & own]
    due = {part for part in PARTS if 2 * sum(part in parts for parts in held) >= max(len(held), 1)}
    if own:
        due = due & LNG if own <= LNG else due - LNG
    if group.prepaid:
        due -= FIXED
    if _is_large(group, law) and (law.has("unregulated_price") or due - SALES):
        due -= SALES
    return [part for part in PARTS if part in due - own]


def _parts(rates: list[Rate], name: str) -> set[str]:
    kinds = {rate.kind for rate in rates if rate.group in (name, "")}
    return {part for part, members in PARTS.items() if kinds.intersection(members)}


def _is_large(group: Group, law: Law) -> bool:
    """Households are small customers, so only a group above them may do without an approved price."""
    if group.capacity is None:
        return False
    limit = law.get(f"small_customer_capacity.{'m3' if group.capacity.unit.startswith('m3') else 'kwh'}")
    low = Interval.of(group.capacity).low[0]
    return low >= limit.number if limit else low > 0
