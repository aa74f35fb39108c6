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
        key = "excess" if balance.is_over else "shortfall" if balance.is_under else None
        severity = "review" if balance.is_under or figures.has_unread_costs else None
        yield from balance.verdicts(key, basis, subject=plan.activity, severity=severity, activity=plan.activity)


@application_rule("cost-allocation", "warning", "cost_allocation")
def cost_allocation(figures: Figures, law: Law) -> Iterator[Said]:
    basis = cited(law, "cost_allocation")
    severity = "review" if figures.has_unread_costs else None
    for plan in figures.activities:
        about = {"subject": plan.activity, "activity": plan.activity}
        parts = Weighing(
            plan.over_groups("cost").named("sum_allocated", plan.activity), plan.required, source=plan.source
        )
        yield from parts.verdicts(
            "parts" if parts.is_over or parts.is_under else None, basis, severity=severity, **about
        )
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
            key = "overpays" if balance.is_over else "underpays" if balance.is_under else None
            severity = "review" if balance.is_under and not somebody_pays else None
            subject = f"{plan.activity} {group.name}"
            yield from balance.verdicts(
                key, basis, subject=subject, severity=severity, group=group.name, activity=plan.activity
            )
    if len(figures.activities) > 1:
        yield from _between_activities(figures, law)


def _between_activities(figures: Figures, law: Law) -> Iterator[Said]:
    balances = {plan.activity: Weighing(plan.revenue, plan.required, source=plan.source) for plan in figures.activities}
    short = [activity for activity, balance in balances.items() if balance.is_under]
    severity = "review" if figures.has_unread_costs else None
    for activity, balance in balances.items():
        yield from balance.verdicts(
            "activities" if balance.is_over and short else None,
            cited(law, "no_cross_subsidy"),
            subject=activity,
            severity=severity,
            activity=activity,
            others=short,
        )
