"""Rates in tables of any shape: each figure is known by the labels of its row, its column and its table."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from extract.layout.body import Grid, Section
from extract.layout.passage import Passage
from extract.polish.numbers import Figure, parse_number
from extract.polish.text import fold
from extract.polish.units import is_money, is_rate_unit
from extract.records.base import Quantity, with_source
from extract.records.identity import Unread
from extract.records.rates import RateKind
from extract.subjects.labels.group_names import groups_named, names_in_cell, snapped
from extract.subjects.rates.kinds import rate_kind, rate_unit
from extract.subjects.shapes.lost_merges import with_prices_carried_down
from extract.subjects.shapes.ranges import measure_of
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, is_blank, is_gross, unit_among

VAT_FACTORS = (Decimal("1.04"), Decimal("1.24"))


@dataclass
class Reading:
    """One figure of a table or a sentence, before figures are sorted into net and gross, areas and variants."""

    group: str
    kind: RateKind
    amount: Quantity
    gross: bool
    labels: list[Passage]
    area: Passage | None = None
    """A cell under a header that says it names the area."""


def rates_in_table(section: Section, grid: Grid, known: list[str], unread: list[Unread]) -> Iterator[Reading]:
    context = [*grid.captions, *(title for title in section.titles if title not in grid.captions)]
    if not unit_among([*(cell for row in grid.rows for cell in row), *grid.captions], is_rate_unit) and not any(
        cell.has("groups.header") for cell in grid.rows[0]
    ):
        return
    rows = data_rows(grid, amounts_in)
    if rows and not grid.merges_known:
        columns = [column for column, headers in enumerate(rows[0].headers) if _holds_prices([*headers, *context])]
        rows = with_prices_carried_down(rows, columns)
    for row in rows:
        yield from _in_row(row, context, known, unread)


def _holds_prices(labels: list[Passage]) -> bool:
    return (rate_kind(unit_among(labels[:4], is_rate_unit), labels) or "").startswith("gas_price")


def _in_row(row: DataRow, context: list[Passage], known: list[str], unread: list[Unread]) -> Iterator[Reading]:
    area = _area_cell(row)
    for column in range(len(row.cells) - len(row.places()), len(row.cells)):
        cell = row.cells[column]
        is_amount = bool(amounts_in(cell))
        if not is_amount and not (_is_garbled(cell) and unit_among(row.headers[column], is_rate_unit)):
            continue
        near = [*row.headers[column], *_row_labels(row, column)]
        groups = _in_area(_groups(row, column, [*row.banners, *context], known), [*near, *row.banners, *context[:1]])
        if is_amount:
            yield from _readings(cell, groups, near, [*near, *row.banners, *context], area, unread)
        elif groups:
            unread.append(Unread(subject="rates", source=cell.source()))


def _row_labels(row: DataRow, column: int) -> list[Passage]:
    """The words of the row, nearest first: those to the left of the cell, and a unit on its right."""
    words = [(index, cell) for index, cell in enumerate(row.cells) if not is_blank(cell) and not amounts_in(cell)]
    left = [cell for index, cell in reversed(words) if index < column]
    right = [cell for index, cell in words if index > column and len(cell.text) < 28 and unit_among([cell], is_money)]
    return list(dict.fromkeys([*right[:1], *left] if not unit_among(left, is_money) else left))


def _groups(row: DataRow, column: int, context: list[Passage], known: list[str]) -> list[str]:
    corner = [label for path in row.headers[:2] for label in path]
    across = any(label.has("groups.header") for label in [*row.headers[column][1:], *corner])
    for index in reversed(range(column)):
        cell, headed = row.cells[index], any(label.has("groups.header") for label in row.headers[index])
        if not amounts_in(cell) and (names := _names(cell, known, headed and not _describes(cell))):
            return names
    for label in row.headers[column]:
        if names := _names(label, known, across and not _describes(label) and len(label.text) < 9):
            return names
    for label in [*row.cells[:column], *row.headers[column]]:
        if label.has("groups.every_group"):
            return known
    for label in context[:2]:
        if names := groups_named(label.text, known) or _names(label, known, headed=False):
            return names
    if not known:
        # A transmission tariff has entry and exit points in place of groups.
        labels = [*_row_labels(row, column), *row.headers[column], *row.banners]
        return [label.text for label in labels if label.has("rates.point")][:1]
    return known if len(known) == 1 or any(label.has("groups.every_group") for label in context[:2]) else []


def _describes(label: Passage) -> bool:
    return label.has("rates.any_label") or bool(unit_among([label], is_money))


def _names(label: Passage, known: list[str], headed: bool) -> list[str]:
    names = [snapped(name, known) for name in names_in_cell(label.text, known, under_group_header=headed)]
    return list(dict.fromkeys(member for name in names for member in groups_named(name, known) or [name]))


def _in_area(groups: list[str], labels: list[Passage]) -> list[str]:
    """A row "W-1" stands for W-1_PN and W-1_PD, and each column then says which of them it is for."""
    suffixes = {name.rpartition("_")[2] for name in groups if "_" in name}
    if len(suffixes) < 2 or any(name in label.text for name in groups for label in labels):
        return groups
    for label in labels:
        if len(named := [suffix for suffix in suffixes if fold(suffix) in label.words.words]) == 1:
            return [name for name in groups if name.endswith(f"_{named[0]}")]
    return list(dict.fromkeys(name.rpartition("_")[0] or name for name in groups))


def _area_cell(row: DataRow) -> Passage | None:
    return next(
        (
            cell
            for cell, headers in row.places()
            if any(h.has("groups.area_header") for h in headers) and not amounts_in(cell)
        ),
        None,
    )


def _readings(
    cell: Passage,
    groups: list[str],
    near: list[Passage],
    labels: list[Passage],
    area: Passage | None,
    unread: list[Unread],
) -> Iterator[Reading]:
    figures = amounts_in(cell)
    stated = figures[0].unit or figures[-1].unit or unit_among(near, is_money)
    if not is_money(stated) and (stated or measure_of(near[:1]) or (near[:1] and near[0].has("groups.readings"))):
        return
    unit = rate_unit(stated or unit_among(labels[len(near) : len(near) + 2], is_rate_unit), near)
    if stated and not is_rate_unit(unit):
        return
    kind = rate_kind(unit, labels) if unit else rate_kind(unit, near)
    if kind is None or not groups or not _is_one_rate(figures):
        if is_rate_unit(unit) and not any(label.has("rates.not_a_rate") for label in labels):
            unread.append(Unread(subject="rates", source=cell.source()))
        return
    for index, figure in enumerate(sorted(figures, key=lambda figure: figure.value)):
        if unit.startswith("gr/") and cell.text[slice(*figure.span)].replace(".", "", 1).isdigit():
            figure = replace(figure, value=parse_number(cell.text[slice(*figure.span)], dot_is_decimal=True))
        amount = cell.quantity(figure, unit, certain=bool(unit))
        gross = bool(index) if len(figures) > 1 else is_gross(labels)
        for group in groups:
            quote = " | ".join([group, *(label.text for label in reversed(near) if label.text != group), cell.text])
            quoted = with_source(amount, quote=Passage(quote).source().quote)
            yield Reading(group, kind, quoted, gross, labels, area)


def _is_one_rate(figures: list[Figure]) -> bool:
    """One figure, or a net one with its gross."""
    low, high = min(f.value for f in figures), max(f.value for f in figures)
    return len(figures) == 1 or (len(figures) == 2 and low * VAT_FACTORS[0] <= high <= low * VAT_FACTORS[1])


def _is_garbled(cell: Passage) -> bool:
    return len(cell.text) < 24 and not is_blank(cell) and (bool(cell.doubtful) or sum(map(str.isdigit, cell.text)) > 1)
