"""The limits that the regulator sets for the firm, and those that the law sets for all."""

from collections.abc import Iterator
from decimal import Decimal

from extract.records.base import Source
from rules.application.amounts import Reckoning, number, rounded, total
from rules.application.figures import HUNDRED, Figures
from rules.application.weighing import Said, Weighing, application_rule, cited, exact
from rules.law import Law
from rules.verdicts import Satisfied, Severity

ONE = number(1)
ACCOUNT_HOLDERS = ("distribution", "storage", "lng")


@application_rule("fixed-charge-share", "violation", "fixed_share_limit")
def fixed_charge_share(figures: Figures, law: Law) -> Iterator[Said]:
    """A share that only the rounding of the rates lifts over the limit is within it."""
    basis = cited(law, "fixed_share_limit")
    for plan in (plan for plan in figures.activities if "fixed_share_limit" in plan.given):
        limit = plan.given["fixed_share_limit"].named("sum_fixed_share_limit", "", "%")
        for group in plan.groups:
            if fixed := next((earning for earning in group.earnings if earning.fixed), None):
                share = Weighing(group.fixed_share, limit, "%", source=fixed.rate.source)
                about = {"subject": f"{plan.activity} {group.name}", "group": group.name}
                yield from share.verdicts(basis, over="above", **about)


@application_rule("cost-cap", "violation", "cost_cap", "cost_cap_growth")
def cost_cap(figures: Figures, law: Law) -> Iterator[Said]:
    for plan in figures.activities:
        given = plan.given
        growth = given["inflation"] + given["growth"] if law.has("cost_cap_growth") else given["inflation"]
        cap = given["own_costs_before"] * (ONE + (growth - given["efficiency"]) / HUNDRED)
        costs = Weighing(plan.own_costs, cap.named("sum_cost_cap", plan.activity), source=plan.source)
        yield from costs.verdicts(cited(law, "cost_cap"), over="above", subject=plan.activity, activity=plan.activity)


@application_rule("revenue-change", "violation", "revenue_cap")
def revenue_change(figures: Figures, law: Law) -> Iterator[Said]:
    for plan in figures.activities:
        new = plan.over_groups("base_revenue").named("sum_base_revenue", plan.activity)
        old = exact(plan.over_groups("old_revenue")).named("sum_old_revenue", plan.activity)
        allowed = plan.given["revenue_growth"]
        cap = (old * (ONE + allowed / HUNDRED)).named("sum_revenue_cap", plan.activity)
        change = Weighing(new, cap, source=plan.source)
        if old.value or change.lacks:
            percent, basis = rounded(((new - old) / old).value * 100, 2), cited(law, "revenue_cap")
            about = {"subject": plan.activity, "activity": plan.activity}
            yield from change.verdicts(basis, over="above", change=percent, allowed=allowed.value, **about)


@application_rule("storage-return", "violation", "storage_return")
def storage_return(figures: Figures, law: Law) -> Iterator[Said]:
    least = law["storage_return"]
    for plan in (plan for plan in figures.activities if plan.activity == "storage"):
        stated = plan.given["return_rate"].named("sum_return_rate", "", "%")
        rate = Weighing(stated, number(least.number), "%", source=plan.source)
        yield from rate.verdicts([least.provision], under="below")


@application_rule("regulatory-account", "violation", "regulatory_account", "regulatory_account_first_year")
def regulatory_account(figures: Figures, law: Law) -> Iterator[Said]:
    """A firm has one account, whatever its activities. It may put off a part of the balance."""
    holders = [plan for plan in figures.activities if plan.activity in ACCOUNT_HOLDERS]
    if not holders:
        return

    def of_all(key: str) -> Reckoning:
        return total([plan.given[key] for plan in holders])

    settled, first_year = of_all("account_settled").named("sum_account_settled"), law["regulatory_account_first_year"]
    if lacks := (*settled.lacks, *figures.year.lacks):
        yield from lacks
    elif figures.year.value < first_year.number:
        if settled.value:
            early = Weighing(settled, number(0), source=holders[0].source)
            yield early.breach("too_early", [first_year.provision], severity="review", year=int(first_year.number))
        return
    arisen = (of_all("account_planned") - of_all("account_actual")).named("sum_account_arisen")
    yield from _settlement(settled, arisen, of_all("account_brought"), holders[0].source, law)


def _settlement(settled: Reckoning, arisen: Reckoning, brought: Reckoning, source: Source, law: Law) -> Iterator[Said]:
    balance = (arisen + brought).named("sum_account_balance")
    basis, weighing = cited(law, "regulatory_account"), Weighing(settled, balance, source=source)

    def lies_within(*ends: Reckoning) -> bool:
        values = [Decimal(0), *(end.value for end in ends)]
        return min(values) - weighing.tolerance <= settled.value <= max(values) + weighing.tolerance

    if lacks := (*settled.lacks, *balance.lacks):
        yield from lacks
    elif not lies_within(balance):
        key = "wrong_sign" if settled.value * balance.value < 0 else "above"
        # An old balance and a new one of the other sign may be settled at different speeds.
        severity: Severity | None = "review" if lies_within(arisen, brought) else None
        yield from weighing.lacks or [weighing.breach(key, basis, severity=severity)]
    elif not settled.value and abs(balance.value) > weighing.tolerance:
        yield weighing.breach("unsettled", basis, severity="review")
    else:
        yield Satisfied([source], basis)
