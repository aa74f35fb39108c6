"""Rates in tables of any shape: each figure is known by the labels of its row, its column and its table."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

from extract.layout.body import Grid, Section
from extract.layout.passage import LONGEST_QUOTE, Passage
from extract.polish.amounts import Amount, whole_amounts
from extract.polish.numbers import Figure, parse_number
from extract.polish.text import for_quoting
from extract.polish.units import is_money, is_rate_unit
from extract.records.base import Quantity, with_source
from extract.records.identity import Unread
from extract.records.rates import RateKind, activity_of
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.rates.kinds import Service, rate_kind, rate_unit
from extract.subjects.rates.payers import Payers, describes, name_without_group, point_of
from extract.subjects.rates.readings import RateFigure
from extract.subjects.shapes.headers import has_cut_unit, price_units
from extract.subjects.shapes.lost_merges import with_prices_carried_down
from extract.subjects.shapes.places import Place, footnotes_of, places_in
from extract.subjects.shapes.purposes import context_of
from extract.subjects.shapes.tables import (
    DataRow,
    amounts_in,
    data_rows,
    gross_figures,
    is_blank,
    is_ditto,
    is_gross,
    unit_among,
)

_YEAR = re.compile(r"20\d\d")
_DERIVED = re.compile(
    r"(?!stawka|oplata|wyszcz|zestaw|jednostka)\w+(?:nie|ka|cja|ta) (?:do |od )?(?:stawki|ceny|oplaty)"
)
"""A label such as "korekta stawki", which is of something done to a rate."""
LONGEST_VALUE = 48


@dataclass
class _Table:
    services: tuple[Service, ...]
    payers: Payers
    notes: dict[str, Passage]
    unread: list[Unread]


def rates_in_table(
    section: Section, grid: Grid, known: list[str], services: tuple[Service, ...], unread: list[Unread]
) -> Iterator[RateFigure]:
    """Each figure of money becomes a reading, is known as a side amount, or is reported as unread."""
    context = context_of(section, grid)
    rows = data_rows(grid, _is_value)
    if rows and not grid.merges_known:
        labels = ([*headers, *context] for headers in rows[0].headers)
        rows = with_prices_carried_down(rows, [at for at, each in enumerate(labels) if _holds_prices(each, services)])
    table = _Table(services, Payers(rows, known), footnotes_of(section, grid), unread)
    valued = {column for row in rows for column, cell in enumerate(row.cells) if _is_value(cell)}
    for _, along in groupby(places_in(rows, context), lambda place: place.row):
        places = [place for place in along if not (place.is_criterion or place.side_kind)]
        labelled = Counter(key for key, _ in {(_labelling(place), place.cell) for place in places})
        for place in places:
            # Two figures with the same labels are under a header that was lost.
            if amounts_in(place.cell) and labelled[_labelling(place)] == 1:
                yield from _readings(place, table)
            elif amounts_in(place.cell) or _is_garbled(place, valued):
                unread.append(_unread(place, table))


def _unread(place: Place, table: _Table) -> Unread:
    """A name that is no known group's may be a misreading of any."""
    groups = table.payers.groups(place)
    are_known = all(group in table.payers.known for group in groups)
    return Unread(subject="rates", source=place.cell.source(), groups=tuple(groups) if are_known else ())


def _is_value(cell: Passage) -> bool:
    """A cell that cannot be parsed still ends the header, and a year does not."""
    if amounts_in(cell):
        return not _YEAR.fullmatch(cell.text)
    return (
        len(cell.text) < LONGEST_VALUE
        and any(
            figure.value % 1 and (not figure.unit or is_money(figure.unit)) and "," in cell.text[slice(*figure.span)]
            for figure in cell.figures
        )
        and not cell.has("groups.other_criterion")
    )


def _labelling(place: Place) -> object:
    return *place.near, place.unit, bool(amounts_in(place.cell))


def _holds_prices(labels: list[Passage], services: tuple[Service, ...]) -> bool:
    return (rate_kind(unit_among(labels[:4], is_rate_unit), labels, services) or "").startswith("gas_price")


def _is_garbled(place: Place, valued: set[int]) -> bool:
    """It stands where rates do, and has figures that are not plainly amounts."""
    cell = place.cell
    if is_ditto(cell):
        return place.column in valued
    if place.column == 0 or cell is place.row.cells[0] or not (cell.doubtful or sum(map(str.isdigit, cell.text)) > 1):
        return False
    is_rate_column = unit_among(place.headers, is_rate_unit) or (
        place.column in valued and (cell.text[0].isdigit() or _is_value(cell))
    )
    return bool(is_rate_column)


