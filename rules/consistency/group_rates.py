"""Groups and rates answer to each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from extract.collecting import grouped
from extract.records.groups import Group
from extract.records.identity import Gas
from extract.records.rates import RateKind, activity_of
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_partly_read, if_scanned, is_by_points, unread
from rules.consistency.intervals import Interval
from rules.consistency.ladders import ladders, umbrellas
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Verdict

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
MEDIUM_PRESSURE = 0.5
"""Its upper end, in MPa."""


@rule("group-without-rate", "warning", needs_whole=True)
def group_without_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.groups or not tariff.rates:
        yield _no_pairs(tariff)
        return
    if not tariff.was_read("rates"):
        yield unread("rates")
    priced = _Priced(tariff)
    maybe_prepaid = _maybe_prepaid(tariff)
    complete = []
    for group in tariff.groups:
        by_area = {area: parts for area in priced.areas_of(group) if (parts := priced.missing(group, area, law))}
        if not by_area:
            complete.append(group.source)
            continue
        parts = list(dict.fromkeys(part for missing in by_area.values() for part in missing))
        is_explicable = group.name in maybe_prepaid and FIXED.issuperset(parts)
        yield Breach(
            "missing",
            group.source,
            found=group.name,
            values={"parts": parts, "areas": [area for area in by_area if area]},
            subject=f"{group.name} {group.area or ''}",
            severity="review" if is_explicable else if_partly_read(tariff, "rates") or if_scanned(tariff),
        )
    yield Satisfied(complete)


@rule("rate-without-group", "warning", needs_whole=True)
def rate_without_group(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.groups or not tariff.rates:
        yield _no_pairs(tariff)
        return
    names = dict.fromkeys(group.name for group in tariff.groups)
    firsts = {rate.group: rate.amount.source for rate in reversed(tariff.rates)}
    for name in sorted(firsts.keys() - names.keys() - {""}):
        severity = if_partly_read(tariff, "groups") or if_scanned(tariff)
        yield Breach("stray", firsts[name], name, values={"groups": list(names)}, subject=name, severity=severity)
    yield Satisfied([firsts[name] for name in (*names, "") if name in firsts])


@rule("undefined-group", "warning", needs_whole=True)
def undefined_group(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    names = list(dict.fromkeys(group.name for group in tariff.groups))
    if not names or not tariff.was_read("groups"):
        yield NOTHING_TO_CHECK if is_by_points(tariff) else unread("groups")
        return
    if not tariff.links.group_mentions:
        yield NOTHING_TO_CHECK
    # One that has rates is reported with them. "W-3" may stand for W-3.6 and W-3.9.
    known = {
        name[:end]
        for name in {*names, *(rate.group for rate in tariff.rates)}
        for end in range(len(name) + 1)
        if not (name[end : end + 1].isdigit() and name[end - 1 : end].isdigit())
    }
    for mention in tariff.links.group_mentions:
        name, source = mention.value, mention.source
        if name in known:
            yield Satisfied([source])
        else:
            yield Breach("unknown", source, name, values={"groups": names}, subject=name, severity=if_scanned(tariff))


def _maybe_prepaid(tariff: Tariff) -> set[str]:
    """Groups whose meter may be named in a way that was not understood."""
    if any(formula.prepaid for formula in tariff.formulas) and not any(group.prepaid for group in tariff.groups):
        return {group.name for group in tariff.groups if not (group.capacity and group.capacity.above)}
    return {box.group.name for ladder in ladders(tariff) for box in umbrellas(ladder)}


def _no_pairs(tariff: Tariff) -> Verdict:
    return NOTHING_TO_CHECK if is_by_points(tariff) else unread("rates" if tariff.groups else "groups")


class _Priced:
    """Which parts of a bill each group has a rate for, and which the groups beside it have."""

    def __init__(self, tariff: Tariff) -> None:
        self.groups = tariff.groups
        self.areas = list(dict.fromkeys(rate.area for rate in tariff.rates if rate.area))
        self.kinds: dict[str, dict[str | None, set[RateKind]]] = defaultdict(lambda: defaultdict(set))
        for rate in tariff.rates:
            self.kinds[rate.group][rate.area].add(rate.kind)
        self.by_clause = grouped(tariff.groups, lambda group: group.source.clause)
        self._shared = cache(self._shared_areas)
        self._held = cache(self._held_by)
        self._kinds = cache(self._kinds_of)

    def areas_of(self, group: Group) -> Sequence[str | None]:
        """Where the group must have rates: in its own area, or in each area that shares the tariff's groups."""
        if group.area:
            return [group.area if group.area in self.areas else None]
        return shared if len(shared := self._shared(group.gas)) > 1 else [None]

    def missing(self, group: Group, area: str | None, law: Law) -> list[str]:
        # A group for packages has one storage rate, and a group for the unbundled service has three.
        if any(activity_of(kind) == "storage" for kind in self._kinds(group.name, area)):
            return []
        own = self._parts(group.name, area)
        if len(self.by_clause[group.source.clause]) > 1:
            held = self._held((group.source.clause,), area) - Counter([own])
        else:
            held = self._held(tuple(self.by_clause), area)
        # Two families in one table, one for sales and one for distribution, lack nothing.
        if own and not any(parts & SALES and parts - SALES for parts in held):
            held = Counter({parts: count for parts, count in held.items() if parts & own})
        due = {
            part for part in PARTS if 2 * sum(n for parts, n in held.items() if part in parts) >= max(held.total(), 1)
        }
        if own:
            due = due & LNG if own <= LNG else due - LNG
        if group.prepaid:
            due -= FIXED
        if needs_no_price(group, law) and (law.has("unregulated_price") or due - SALES):
            due -= SALES
        return [part for part in PARTS if part in due - own]

    def _shared_areas(self, gas: Gas | None) -> list[str]:
        alike = {group.name for group in self.groups if group.gas == gas}
        return [area for area in self.areas if sum(area in self.kinds[name] for name in alike) > len(alike) / 2]

    def _held_by(self, clauses: tuple[str | None, ...], area: str | None) -> Counter[frozenset[str]]:
        peers = (group for clause in clauses for group in self.by_clause[clause])
        return Counter(parts for group in peers if (parts := self._parts(group.name, area)))

    def _kinds_of(self, name: str, area: str | None) -> set[RateKind]:
        by_area = (*self.kinds[name].items(), *self.kinds[""].items())
        return {kind for home, kinds in by_area if area is None or home in (None, area) for kind in kinds}

    def _parts(self, name: str, area: str | None) -> frozenset[str]:
        kinds = self._kinds(name, area)
        return frozenset(part for part, members in PARTS.items() if kinds.intersection(members))


def needs_no_price(group: Group, law: Law) -> bool:
    """Only a group without households may do without an approved price. They are small, and at medium pressure."""
    if Interval.of(group.pressure).low[0] >= MEDIUM_PRESSURE:
        return True
    if group.capacity is None:
        return False
    limit = law.get(f"small_customer_capacity.{'m3' if group.capacity.unit.startswith('m3') else 'kwh'}")
    low = Interval.of(group.capacity).low[0]
    return low >= limit.number if limit else low > 0
