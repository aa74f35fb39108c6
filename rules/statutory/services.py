"""Services on order, and short-term, interruptible and reverse services."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity
from extract.records.fees import Service
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import NETWORKS, OPERATORS, entry_for, network_of, nothing_found, opening_of, surest
from rules.statutory.holding import (
    has_breach,
    held_against,
    not_understood,
    nothing_stated,
    passes,
    raised,
    stated,
    verdicts_on,
)
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Comparison, NotApplicable, Satisfied, Undetermined, Verdict

LONGEST_MONTH = 31
STAND_INS: dict[Service, Service] = {"resumption": "suspension", "meter_lab_check": "meter_check"}
"""A fee for the first covers the second, unless the law lists the two apart."""
WAIVERS = {"free_if_meter_faulty": "meter_test", "free_if_gas_faulty": "gas_test"}
TEST_COST = Norm(
    "test_cost", "", "must_not", when={"faulty": True}, unless=("own_meter",), keys={"allowed": "paid_despite_fault"}
)


def _figure(matter: str, parameter: str, bound: Literal["at_least", "exactly"], key: str | None = None) -> Norm:
    return Norm(matter, parameter, None, amount=bound, keys={"amount": key or parameter})


@rule("ordered-service-missing", "review", law=["ordered_services"], activities=OPERATORS, needs_whole=True)
def ordered_service_missing(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    fees = [fee for fee in tariff.fees if fee.occasion != "illegal_consumption"]
    ordered = [fee for fee in fees if fee.occasion == "ordered"]
    if not ordered:
        yield Undetermined("not_found")
        return
    priced = {service for fee in fees for service in fee.services}
    owed = _owed(tariff, law)
    priced |= {service for stand_in, service in STAND_INS.items() if stand_in in priced and stand_in not in owed}
    missing = {name: entry for name, entry in owed.items() if name not in priced}
    # Only a small customer may order a prepayment meter.
    if tariff_sizes(tariff, law) == {"large"}:
        missing.pop("prepaid_meter", None)
    if missing:
        source = opening_of(tariff, [fee.source for fee in ordered])
        basis = [entry.provision for entry in missing.values()]
        yield Breach("missing", source, basis=basis, values={"services": list(missing)})
    else:
        yield Satisfied([fee.source for fee in ordered], [entry.provision for entry in owed.values()])


@rule(
    "ordered-service-free", "violation", law=["fee_waiver", "free_quality_test"], activities=OPERATORS, needs_whole=True
)
def ordered_service_free(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    statements, entries = stated(tariff, TEST_COST.matter), law.family("fee_waiver")
    parameters = {case: _waiver_parameter(tariff, law, case) for case in entries}
    verdicts: list[Verdict] = []
    for statement in statements:
        case = next((case for case, kind in WAIVERS.items() if statement.cases.get(kind)), "free_if_meter_faulty")
        is_firm = (statement.cases.get("faulty") or statement.scope != "when") and tariff.covers(*NETWORKS, "storage")
        norm = replace(TEST_COST, parameter=parameters[case])
        verdicts += verdicts_on(tariff, law, norm, [statement], None if is_firm else "review")
    yield from verdicts
    fees = [fee for fee in tariff.fees if fee.occasion == "ordered"]
    if has_breach(verdicts):
        return
    unsaid = [case for case in entries if not raised(tariff, case)]
    affected = [
        (case, fee)
        for fee in fees
        for case in unsaid
        if tariff.covers(*NETWORKS, "storage") and set(fee.services) & set(entries[case].names)
    ]
    if cases := list(dict.fromkeys(case for case, _ in affected)):
        basis = list(dict.fromkeys(law[parameters[case]].provision for case in cases))
        yield Breach("several" if cases[1:] else cases[0], affected[0][1].source, basis=basis, severity="note")
    elif not verdicts:
        yield nothing_stated(tariff, "ordered_services")


@rule(
    "short-term-coefficient",
    "violation",
    law=["short_term_distribution", "short_term_transmission", "short_term_day_divisor"],
    activities=NETWORKS,
)
def short_term_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    activity = network_of(tariff)
    limits = {int(months): entry for months, entry in law.family(f"short_term_{activity}").items()}
    if not limits:
        yield NotApplicable("not_in_force")
        return
    coefficients = [(each, each.amount) for each in _coefficients(tariff) if each.amount and each.months != 0]
    divisor = _figure("short_term_day", "short_term_day_divisor", "at_least")
    verdicts = [
        *verdicts_on(tariff, law, divisor),
        *_dear_days(tariff, law, limits[min(limits)]),
        *not_understood(tariff, "short_term"),
    ]
    for months, limit in limits.items():
        own = [(each, factor) for each, factor in coefficients if _tier(each, limits) == months]
        if excessive := [(each.months, factor) for each, factor in own if factor.value > limit.number]:
            verdicts.append(_excess(law, activity, excessive, months, limits))
        else:
            verdicts += passes([each for each, _ in own], limit)
    yield from verdicts or [nothing_stated(tariff, "short_term")]


@rule("interruptible-coefficient", "violation", law=["interruptible_floor"], activities=NETWORKS)
def interruptible_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    floor = _figure("interruptible_floor", "interruptible_floor", "exactly")
    yield from held_against(tariff, law, floor, subject="interruptible")


@rule("reverse-coefficient", "violation", law=["reverse_coefficient"], activities=NETWORKS)
def reverse_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The law fixes the coefficient of the virtual service alone."""
    norm = _figure("reverse_coefficient", "reverse_coefficient", "exactly")
    is_virtual = all(each.cases.get("virtual_service") for each in stated(tariff, norm.matter))
    yield from held_against(tariff, law, norm, subject="reverse", severity=None if is_virtual else "review")


