"""Every customer belongs to one group, and to one only."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby

from extract.records.base import Source
from extract.records.groups import Group
from extract.records.rates import activity_of
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_partly_read, is_by_points, unread
from rules.consistency.intervals import END, Interval, holes, slices
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Severity, Undetermined, Value, Verdict

_MEASURED = re.compile(r"[<>≤≥]|[Mk]Pa")


@dataclass(frozen=True)
class _Box:
    """The customers of one group."""

    group: Group
    capacity: Interval
    annual: Interval

    @property
    def criteria(self) -> frozenset[str]:
        return frozenset(self.group.criteria.values())

    @property
    def is_open(self) -> bool:
        return self.capacity.high == END and self.annual.high == END

    @property
    def sources(self) -> list[Source]:
        ranges = filter(None, (self.group.capacity, self.group.annual))
        return [self.group.source, *(bound.source for each in ranges for bound in (each.above, each.up_to) if bound)]


@rule("group-gap", "warning")
def group_gap(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Customers beyond the smallest and the largest capacity are no gap: the company may have none."""
    yield from _excuses(tariff)
    # An extract or an amendment may list only some of the groups.
    severity = if_partly_read(tariff, "groups") if tariff.kind == "tariff" else "review"
    seen = set()
    for ladder in _ladders(tariff):
        billed = [box for box in ladder if not box.group.prepaid]
        if not _has_one_unit(billed):
            yield Undetermined("group_units_differ")
            continue
        for capacity, annual in _uncovered(billed):
            beside = [box for box in billed if _touches(box, capacity, annual)] or billed
            values = _worded(capacity, annual, beside, billed)
            if (subject := " ".join(box.group.name for box in beside)) + str(values) not in seen:
                seen.add(subject + str(values))
                yield _breach("gap", beside, values, severity)


