"""Each rate and fee follows from the costs that it is to cover."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from extract.records.base import Quantity
from rules.application.amounts import Lack, Reckoning, decimal_places, number, printed_rate, rounded, total
from rules.application.figures import HUNDRED, Earning, Figures, GroupPlan
from rules.application.weighing import Said, Weighing, application_rule, cited
from rules.law import Law
from rules.verdicts import Provision, Satisfied, Value


@application_rule("rate-from-costs", "warning", "rates_from_costs")
def rate_from_costs(figures: Figures, law: Law) -> Iterator[Said]:
    for plan in figures.activities:
        yield from plan.unlisted
        basis = cited(law, f"rates_from_costs.{plan.activity}")
        for group in plan.groups:
            for earning in group.earnings:
                subject, cost = f"{group.name} {earning.kind}", _covered_by(earning, group)
                about: dict[str, Value] = {"group": group.name, "kind": earning.kind}
                yield from _quotient(earning.rate, cost, earning.quantity, basis, subject, about)


@application_rule("service-fee-from-costs", "warning", "fees_from_costs")
def service_fee_from_costs(figures: Figures, law: Law) -> Iterator[Said]:
    for service in figures.services:
        basis = cited(law, f"fees_from_costs.{service.activity}")
        yield from _quotient(service.fee, service.cost, service.count, basis, service.name, {"service": service.name})


@application_rule("connection-rate-from-outlay", "violation", "connection_rates_share")
def connection_rate_from_outlay(figures: Figures, law: Law) -> Iterator[Said]:
    """Households may be given lower rates under an air-protection programme."""
    if not (figures.connections and figures.outlays):
        return
    share = law["connection_rates_share"]
    average = (total(figures.outlays) / number(len(figures.outlays))).named("sum_average_outlay")
    due = (average * number(share.number)).named("sum_outlay_share")
    balance = Weighing(total(figures.connections).named("sum_connection_revenue"), due)
    severity = "review" if balance.is_under else None
    yield from balance.verdicts([share.provision], "excess", "shortfall", severity=severity)


def _covered_by(earning: Earning, group: GroupPlan) -> Reckoning:
    """The variable rate takes the variable costs, and whatever the fixed rate leaves."""
    if len(group.earnings) == 1:
        return replace(group.cost, lacks=(*group.cost.lacks, *group.revenue.lacks))
    if sum(other.fixed == earning.fixed for other in group.earnings) > 1:
        return Reckoning(lacks=(Lack("several_fixed", group.name),))
    in_fixed = (group.fixed_costs * group.in_fixed_rate / HUNDRED).named("sum_in_fixed_rate", group.name)
    if earning.fixed:
        return in_fixed
    return (group.variable_costs + group.fixed_costs - in_fixed).named("sum_in_variable_rate", group.name)


def _quotient(
    rate: Quantity,
    cost: Reckoning,
    quantity: Reckoning,
    basis: Sequence[Provision],
    subject: str,
    about: dict[str, Value],
) -> Iterator[Said]:
    """With nothing planned, no rate follows."""
    if not (quantity.value or quantity.lacks):
        return
    places = decimal_places(rate.value)
    due = (cost / quantity).named("sum_rate", "", rate.unit, places + 2)
    weighing = Weighing(printed_rate(rate), due, rate.unit, places + 2)
    if weighing.lacks:
        yield from weighing.lacks
    elif weighing.is_over or weighing.is_under:
        breach = weighing.breach("differs", basis, subject)
        yield replace(breach, found=rate.value, expected=rounded(due.value, places), values=about)
    else:
        yield Satisfied([rate.source], basis)