@rule(
    "acquired-network-coefficient",
    "violation",
    law=[f"acquired_{what}_{when}coefficient" for what in ("network", "pipeline") for when in ("", "later_")],
    activities=["distribution"],
)
def acquired_network_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Of two coefficients, the higher is for the later year."""
    statements = sorted(stated(tariff, "acquired_network"), key=lambda each: each.amount.value if each.amount else 0)
    verdicts: list[Verdict] = []
    for statement, when in zip(statements, ("", "later_"), strict=False):
        is_pipeline = any(each.cases.get("pipeline") for each in statements) and law.has(
            "acquired_pipeline_coefficient"
        )
        parameter = f"acquired_{'pipeline' if is_pipeline else 'network'}_{when}coefficient"
        norm = _figure(statement.matter, parameter, "at_least", f"acquired_network_{when}coefficient")
        verdicts += verdicts_on(tariff, law, norm, [statement])
    yield from verdicts or [nothing_found(tariff)]


def _waiver_parameter(tariff: Tariff, law: Law, case: str) -> str:
    """Each activity has its own provision on a free test of the gas."""
    own = (f"free_quality_test.{activity.value}" for activity in tariff.activities)
    return next((name for name in own if case == "free_if_gas_faulty" and law.has(name)), f"fee_waiver.{case}")


def _coefficients(tariff: Tariff) -> list[Statement]:
    return [each for each in stated(tariff, "short_term") if each.mode != "must_not"]


def _owed(tariff: Tariff, law: Law) -> dict[str, LawEntry]:
    lists = [entry for stated in tariff.activities if (entry := law.get(f"ordered_services.{stated.value}"))]
    return {name: entry for entry in lists for name in entry.names}


def _dear_days(tariff: Tariff, law: Law, monthly_limit: LawEntry) -> Iterator[Breach]:
    """For review, since a daily coefficient is only taken to multiply one day's share of the yearly rate."""
    divisor = entry_for(tariff, law, "short_term_day_divisor")
    factors = [(each.months, each.amount) for each in _coefficients(tariff) if each.amount]
    dearest = max((factor for months, factor in factors if months == 0), key=lambda factor: factor.value, default=None)
    if divisor and dearest:
        monthly = max((factor.value for months, factor in factors if months == 1), default=monthly_limit.number)
        ceiling = (monthly * LONGEST_MONTH / divisor.number).normalize()
        if dearest.value > ceiling:
            yield Breach("day", dearest.source, dearest.value, ceiling, basis=[divisor.provision], severity="review")


def _tier(coefficient: Statement, limits: dict[int, LawEntry]) -> int:
    """With no length stated, the most lenient one."""
    return max((months for months in limits if months <= (coefficient.months or 0)), default=min(limits))


def _excess(
    law: Law, activity: str, excessive: list[tuple[Decimal | None, Quantity]], months: int, limits: dict[int, LawEntry]
) -> Breach:
    limit, loosest = limits[months], limits[min(limits)]
    # Five months may be priced as a quarter and two months, which comes out between the two limits.
    factors = [factor for _, factor in excessive]
    certain = [
        factor
        for length, factor in excessive
        if length == months or factor.value > loosest.number or not law.has("short_term_composed")
    ]
    source, _ = surest([factor.source for factor in certain or factors])
    found = next(factor.value for factor in certain or factors if factor.source == source)
    rows = [Comparison(label="coefficient", found=factor.value, expected=limit.number) for factor in factors]
    return Breach(
        "too_high",
        source,
        found,
        limit.number,
        basis=[limit.provision],
        values={"months": months},
        rows=rows if len(rows) > 1 else (),
        subject=str(months),
        severity=None if certain else "review",
        earlier_law=law.earlier(f"short_term_{activity}.{months}", found),
    )
