"""Services on order, and short-term, interruptible and reverse services."""

import operator
from collections.abc import Iterator

from extract.records.fees import Service
from extract.records.tariff import Tariff
from extract.records.terms import ShortTermCoefficient
from rules.law import Entry, Law
from rules.registry import rule
from rules.statutory.breaches import (
    NETWORKS,
    OPERATORS,
    entry_for,
    figure_breaches,
    judged_figure,
    network_of,
    nothing_found,
    objections,
    opening_of,
    surest,
    unclear,
)
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Comparison, NotApplicable, Undetermined, Verdict

LONGEST_MONTH = 31
STAND_INS: dict[Service, Service] = {"resumption": "suspension", "meter_lab_check": "meter_check"}
"""A fee for the first covers the second, unless the law lists the two apart."""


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
    # An operator with no prepayment group has nobody to fit such a meter for.
    is_idle = list(missing) == ["prepaid_meter"] and not any(group.prepaid for group in tariff.groups)
    if is_idle or tariff_sizes(tariff, law) == {"large"}:
        missing.pop("prepaid_meter", None)
    if missing:
        source = opening_of(tariff, [fee.source for fee in ordered])
        basis = [entry.provision for entry in missing.values()]
        yield Breach("missing", source, basis=basis, values={"services": list(missing)})


@rule("ordered-service-free", "review", law=["fee_waiver"], activities=OPERATORS, needs_whole=True)
def ordered_service_free(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if denials := objections(tariff, law, "paid_despite_fault", "fee_waiver.free_if_meter_faulty", "violation"):
        yield from denials
        return
    fees = [fee for fee in tariff.fees if fee.occasion == "ordered"]
    if not fees:
        yield nothing_found(tariff, "ordered_services")
    unsaid = {case: entry for case, entry in law.family("fee_waiver").items() if case not in tariff.terms.mentions}
    affected = [(case, fee) for fee in fees for case, entry in unsaid.items() if set(fee.services) & set(entry.names)]
    if cases := list(dict.fromkeys(case for case, _ in affected)):
        basis = list(dict.fromkeys(unsaid[case].provision for case in cases))
        yield Breach("several" if cases[1:] else cases[0], affected[0][1].source, basis=basis, severity="note")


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
    coefficients = [coefficient for coefficient in tariff.terms.short_term if coefficient.months != 0]
    if not coefficients and "short_term_day_divisor" not in tariff.terms.figures:
        yield nothing_found(tariff, "short_term")
    yield from figure_breaches(tariff, law, "short_term_day_divisor", operator.lt)
    yield from _dear_days(tariff, law, limits[min(limits)])
    yield from unclear(tariff, "short_term")
    for months, limit in limits.items():
        excessive = [c for c in coefficients if _tier(c, limits) == months and c.factor.value > limit.number]
        if excessive:
            yield _excess(law, activity, excessive, months, limits)


@rule("interruptible-coefficient", "violation", law=["interruptible_floor"], activities=NETWORKS)
def interruptible_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "interruptible_floor", operator.ne, "interruptible")


@rule("reverse-coefficient", "violation", law=["reverse_coefficient"], activities=NETWORKS)
def reverse_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "reverse_coefficient", operator.ne, "reverse")


@rule(
    "acquired-network-coefficient",
    "violation",
    law=["acquired_network_coefficient", "acquired_network_later_coefficient"],
    activities=["distribution"],
)
def acquired_network_coefficient(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "acquired_network_coefficient", operator.lt)
    yield from figure_breaches(tariff, law, "acquired_network_later_coefficient", operator.lt)


def _owed(tariff: Tariff, law: Law) -> dict[str, Entry]:
    lists = [entry for stated in tariff.activities if (entry := law.get(f"ordered_services.{stated.value}"))]
    return {name: entry for entry in lists for name in entry.names}


def _dear_days(tariff: Tariff, law: Law, monthly_limit: Entry) -> Iterator[Breach]:
    """For review, since a daily coefficient is only taken to multiply one day's share of the yearly rate."""
    divisor, coefficients = entry_for(tariff, law, "short_term_day_divisor"), tariff.terms.short_term
    dearest = max((c.factor for c in coefficients if c.months == 0), key=lambda factor: factor.value, default=None)
    if divisor and dearest:
        monthly = max((c.factor.value for c in coefficients if c.months == 1), default=monthly_limit.number)
        ceiling = (monthly * LONGEST_MONTH / divisor.number).normalize()
        if dearest.value > ceiling:
            yield Breach("day", dearest.source, dearest.value, ceiling, basis=[divisor.provision], severity="review")


def _tier(coefficient: ShortTermCoefficient, limits: dict[int, Entry]) -> int:
    """With no length stated, the most lenient one."""
    return max((months for months in limits if months <= (coefficient.months or 0)), default=min(limits))


def _excess(
    law: Law, activity: str, excessive: list[ShortTermCoefficient], months: int, limits: dict[int, Entry]
) -> Breach:
    limit, loosest = limits[months], limits[min(limits)]
    # Five months may be priced as a quarter and two months, which comes out between the two limits.
    certain = [
        coefficient
        for coefficient in excessive
        if coefficient.months == months
        or coefficient.factor.value > loosest.number
        or not law.has("short_term_composed")
    ]
    source, _ = surest([coefficient.factor.source for coefficient in certain or excessive])
    found = next(coefficient.factor.value for coefficient in excessive if coefficient.factor.source == source)
    rows = [Comparison(label="coefficient", found=c.factor.value, expected=limit.number) for c in excessive]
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