def _readings(place: Place, table: _Table) -> Iterator[RateFigure]:
    cell, amounts = place.cell, whole_amounts(place.cell.text)
    stated, is_sure = _unit(place, amounts[0])
    unit = rate_unit(stated, place.near)
    if unit == "zł" and place.unit:
        return  # A fee among the rates.
    kind = rate_kind(unit, place.labels if unit else place.near, table.services)
    groups = table.payers.groups(place) if kind else []
    # Only gas and its distribution must be priced by group.
    if kind and not groups and activity_of(kind) not in ("sales", "distribution"):
        name, is_named = name_without_group(place, by_points=activity_of(kind) == "transmission")
        groups, is_sure = [name], is_sure and is_named
    if kind and not groups and _is_one_price(place, kind):
        groups, is_sure = table.payers.known, False
    is_sure &= not any(_DERIVED.match(label.folded) for label in place.near)
    if kind and activity_of(kind) in ("sales", "distribution") and table.payers.known:
        is_sure &= all(is_group_name(group) or group in table.payers.known for group in groups)
    gross = gross_figures(cell, [amount.figure for amount in amounts], place.labels)
    net = [amount for amount in amounts if amount.figure not in gross]
    is_legible = (not unit or is_rate_unit(unit)) and not any(map(has_cut_unit, place.near)) and _are_told_apart(net)
    if kind is None or not groups or not is_legible:
        table.unread.append(_unread(place, table))
        return
    area = _area_cell(place.row)
    point = point_of(place) if activity_of(kind) == "transmission" else None
    for amount in amounts:
        note = [table.notes.get(amount.mark) or Passage(f"{amount.mark})")] if amount.mark else []
        labels = [*note, *place.labels] if len(net) > 1 else [*place.labels, *note]
        own_unit = rate_unit(place.completed(amount.figure.unit), place.near) if amount.figure.unit else unit
        quantity = _quantity(cell, amount.figure, own_unit, certain=amount.certain and is_sure)
        with_tax = amount.figure in gross if gross else is_gross(place.labels)
        for group in groups:
            words = [group, *(label.text for label in reversed(place.near) if label.text != group), cell.text]
            row = " | ".join(filter(None, words))
            quote = for_quoting(row) if len(row) <= LONGEST_QUOTE else Passage(row).source().quote
            yield RateFigure(group, kind, with_source(quantity, quote=quote), with_tax, labels, area, point)


def _unit(place: Place, amount: Amount) -> tuple[str, bool]:
    """The unit, and whether it is sure. Under a label with two, a sum in złoty is told by its two decimal places."""
    labels = place.near if place.unit else place.outer[: len(place.row.banners) + 2]
    stated = next(filter(None, map(price_units, labels)), [])
    choices = list(dict.fromkeys(filter(is_rate_unit, stated)))
    if amount.figure.unit or len(choices) < 2:
        return place.unit or unit_among(labels, is_money), True
    in_zloty = amount.figure.value.as_tuple().exponent == -2
    return next((unit for unit in choices if unit.startswith("zł/m-c") == in_zloty), choices[0]), False


def _is_one_price(place: Place, kind: RateKind) -> bool:
    """A price with nothing beside it that could be a group is likely the price for all."""
    is_by_group = any(label.has("groups.header") for path in place.row.headers for label in path)
    return kind.startswith("gas_price") and not is_by_group and bool(place.stubs) and all(map(describes, place.stubs))


def _are_told_apart(amounts: list[Amount]) -> bool:
    """Several rates in a cell each need a footnote or a unit of their own."""
    return len({(amount.mark, amount.figure.unit) for amount in amounts}) == len(amounts) and (
        len(amounts) < 2 or any(amount.mark for amount in amounts) or all(amount.figure.unit for amount in amounts)
    )


def _quantity(cell: Passage, figure: Figure, unit: str, *, certain: bool) -> Quantity:
    printed = cell.text[slice(*figure.span)]
    if unit.startswith("gr/") and printed.replace(".", "", 1).isdigit():
        figure = replace(figure, value=parse_number(printed, dot_is_decimal=True))
    return cell.quantity(figure, unit, certain=bool(unit) and certain and figure.value >= 0)


@lru_cache(maxsize=1)
def _area_cell(row: DataRow) -> Passage | None:
    """An area may also head columns of rates, whose cells then name nothing."""
    worded = ((cell, headers) for cell, headers in row.places() if not unit_among(headers, is_money))
    headed = (cell for cell, headers in worded if any(label.has("groups.area_header") for label in headers))
    return next((cell for cell in headed if not (amounts_in(cell) or is_blank(cell))), None)