@rule("group-overlap", "warning")
def group_overlap(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _excuses(tariff)
    pairs = {
        (id(one.group), id(other.group)): (one, other)
        for ladder in _ladders(tariff)
        for one, other in combinations(ladder, 2)
    }
    crossing = [
        (one, other, severity)
        for one, other in pairs.values()
        if one.capacity & other.capacity and one.annual & other.annual and _has_one_unit([one, other])
        if (severity := _overlap(one, other))
    ]
    twins = [pair for pair in crossing if _are_twins(pair[0], pair[1])]
    if len(twins) > 1:
        # A whole second ladder is for other customers, by a criterion that was not read.
        yield Undetermined("criterion_not_read", {"groups": [box.group.name for box in twins[0][:2]]})
    for one, other, severity in (pair for pair in crossing if len(twins) < 2 or pair not in twins):
        values = _worded(one.capacity & other.capacity, one.annual & other.annual, [one, other], [one, other])
        yield _breach("overlap", [one, other], values, severity)


def _excuses(tariff: Tariff) -> Iterator[Verdict]:
    bounded = [group for group in tariff.groups if group.capacity or group.annual]
    if not tariff.was_read("groups") or (not tariff.groups and tariff.kind == "tariff" and not is_by_points(tariff)):
        yield unread("groups")
    elif len(bounded) < 2:
        yield NOTHING_TO_CHECK


def _ladders(tariff: Tariff) -> Iterator[list[_Box]]:
    """The groups among which one customer chooses: those of one area, one gas and one service."""
    groups = [group for group in tariff.groups if group.capacity or group.annual]
    services: dict[str, set[str]] = {}
    for rate in tariff.rates:
        services.setdefault(rate.group, set()).add(activity_of(rate.kind))
    ladders: dict[object, list[_Box]] = {}
    apart = all(len(each) == 1 for each in services.values()) and len(set(map(frozenset, services.values()))) > 1
    for group in groups:
        service = frozenset(services.get(group.name, ())) if apart else None
        box = _Box(group, Interval.of(group.capacity), Interval.of(group.annual))
        ladders.setdefault((group.area, group.gas, service), []).append(box)
    for ladder in ladders.values():
        yield from _by_criteria(ladder)


def _by_criteria(ladder: list[_Box]) -> list[list[_Box]]:
    """A further column, such as pressure, parts the groups only if each of its values has a ladder of its own."""
    parts: dict[frozenset[str], list[_Box]] = {}
    for box in ladder:
        parts.setdefault(box.criteria, []).append(box)
    shared = parts.pop(frozenset(), [])
    if len(parts) > 1 and all(any(box.is_open for box in part) for part in parts.values()):
        return [sorted(shared + part, key=ladder.index) for part in parts.values()]
    return [ladder]


def _has_one_unit(boxes: Sequence[_Box]) -> bool:
    capacities = {box.group.capacity.unit for box in boxes if box.group.capacity}
    volumes = {box.group.annual.unit for box in boxes if box.group.annual}
    return len(capacities - {""}) < 2 and len(volumes - {""}) < 2


def _uncovered(boxes: list[_Box]) -> Iterator[tuple[Interval, Interval]]:
    volumes = slices(box.annual for box in boxes)

    def holes_at(capacity: Interval) -> list[Interval]:
        present = [box.annual for box in boxes if box.capacity.holds(capacity)]
        # A large customer's group may name a least volume that any such capacity exceeds.
        lowest = min((annual.low for annual in present), default=None)
        is_first = all(box.capacity.low >= capacity.low for box in boxes)
        return [hole for hole in holes(present, volumes) if is_first or hole.high != lowest]

    for found, run in groupby(slices(box.capacity for box in boxes), holes_at):
        pieces = list(run)
        if (capacity := Interval(pieces[0].low, pieces[-1].high)).is_orderable:
            yield from ((capacity, annual) for annual in found)


def _touches(box: _Box, capacity: Interval, annual: Interval) -> bool:
    if box.capacity & capacity:
        return annual.low == box.annual.high or annual.high == box.annual.low
    return annual == Interval() and (capacity.low == box.capacity.high or capacity.high == box.capacity.low)


def _overlap(one: _Box, other: _Box) -> Severity | None:
    """Groups for the same customers may differ in something else; neighbours on a ladder may not cross."""
    first, second = one.group, other.group
    measures_differ = not (first.capacity and second.capacity) and not (first.annual and second.annual)
    if first.prepaid != second.prepaid or first.name == second.name or measures_differ:
        return None
    nested = any(a.capacity.holds(b.capacity) and a.annual.holds(b.annual) for a, b in ((one, other), (other, one)))
    readings = {group.readings_per_year and group.readings_per_year.value for group in (first, second)}
    if one.criteria != other.criteria:
        return None if nested or _are_parted(first, second) else "review"
    if nested and len(readings) > 1:
        return None
    # Equal bounds suggest a criterion that the tariff gives elsewhere, in words.
    return "review" if _are_twins(one, other) else "warning"


def _are_parted(one: Group, other: Group) -> bool:
    """By a banner or by bounds on a further measure. Any other column may only describe the groups."""
    return any(
        other.criteria.get(heading, text) != text and (not heading or _MEASURED.search(text))
        for heading, text in one.criteria.items()
    )


def _are_twins(one: _Box, other: _Box) -> bool:
    return (one.capacity, one.annual) == (other.capacity, other.annual)


def _worded(capacity: Interval, annual: Interval, beside: list[_Box], ladder: list[_Box]) -> dict[str, Value]:
    capacity_unit = next((box.group.capacity.unit for box in ladder if box.group.capacity), "")
    annual_unit = next((box.group.annual.unit for box in ladder if box.group.annual), "")
    return {
        "capacity": capacity.written("b", capacity_unit),
        "annual": annual.written("a", annual_unit),
        "groups": [box.group.name for box in beside],
        "area": beside[0].group.area,
    }


def _breach(key: str, boxes: list[_Box], values: dict[str, Value], severity: Severity | None) -> Breach:
    source = boxes[-1].group.source
    doubtful = [place for box in boxes for place in box.sources if not place.certain]
    return Breach(
        key,
        source,
        found=", ".join(str(values[name]) for name in ("capacity", "annual") if values[name]).replace("m3", "m³"),
        values=values,
        also=[place for place in dict.fromkeys([box.group.source for box in boxes] + doubtful) if place != source],
        subject=" ".join([*(box.group.name for box in boxes), boxes[0].group.area or ""]),
        severity=severity,
    )
