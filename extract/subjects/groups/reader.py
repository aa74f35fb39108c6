"""Reading the groups of a tariff, and those of its tables."""

from collections import Counter
from collections.abc import Iterator
from itertools import product

from extract.layout.body import Body, Grid, Section
from extract.layout.passage import Passage, joined
from extract.polish.bounds import bounds
from extract.polish.units import is_money
from extract.records.base import Quantity
from extract.records.groups import Group
from extract.records.identity import Unread
from extract.records.rates import Rate
from extract.subjects.groups.prose import defining_sentences, groups_in_prose
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.gases import gas_among
from extract.subjects.labels.group_names import groups_named, is_group_name, names_in_cell
from extract.subjects.labels.group_traits import readings_in, says_prepaid
from extract.subjects.shapes.lost_merges import with_criteria_carried_down
from extract.subjects.shapes.purposes import purpose_of
from extract.subjects.shapes.ranges import Ranges, measure_of, ranges_in, settled
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, is_blank, transposed, unit_among


def read_groups(body: Body, areas: Areas, unread: list[Unread]) -> tuple[Group, ...]:
    found: dict[tuple[str, str | None], Group] = {}
    for section, grid in body.grids():
        may_define = purpose_of(section, grid) in ("groups", "rates", "regasification", "unknown")
        for group in _groups_in_table(section, grid, areas, unread) if may_define else ():
            _add(found, group)
    tabled = {name for name, _ in found}
    for group in groups_in_prose(body, areas, list(tabled)):
        if group.name not in tabled:
            _add(found, group)
        elif group.prepaid:
            found |= {
                key: old.model_copy(update={"prepaid": True}) for key, old in found.items() if key[0] == group.name
            }
    groups = _with_areas_from_suffixes(list(found.values()))
    capacities, annuals = [group.capacity for group in groups], [group.annual for group in groups]
    return tuple(
        group.model_copy(
            update={"capacity": settled(group.capacity, capacities), "annual": settled(group.annual, annuals)}
        )
        for group in groups
    )


def _with_areas_from_suffixes(groups: list[Group]) -> list[Group]:
    """W-1_PN beside W-1_PD is one group in two areas."""
    stems = Counter(group.name.rpartition("_")[0] for group in groups if "_" in group.name)
    if max(stems.values(), default=0) < 2:
        return groups
    return [
        group.model_copy(update={"area": group.name.rpartition("_")[2]})
        if "_" in group.name and not group.area
        else group
        for group in groups
    ]


def missed_groups(body: Body, groups: tuple[Group, ...], rates: tuple[Rate, ...]) -> Iterator[Unread]:
    """A group that has rates and is named where groups are defined was missed in reading, not left undefined."""
    strays = sorted({rate.group for rate in rates} - {group.name for group in groups})
    if not strays:
        return
    places = [sentence for _, sentence, _ in defining_sentences(body)]
    places += [
        row for section, grid in body.grids() if section.is_under("topics.groups") for row in grid.row_passages()
    ]
    for place in places:
        if groups_named(place.text, strays) and not any(place.clause == rate.amount.source.clause for rate in rates):
            yield Unread(subject="groups", source=place.source())


def _add(found: dict[tuple[str, str | None], Group], group: Group) -> None:
    """A later mention fills in what the first left open."""
    key = next(
        (key for key in found if key[0] == group.name and (key[1] == group.area or None in (key[1], group.area))), None
    )
    if key is None:
        found[group.name, group.area] = group
    else:
        fields = ("capacity", "annual", "readings_per_year", "prepaid", "gas")
        found[key] = found[key].model_copy(update={f: getattr(group, f) for f in fields if not getattr(found[key], f)})


