"""The groups among which one customer chooses, and the customers whom none of them takes."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter

from extract.collecting import grouped
from extract.records.base import Source
from extract.records.groups import Group
from extract.records.rates import activity_of
from extract.records.tariff import Tariff
from rules.consistency.intervals import END, Cut, Interval, holes, hull, sweep

EVERYBODY = Interval()


@dataclass(frozen=True, eq=False)
class Box:
    """The customers of one group."""

    group: Group
    place: int
    capacity: Interval
    annual: Interval
    pressure: Interval
    unevenness: Interval

    @property
    def labels(self) -> frozenset[str]:
        """Its criteria that are known only as words."""
        return frozenset(text for heading, text in self.group.criteria.items() if heading not in self.group.measured)

    @property
    def readings(self) -> int | None:
        return int(self.group.readings_per_year.value) if self.group.readings_per_year else None

    @property
    def is_open(self) -> bool:
        return self.capacity.high == END and self.annual.high == END

    @property
    def sources(self) -> list[Source]:
        ranges = filter(None, (self.group.capacity, self.group.annual, self.group.pressure, self.group.unevenness))
        return [self.group.source, *(bound.source for each in ranges for bound in (each.above, each.up_to) if bound)]


@dataclass(frozen=True)
class Hole:
    capacity: Interval
    annual: Interval
    beside: tuple[Box, ...] = field(compare=False)
    unevenness: Interval = EVERYBODY


def ladders(tariff: Tariff) -> list[list[Box]]:
    """Those of one area, one gas and one service."""
    services: dict[str, set[str]] = defaultdict(set)
    for rate in tariff.rates:
        services[rate.group].add(activity_of(rate.kind))
    apart = all(len(each) == 1 for each in services.values()) and len(set(map(frozenset, services.values()))) > 1
    boxes = [
        Box(group, place, *map(Interval.of, (group.capacity, group.annual, group.pressure, group.unevenness)))
        for place, group in enumerate(tariff.groups)
        if group.capacity or group.annual
    ]

    def market(box: Box) -> Hashable:
        own = services.get(box.group.name, set())
        is_apart = apart or own <= {"lng", "storage"}
        return box.group.area, box.group.gas, frozenset(own if is_apart else ())

    return [part for ladder in grouped(boxes, market).values() for part in _by_own_ladders(ladder)]


def _by_own_ladders(ladder: list[Box]) -> list[list[Box]]:
    """A column of words may only describe the groups. It parts them if each of its values has a ladder of its own."""
    parts = grouped(ladder, attrgetter("labels"))
    shared = parts.pop(frozenset(), [])
    if len(parts) > 1 and all(any(box.is_open for box in part) for part in parts.values()):
        return [sorted(shared + part, key=attrgetter("place")) for part in parts.values()]
    return [ladder]


def umbrellas(ladder: list[Box]) -> set[Box]:
    """Groups for any yearly use, beside groups of their size that go by it. They must have a further criterion."""
    banded = {(box.capacity, box.pressure) for box in ladder if box.annual != EVERYBODY and not box.group.prepaid}
    return {box for box in ladder if box.annual == EVERYBODY and (box.capacity, box.pressure) in banded}


def has_one_unit(boxes: Sequence[Box]) -> bool:
    capacities = {box.group.capacity.unit for box in boxes if box.group.capacity}
    volumes = {box.group.annual.unit for box in boxes if box.group.annual}
    return len(capacities - {""}) < 2 and len(volumes - {""}) < 2


def holes_in(ladder: list[Box], others: list[Box]) -> list[Hole]:
    """Within each mix of criteria, and in all together. `others` may fill a whole step that it leaves out."""
    found = list(_between_indices(ladder))
    explained = {(hole.capacity, hole.annual) for hole in found}
    for mix, is_choice in _mixes(ladder):
        own = set(mix)
        rest = [box for box in ladder if box not in own]
        for hole in _uncovered(mix, at_edges=not is_choice):
            # No tariff offers every choice at every size, and a group for all pressures may leave off anywhere.
            may_skip = is_choice or any(box.pressure == box.unevenness == EVERYBODY for box in hole.beside)
            if (hole.capacity, hole.annual) not in explained and not (may_skip and _is_whole_groups(hole, rest)):
                found.append(hole)
    reported = {(box, hole.annual == EVERYBODY) for hole in found for box in hole.beside}
    found += [
        hole
        for hole in _uncovered(ladder, at_edges=True)
        if not any((box, hole.annual == EVERYBODY) in reported for box in hole.beside)
    ]
    # Several mixes may show one hole.
    distinct: dict[Hole, list[Hole]] = defaultdict(list)
    for hole in found:
        if all(set(hole.beside).isdisjoint(other.beside) for other in distinct[hole]):
            distinct[hole].append(hole)
    return [hole for alike in distinct.values() for hole in alike if not _is_whole_groups(hole, others)]


def _mixes(ladder: list[Box]) -> Iterator[tuple[list[Box], bool]]:
    """The groups open to a customer at one pressure and unevenness; and, as a choice, those read equally often."""
    by_pressure = [mix for _, mix in sweep(ladder, attrgetter("pressure")) if mix]
    mixes = {frozenset(mix): mix for part in by_pressure for _, mix in sweep(part, attrgetter("unevenness")) if mix}
    yield from ((mix, False) for mix in mixes.values() if len(mix) < len(ladder))
    for part in by_pressure:
        choices = grouped(part, lambda box: (box.readings, box.labels))
        has_twins = len({(box.capacity, box.annual, box.unevenness) for box in part}) < len(part)
        yield from ((choice, True) for choice in choices.values() if has_twins and 1 < len(choice) < len(part))


def _is_whole_groups(hole: Hole, others: list[Box]) -> bool:
    """Other groups fill it exactly, so it is a step left out on purpose and no slip in a bound."""
    inside = [box for box in others if box.capacity & hole.capacity and box.annual & hole.annual]
    if hole.annual == EVERYBODY:
        steps, extent = [box.capacity for box in inside], hole.capacity
    else:
        steps, extent = [box.annual for box in inside], hole.annual
    return not any(left.is_orderable for left in holes([step for step in steps if extent.holds(step)], extent))


def _between_indices(ladder: list[Box]) -> Iterator[Hole]:
    """Groups of one size that differ in unevenness must meet there too."""
    for band in grouped(ladder, lambda box: (box.capacity, box.annual, box.pressure)).values():
        indices = [box.unevenness for box in band]
        for hole in holes(indices, hull(indices)):
            beside = tuple(box for box in band if hole.low == box.unevenness.high or hole.high == box.unevenness.low)
            if hole.is_orderable:
                yield Hole(band[0].capacity, band[0].annual, beside, hole)


def _uncovered(boxes: list[Box], *, at_edges: bool) -> Iterator[Hole]:
    """`at_edges` counts the yearly uses below and above those that the groups of one capacity take."""
    if not boxes:
        return
    volumes = hull([box.annual for box in boxes])
    smallest = min(box.capacity.low for box in boxes)
    edges: dict[Cut, list[Box]] = defaultdict(list)
    for box in boxes:
        for cut in {box.capacity.low, box.capacity.high, box.annual.low, box.annual.high}:
            edges[cut].append(box)

    def holes_at(piece: tuple[Interval, list[Box]]) -> list[Interval]:
        capacity, present = piece[0], [box.annual for box in piece[1]]
        found = holes(present, volumes if at_edges or not present else hull(present))
        # A large customer's group may name a least volume that any such capacity exceeds.
        lowest = min((annual.low for annual in present), default=None)
        return [hole for hole in found if hole.is_orderable and (capacity.low <= smallest or hole.high != lowest)]

    for found, run in groupby(sweep(boxes, attrgetter("capacity")), holes_at):
        capacity = hull([piece for piece, _ in run])
        for annual in found if capacity.is_orderable else ():
            cuts = (capacity.low, capacity.high) if annual == volumes else (annual.low, annual.high)
            near = {box for cut in cuts for box in edges.get(cut, ()) if _touches(box, capacity, annual, volumes)}
            yield Hole(capacity, annual, tuple(sorted(near or boxes, key=attrgetter("place"))))


def _touches(box: Box, capacity: Interval, annual: Interval, volumes: Interval) -> bool:
    if box.capacity & capacity:
        return annual.low == box.annual.high or annual.high == box.annual.low
    return annual == volumes and (capacity.low == box.capacity.high or capacity.high == box.capacity.low)
