"""How often customers are billed, and how far back a bill is corrected."""

from collections.abc import Iterator

from extract.records.groups import Group
from extract.records.tariff import Tariff
from extract.records.terms import BillingPeriod, Correction
from rules.law import Law
from rules.registry import rule
from rules.statutory.breaches import if_side_case, nothing_found, unclear
from rules.statutory.rates import rates_of
from rules.statutory.sizes import SIZES, Size, customer_sizes, group_sizes, named_groups, singles_out, tariff_sizes
from rules.verdicts import Breach, Undetermined, Verdict

MONTHS_IN_A_YEAR = 12


@rule("billing-period", "violation", law=["billing_months"])
def billing_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    periods = tariff.terms.billing_periods
    breaches = [breach for period in periods if (breach := _period_breach(tariff, law, period))]
    breaches = breaches or list(_too_few_readings(tariff, law))
    if not periods and not any(group.readings_per_year for group in tariff.groups):
        yield Undetermined("not_found")
    elif any(period.months.value > 1 for period in periods) and not tariff_sizes(tariff, law):
        yield Undetermined("no_capacity_threshold")
    elif vague := [period.months.source for period in periods if _is_one_of_two_classes(tariff, period)]:
        yield Undetermined("sentence_not_understood", {"clause": vague[0].clause or ""})
    yield from unclear(tariff, "months")
    yield from {(b.key, b.found, b.severity, b.source and b.source.clause): b for b in reversed(breaches)}.values()


@rule("underbilling-correction-period", "violation", law=["underbilling_correction"])
def underbilling_correction_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _correction_verdicts(tariff, law, "underbilling")


@rule("overbilling-correction-period", "violation", law=["overbilling_correction"])
def overbilling_correction_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _correction_verdicts(tariff, law, "overbilling")


def _period_breach(tariff: Tariff, law: Law, period: BillingPeriod) -> Breach | None:
    months, customers = period.months, period.customers
    groups = named_groups(tariff, customers) if singles_out(customers) else _left_to_general_clause(tariff, law)
    large = [group for group in groups if "large" in group_sizes(tariff, law, group)]
    has_large = "large" in customer_sizes(tariff, law, customers) if customers.capacity else bool(large)
    size = "large" if has_large else "small"
    limit = law[f"billing_months.{size}"]
    if months.value <= limit.number or _is_one_of_two_classes(tariff, period):
        return None
    is_vague = not singles_out(customers) and (
        period.at_most or len(tariff.terms.billing_periods) > 1 or "months" in tariff.terms.unclear
    )
    # A group that is wrongly treated as small throughout is the fault of its bounds.
    is_misdrawn = bool(large) and all(_straddles_with_monthly_rate(tariff, law, group) for group in large)
    arguable = (
        customers.qualified
        or _is_also_monthly(tariff, period)
        or ((is_vague or is_misdrawn) and months.value <= MONTHS_IN_A_YEAR)
    )
    return Breach(
        size,
        months.source,
        months.value,
        limit.number,
        months.unit,
        basis=[limit.provision],
        values={"groups": list(dict.fromkeys(group.name for group in (large or groups)))},
        also=[group.source for group in large[:1]],
        severity="review" if arguable else None,
    )


def _is_one_of_two_classes(tariff: Tariff, period: BillingPeriod) -> bool:
    """Two classes of customers that could not be identified, of which the other is billed monthly."""
    unnamed = [other.months.value for other in tariff.terms.billing_periods if not singles_out(other.customers)]
    return not singles_out(period.customers) and 1 < period.months.value <= MONTHS_IN_A_YEAR and 1 in unnamed


def _is_also_monthly(tariff: Tariff, period: BillingPeriod) -> bool:
    """The same customers cannot have two billing periods, so one of the two figures means something else."""
    monthly = [other.customers for other in tariff.terms.billing_periods if other.months.value == 1]
    groups = set(period.customers.groups)
    return any(groups and groups <= set(customers.groups) for customers in monthly)


def _left_to_general_clause(tariff: Tariff, law: Law) -> list[Group]:
    special = [period.customers for period in tariff.terms.billing_periods]
    named = {name for customers in special for name in customers.groups}
    sizes = {size for customers in special if customers.capacity for size in customer_sizes(tariff, law, customers)}
    return [group for group in tariff.groups if group.name not in named and not group_sizes(tariff, law, group) & sizes]


def _straddles_with_monthly_rate(tariff: Tariff, law: Law, group: Group) -> bool:
    has_monthly = any(rate.kind == "distribution_monthly" for rate in rates_of(tariff, group))
    return has_monthly and len(group_sizes(tariff, law, group)) == len(SIZES)


def _too_few_readings(tariff: Tariff, law: Law) -> Iterator[Breach]:
    limit = law["billing_months.large"]
    for group in tariff.groups:
        readings, is_large = group.readings_per_year, group_sizes(tariff, law, group) == {"large"}
        if readings and is_large and readings.value * limit.number < MONTHS_IN_A_YEAR:
            values = {"groups": [group.name]}
            yield Breach("readings", readings.source, readings.value, MONTHS_IN_A_YEAR, "", [limit.provision], values)


def _correction_verdicts(tariff: Tariff, law: Law, direction: str) -> Iterator[Verdict]:
    clauses = [clause for clause in tariff.terms.corrections if clause.direction in (None, direction)]
    if not clauses:
        yield Undetermined("not_found") if tariff.terms.corrections else nothing_found(tariff)
    yield from unclear(tariff, "reach")
    faults: dict[int, Breach] = {}
    present = tariff_sizes(tariff, law)
    for size in SIZES:
        entry = law[f"{direction}_correction.{size}"]
        governing = _governing(tariff, law, clauses, size)
        lawful = [clause.reach.source for clause in governing if clause.reach.value == entry.value]
        for clause in governing:
            is_general = not singles_out(clause.customers)
            if clause.reach.value == entry.value or (is_general and present and size not in present):
                continue
            is_uniform = len({other.value for other in law.family(f"{direction}_correction").values()}) == 1
            arguable = (
                clause.customers.qualified
                or (is_general and not present and not is_uniform)
                or (direction == "overbilling" and clause.direction is None)
                or (is_general and "reach" in tariff.terms.unclear)
                or _may_be_excepted(tariff, law, clauses)
                or if_side_case(clause.reach.source, lawful)
            )
            faults[clauses.index(clause)] = Breach(
                "everyone" if is_uniform else size,
                clause.reach.source,
                clause.reach.value,
                str(entry.value),
                basis=[entry.provision],
                severity="review" if arguable else None,
                earlier_law=law.earlier(f"{direction}_correction.{size}", clause.reach.value),
            )
    yield from faults.values()


def _governing(tariff: Tariff, law: Law, clauses: list[Correction], size: Size) -> list[Correction]:
    """The most specific clauses for customers of this size."""
    ranked = [
        (2 * singles_out(clause.customers) + (clause.direction is not None), clause)
        for clause in clauses
        if not singles_out(clause.customers) or size in customer_sizes(tariff, law, clause.customers)
    ]
    top = max((rank for rank, _ in ranked), default=0)
    return [clause for rank, clause in ranked if rank == top]


def _may_be_excepted(tariff: Tariff, law: Law, clauses: list[Correction]) -> bool:
    """Some clause is for customers whose size is not known, or two general ones differ for a reason not read."""
    special = [clause.customers for clause in clauses if singles_out(clause.customers)]
    general = {clause.reach.value for clause in clauses if not singles_out(clause.customers) and clause.direction}
    return len(general) > 1 or any(not customer_sizes(tariff, law, customers) for customers in special)
