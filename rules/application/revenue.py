"""The rates raise the justified costs and no more: in all, in each activity and in each group."""

from collections.abc import Iterator

from rules.application.figures import Figures
from rules.application.weighing import Said, Weighing, application_rule, cited
from rules.law import Law


@application_rule("revenue-balance", "violation", "justified_costs", "counted_revenue")
def revenue_balance(figures: Figures, law: Law) -> Iterator[Said]:
    """A firm may choose to ask for less than its costs."""
    basis = cited(law, "justified_costs", "counted_revenue")
    for plan in figures.activities:
        balance = Weighing(plan.revenue, plan.required, source=plan.source)
        severity = "review" if balance.is_under or figures.has_unread_costs else None
        yield from balance.verdicts(basis, "excess", "shortfall", severity=severity, **_about(plan.activity))


@application_rule("cost-allocation", "warning", "cost_allocation")
def cost_allocation(figures: Figures, law: Law) -> Iterator[Said]:
    basis = cited(law, "cost_allocation")
    severity = "review" if figures.has_unread_costs else None
    for plan in figures.activities:
        costs = plan.over_groups("cost").named("sum_allocated", plan.activity)
        parts = Weighing(costs, plan.required, source=plan.source)
        yield from parts.verdicts(basis, "parts", "parts", severity=severity, **_about(plan.activity))
        if plan.activity == "distribution" and not (parts.lacks or parts.is_over or parts.is_under):
            allocated = plan.over_groups("variable_costs").named("sum_variable_allocated", plan.activity)
            variable = Weighing(allocated, plan.variable_costs, source=plan.source)
            if variable.is_under:
                yield variable.breach("variable", cited(law, "rates_from_costs.distribution"), plan.activity, "review")


@application_rule("cross-subsidy", "violation", "no_cross_subsidy", "rates_differ_by_cost")
def cross_subsidy(figures: Figures, law: Law) -> Iterator[Said]:
    """A group that pays too little is subsidised only if another pays too much."""
    basis = cited(law, "no_cross_subsidy", "rates_differ_by_cost")
    for plan in figures.activities:
        yield from plan.unlisted
        balances = [(group, Weighing(group.revenue, group.cost)) for group in plan.groups]
        somebody_pays = any(balance.is_over for _, balance in balances)
        for group, balance in balances:
            severity = "review" if balance.is_under and not somebody_pays else None
            about = {"subject": f"{plan.activity} {group.name}", "group": group.name, "activity": plan.activity}
            yield from balance.verdicts(basis, "overpays", "underpays", severity=severity, **about)
    if len(figures.activities) > 1:
        yield from _between_activities(figures, law)


def _between_activities(figures: Figures, law: Law) -> Iterator[Said]:
    balances = {plan.activity: Weighing(plan.revenue, plan.required, source=plan.source) for plan in figures.activities}
    short = [activity for activity, balance in balances.items() if balance.is_under]
    severity = "review" if figures.has_unread_costs else None
    basis, key = cited(law, "no_cross_subsidy"), "activities" if short else ""
    for activity, balance in balances.items():
        yield from balance.verdicts(basis, key, severity=severity, **_about(activity), others=short)


def _about(activity: str) -> dict[str, str]:
    return {"subject": activity, "activity": activity}
