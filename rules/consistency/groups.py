"""Every customer belongs to one group, and to one only."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Literal

from extract.collecting import grouped
from extract.records.base import Range
from extract.records.groups import Group, Restatement
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_partly_read, if_scanned, is_by_points, unread
from rules.consistency.intervals import END, START, Interval, crossing
from rules.consistency.ladders import Box, has_one_unit, holes_in, ladders, umbrellas
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Severity, Undetermined, Value, Verdict

_MEASURED = re.compile(r"[<>≤≥]|[Mk]Pa")
LETTERS = {"capacity": "b", "annual": "a"}


@rule("group-gap", "warning")
def group_gap(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Customers beyond the smallest and the largest capacity are no gap: the company may have none."""
    yield from _scope(tariff)
    # An extract or an amendment may list only some of the groups.
    severity = if_partly_read(tariff, "groups") if tariff.kind == "tariff" else "review"
    billed = [boxes for ladder in ladders(tariff) if (boxes := [box for box in ladder if not box.group.prepaid])]
    seen = set()
    for ladder in billed:
        if not has_one_unit(ladder):
            yield Undetermined("group_units_differ")
            continue
        others, special = _complementing(ladder, billed), umbrellas(ladder)
        holes = holes_in(ladder, others)
        # A group that is likely for special customers may not take those whom the rest leave out.
        hidden = holes_in([box for box in ladder if box not in special], others) if special else []
        for hole in (*holes, *hidden):
            values = _worded(hole.capacity, hole.annual, hole.unevenness, hole.beside, ladder)
            if str(values) not in seen:
                seen.add(str(values))
                yield _breach("gap", hole.beside, values, severity if hole in holes else "review")


