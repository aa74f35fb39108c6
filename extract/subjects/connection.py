"""Connection fees by band of capacity, including lump sums that are formulas."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extract.layout.body import Body, Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, filled_cells, joined
from extract.polish.bounds import bounds
from extract.polish.numbers import Figure
from extract.polish.units import is_capacity, is_money
from extract.records.base import Quantity, Range
from extract.records.connection import ConnectionBand
from extract.records.identity import Unread
from extract.subjects.labels.gases import gas_among
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.pairing import stretches
from extract.subjects.shapes.purposes import purpose_of
from extract.subjects.shapes.ranges import Ranges, ranges_in, settled
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, is_blank, is_gross, transposed, unit_among

_SLOPE = re.compile(r"\+|\bplus\b")
_Values = dict[str, Quantity]


def read_connection(body: Body, unread: list[Unread]) -> tuple[ConnectionBand, ...]:
    bands = [band for section, grid in body.grids() for band in _in_table(section, grid, unread)]
    bands = bands or [band for section in body.sections for band in _in_prose(section)]
    merged: list[ConnectionBand] = []
    for band in bands:
        _add(merged, band)
    ladders = [band.capacity for band in merged]
    return tuple(band.model_copy(update={"capacity": settled(band.capacity, ladders)}) for band in merged)


def _limits(band: ConnectionBand) -> tuple[object, ...]:
    capacity = band.capacity or Range()
    return capacity.above and capacity.above.value, capacity.up_to and capacity.up_to.value, band.gas


def _add(bands: list[ConnectionBand], band: ConnectionBand) -> None:
    """Lump sums and rates per metre may come in separate lists; a band that comes again opens another schedule."""
    given = {name: value for name, value in band if isinstance(value, Quantity)}
    schedule = bands[-1].schedule if bands else 1
    for index, other in enumerate(bands):
        if (
            other.schedule == schedule
            and _limits(other) == _limits(band)
            and not any(getattr(other, name) for name in given)
        ):
            bands[index] = other.model_copy(update=given)
            return
    if bands and band.capacity is None and set(given) == {"per_metre"} and not any(other.per_metre for other in bands):
        bands[:] = [other.model_copy(update=given) for other in bands]
        return
    starts_again = bool(bands) and not (band.capacity and band.capacity.above and band.capacity.above.value)
    bands.append(band.model_copy(update={"schedule": schedule + starts_again}))


def _is_fee(cell: Passage) -> bool:
    if amounts_in(cell):
        return True
    return cell.text[:1].isdigit() and (
        bool(_SLOPE.search(cell.folded)) or any(is_money(f.unit) for f in cell.figures[:1])
    )


def is_connection_table(section: Section, grid: Grid) -> bool:
    return purpose_of(section, grid) == "connection"


def _in_table(section: Section, grid: Grid, unread: list[Unread]) -> Iterator[ConnectionBand]:
    if not is_connection_table(section, grid):
        return
    context = [*grid.captions, *section.titles]
    if any(sum(_is_band(cell) for cell in set(row)) > 1 for row in grid.rows[:2]):
        grid = transposed(grid)
    for row in data_rows(grid, _is_fee):
        if band := _band(row, context, unread):
            yield band


def _is_band(cell: Passage) -> bool:
    return any(not bound.figure.unit or is_capacity(bound.figure.unit) for bound in bounds(cell.text)) and not _is_fee(
        cell
    )


def _band(row: DataRow, context: list[Passage], unread: list[Unread]) -> ConnectionBand | None:
    everything = [*(label for path in row.headers for label in path), *row.cells, *row.banners, *context]
    words = [cell for cell, _ in row.places() if cell.text and not _is_fee(cell)]
    ranges: Ranges = {}
    values: _Values = {}
    capacity_header = [Passage("moc")]
    for cell, headers in row.places():
        is_money_column = bool(unit_among(headers, is_money)) or _field(headers[:2], "") is not None
        if is_blank(cell) or is_gross([*headers, *words]):
            continue
        if (
            not is_money_column
            and (read := ranges_in(cell, [*headers, *capacity_header], everything, ranges)) != ranges
        ):
            ranges = read
        elif _is_fee(cell):
            values = _fee(cell, [*headers, *words, *row.banners, *context[:1]], everything) | values
        elif is_money_column and (cell.doubtful or cell.figures) and not cell.has("fees.at_cost"):
            unread.append(Unread(subject="connection", source=cell.source()))
    if not values:
        return None
    lower = ranges["capacity"].above if "capacity" in ranges else None
    if lower and "per_capacity" in values and any(label.has("connection.past_lower_bound") for label in everything):
        values.setdefault("capacity_offset", lower)
    source = joined(filled_cells(row.cells), separator=" | ").source()
    gas = gas_among([*words, *row.banners, *context[:1]])
    return ConnectionBand.model_validate({"capacity": ranges.get("capacity"), "gas": gas, "source": source, **values})


def _field(labels: list[Passage], unit: str) -> str | None:
    if unit == "zł/m":
        return "per_metre"
    if "(" in unit:
        return "per_capacity"
    for label in labels:
        for name in ("per_metre", "per_capacity", "lump_sum"):
            if label.has(f"connection.{name}"):
                return name
    return "lump_sum" if unit == "zł" else None


def _fee(cell: Passage, labels: list[Passage], context: list[Passage]) -> _Values:
    figures = cell.figures
    per_capacity = f"zł/({unit_among(context, is_capacity)})"
    if len(figures) > 1 and (_SLOPE.search(cell.folded) or "(" in figures[1].unit):
        slope, offset = figures[1], figures[2] if len(figures) > 2 else None
        if offset and cell.folded[: slope.span[0]].rstrip().endswith("-"):
            slope, offset = offset, slope
        values = {"lump_sum": cell.quantity(figures[0], "zł"), "per_capacity": cell.quantity(slope, per_capacity)}
        return values | ({"capacity_offset": cell.quantity(offset, per_capacity[4:-1])} if offset else {})
    name = _field(labels, figures[0].unit or unit_among(labels, is_money))
    unit = {"per_metre": "zł/m", "per_capacity": per_capacity}.get(name or "", "zł")
    return {name: cell.quantity(figures[0], unit)} if name else {}


def _in_prose(section: Section) -> Iterator[ConnectionBand]:
    if not (section.is_under("topics.connection") or section.whole.has("topics.connection")):
        return
    for paragraph in section.paragraphs:
        leads = leads_of(paragraph)
        for sentence in paragraph.sentences:
            about = [sentence, *leads]
            prices = [figure for figure in sentence.figures if is_money(figure.unit)]
            is_fee = any(p.has("connection.lump_sum") or p.has("connection.per_metre") for p in about)
            if (
                not prices
                or not is_fee
                or is_formula(sentence.text)
                or any(p.has("connection.other_fee") for p in about)
            ):
                continue
            yield from _in_sentence(sentence, prices, leads)


def _in_sentence(sentence: Passage, prices: list[Figure], leads: list[Passage]) -> Iterator[ConnectionBand]:
    capacity = next(filter(None, (ranges_in(lead, [], []).get("capacity") for lead in leads)), None)
    for figure, words in zip(prices, stretches(sentence, prices), strict=True):
        after = sentence.part(figure.end, figure.end + 32)
        surcharge = after.has("connection.next_capacity") or "(" in figure.unit
        if not surcharge:
            capacity = (
                ranges_in(
                    words.part(0, max(0, words.text.rfind(sentence.text[slice(*figure.span)])) or None), [], []
                ).get("capacity")
                or capacity
            )
        name = (
            "per_capacity"
            if surcharge
            else "per_metre"
            if after.has("connection.next_metre")
            else _field([words, *leads], figure.unit)
        )
        unit = {"per_metre": "zł/m", "per_capacity": f"zł/({capacity.unit if capacity else ''})"}.get(name or "", "zł")
        if name and not is_gross([after.part(0, 8)]):
            values = {name: sentence.quantity(replace(figure, unit=unit))}
            yield ConnectionBand.model_validate({"capacity": capacity, "source": sentence.source(), **values})
