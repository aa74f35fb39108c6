"""An application, made ready for the check of one tariff, with what its reader should know of how it was filled in."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.alignment.operators import operator_key
from compliance.application.cells import Application
from compliance.application.form import FormSheet, FormSlot, fields
from compliance.application.results import ApplicationResult, Balance, Deviation
from compliance.billing.measures import percent_change
from compliance.billing.names import name_key
from compliance.calculation.joining import figures_of
from compliance.calculation.layout import HOLDERS, tables_for
from compliance.calculation.reading import FilledForm, read_form
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.tariff import Tariff
from rules.application.amounts import Reckoning, in_ranges, rounded
from rules.application.figures import ActivityPlan, Figures
from rules.application.weighing import MOST_PLACES_NAMED, Weighing, lacks_listed
from rules.law import Law
from rules.verdicts import Undetermined

UNREADABLE = ("not_a_number", "not_computed", "ambiguous", "out_of_range", "twice", "unit")


class Calculation(NamedTuple):
    figures: Figures
    result: ApplicationResult | None = None
    """None if the workbook is not this tariff's."""
    gaps: tuple[Remark, ...] = ()
    notices: tuple[Remark, ...] = ()


def calculation_of(tariff: Tariff, application: Application, law: Law) -> Calculation:
    tables = tables_for(tariff, law)
    filled = read_form(tables, application)
    refusal = _refusal(application.file, tariff, tables, filled)
    if refusal:
        return Calculation(Figures(Reckoning(), refusal=refusal), gaps=(remark(refusal.reason, **refusal.values),))
    figures = figures_of(tariff, tables, filled)
    gaps = [*_gaps(application.file, tables, filled)]
    if not law.has("justified_costs"):
        gaps.append(remark("application_no_law"))
    summary = summary_of(application.file, figures, tables, filled)
    return Calculation(figures, summary, tuple(gaps), tuple(_notices(tables, filled)))


def _refusal(file: str, tariff: Tariff, tables: Sequence[FormSheet], filled: FilledForm) -> Undetermined | None:
    groups = [table for table in tables if table.key in HOLDERS["all"]]
    if not groups:
        return Undetermined("application_no_rates", {"file": file}, incomplete=True)
    for key, stated, same in (("operator", tariff.operator, operator_key), ("number", tariff.number, name_key)):
        theirs = filled.texts[FormSlot("about", key, "value")][:120]
        if theirs and stated and stated.source.certain and same(theirs) != same(stated.value):
            values = {"file": file, "theirs": theirs, "ours": stated.value}
            return Undetermined(f"application_other_{key}", values, incomplete=True)
    if all(len(filled.missing[table.key]) == len(table.rows) for table in groups):
        return Undetermined("application_other_groups", {"file": file, **_differing(groups, filled)}, incomplete=True)
    return None


def _gaps(file: str, tables: Sequence[FormSheet], filled: FilledForm) -> Iterator[Remark]:
    """An empty cell is the applicant's choice. One that could not be read leaves the check incomplete."""
    differing = _differing([table for table in tables if table.key in HOLDERS["all"]], filled)
    if any(differing.values()):
        yield remark("application_other_groups", file=file, **differing)
    asked = (slot for table in tables for slot, row, column in table.slots() if not (row.field or column).given)
    if lacks := [lack for slot in asked for lack in filled.amounts[slot].lacks if lack.cause in UNREADABLE]:
        yield remark("application_lacks", **lacks_listed(lacks))


def _notices(tables: Sequence[FormSheet], filled: FilledForm) -> Iterator[Remark]:
    changed = [
        cell
        for table in tables
        for slot, row, column in table.slots()
        if column.given and filled.amounts[slot].value != row.cells[column.key]
        for cell in filled.amounts[slot].cells
    ]
    if changed:
        yield remark("application_other_rates", cells=in_ranges(changed)[:MOST_PLACES_NAMED])
    for table in tables:
        # Another tariff's groups are told of among the gaps.
        rows = filled.unread[table.key] + ([] if table.key in HOLDERS["all"] else filled.foreign[table.key])
        if rows:
            yield remark("application_rows_unread", sheet=table.sheet, rows=rows[:MOST_PLACES_NAMED])


def _differing(groups: Sequence[FormSheet], filled: FilledForm) -> dict[str, list[str]]:
    return {
        side: list(dict.fromkeys(name for table in groups for name in rows[table.key]))[:MOST_PLACES_NAMED]
        for side, rows in (("missing", filled.missing), ("foreign", filled.foreign))
    }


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