@rule("group-overlap", "warning")
def group_overlap(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _scope(tariff)
    pairs = {pair for ladder in ladders(tariff) for pair in _sharing_customers(ladder)}
    found = [
        (one, other, verdict)
        for one, other in sorted(pairs, key=lambda pair: (pair[0].place, pair[1].place))
        if has_one_unit([one, other]) and (verdict := _overlap(one, other))
    ]
    # A whole second ladder is for other customers, by a criterion that was not read.
    is_doubled = sum(_are_twins(one, other) for one, other, _ in found) > 1
    for one, other, verdict in found:
        if verdict == "unknown" or (is_doubled and _are_twins(one, other)):
            yield Undetermined("criterion_not_read", {"groups": [one.group.name, other.group.name]})
        else:
            shared = (one.capacity & other.capacity, one.annual & other.annual, one.unevenness & other.unevenness)
            yield _breach("overlap", [one, other], _worded(*shared, [one, other], [one, other]), verdict)


@rule("group-conflict", "warning")
def group_conflict(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    restated = [(group, said) for group in tariff.groups for said in group.restated]
    if not restated:
        yield NOTHING_TO_CHECK
    prepaid = list(dict.fromkeys(group.name for group in tariff.groups if group.prepaid))
    # One sentence on W-1 is one fault, though each area has a W-1 of its own.
    conflicts = {
        (said.source, breach.key, group.name.partition("_")[0]): breach
        for group, said in reversed(restated)
        for breach in _conflicts(group, said, prepaid)
    }
    faulty = {source for source, _, _ in conflicts}
    yield from (
        replace(breach, severity=breach.severity or if_scanned(tariff)) for breach in reversed(conflicts.values())
    )
    if agreeing := [said.source for _, said in restated if said.source not in faulty]:
        yield Satisfied(list(dict.fromkeys(agreeing)))


def _complementing(ladder: list[Box], all_ladders: list[list[Box]]) -> list[Box]:
    """The groups that a customer may take where this ladder has no step: those not plainly of another area or gas."""
    own = ladder[0].group

    def is_open_to(group: Group) -> bool:
        return all(None in pair or pair[0] == pair[1] for pair in ((own.area, group.area), (own.gas, group.gas)))

    return [box for other in all_ladders if other is not ladder and is_open_to(other[0].group) for box in other]


def _scope(tariff: Tariff) -> Iterator[Verdict]:
    bounded = [group.source for group in tariff.groups if group.capacity or group.annual]
    if not tariff.was_read("groups") or (not tariff.groups and tariff.kind == "tariff" and not is_by_points(tariff)):
        yield unread("groups")
    else:
        yield Satisfied(bounded) if len(bounded) > 1 else NOTHING_TO_CHECK


def _sharing_customers(ladder: list[Box]) -> Iterator[tuple[Box, Box]]:
    """Groups of one capacity are compared as a band, since hundreds of them may differ only in yearly use."""
    bands = list(grouped(ladder, attrgetter("capacity")).values())
    alone = ((band, band) for band in bands)
    for first, second in (*alone, *crossing(bands, lambda band: band[0].capacity)):
        for one, other in crossing(dict.fromkeys((*first, *second)), attrgetter("annual")):
            if one.capacity & other.capacity and one.unevenness & other.unevenness:
                yield (one, other) if one.place < other.place else (other, one)


def _overlap(one: Box, other: Box) -> Severity | Literal["unknown"] | None:
    """Groups for the same customers may differ in something else; neighbours on a ladder may not cross."""
    first, second = one.group, other.group
    measures_differ = not (first.capacity and second.capacity) and not (first.annual and second.annual)
    # A tariff may name the pressure only where it is higher than usual.
    pressures_differ = one.pressure.low != other.pressure.low or END != one.pressure.high != other.pressure.high != END
    if first.prepaid != second.prepaid or first.name == second.name or measures_differ or pressures_differ:
        return None
    nested = any(a.capacity.holds(b.capacity) and a.annual.holds(b.annual) for a, b in ((one, other), (other, one)))
    if one.labels != other.labels or one.pressure != other.pressure:
        return None if nested or _are_parted(first, second) else "review"
    if one.readings != other.readings and nested:
        return None
    # Two names in one row share their bounds on purpose.
    if (first.remainder != second.remainder and nested) or (first.source == second.source and _are_twins(one, other)):
        return "unknown" if _are_twins(one, other) else "review"
    # Equal bounds suggest a criterion that the tariff gives elsewhere, in words.
    return "review" if _are_twins(one, other) else "warning"


def _are_parted(one: Group, other: Group) -> bool:
    """By a banner or by bounds on a further measure. Any other column may only describe the groups."""
    return any(
        other.criteria.get(heading, text) != text and (not heading or _MEASURED.search(text))
        for heading, text in one.criteria.items()
    )


def _are_twins(one: Box, other: Box) -> bool:
    return (one.capacity, one.annual, one.unevenness) == (other.capacity, other.annual, other.unevenness)


def _worded(
    capacity: Interval, annual: Interval, unevenness: Interval, beside: Sequence[Box], ladder: Sequence[Box]
) -> dict[str, Value]:
    capacity_unit = next((box.group.capacity.unit for box in ladder if box.group.capacity), "")
    annual_unit = next((box.group.annual.unit for box in ladder if box.group.annual), "")
    return {
        "capacity": capacity.written("b", capacity_unit),
        "annual": annual.written("a", annual_unit),
        "unevenness": unevenness.written("c", ""),
        "groups": [box.group.name for box in beside],
        "area": beside[0].group.area,
    }


def _breach(key: str, boxes: Sequence[Box], values: dict[str, Value], severity: Severity | None) -> Breach:
    source = boxes[-1].group.source
    doubtful = [place for box in boxes for place in box.sources if not place.certain]
    bounds = (str(values[name]) for name in ("capacity", "annual", "unevenness") if values[name])
    return Breach(
        key,
        source,
        found=", ".join(bounds).replace("m3", "m³"),
        values=values,
        also=[place for place in dict.fromkeys([box.group.source for box in boxes] + doubtful) if place != source],
        subject=" ".join([*(box.group.name for box in boxes), boxes[0].group.area or ""]),
        severity=severity,
    )


def _conflicts(group: Group, said: Restatement, prepaid: list[str]) -> Iterator[Breach]:
    if said.prepaid is not None and said.prepaid != group.prepaid:
        key = "not_prepaid" if said.prepaid else "prepaid"
        values = {"group": group.name, "groups": prepaid}
        yield Breach(key, said.source, group.name, values=values, also=[group.source], subject=group.name)
    for measure, letter in LETTERS.items():
        stated, tabled = getattr(said, measure), getattr(group, measure)
        if stated and tabled and stated.unit == tabled.unit and _disagree(stated, tabled, alone=said.alone):
            found, expected = (
                Interval.of(each).written(letter, each.unit).replace("m3", "m³") for each in (stated, tabled)
            )
            bounds = [bound.source for each in (stated, tabled) for bound in (each.above, each.up_to) if bound]
            also = [group.source, *(source for source in bounds if not source.certain)]
            breach = Breach(measure, said.source, found, expected, values={"group": group.name}, subject=group.name)
            may_be_some = said.qualified and Interval.of(stated) & Interval.of(tabled) and not _exceeds(stated, tabled)
            yield replace(breach, also=also, severity="review" if may_be_some else None)


def _exceeds(stated: Range, tabled: Range) -> bool:
    said, due = Interval.of(stated), Interval.of(tabled)
    return START < said.low < due.low or due.high < said.high < END


def _disagree(stated: Range, tabled: Range, *, alone: bool) -> bool:
    """Prose may give one bound only, and bounds for several groups need only hold each of them."""
    said, due = Interval.of(stated), Interval.of(tabled)
    ends = [(said.low, due.low)] * (said.low != START) + [(due.high, said.high)] * (said.high != END)
    return any(
        one[0] != other[0] and Interval(min(one, other), max(one, other)).is_orderable and (alone or one > other)
        for one, other in ends
    )
