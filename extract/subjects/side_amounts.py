"""The amounts in tables that are understood and are no rate, fee or credit: discounts, surcharges, gross twins."""

from collections.abc import Iterator, Sequence

from extract.layout.body import Body
from extract.polish.numbers import Figure
from extract.polish.text import for_quoting
from extract.polish.units import is_money
from extract.records.base import Quantity
from extract.records.fees import Fee
from extract.records.rates import Rate, SideAmount, SideKind
from extract.subjects.shapes.places import Place, places_in
from extract.subjects.shapes.purposes import PRICED, Purpose, context_of, purpose_of
from extract.subjects.shapes.tables import amounts_in, data_rows, gross_figures, is_gross, unit_among

_WHOLE_TABLES: dict[Purpose, SideKind] = {"discounts": "discount", "surcharges": "surcharge", "side_fees": "side_fee"}
LONGEST_LABEL = 200


def read_side_amounts(body: Body, rates: Sequence[Rate], fees: Sequence[Fee]) -> tuple[SideAmount, ...]:
    recorded = [*(amount for rate in rates for amount in (rate.amount, rate.gross)), *(fee.amount for fee in fees)]
    taken = {(amount.value, amount.source.clause) for amount in recorded if amount}
    found: list[SideAmount] = []
    for section, grid in body.grids():
        purpose = purpose_of(section, grid)
        if purpose in PRICED or purpose in _WHOLE_TABLES:
            rows = data_rows(grid, lambda cell: amounts_in(cell) or any(is_money(f.unit) for f in cell.figures))
            for place in places_in(rows, context_of(section, grid)):
                found += [
                    _record(place, figure, kind)
                    for figure, kind in _figures(place, purpose)
                    if kind not in ("gross", "side_fee") or (figure.value, place.cell.clause) not in taken
                ]
    return tuple(found)


def _figures(place: Place, purpose: Purpose) -> Iterator[tuple[Figure, SideKind]]:
    bare = amounts if (amounts := amounts_in(place.cell)) and not place.is_criterion else []
    figures = bare or [figure for figure in place.cell.figures if is_money(figure.unit)]
    if not figures:
        return
    gross = figures if is_gross(place.labels[: len(place.near) + 1]) else gross_figures(place.cell, figures)
    kind = _WHOLE_TABLES.get(purpose) or place.side_kind
    if purpose in ("fees", "credits", "connection") and kind not in ("discount", "tax", "total"):
        kind = "reference" if any(label.has("purposes.side.reference") for label in place.headers) else None
    for figure in figures:
        if figure in gross and (kind or purpose != "connection" or bare):
            yield figure, "gross"
        elif kind:
            yield figure, kind


def _record(place: Place, figure: Figure, kind: SideKind) -> SideAmount:
    unit = figure.unit or place.unit or unit_among(place.outer[:2], is_money)
    label = " | ".join(label.text for label in [*reversed(place.stubs), *reversed(place.headers)])
    return SideAmount(
        kind=kind,
        label=for_quoting(label)[:LONGEST_LABEL],
        amount=place.cell.quantity(figure, unit),
        net=_net(place, figure, unit) if kind == "gross" else None,
    )


def _net(place: Place, gross: Figure, unit: str) -> Quantity | None:
    """In the same cell, or in the net column just before it when the row has no other to choose from."""
    others = [(place.cell, figure) for figure in amounts_in(place.cell) if figure != gross]
    row, before = place.row, place.column - 1
    if not others and before > 0 and is_gross(place.headers) and not is_gross(row.headers[before]):
        columns = [headers for cell, headers in row.places() if amounts_in(cell) and is_gross(headers)]
        is_paired = len(columns) == 1 or row.headers[before][1:] == place.headers[1:] != []
        is_net = any(label.has("tables.net") for label in row.headers[before][:1])
        others = [(row.cells[before], figure) for figure in amounts_in(row.cells[before]) if is_paired and is_net]
    return others[0][0].quantity(others[0][1], unit) if len(others) == 1 else None