def _groups_in_table(section: Section, grid: Grid, areas: Areas, unread: list[Unread]) -> Iterator[Group]:
    across = transposed(grid)
    if max(map(_names_along, grid.rows[:2])) > max(1, *map(_names_along, across.rows)):
        grid = across
    rows = data_rows(grid, _is_datum)
    if not rows and grid.rows[0][0].has("groups.header"):
        # Names of no usual shape, with criteria in words alone.
        rows = data_rows(grid, {cells[0] for cells in grid.rows if cells[0] is not grid.rows[0][0]}.__contains__)
    columns = _name_columns(rows)
    if not columns or not _holds_criteria(section, grid, rows):
        return
    context = [*grid.captions, *section.titles]
    for column, row in product(columns, with_criteria_carried_down(rows, columns)):
        cell = row.cells[column]
        if is_blank(cell):
            continue
        names = names_in_cell(cell.text, (), under_group_header=True)
        if not names:
            unread.append(Unread(subject="groups", source=cell.source()))
        # Each area or gas may have a column of names beside the criteria that they share.
        own = row.without([other for other in columns if other != column])
        header = [joined(row.headers[column][::-1])] if row.headers[column] else []
        around = [*header, *context] if len(columns) > 1 or areas.named_in(header) else context
        yield from (_group(name, own, cell, around, areas, unread) for name in names)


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

    def is_merged_with_previous(column: int) -> bool:
        return column > 0 and all(row.cells[column] is row.cells[column - 1] for row in rows)

    columns = [column for column in range(len(rows[0].cells) if rows else 0) if not is_merged_with_previous(column)]
    headed, shaped = list(filter(is_headed, columns)), list(filter(is_shaped, columns))
    return [column for column in shaped if column in headed] or shaped[:1] or headed[:1]


def _holds_criteria(section: Section, grid: Grid, rows: list[DataRow]) -> bool:
    context = [*grid.captions[:1], *section.titles[:1], *(label for path in rows[0].headers for label in path)]
    if any(label.has("groups.other_ladder") for label in context):
        return False
    if any(ranges_in(cell, headers, []) for row in rows for cell, headers in row.places()):
        return True
    has_prices = any(unit_among(path, is_money) for path in rows[0].headers)
    return not has_prices and any(label.has("topics.groups") for label in [*grid.captions[:1], *section.titles[:1]])


def _group(
    name: str, row: DataRow, name_cell: Passage, context: list[Passage], areas: Areas, unread: list[Unread]
) -> Group:
    ranges: Ranges = {}
    for banner in reversed(row.banners):
        ranges = ranges_in(banner, [], context, ranges)
    criteria: dict[str, str] = {}
    readings: Quantity | None = None
    area, prepaid = None, any(says_prepaid(banner) for banner in row.banners)
    for cell, headers in row.places():
        if is_blank(cell) or unit_among(headers, is_money):
            continue
        prepaid |= says_prepaid(cell) or (cell.has("groups.yes") and any(map(says_prepaid, headers)))
        if cell is name_cell:
            continue
        heading = joined(headers[::-1]) if headers else Passage("")
        if heading.has("groups.readings") and not heading.has("groups.self_readings") and amounts_in(cell):
            readings = cell.quantity(amounts_in(cell)[0])
        elif (widened := ranges_in(cell, headers, context, ranges)) != ranges:
            ranges = widened
            readings = readings or readings_in(cell)
        elif measure_of(headers) and not heading.has("groups.other_criterion"):
            if cell.figures and not ranges_in(cell, headers, context):
                unread.append(Unread(subject="groups", source=cell.source()))
        elif heading.has("groups.area_header"):
            area = areas.named_in([cell]) or areas.spelling(cell.text)
        elif not (says_prepaid(cell) or heading.has("topics.prepaid") or gas_among([cell])):
            criteria[heading.text] = cell.text
    area = area or areas.named_in([*row.banners, *context[:1]])
    plain = [
        b
        for b in row.banners[:1]
        if not (areas.named_in([b]) or gas_among([b]) or says_prepaid(b) or ranges_in(b, [], []))
    ]
    return Group(
        name=name,
        area=area,
        gas=gas_among([*row.cells, *row.banners, *context]),
        capacity=ranges.get("capacity"),
        annual=ranges.get("annual"),
        prepaid=prepaid,
        readings_per_year=readings,
        criteria=criteria | ({"": plain[0].text} if plain else {}),
        source=joined(list(dict.fromkeys(row.cells)), name_cell, " | ").source(certain=name_cell.is_certain()),
    )
