"""Connection fees by band of capacity, including lump sums that are formulas."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise, zip_longest

from extract.layout.body import Body, Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, filled_cells, joined
from extract.polish.amounts import whole_amounts
from extract.polish.bounds import bounds
from extract.polish.numbers import Figure
from extract.polish.units import is_capacity, is_money
from extract.records.base import Quantity, Range, with_source
from extract.records.connection import ConnectionBand
from extract.records.identity import Gas, Unread
from extract.subjects.labels.gases import gas_among
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.pairing import stretches
from extract.subjects.shapes.purposes import context_of, purpose_of
from extract.subjects.shapes.ranges import Ranges, ranges_in, settled
from extract.subjects.shapes.tables import (
    DataRow,
    amounts_in,
    data_rows,
    gross_figures,
    is_blank,
    is_gross,
    transposed,
    unit_among,
)

_SLOPE = re.compile(r"\+|\bplus\b")
_CAPACITY = Passage("moc")
_Values = dict[str, Quantity]
WIDEST_SPREAD = 10
"""How many times dearer the same part of the fee may be in another area or kind of ground."""


def read_connection(body: Body, unread: list[Unread]) -> tuple[ConnectionBand, ...]:
    lists = [bands for section, grid in body.grids() if (bands := _in_table(section, grid, unread))]
    merged: list[ConnectionBand] = []
    for bands in lists or [[band for section in body.sections for band in _in_prose(section)]]:
        for band in bands:
            _add(merged, band, opens_table=band is bands[0])
    ladders = [band.capacity for band in merged]
    return tuple(band.model_copy(update={"capacity": settled(band.capacity, ladders)}) for band in merged)


def _limits(band: ConnectionBand) -> tuple[Decimal | None, Decimal | None, Gas | None]:
    capacity = band.capacity or Range()
    lower, upper = (bound.value if bound else None for bound in (capacity.above, capacity.up_to))
    return lower, upper, band.gas


def _add(bands: list[ConnectionBand], band: ConnectionBand, *, opens_table: bool) -> None:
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
    lower, last = _limits(band)[0], _limits(bands[-1])[1] if bands else None
    starts_again = bool(bands) and (not lower or (opens_table and (last is None or lower < last)))
    bands.append(band.model_copy(update={"schedule": schedule + starts_again}))


def _is_fee(cell: Passage) -> bool:
    """A figure with a unit of capacity or length is a bound, wherever it stands."""
    if not cell.text[:1].isdigit() and not amounts_in(cell):
        return False
    unit = next((figure.unit for figure in amounts_in(cell) or cell.figures), "")
    return is_money(unit) or (not unit and bool(amounts_in(cell) or _SLOPE.search(cell.folded)))


def _is_value(cell: Passage) -> bool:
    """One that opens with a sum ends the header, even if the rest of it is not understood."""
    return _is_fee(cell) or (cell.text[:3].replace(" ", "").isdigit() and not bounds(cell.text) and not _is_band(cell))


def _in_table(section: Section, grid: Grid, unread: list[Unread]) -> list[ConnectionBand]:
    """Columns that give the same part of the fee, for two areas or kinds of ground, are two schedules."""
    if purpose_of(section, grid) != "connection":
        return []
    context = context_of(section, grid)
    rows = data_rows(transposed(grid) if _has_bands_across(grid) else grid, _is_value)
    by_row = [_bands(row, context, unread) for row in rows]
    bands = [band for column in zip_longest(*by_row) for band in column if band]
    if any(map(_are_unlike, by_row)) or _doubles_back(bands):
        unread.append(Unread(subject="connection", source=bands[0].source))
        return [_doubted(band) for band in bands]
    return bands


def _are_unlike(row: list[ConnectionBand]) -> bool:
    """Sums so far apart are not one lump sum in two schedules: a column was taken for what it is not."""
    sums = [band.lump_sum.value for band in row if band.lump_sum]
    return bool(sums) and max(sums) > WIDEST_SPREAD * min(sums)


def _doubles_back(bands: list[ConnectionBand]) -> bool:
    """A band that repeats another of its ladder, or lies within it, shows that the table was misunderstood.

    Neighbours that only overlap at their ends are a fault of the tariff, which a rule reports.
    """
    merged: list[ConnectionBand] = []
    for band in bands:
        _add(merged, band, opens_table=False)
    return any(
        _holds(one, other) or _holds(other, one)
        for one, other in combinations((band for band in merged if band.capacity), 2)
        if (one.schedule, one.gas) == (other.schedule, other.gas)
    )


def _holds(outer: ConnectionBand, inner: ConnectionBand) -> bool:
    """Only where both have a lower bound: "do 10", "do 25" is a ladder."""
    (low, high, _), (inner_low, inner_high, _) = _limits(outer), _limits(inner)
    if low is None or inner_low is None or low > inner_low:
        return False
    return inner_high is None and low == inner_low if high is None else inner_high is not None and inner_high <= high


def _doubted(band: ConnectionBand) -> ConnectionBand:
    def doubts(record: ConnectionBand | Range) -> _Values:
        return {name: with_source(value, certain=False) for name, value in record if isinstance(value, Quantity)}

    capacity = band.capacity and band.capacity.model_copy(update=doubts(band.capacity))
    source = band.source.model_copy(update={"certain": False})
    return band.model_copy(update={"capacity": capacity, "source": source, **doubts(band)})


def _has_bands_across(grid: Grid) -> bool:
    if any(sum(_is_band(cell) for cell in set(row)) > 1 for row in grid.rows[:3]):
        return True
    priced = [row for row in grid.rows if any(map(_is_fee, row))]
    return all(sum(map(_is_fee, set(row))) > 1 and _field(row[:1], "") for row in priced) and not any(
        _is_band(cell) for row in priced for cell in row[1:]
    )


def _is_band(cell: Passage) -> bool:
    if any(is_capacity(figure.unit) for figure in amounts_in(cell)):
        return True
    of_capacity = any(not bound.figure.unit or is_capacity(bound.figure.unit) for bound in bounds(cell.text))
    return of_capacity and not _is_fee(cell) and not _field([cell], "")


def _bands(row: DataRow, context: list[Passage], unread: list[Unread]) -> list[ConnectionBand]:
    everything = [*(label for path in row.headers for label in path), *row.cells, *row.banners, *context]
    words = [cell for cell, _ in row.places() if cell.text and not _is_fee(cell)]
    ranges: Ranges = {}
    fees: list[_Values] = []
    gaps: list[Passage] = []
    for cell, headers in dict(row.places()).items():
        is_priced = bool(unit_among(headers, is_money)) or _field(headers[:2], "") is not None
        is_money_column = is_priced and not (cell is row.cells[0] and _is_band(cell))
        is_sum = any(label.has("purposes.side.tax") or label.has("purposes.side.total") for label in headers)
        if is_blank(cell) or is_sum or is_gross([*headers, *words]):
            continue
        read = ranges if is_money_column else ranges_in(cell, [*headers, _CAPACITY], everything, ranges)
        if read != ranges:
            ranges = read
        elif _is_fee(cell) and (fee := _fee(cell, [*headers, *words, *row.banners, *context[:1]], everything)):
            fees.append(fee)
        elif (is_money_column or _is_fee(cell) or _is_band(cell)) and (cell.doubtful or cell.figures):
            gaps += [] if cell.has("fees.at_cost") or (ranges and not (is_money_column or _is_fee(cell))) else [cell]
    unread += [Unread(subject="connection", source=cell.source()) for cell in gaps]
    if "capacity" not in ranges:
        ranges = next(filter(None, (ranges_in(banner, [], everything) for banner in row.banners)), ranges)
    capacity = ranges.get("capacity")
    past_bound = capacity.above if capacity and any(p.has("connection.past_lower_bound") for p in everything) else None
    band = ConnectionBand(
        capacity=capacity,
        gas=gas_among([*words, *row.banners, *context[:1]]),
        source=joined(filled_cells(row.cells), separator=" | ").source(certain=not gaps),
    )
    return [_filled(band, values, past_bound, certain=bool(capacity) or not gaps) for values in _schedules(fees)]


def _schedules(fees: list[_Values]) -> list[_Values]:
    """A part of the fee that is given once holds for each of the others."""
    parts: dict[str, list[_Values]] = {}
    for fee in fees:
        parts.setdefault(next(iter(fee)), []).append(fee)
    count = max(map(len, parts.values()), default=0)
    return [
        {name: value for given in parts.values() for name, value in given[min(index, len(given) - 1)].items()}
        for index in range(count)
    ]


def _filled(band: ConnectionBand, values: _Values, offset: Quantity | None, *, certain: bool) -> ConnectionBand:
    if offset and "per_capacity" in values:
        values = {"capacity_offset": offset, **values}
    doubted = {name: with_source(value, certain=False) for name, value in values.items()}
    return band.model_copy(update=values if certain else doubted)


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
    """Empty unless all of the cell is understood."""
    per_capacity = f"zł/({unit_among(context, is_capacity)})"
    figures = amounts_in(cell) or cell.figures
    if len(figures) > 1 and not amounts_in(cell) and (_SLOPE.search(cell.folded) or "(" in figures[1].unit):
        return _sloped(cell, per_capacity)
    sums = amounts_in(cell) or [figure for figure in figures if figure.unit != "m" and not is_capacity(figure.unit)]
    net = [figure for figure in sums if figure not in gross_figures(cell, sums, labels[:2])]
    name = _field(labels, net[0].unit or unit_among(labels, is_money)) if len(net) == 1 else None
    unit = {"per_metre": "zł/m", "per_capacity": per_capacity}.get(name or "", "zł")
    certain = all(amount.certain for amount in whole_amounts(cell.text))
    if name is None:
        return {}
    offset = _offset(labels, per_capacity[4:-1]) if name == "per_capacity" else {}
    return {name: cell.quantity(net[0], unit, certain=certain), **offset}


def _offset(labels: list[Passage], unit: str) -> _Values:
    """The header of a surcharge may say past what capacity it is due."""
    for label in (label for label in labels if label.has("connection.per_capacity")):
        for bound in bounds(label.text):
            if bound.lower and bound.figure.unit == unit:
                return {"capacity_offset": label.quantity(bound.figure)}
    return {}


def _sloped(cell: Passage, unit: str) -> _Values:
    """A lump sum, plus a rate for each unit of capacity, perhaps past a bound."""
    lump_sum, slope, *rest = cell.figures
    signs = [cell.folded[one.end : other.span[0]].strip() for one, other in pairwise(cell.figures)]
    if len(rest) > 1 or signs[0].startswith("-") or any("+" in sign or "/" in sign for sign in signs[1:]):
        return {}
    if rest and signs[0].endswith("-"):
        slope, rest = rest[0], [slope]
    values = {"lump_sum": cell.quantity(lump_sum, "zł"), "per_capacity": cell.quantity(slope, unit)}
    return values | ({"capacity_offset": cell.quantity(rest[0], unit[4:-1])} if rest else {})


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
