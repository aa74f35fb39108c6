"""Joining a filled-in form to the tariff's rates. The rates are always the tariff's, never the workbook's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.application.form import FormSheet, FormSlot, fields
from compliance.billing.measures import ZLOTY, Converter, Lacking
from compliance.billing.pricing import BOOKED, Usage, amount_of, factors_of
from compliance.billing.results import Measure, Period
from compliance.calculation import lists
from compliance.calculation.layout import BAND_RATES, COUNTED, rate_column, service_activity
from compliance.calculation.lists import RateList
from compliance.calculation.reading import FilledForm
from extract.records.identity import Activity
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.application.amounts import Lack, Reckoning, lacking, number, printed_rate, total
from rules.application.figures import HUNDRED, ActivityPlan, Earning, Figures, GroupPlan, ServicePlan


def figures_of(tariff: Tariff, tables: Sequence[FormSheet], filled: FilledForm) -> Figures:
    by_key = {table.key: table for table in tables}
    return Figures(
        year=filled.amounts[FormSlot("about", "year", "value")],
        activities=tuple(_activity(tariff, by_key[each], filled, each) for each in lists.activities_of(tariff)),
        connections=tuple(_connections(tariff, filled)),
        outlays=tuple(_outlays(filled)),
        services=tuple(_services(tariff, filled)),
        has_unread_costs=bool(filled.unread.get("costs")),
    )


def _activity(tariff: Tariff, table: FormSheet, filled: FilledForm, activity: Activity) -> ActivityPlan:
    given = {
        slot.row: amount
        for slot, amount in filled.amounts.items()
        if slot.table in ("costs", "limits") and slot.column == activity
    }
    price_lists = lists.price_lists(tariff, activity)
    groups = [_Group(lists.joined_names(names), each, table, filled).plan() for names, each in price_lists.items()]
    unlisted = [Lack("other_groups", name) for name in filled.foreign[activity]]
    if not tariff.was_read("rates"):
        unlisted.append(Lack("no_rate", table.sheet))
    first = next(iter(price_lists.values())).source
    clause = next((each.source for each in tariff.clauses if each.number == first.clause and each.source.quote), first)
    return ActivityPlan(activity, clause, given, tuple(groups), tuple(unlisted))


class _Group:
    def __init__(self, name: str, price_list: RateList, table: FormSheet, filled: FilledForm) -> None:
        self.name, self.price_list, self.table, self.filled = name, price_list, table, filled

    def plan(self) -> GroupPlan:
        rates = self.price_list.rates
        earnings = [self._earning(rate, "", printed_rate(rate.amount)) for rate in rates]
        base = [self._earning(rate, "base ", printed_rate(rate.amount)) for rate in rates]
        old = [self._earning(rate, "base ", self._cell(rate_column(rate, old=True))) for rate in rates]
        sells = self.table.key == "sales"
        return GroupPlan(
            name=self.name,
            earnings=tuple(earnings),
            revenue=self._revenue(earnings, "sum_revenue"),
            fixed_costs=self._cell("billing_costs" if sells else "fixed_costs"),
            variable_costs=self._cell("price_costs" if sells else "variable_costs"),
            in_fixed_rate=self.filled.amounts.get(FormSlot(self.table.key, self.name, "in_fixed_rate"), HUNDRED),
            base_revenue=self._revenue(base, "sum_base_revenue"),
            old_revenue=self._revenue(old, "sum_old_revenue"),
        )

    def _revenue(self, earnings: Sequence[Earning], label: str) -> Reckoning:
        parts = [earning.revenue for earning in earnings]
        return total(parts if self.price_list.whole else [lacking("no_rate", self.name)]).named(label, self.name)

    def _earning(self, rate: Rate, year: str, price: Reckoning) -> Earning:
        """Priced as a bill is, to the grosz."""
        key = lists.quantity_for(rate)
        asked = self._cell(year + key)
        hours = self.filled.amounts[FormSlot("about", f"{year}hours".replace(" ", "_"), "value")]
        unit = "" if key in COUNTED else next(column.unit for column in self.table.columns if column.key == key)
        try:
            factors = _factors(rate, Measure(value=asked.value, unit=unit), hours.value)
        except Lacking:
            unknown = lacking("no_rate", self.name)
            return Earning(rate.kind, rate.amount, unknown, unknown, key != "energy")
        first, *others = (number(factor.value) for factor in factors)
        quantity = math.prod(others, start=first)
        if (money := ZLOTY[rate.amount.unit.partition("/")[0]]) != 1:
            quantity /= number(round(1 / money))
        by_time = hours.lacks if "/" in unit else ()
        quantity = replace(quantity, cells=asked.cells, lacks=(*asked.lacks, *by_time))
        exact = amount_of(rate.amount.model_copy(update={"value": price.value}), factors)
        return Earning(rate.kind, rate.amount, quantity, replace(price * quantity, value=exact), key != "energy")

    def _cell(self, column: str) -> Reckoning:
        return self.filled.amounts[FormSlot(self.table.key, self.name, column)]


def _factors(rate: Rate, measure: Measure, hours: Decimal) -> tuple[Measure, ...]:
    booked = {rate.kind: measure} if rate.kind in BOOKED else {}
    year = Period(months=Decimal(12), hours=hours)
    usage = Usage(year, measure, measure, None if measure.unit else measure.value, booked)
    return factors_of(rate.kind, rate.amount.unit, usage, Converter(None))


def _connections(tariff: Tariff, filled: FilledForm) -> Iterator[Reckoning]:
    for names, band in lists.bands(tariff).items():
        name = lists.joined_names(names)
        parts = [
            printed_rate(rate) * filled.amounts[FormSlot("connections", name, quantity)]
            for key, quantity in BAND_RATES.items()
            if (rate := getattr(band, key))
        ]
        yield total(parts).named("sum_connection_revenue", name)
    yield from (lacking("other_groups", name) for name in filled.foreign.get("connections", ()))
    if tariff.connection and not tariff.was_read("connection"):
        yield lacking("no_rate", lists.joined_names(next(iter(lists.bands(tariff)))))


def _outlays(filled: FilledForm) -> Iterator[Reckoning]:
    """The years that the development plan has."""
    for key, year in fields("limits").items():
        if year.of == "connections" and (amount := filled.amounts.get(FormSlot("limits", key, "distribution"))):
            beyond_the_plan = ("not_set", "empty", "no_row") if year.optional else ("not_set",)
            if not any(lack.cause in beyond_the_plan for lack in amount.lacks):
                yield amount


def _services(tariff: Tariff, filled: FilledForm) -> Iterator[ServicePlan]:
    for names, fee in lists.services(tariff).items():
        name = lists.joined_names(names)
        cost, count = (filled.amounts[FormSlot("services", name, column)] for column in ("cost", "count"))
        if fee.amount:
            yield ServicePlan(name, service_activity(tariff, fee.services), fee.amount, cost, count)
