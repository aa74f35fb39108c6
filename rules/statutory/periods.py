"""How often customers are billed, and how far back a bill is corrected."""

from collections.abc import Iterator

from extract.records.base import Quantity
from extract.records.groups import Group
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import rule
from rules.statutory.breaches import if_side_case, nothing_found
from rules.statutory.holding import (
    not_understood,
    passes,
    stated,
)
from rules.statutory.rates import rates_of
from rules.statutory.sizes import (
    SIZES,
    Size,
    customer_sizes,
    group_sizes,
    named_groups,
    singles_out,
    tariff_sizes,
    thresholds,
)
from rules.verdicts import Breach, Satisfied, Undetermined, Verdict

MONTHS_IN_A_YEAR = 12
DAYS_IN_A_YEAR = 365
REACHES = ("last_period", "whole_period")


@rule("billing-period", "violation", law=["billing_months"])
def billing_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    periods = _periods(tariff)
    judged = [(statement, _period_breach(tariff, law, statement, months)) for statement, months in periods]
    breaches = [breach for _, breach in judged if breach] or list(_too_few_readings(tariff, law))
    if not periods and not any(group.readings_per_year for group in tariff.groups) and not _readings(tariff):
        yield Undetermined("not_found")
    elif any(months.value > 1 for _, months in periods) and not tariff_sizes(tariff, law):
        yield Undetermined("no_capacity_threshold")
    elif vague := [each.source for each, months in periods if _is_one_of_two_classes(tariff, each, months)]:
        yield Undetermined("sentence_not_understood", {"clause": vague[0].clause or "—"})
    elif not breaches:
        entries = law.family("billing_months").values()
        yield from passes([*(statement for statement, _ in periods), *_readings(tariff)], *entries)
        counted = [group.readings_per_year.source for group in tariff.groups if group.readings_per_year]
        yield Satisfied(counted, [entry.provision for entry in entries])
    yield from not_understood(tariff, "billing_period")
    yield from {(b.key, b.found, b.severity, b.source and b.source.clause): b for b in reversed(breaches)}.values()


@rule("underbilling-correction-period", "violation", law=["underbilling_correction"])
def underbilling_correction_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _correction_verdicts(tariff, law, "underbilling")


@rule("overbilling-correction-period", "violation", law=["overbilling_correction"])
def overbilling_correction_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _correction_verdicts(tariff, law, "overbilling")


def _periods(tariff: Tariff) -> list[tuple[Statement, Quantity]]:
    return [(each, each.amount) for each in stated(tariff, "billing_period") if each.amount and each.mode != "must_not"]


def _readings(tariff: Tariff) -> list[Statement]:
    return stated(tariff, "readings_a_year")


