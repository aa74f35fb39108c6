"""Gathering the rates of tables and prose, each under its group and area."""

from collections import defaultdict
from dataclasses import replace

from extract.layout.body import Body
from extract.records.groups import Group
from extract.records.identity import Activity, Unread
from extract.records.rates import Point, Rate, RateKind
from extract.subjects.identity import title
from extract.subjects.labels.areas import Areas
from extract.subjects.rates.kinds import Service
from extract.subjects.rates.prose import rates_in_prose
from extract.subjects.rates.readings import RateFigure, rates_of
from extract.subjects.rates.tables import rates_in_table
from extract.subjects.shapes.purposes import purpose_of
from extract.subjects.shapes.tables import is_with_vat

_SERVICES: dict[Activity, Service] = {
    "distribution": "distribution",
    "transmission": "transmission",
    "storage": "storage",
    "lng": "regasification",
}
_Key = tuple[str, RateKind, Point | None, str | None]


def read_rates(body: Body, groups: tuple[Group, ...], areas: Areas, unread: list[Unread]) -> tuple[Rate, ...]:
    homes: dict[str, set[str | None]] = defaultdict(set)
    for group in groups:
        homes[group.name].add(group.area)
    by_key: dict[_Key, list[RateFigure]] = defaultdict(list)
    for reading in _readings(body, list(homes), unread):
        area = _area(reading, homes.get(reading.group, set()), areas)
        by_key[reading.group, reading.kind, reading.point, area].append(reading)
    _join_repetitions(by_key)
    _join_gross(by_key)
    rates = (rate for (*_, area), alike in by_key.items() for rate in rates_of(alike, area, unread))
    return tuple(rate if rate.group in homes else _in_its_group(rate, homes) for rate in rates)


def _readings(body: Body, known: list[str], unread: list[Unread]) -> list[RateFigure]:
    services = _services(body)
    readings: list[RateFigure] = []
    for section, grid in body.grids():
        if (purpose := purpose_of(section, grid)) == "rates":
            readings += rates_in_table(section, grid, known, services, unread)
        elif purpose == "regasification":
            readings += rates_in_table(section, grid, known, ("regasification",), unread)
    tabled = {(reading.group, reading.kind) for reading in readings}
    tabled_kinds = {kind for _, kind in tabled}
    # An example need not say which of its group's prices it takes.
    printed = {(reading.group, reading.amount.value): reading.kind for reading in readings}
    for section in body.sections:
        for reading in rates_in_prose(section, known, services, [] if tabled else unread):
            is_tabled = (reading.group, reading.kind) in tabled and not _is_optional(reading)
            is_idle = not is_tabled or printed.get((reading.group, reading.amount.value), reading.kind) != reading.kind
            if not (reading.repeats and is_idle) and (
                reading.amount.source.certain or reading.kind not in tabled_kinds
            ):
                readings.append(replace(reading, repeats=is_tabled))
    return readings


def _is_optional(reading: RateFigure) -> bool:
    return reading.labels[0].has("rates.optional")


def _services(body: Body) -> tuple[Service, ...]:
    """What a fixed or a variable rate may be for. A distributor or a seller may pass on any other service."""
    heading = title(body)
    named = heading.kinds("identity.activities") if heading else []
    own = tuple(service for activity, service in _SERVICES.items() if activity in named)
    return own if own and "distribution" not in own else tuple(_SERVICES.values())


def _join_repetitions(by_key: dict[_Key, list[RateFigure]]) -> None:
    """A sentence that recalls a rate need not name its area or its point, and is then held against none of them."""
    for key in [key for key, alike in by_key.items() if all(reading.repeats for reading in alike)]:
        for reading in by_key.pop(key):
            tabled = (alike for other, alike in by_key.items() if other[:2] == key[:2] and not alike[0].repeats)
            same = (alike for alike in tabled if any(each.amount.value == reading.amount.value for each in alike))
            next(same, []).append(reading)


def _join_gross(by_key: dict[_Key, list[RateFigure]]) -> None:
    """A gross amount whose area is not named, or was lost at a page break, is known by the net one that gives it."""
    for key in [key for key, alike in by_key.items() if alike and all(reading.gross for reading in alike)]:
        nets = [alike for other, alike in by_key.items() if other[:3] == key[:3] and None in (key[3], other[3])]
        for reading in list(by_key[key]):
            for alike in nets:
                if any(not net.gross and is_with_vat(reading.amount.value, net.amount.value) for net in alike):
                    alike.append(reading)
                    by_key[key].remove(reading)
                    break


def _in_its_group(rate: Rate, homes: dict[str, set[str | None]]) -> Rate:
    """The rate tables of large operators add the area to the group's name: W-3.6_PN."""
    stem, _, suffix = rate.group.rpartition("_")
    if stem not in homes:
        return rate
    return rate.model_copy(update={"group": stem, "area": rate.area or suffix, "printed_name": rate.group})


def _area(reading: RateFigure, homes: set[str | None], areas: Areas) -> str | None:
    if len(homes) == 1 and None not in homes:
        return next(iter(homes))
    if reading.area:
        return areas.named_in([reading.area]) or areas.spelling(reading.area.text)
    return areas.named_in(reading.labels)
