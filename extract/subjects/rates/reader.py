"""Gathering the rates of tables and prose, and telling their variants apart."""

from collections import defaultdict
from dataclasses import replace

from extract.layout.body import Body
from extract.records.groups import Group
from extract.records.identity import Unread
from extract.records.rates import Rate, RateKind
from extract.subjects.identity import title
from extract.subjects.labels.areas import Areas
from extract.subjects.rates.prose import rates_in_prose
from extract.subjects.rates.tables import Reading, rates_in_table
from extract.subjects.shapes.purposes import purpose_of

_Key = tuple[str, RateKind, str | None]
_TRANSMISSION: dict[RateKind, RateKind] = {
    "distribution_capacity": "transmission_capacity",
    "distribution_variable": "transmission_variable",
}


def read_rates(body: Body, groups: tuple[Group, ...], areas: Areas, unread: list[Unread]) -> tuple[Rate, ...]:
    known = list(dict.fromkeys(group.name for group in groups))
    grids = [(section, grid) for section, grid in body.grids() if purpose_of(section, grid) == "rates"]
    readings = [reading for section, grid in grids for reading in rates_in_table(section, grid, known, unread)]
    tabled = {(reading.group, reading.kind) for reading in readings}
    tabled_kinds = {kind for _, kind in tabled}
    readings += [
        reading
        for section in body.sections
        for reading in rates_in_prose(section, known, [] if tabled else unread)
        if (reading.group, reading.kind) not in tabled
        and (reading.amount.source.certain or reading.kind not in tabled_kinds)
    ]
    readings = _within_title(readings, body, unread)
    by_key: dict[_Key, list[Reading]] = defaultdict(list)
    for reading in readings:
        by_key[reading.group, reading.kind, _area(reading, groups, areas)].append(reading)
    return tuple(_in_its_group(rate, known) for key, alike in by_key.items() for rate in _rates(key, alike, unread))


def _within_title(readings: list[Reading], body: Body, unread: list[Unread]) -> list[Reading]:
    """A fixed or a variable rate is taken for one of distribution, unless the tariff is for something else alone."""
    heading = title(body)
    named = set(heading.kinds("identity.activities") if heading else ())
    if named == {"transmission"}:
        return [replace(reading, kind=_TRANSMISSION.get(reading.kind, reading.kind)) for reading in readings]
    if named and named <= {"storage", "lng"}:
        unread += [Unread(subject="rates", source=reading.amount.source) for reading in readings]
        return []
    return readings


def _in_its_group(rate: Rate, known: list[str]) -> Rate:
    """The rate tables of large operators add the area to the group's name: W-3.6_PN."""
    stem, _, suffix = rate.group.rpartition("_")
    if rate.group in known or stem not in known:
        return rate
    return rate.model_copy(update={"group": stem, "area": rate.area or suffix, "printed_name": rate.group})


def _area(reading: Reading, groups: tuple[Group, ...], areas: Areas) -> str | None:
    homes = {group.area for group in groups if group.name == reading.group}
    if len(homes) == 1 and None not in homes:
        return homes.pop()
    if reading.area:
        return areas.named_in([reading.area]) or areas.spelling(reading.area.text)
    return areas.named_in(reading.labels)


def _rates(key: _Key, alike: list[Reading], unread: list[Unread]) -> list[Rate]:
    group, kind, area = key
    net = [reading for reading in alike if not reading.gross]
    gross = [reading.amount for reading in alike if reading.gross]
    if not net:
        unread.append(Unread(subject="rates", source=gross[0].source))
    paired = dict(zip(map(id, net), gross, strict=False)) if len(gross) == len(net) else {}
    distinct = list({(reading.amount.value, reading.amount.unit): reading for reading in reversed(net)}.values())
    distinct.sort(key=lambda reading: [id(other) for other in net].index(id(reading)))
    # The same rate repeated in another unit is no variant of it.
    distinct = [reading for reading in distinct if reading.amount.unit == net[0].amount.unit]
    return [
        Rate(
            group=group,
            kind=kind,
            amount=reading.amount,
            gross=paired.get(id(reading)),
            area=area,
            variant=_variant(reading, distinct),
        )
        for reading in distinct
    ]


def _variant(reading: Reading, alike: list[Reading]) -> str | None:
    others = {label.text for other in alike if other is not reading for label in other.labels}
    return next((label.text[:120] for label in reading.labels if label.text not in others), None) if others else None