def _period_breach(tariff: Tariff, law: Law, period: Statement, months: Quantity) -> Breach | None:
    customers = period.customers
    groups = named_groups(tariff, customers) if singles_out(customers) else _left_to_general_clause(tariff, law)
    large = [group for group in groups if "large" in group_sizes(tariff, law, group)]
    has_large = "large" in customer_sizes(tariff, law, customers) if customers.capacity else bool(large)
    size = "large" if has_large else "small"
    limit = law[f"billing_months.{size}"]
    if period.bound == "at_least" and months.value == limit.number:
        return Breach("bound", months.source, basis=[limit.provision], values={"norm": "norm_billing_months"})
    if months.value <= limit.number or _is_one_of_two_classes(tariff, period, months):
        return None
    is_vague = not singles_out(customers) and (
        period.bound == "at_most" or len(_periods(tariff)) > 1 or any(not_understood(tariff, "billing_period"))
    )
    # A group that is wrongly treated as small throughout is the fault of its bounds.
    is_misdrawn = bool(large) and all(_straddles_with_monthly_rate(tariff, law, group) for group in large)
    arguable = (
        customers.qualified
        or period.mode == "may"
        or "contract_differs" in period.cases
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


def _is_one_of_two_classes(tariff: Tariff, period: Statement, months: Quantity) -> bool:
    """Two classes of customers in one clause that could not be identified, of which the other is billed monthly."""
    unnamed = [
        length.value
        for other, length in _periods(tariff)
        if not singles_out(other.customers) and other.source.clause == period.source.clause
    ]
    return not singles_out(period.customers) and 1 < months.value <= MONTHS_IN_A_YEAR and 1 in unnamed


def _is_also_monthly(tariff: Tariff, period: Statement) -> bool:
    """The same customers cannot have two billing periods, so one of the two figures may mean something else."""
    monthly = [other.customers for other, months in _periods(tariff) if months.value == 1]
    groups = set(period.customers.groups)
    return any(groups and groups <= set(customers.groups) for customers in monthly)


def _left_to_general_clause(tariff: Tariff, law: Law) -> list[Group]:
    special = [period.customers for period, _ in _periods(tariff)]
    named = {name for customers in special for name in customers.groups}
    sizes = {size for customers in special if customers.capacity for size in customer_sizes(tariff, law, customers)}
    return [group for group in tariff.groups if group.name not in named and not group_sizes(tariff, law, group) & sizes]


def _straddles_with_monthly_rate(tariff: Tariff, law: Law, group: Group) -> bool:
    has_monthly = any(rate.kind == "distribution_monthly" for rate in rates_of(tariff, group))
    return has_monthly and len(group_sizes(tariff, law, group)) == len(SIZES)


def _too_few_readings(tariff: Tariff, law: Law) -> Iterator[Breach]:
    limit = law["billing_months.large"]
    large = [group for group in tariff.groups if group_sizes(tariff, law, group) == {"large"}]
    counts = [(group.readings_per_year, [group.name]) for group in large]
    for each in _readings(tariff):
        meant = [
            group.name for group in large if group.name in each.customers.groups or not singles_out(each.customers)
        ]
        counts.append((each.amount, meant))
    for readings, groups in counts:
        if readings and groups and readings.value * limit.number < MONTHS_IN_A_YEAR:
            values = {"groups": groups}
            yield Breach("readings", readings.source, readings.value, MONTHS_IN_A_YEAR, "", [limit.provision], values)


def _correction_verdicts(tariff: Tariff, law: Law, direction: str) -> Iterator[Verdict]:
    every = [each for each in stated(tariff, "correction_reach") if each.mode != "must_not"]
    clauses = [clause for clause in every if _direction(clause) in (None, direction)]
    if not clauses:
        yield Undetermined("not_found") if every else nothing_found(tariff)
    yield from not_understood(tariff, "correction_reach")
    faults: dict[int, Breach] = {}
    is_wholesale = tariff.activities and not tariff.covers("sales", "distribution")
    present, entries = (
        tariff_sizes(tariff, law) or ({"large"} if is_wholesale else set()),
        law.family(f"{direction}_correction"),
    )
    is_uniform = len({entry.value for entry in entries.values()}) == 1
    for size in SIZES:
        entry, governing = entries[size], _governing(tariff, law, clauses, size)
        lawful = [clause for clause in governing if _reach(clause) == entry.value]
        for clause in governing:
            is_general = not singles_out(clause.customers)
            if clause in lawful or (is_general and present and size not in present):
                continue
            arguable = (
                clause.customers.qualified
                or (clause.amount is not None and direction == "underbilling" and clause.amount.value <= DAYS_IN_A_YEAR)
                or (_direction(clause) is None and not clause.cases and not clause.whole)
                or (is_general and not present and not is_uniform)
                or (direction == "overbilling" and not clause.cases.get("overstated"))
                or (is_general and any(not_understood(tariff, "correction_reach")))
                or _may_be_excepted(tariff, law, clauses)
                or any(each.mode == "must_not" for each in stated(tariff, "correction_reach"))
                or if_side_case(clause.source, [each.source for each in lawful])
            )
            faults[clauses.index(clause)] = Breach(
                "everyone" if is_uniform else size,
                clause.source,
                _reach(clause),
                str(entry.value),
                basis=[entry.provision],
                severity="review" if arguable else None,
                earlier_law=law.earlier(f"{direction}_correction.{size}", _reach(clause)),
            )
    yield from faults.values() or passes(clauses, *entries.values())


def _reach(clause: Statement) -> str:
    return next((name for name in clause.base if name in REACHES), "fixed_period")


def _direction(clause: Statement) -> str | None:
    """None for both."""
    under, over = (bool(clause.cases.get(case)) for case in ("understated", "overstated"))
    return None if under == over else "underbilling" if under else "overbilling"


def _governing(tariff: Tariff, law: Law, clauses: list[Statement], size: Size) -> list[Statement]:
    """The most specific clauses for customers of this size, and any more general that some of them fall back on."""
    fitting = [
        clause
        for clause in clauses
        if not singles_out(clause.customers) or size in customer_sizes(tariff, law, clause.customers)
    ]
    if size == "small" and _leaves_some_small(tariff, law, fitting):
        return fitting
    ranked = [(2 * singles_out(clause.customers) + (_direction(clause) is not None), clause) for clause in fitting]
    top = max((rank for rank, _ in ranked), default=0)
    return [clause for rank, clause in ranked if rank == top]


def _leaves_some_small(tariff: Tariff, law: Law, clauses: list[Statement]) -> bool:
    ranges = [clause.customers.capacity for clause in clauses if clause.customers.capacity]
    tops = [(each.up_to, thresholds(tariff, law, each)) for each in ranges]
    return bool(tops) and all(top and limits and top.value < limits[0].number for top, limits in tops)


def _may_be_excepted(tariff: Tariff, law: Law, clauses: list[Statement]) -> bool:
    """Some clause is for customers whose size is not known, or two general ones differ for a reason not read."""
    special = [clause.customers for clause in clauses if singles_out(clause.customers)]
    general = {_reach(each) for each in clauses if not (singles_out(each.customers) or each.bound) and _direction(each)}
    return len(general) > 1 or any(not customer_sizes(tariff, law, customers) for customers in special)
