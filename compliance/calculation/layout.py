"""The tables of the workbook for one tariff."""

import calendar
import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.application.form import Content, FormField, FormRow, FormSheet, fields, head, labels
from compliance.calculation import lists
from compliance.calculation.lists import Labels, RateList
from extract.records.base import Quantity
from extract.records.identity import Activity
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.law import Law

HOLDERS: dict[str, tuple[Activity, ...]] = {
    "all": ("sales", "distribution", "transmission", "storage", "lng"),
    "sales": ("sales",),
    "operators": ("distribution", "transmission", "storage", "lng"),
    "networks": ("distribution", "transmission"),
    "account": ("distribution", "storage", "lng"),
    "connections": ("distribution",),
}
COUNTED = ("meters", "packages")
BAND_RATES = {"lump_sum": "count", "per_capacity": "extra_capacity", "per_metre": "metres"}
USUAL_WAIT_TO_START = datetime.timedelta(days=45)


def tables_for(tariff: Tariff, law: Law) -> tuple[FormSheet, ...]:
    activities = lists.activities_of(tariff)
    limits = [each for each in fields("limits").values() if tariff.connection or each.of != "connections"]
    tables = (
        _about(tariff, law),
        _items("costs", list(fields("costs").values()), activities, law),
        *(_groups(activity, lists.price_lists(tariff, activity)) for activity in activities),
        _items("limits", limits, activities, law),
        _connections(tariff),
        _services(tariff),
    )
    return tuple(table for table in tables if table.rows)


def rate_column(rate: Rate, *, old: bool = False) -> str:
    return f"{'old' if old else 'rate'} {rate.kind} {rate.amount.unit}"


def service_activity(tariff: Tariff, services: Sequence[str] = ()) -> Activity:
    """A seller charges only for an extra bill; any other service is the operator's."""
    operators = [activity for activity in lists.activities_of(tariff) if activity != "sales"]
    return operators[0] if operators and "extra_billing" not in services else "sales"


def _about(tariff: Tariff, law: Law) -> FormSheet:
    decision = tariff.decision
    start = decision.valid_from.value if decision.valid_from else (law.as_of + USUAL_WAIT_TO_START).replace(day=1)
    base_year = (decision.filed.value if decision.filed else law.opened or law.as_of).year - 1
    contents: dict[str, Content] = {
        "version": Decimal(labels()["version"]),
        "operator": tariff.operator.value if tariff.operator else None,
        "number": tariff.number.value if tariff.number else None,
        "year": Decimal(start.year + (start.month > 7)),
        "hours": _hours(start.year + (start.month > 2)),
        "base_year": Decimal(base_year),
        "base_hours": _hours(base_year),
    }
    rows = (FormRow(key, (each.label,), {"value": contents[key]}, each) for key, each in fields("about").items())
    return FormSheet("about", (head("item"),), (FormField("value", head("value")),), tuple(rows))


def _hours(year_of_february: int) -> Decimal:
    return Decimal(24 * (365 + calendar.isleap(year_of_february)))


def _items(key: str, items: Sequence[FormField], activities: Sequence[Activity], law: Law) -> FormSheet:
    """Each activity has a column, and a second for the base year if any item asks for that."""
    with_actuals = any(item.actual for item in items)
    columns = []
    for activity in activities:
        name = labels()["sheets"][activity]["name"]
        columns.append(FormField(activity, f"{name}: {head('plan')}" if with_actuals else name))
        if with_actuals:
            columns.append(FormField(f"base {activity}", f"{name}: {head('actual')}", optional=True))
    rows = []
    for item in items:
        own = [activity for activity in activities if activity in HOLDERS[item.of]]
        # What the law of the day does not know is nil.
        default = item.default if not item.signed or not item.law or law.has(item.law) else 0
        cells: dict[str, Content] = dict.fromkeys(own, None if default is None else Decimal(default))
        cells |= {f"base {activity}": None for activity in own if item.actual}
        if cells:
            rows.append(FormRow(item.key, (item.label,), cells, item))
    return FormSheet(key, (head("item"),), tuple(columns), tuple(rows))


