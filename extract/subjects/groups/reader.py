"""Gathering the groups of a tariff from its tables and its prose."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeVar

from extract.layout.body import Body
from extract.records.base import Range, Record, Source
from extract.records.groups import Group
from extract.records.identity import Unread
from extract.records.rates import Rate
from extract.subjects.groups.commentary import with_commentary
from extract.subjects.groups.definitions import definitions
from extract.subjects.groups.prose import groups_in_prose
from extract.subjects.groups.suffixes import with_areas_from_suffixes
from extract.subjects.groups.tables import groups_in_table
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.group_names import groups_named, mentions
from extract.subjects.shapes.footnotes import followed_footnotes
from extract.subjects.shapes.purposes import purpose_of
from extract.subjects.shapes.ranges import settled

RANGES = ("capacity", "annual", "pressure", "unevenness")
R = TypeVar("R", bound=Record)


def read_groups(body: Body, areas: Areas, unread: list[Unread]) -> tuple[Group, ...]:
    tables = [(section, grid, purpose_of(section, grid)) for section, grid in body.grids()]
    told = list(definitions(body, []))
    areas.admit_sites(
        [
            line
            for _, grid, purpose in tables
            if purpose == "groups"
            for row in (grid.captions[:1], *grid.rows)
            for line in row
        ]
        + [line for each in told if mentions(each.words.text) for line in (each.words, *each.leads)]
    )
    tabled = _merged(
        group
        for (section, grid, purpose), notes in zip(tables, followed_footnotes(body), strict=True)
        if purpose in ("groups", "rates", "regasification", "unknown")
        for group in groups_in_table(section, grid, notes, areas, unread)
    )
    names = list(dict.fromkeys(group.name for group in tabled))
    # Prose says "W-3.6" for W-3.6_PN and W-3.6_PD alike.
    in_prose = _merged(
        group for group in groups_in_prose(told, areas, names) if not groups_named(f"grupa {group.name}", names)
    )
    groups = with_areas_from_suffixes([*with_commentary(tabled, told, body, areas), *in_prose], body, areas)
    for measure in RANGES:
        groups = _settled(groups, measure)
    return tuple(groups)


def missed_groups(body: Body, groups: tuple[Group, ...], rates: tuple[Rate, ...]) -> Iterator[Unread]:
    """A group that has rates and is named where groups are defined was missed in reading, not left undefined."""
    strays = sorted({rate.group for rate in rates if rate.group} - {group.name for group in groups})
    if not strays:
        return
    places = [each.words for each in definitions(body, strays)]
    places += [
        row for section, grid in body.grids() if section.is_under("topics.groups") for row in grid.row_passages()
    ]
    priced = {rate.amount.source.clause for rate in rates}
    for place in places:
        if place.clause not in priced and groups_named(place.text, strays):
            yield Unread(subject="groups", source=place.source())


def with_cut_names_doubted(body: Body, groups: tuple[Group, ...], rates: tuple[Rate, ...]) -> tuple[Group, ...]:
    """On a scan, a name without rates, beside rates of longer names that start with it, may have lost its end."""
    priced = {rate.printed_name or rate.group for rate in rates if rate.group}

    def is_cut(name: str) -> bool:
        return name not in priced and any(each.startswith(name) and not each[len(name)].isdigit() for each in priced)

    return tuple(_doubted(group) if body.form == "scan" and is_cut(group.name) else group for group in groups)


def _doubted(record: R) -> R:
    """With all the values in it."""
    if isinstance(record, Source):
        return record.model_copy(update={"certain": False})
    return record.model_copy(update={name: _doubted(value) for name, value in record if isinstance(value, Record)})


def _merged(groups: Iterable[Group]) -> list[Group]:
    """A later mention fills in what the first left open."""
    found: list[Group] = []
    places: dict[str, list[int]] = defaultdict(list)
    for group in groups:
        same = (at for at in places[group.name] if found[at].area == group.area or None in (found[at].area, group.area))
        if (at := next(same, None)) is None:
            places[group.name].append(len(found))
            found.append(group)
        else:
            fields = (
                *RANGES,
                "readings_per_year",
                "prepaid",
                "gas",
                *(("area",) if group.capacity is group.annual is None and not group.prepaid else ()),
            )
            found[at] = found[at].model_copy(update={f: getattr(group, f) for f in fields if not getattr(found[at], f)})
    return found


def _settled(groups: list[Group], measure: str) -> list[Group]:
    """Each band is settled against one that ends where it starts."""
    bands: list[Range | None] = [getattr(group, measure) for group in groups]
    ending = {band.up_to.value: band for band in bands if band and band.up_to and band.includes_upper}
    return [
        group.model_copy(update={measure: settled(band, [ending.get(band.above.value)])})
        if band and band.above
        else group
        for group, band in zip(groups, bands, strict=True)
    ]
