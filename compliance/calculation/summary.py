"""Revenue against cost, and the plan against the base year."""

from collections.abc import Iterator, Sequence

from compliance.application.form import FormSheet, FormSlot, fields
from compliance.application.results import ApplicationResult, Balance, Deviation
from compliance.billing.measures import percent_change
from compliance.calculation.layout import HOLDERS
from compliance.calculation.reading import FilledForm
from rules.application.amounts import Reckoning, rounded
from rules.application.figures import ActivityPlan, Figures
from rules.application.weighing import Weighing


def summary_of(file: str, figures: Figures, tables: Sequence[FormSheet], filled: FilledForm) -> ApplicationResult:
    year, base_year = (filled.amounts[FormSlot("about", key, "value")].known for key in ("year", "base_year"))
    by_key = {table.key: table for table in tables}
    return ApplicationResult(
        file=file,
        year=int(year) if year else None,
        base_year=int(base_year) if base_year else None,
        groups=tuple(balance for plan in figures.activities for balance in _groups(plan)),
        totals=tuple(_balance(plan, None, plan.revenue, plan.required) for plan in figures.activities),
        deviations=tuple(
            each for plan in figures.activities for each in _deviations(plan, by_key[plan.activity], filled)
        ),
    )


def _groups(plan: ActivityPlan) -> Iterator[Balance]:
    for group in plan.groups:
        share = group.fixed_share.known if plan.activity in HOLDERS["networks"] and group.revenue.value else None
        yield _balance(plan, group.name, group.revenue, group.cost).model_copy(update={"fixed_share": share})


def _balance(plan: ActivityPlan, group: str | None, revenue: Reckoning, cost: Reckoning) -> Balance:
    weighing = Weighing(revenue, cost)
    return Balance(
        activity=plan.activity,
        group=group,
        revenue=revenue.known,
        cost=cost.known,
        difference=None if weighing.lacks else rounded(weighing.difference, 2),
        tolerance=None if revenue.lacks else rounded(revenue.slack, 2),
        balanced=None if weighing.lacks else not (weighing.is_over or weighing.is_under),
    )


def _deviations(plan: ActivityPlan, table: FormSheet, filled: FilledForm) -> Iterator[Deviation]:
    for item, unit, planned, actual, group in _both_years(plan, table, filled):
        if not (planned.lacks or actual.lacks) and (planned.value or actual.value):
            now, before = planned.value, actual.value
            figures = {"plan": now, "actual": before, "percent": percent_change(before, now)}
            yield Deviation(activity=plan.activity, group=group, item=f"item_{item}", unit=unit, **figures)


def _both_years(
    plan: ActivityPlan, table: FormSheet, filled: FilledForm
) -> Iterator[tuple[str, str, Reckoning, Reckoning, str | None]]:
    for key, item in fields("costs").items():
        if actual := filled.amounts.get(FormSlot("costs", key, f"base {plan.activity}")):
            yield key, item.unit, plan.given[key], actual, None
    yield "revenue", "zł", plan.over_groups("base_revenue"), plan.over_groups("old_revenue"), None
    for slot, row, column in table.slots():
        if actual := filled.amounts.get(slot._replace(column=f"base {column.key}")):
            yield column.key, column.unit, filled.amounts[slot], actual, row.key