def _groups(activity: Activity, price_lists: Mapping[Labels, RateList]) -> FormSheet:
    rates = [rate for each in price_lists.values() for rate in each.rates]
    rates.sort(key=lambda rate: list(labels()["rates"]).index(rate.kind))
    columns: dict[str, FormField] = {}
    for column in _group_columns(activity, rates):
        columns.setdefault(column.key, column)
    rows = {names: _group_cells(activity, each) for names, each in price_lists.items()}
    return _list(activity, ("group", "area", "variant"), list(columns.values()), rows)


def _group_columns(activity: Activity, rates: Sequence[Rate]) -> Iterator[FormField]:
    """With repeats. A quantity is asked for in the unit of the first rate that needs it."""
    basis = f"rates_from_costs.{activity}"

    def priced(*, old: bool) -> Iterator[FormField]:
        for rate in rates:
            label = labels()["rates"][rate.kind]["label"] + (f": {head('old')}" if old else "")
            law, band = ("revenue_cap", "old") if old else (basis, "rates")
            yield FormField(rate_column(rate, old=old), label, rate.amount.unit, law, not old, is_rate=True, band=band)

    def measured(prefix: str, suffix: str, law: str) -> Iterator[FormField]:
        for rate in rates:
            key = lists.quantity_for(rate)
            unit = "szt." if key in COUNTED else lists.charged_by(rate.amount.unit)
            yield FormField(prefix + key, f"{labels()['quantities'][key]}: {head(suffix)}", unit, law, band=suffix)

    yield from priced(old=False)
    yield from measured("", "plan", "planned_quantities")
    for column in fields("allocation").values():
        yield replace(column, law=basis if column.unit == "%" else column.law, band="allocation")
    yield from measured("base ", "actual", "base_year")
    yield from priced(old=True)


def _group_cells(activity: Activity, price_list: RateList) -> dict[str, Content]:
    quantities = [lists.quantity_for(rate) for rate in price_list.rates]
    has_both_parts = "energy" in quantities and len(quantities) > 1
    asked = [
        *quantities,
        *(f"base {key}" for key in quantities),
        *(rate_column(rate, old=True) for rate in price_list.rates),
        *(key for key, each in fields("allocation").items() if activity in HOLDERS[each.of]),
    ]
    cells: dict[str, Content] = {key: None for key in asked if has_both_parts or key != "in_fixed_rate"}
    return cells | {rate_column(rate): rate.amount.value for rate in price_list.rates}


def _connections(tariff: Tariff) -> FormSheet:
    columns, rows = dict(fields("connections")), {}
    for names, band in lists.bands(tariff).items():
        cells: dict[str, Content] = {}
        for key, quantity in BAND_RATES.items():
            rate: Quantity | None = getattr(band, key)
            if rate:
                cells |= {key: rate.value, quantity: None}
                columns[key] = replace(columns[key], unit=rate.unit, is_rate=True)
        if band.per_capacity and band.capacity:
            columns["extra_capacity"] = replace(columns["extra_capacity"], unit=band.capacity.unit)
        rows[names] = cells
    return _list("connections", ("band", "schedule"), list(columns.values()), rows)


def _services(tariff: Tariff) -> FormSheet:
    law = f"fees_from_costs.{service_activity(tariff)}"
    columns = [
        replace(each, unit=each.unit or "zł", law=law, is_rate=each.given) for each in fields("services").values()
    ]
    rows: dict[Labels, dict[str, Content]] = {
        names: {"fee": fee.amount.value, "cost": None, "count": None}
        for names, fee in lists.services(tariff).items()
        if fee.amount
    }
    return _list("services", ("service", "scope"), columns, rows)


def _list(
    key: str, heads: Labels, columns: Sequence[FormField], rows: Mapping[Labels, Mapping[str, Content]]
) -> FormSheet:
    """Without the labels and the columns that no row uses."""
    used = [place for place in range(len(heads)) if not place or any(names[place] for names in rows)]
    filled = (column for column in columns if any(column.key in cells for cells in rows.values()))
    lines = (
        FormRow(lists.joined_names(names), tuple(names[at] for at in used), cells) for names, cells in rows.items()
    )
    return FormSheet(key, tuple(head(heads[place]) for place in used), tuple(filled), tuple(lines))
