"""Groups that a tariff defines in tables."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import dropwhile, product

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage, joined
from extract.polish.bounds import bounds
from extract.polish.units import is_money, units_of
from extract.records.base import Quantity, Range
from extract.records.groups import Group
from extract.records.identity import Unread
from extract.subjects.groups.measures import pressure_in, unevenness_in
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.gases import gas_among
from extract.subjects.labels.group_names import is_group_name, mentions, names_in_cell
from extract.subjects.labels.group_traits import readings_in, remainder_of, says_prepaid
from extract.subjects.shapes.footnotes import notes_to
from extract.subjects.shapes.lost_merges import with_criteria_carried_down
from extract.subjects.shapes.ranges import Ranges, measure_of, ranges_in
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, is_blank, transposed, unit_among

_SYMBOL = re.compile(r"[A-ZŁŚŻ]\w{0,5}(?:[-_/.]\w{1,4}){1,3}")


def groups_in_table(
    section: Section, grid: Grid, notes: dict[str, Passage], areas: Areas, unread: list[Unread]
) -> Iterator[Group]:
    across = transposed(grid)
    if max(map(_names_along, grid.rows[:2])) > max(1, *map(_names_along, across.rows)):
        grid = across
    banners = {row[0] for row in grid.rows if _is_banner(row, grid)}
    rows = data_rows(grid, lambda cell: cell not in banners and _is_datum(cell))
    headed = next((line for line in zip(*grid.rows, strict=True) if line[0].has("groups.header")), None)
    if not rows and headed:
        # Names of no usual shape, with criteria in words alone. Small letters above the first continue the header.
        below = dropwhile(lambda cell: cell is headed[0] or cell.text[:1].islower(), headed)
        rows = data_rows(grid, (set(below) - {headed[0]}).__contains__)
    columns = _name_columns(rows)
    if not columns or not _holds_criteria(section, grid, rows, columns):
        return
    context = [*grid.captions, *section.titles]
    for column, row in product(columns, with_criteria_carried_down(rows, columns)):
        cell = row.cells[column]
        if is_blank(cell) or (cell.has("groups.collective") and not mentions(cell.text)):
            continue
        names = names_in_cell(cell.text, (), under_group_header=True)
        if not names:
            unread.append(Unread(subject="groups", source=cell.source()))
        # Each area or gas may have a column of names beside the criteria that they share.
        own = row.without([other for other in columns if other != column])
        header = [joined(row.headers[column][::-1])] if row.headers[column] else []
        around = [*header, *context] if len(columns) > 1 or areas.named_in(header) else context
        # A footnote to a name says of its row what a banner would. Elsewhere in the row it may name the meter.
        noted = notes_to(cell, notes) or [
            note for other in own.cells for note in notes_to(other, notes) if says_prepaid(note)
        ]
        own = replace(own, banners=[*noted, *own.banners])
        yield from (_group(name, own, cell, around, areas, unread) for name in names)


def _is_banner(row: list[Passage], grid: Grid) -> bool:
    """A line across the table that names no group is about the rows below it, even if it states a bound."""
    lost_span = not grid.merges_known and row[0].text[:1].isupper() and not any(cell.text for cell in row[1:])
    return len(row) > 1 and (len(set(row)) == 1 or lost_span) and not mentions(row[0].text)


def _is_datum(cell: Passage) -> bool:
    if is_group_name(cell.text) or amounts_in(cell):
        return True
    bare_bounds = any(not bound.figure.unit for bound in bounds(cell.text)) and not cell.has("groups.other_criterion")
    return bool(ranges_in(cell, [], [])) or (len(cell.text) < 40 and bare_bounds)


def _names_along(line: list[Passage]) -> int:
    cells = list(dict.fromkeys(line))
    is_headed = cells[0].has("groups.header")
    return sum(is_group_name(cell.text) or (is_headed and len(cell.text) < 8 and cell.text.isupper()) for cell in cells)


def _name_columns(rows: list[DataRow]) -> list[int]:
    def is_shaped(column: int) -> bool:
        return 2 * sum(is_group_name(row.cells[column].text) for row in rows) > len(rows)

    def is_headed(column: int) -> bool:
        filled = 2 * sum(len(row.cells[column].text) > 0 for row in rows) > len(rows)
        return filled and any(label.has("groups.header") for label in rows[0].headers[column])

    def has_symbols(column: int) -> bool:
        """Of any shape, each in one row only."""
        texts = [row.cells[column].text for row in rows if not is_blank(row.cells[column])]
        return len(set(texts)) == len(texts) and all(map(_SYMBOL.fullmatch, texts))

    def is_merged_with_previous(column: int) -> bool:
        return column > 0 and all(row.cells[column] is row.cells[column - 1] for row in rows)

    columns = [column for column in range(len(rows[0].cells) if rows else 0) if not is_merged_with_previous(column)]
    headed, shaped = list(filter(is_headed, columns)), list(filter(is_shaped, columns))
    named = [column for column in headed if column in shaped or has_symbols(column)]
    return named or shaped[:1] or headed[:1]


def _holds_criteria(section: Section, grid: Grid, rows: list[DataRow], names: list[int]) -> bool:
    context = [*grid.captions[:1], *section.titles[:1], *(label for path in rows[0].headers for label in path)]
    if any(label.has("groups.other_ladder") for label in context):
        return False
    places = ((cell, headers) for row in rows for cell, headers in row.places())
    # A bound in place of a name only says which groups a row is for.
    nameless = {row.cells[at] for row in rows for at in names if not mentions(row.cells[at].text)}
    if any(cell not in nameless and ranges_in(cell, headers, []) for cell, headers in places):
        return True
    has_prices = any(unit_among(path, is_money) for path in rows[0].headers)
    return not has_prices and any(label.has("topics.groups") for label in [*grid.captions[:1], *section.titles[:1]])


def _group(
    name: str, row: DataRow, name_cell: Passage, context: list[Passage], areas: Areas, unread: list[Unread]
) -> Group:
    ranges = _from_banners(row, context)
    criteria: dict[str, str] = {}
    described: list[Passage] = []
    readings: Quantity | None = None
    area, prepaid = None, any(map(says_prepaid, row.banners))
    places = [
        (cell, headers) for cell, headers in row.places() if not (is_blank(cell) or unit_among(headers, is_money))
    ]
    headings = [joined(headers[::-1]) if headers else Passage("") for _, headers in places]
    for (cell, headers), heading in zip(places, headings, strict=True):
        prepaid |= says_prepaid(cell) or (cell.has("groups.yes") and any(map(says_prepaid, headers)))
        if cell is name_cell:
            continue
        if _counts_readings(cell, heading):
            readings = cell.quantity(amounts_in(cell)[0])
        elif (widened := ranges_in(cell, headers, context, ranges)) != ranges:
            ranges = widened
            described.append(cell)
        elif measure_of(headers) and not heading.has("groups.other_criterion"):
            if cell.figures and not ranges_in(cell, headers, context):
                unread.append(Unread(subject="groups", source=cell.source()))
        elif heading.has("groups.area_header") and not pressure_in(cell):
            area = areas.named_in([cell]) or areas.spelling(cell.text)
        elif not (says_prepaid(cell) or heading.has("topics.prepaid") or gas_among([cell])):
            criteria[heading.text] = cell.text
    if row.banners and _is_criterion(row.banners[0], areas):
        criteria[""] = row.banners[0].text
    labels = [(cell, heading) for (cell, _), heading in zip(places, headings, strict=True)]
    labels += [(label, Passage("")) for label in (*row.banners, *context[:1])]
    pressure, pressure_heading = _measured(pressure_in, labels)
    unevenness, unevenness_heading = _measured(unevenness_in, labels)
    return Group(
        name=name,
        area=area or areas.named_in([*described, *row.banners, *(context[:1] if "_" in name else context)]),
        gas=gas_among([*row.cells, *row.banners, *context]),
        capacity=ranges.get("capacity"),
        annual=ranges.get("annual"),
        pressure=pressure,
        unevenness=unevenness,
        prepaid=prepaid,
        readings_per_year=readings or next(filter(None, map(readings_in, [*described, *row.banners])), None),
        criteria=criteria,
        measured=tuple(heading for heading in criteria if heading in (pressure_heading, unevenness_heading)),
        remainder=remainder_of([*described, *context[:1]]),
        source=joined(list(dict.fromkeys(row.cells)), name_cell, " | ").source(certain=name_cell.is_certain()),
    )


def _counts_readings(cell: Passage, heading: Passage) -> bool:
    """In a year. The time between two readings is no count, whether the cell or the heading gives its unit."""
    if not heading.has("groups.readings") or heading.has("groups.self_readings") or not amounts_in(cell):
        return False
    is_interval = heading.has("groups.reading_interval") or units_of(heading.text.partition("[")[2])[:1] == ("m-c",)
    return not is_interval and amounts_in(cell)[0].unit in ("", "rok")


def _from_banners(row: DataRow, context: list[Passage]) -> Ranges:
    """A band that the row's own bounds lie outside is only one of several cases that the banner tells apart."""
    ranges: Ranges = {}
    for banner in reversed(row.banners):
        ranges = ranges_in(banner, [], context, ranges)
    own = (
        [each for cell, headers in row.places() for each in ranges_in(cell, headers, context).items()] if ranges else []
    )
    outside = {measure for measure, band in own if measure in ranges and _are_apart(band, ranges[measure])}
    return {measure: band for measure, band in ranges.items() if measure not in outside}


def _are_apart(one: Range, other: Range) -> bool:
    pairs = ((one.up_to, other.above), (other.up_to, one.above))
    return any(top and bottom and top.value <= bottom.value for top, bottom in pairs)


def _is_criterion(banner: Passage, areas: Areas) -> bool:
    """Of those that have no field of their own."""
    return not (areas.named_in([banner]) or gas_among([banner]) or says_prepaid(banner) or ranges_in(banner, [], []))


def _measured(
    read: Callable[[Passage, Passage], Range | None], labels: list[tuple[Passage, Passage]]
) -> tuple[Range | None, str | None]:
    """From the nearest label that states it, with that label's heading."""
    return next(((found, heading.text) for label, heading in labels if (found := read(label, heading))), (None, None))
