"""The kinds of rate that each customer may be charged."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from extract.records.base import Quantity, Range
from extract.records.groups import Group
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.law import Entry, Law
from rules.registry import rule
from rules.statutory.breaches import nothing_found, objections, surest
from rules.statutory.sizes import group_sizes, range_sizes, thresholds
from rules.verdicts import Breach, Comparison, Provision, Undetermined, Verdict

FIXED = ("distribution_monthly", "distribution_capacity")


@dataclass(frozen=True)
class Misplaced:
    """A group whose fixed rate is of the wrong kind for some of its customers."""

    group: Group
    bound: Quantity
    limit: Entry
    rate: Rate


@rule("capacity-threshold", "violation", law=["small_customer_capacity"], activities=["distribution"])
def capacity_threshold(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    faults: defaultdict[str, list[Misplaced]] = defaultdict(list)
    judged = False
    for group in tariff.groups:
        rates = [rate for rate in rates_of(tariff, group) if rate.kind in FIXED and rate.amount.value]
        capacity = group.capacity
        if not rates or not capacity or not (limits := thresholds(tariff, law, capacity, group.gas)):
            continue
        judged = True
        key = _threshold_fault(capacity, range_sizes(tariff, law, capacity, group.gas), {rate.kind for rate in rates})
        if key and (bound := _telling_bound(key, capacity)):
            faults[key].append(
                Misplaced(group, bound, limits[-1] if key.startswith("monthly") else limits[0], rates[0])
            )
    if not judged:
        yield Undetermined("no_capacity_threshold")
    for key, misplaced in faults.items():
        yield _threshold_breach(key, misplaced, _may_be_households(tariff, law, key, misplaced))


@rule("prepaid-fixed-charge", "violation", law=["prepaid_without"])
def prepaid_fixed_charge(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    barred, groups = law.family("prepaid_without"), [group for group in tariff.groups if group.prepaid]
    if not groups:
        yield nothing_found(tariff)
    elif not tariff.was_read("rates") or not tariff.rates:
        yield Undetermined("not_read", {"subject": "rates"})
    charged = [
        rate for group in groups for rate in rates_of(tariff, group) if rate.kind in barred and rate.amount.value
    ]
    for kind in dict.fromkeys(rate.kind for rate in charged):
        rates = [rate for rate in charged if rate.kind == kind]
        yield _rate_breach("charged", rates, barred[kind], subject=kind)
    if not charged:
        yield from objections(tariff, law, "prepaid_charged", "prepaid_without.subscription", "review")


@rule("billing-unit", "violation", law=["billing_unit"])
def billing_unit(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["billing_unit"]
    by_volume = [rate for rate in tariff.rates if "m3" in rate.amount.unit]
    if not tariff.rates:
        yield Undetermined("not_read", {"subject": "rates"})
    elif entry.value == "kWh" and by_volume and not any("Wh" in rate.amount.unit for rate in tariff.rates):
        yield _rate_breach("by_volume", by_volume[:1], entry, earlier_law=law.earlier("billing_unit", "m3"))


@rule("small-group-criterion", "review", law=["small_groups_by_volume"])
def small_group_criterion(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    graded = [(g, g.annual) for g in tariff.groups if g.annual and group_sizes(tariff, law, g) == {"small"}]
    if not graded:
        yield nothing_found(tariff)
    if by_energy := [group for group, annual in graded if "Wh" in annual.unit]:
        values = {"groups": _names(by_energy)}
        yield Breach("by_energy", by_energy[0].source, basis=[law["small_groups_by_volume"].provision], values=values)


@rule(
    "distribution-rate-parts",
    "review",
    law=["two_part_distribution_rate"],
    activities=["distribution"],
    needs_whole=True,
)
def distribution_rate_parts(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.was_read("rates") or not tariff.rates or not tariff.groups:
        yield Undetermined("not_read", {"subject": "rates"})
        return
    lacking: defaultdict[str, list[Group]] = defaultdict(list)
    for group in tariff.groups:
        kinds = {rate.kind for rate in rates_of(tariff, group)}
        has_fixed, has_variable = bool(kinds.intersection(FIXED)), "distribution_variable" in kinds
        if has_fixed != has_variable and not (group.prepaid and has_variable):
            lacking["no_variable" if has_fixed else "no_fixed"].append(group)
    for key, groups in lacking.items():
        source = rates_of(tariff, groups[0])[0].amount.source
        yield Breach(
            key, source, basis=[law["two_part_distribution_rate"].provision], values={"groups": _names(groups)}
        )


@rule("fixed-rate-by-readings", "review", law=["fixed_rate_by_readings"], activities=["distribution"])
def fixed_rate_by_readings(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    alike: defaultdict[object, list[tuple[Group, Rate]]] = defaultdict(list)
    for group in tariff.groups:
        for rate in rates_of(tariff, group) if group.readings_per_year else ():
            if rate.kind == "distribution_monthly":
                alike[rate.area, rate.variant, group.gas, _bounds(group.annual), rate.amount.value].append(
                    (group, rate)
                )
    if not alike:
        yield nothing_found(tariff)
    for pairs in alike.values():
        if len({group.readings_per_year.value for group, _ in pairs if group.readings_per_year}) > 1:
            rates = [rate for _, rate in pairs]
            yield _rate_breach(
                "same_rate", rates, law["fixed_rate_by_readings"], f"{rates[0].group} {rates[0].area or ''}"
            )


@rule("subscription-without-sales", "review", law=["subscription_charged_by"])
def subscription_without_sales(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["subscription_charged_by"]
    rates = [rate for rate in tariff.rates if rate.kind == "subscription" and rate.amount.value]
    if not tariff.rates or not tariff.activities:
        yield Undetermined("not_read", {"subject": "rates"})
    elif rates and entry.value == "sales" and not any(rate.kind.startswith("gas_price") for rate in tariff.rates):
        earlier = law.earlier("subscription_charged_by", "any_activity")
        if tariff.was_read("rates") and tariff.kind == "tariff":
            yield _rate_breach("charged", rates, entry, earlier_law=earlier)
        else:
            yield Undetermined("not_read", {"subject": "rates"})


@rule("transmission-variable-rate", "violation", law=["transmission_rate_is_fixed"], activities=["transmission"])
def transmission_variable_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not any(rate.kind.startswith("transmission") for rate in tariff.rates):
        yield Undetermined("not_read", {"subject": "rates"})
    if rates := [rate for rate in tariff.rates if rate.kind == "transmission_variable" and rate.amount.value]:
        yield _rate_breach("variable", rates, law["transmission_rate_is_fixed"])


@rule("maximum-prices", "review", law=["prices_are_maxima"], activities=["sales"])
def maximum_prices(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if denials := objections(tariff, law, "prices_binding", "prices_are_maxima"):
        yield from denials
    elif "lower_prices" in tariff.terms.declarations and "equal_treatment" not in tariff.terms.mentions:
        yield from objections(tariff, law, "lower_prices", "prices_are_maxima")
    elif "maximum_prices" not in tariff.terms.mentions:
        yield nothing_found(tariff)


def rates_of(tariff: Tariff, group: Group) -> list[Rate]:
    """One name may stand for different groups in different areas."""
    return [
        rate
        for rate in tariff.rates
        if rate.group == group.name and (None in (rate.area, group.area) or rate.area == group.area)
    ]


def _threshold_fault(capacity: Range, sizes: Set[str], kinds: Set[str]) -> str | None:
    if kinds == {"distribution_monthly"} and "large" in sizes:
        return "monthly" if capacity.up_to else "monthly_unbounded"
    if kinds == {"distribution_capacity"} and "small" in sizes:
        # A first group with no lower bound may simply have no small customers.
        has_floor = capacity.above is not None and capacity.above.value > 0
        return "by_capacity" if has_floor or "large" not in sizes else "open_below"
    return None


def _telling_bound(key: str, capacity: Range) -> Quantity | None:
    if key == "monthly":
        return capacity.up_to
    return capacity.above if capacity.above and key != "open_below" else capacity.up_to or capacity.above


def _may_be_households(tariff: Tariff, law: Law, key: str, misplaced: Sequence[Misplaced]) -> bool:
    """Under a comprehensive contract, households once paid monthly at any capacity."""
    is_allowed = key.startswith("monthly") and law.has("households_pay_monthly") and tariff.covers("sales")
    return is_allowed and all(each.group.criteria for each in misplaced)


def _threshold_breach(key: str, misplaced: Sequence[Misplaced], arguable: bool) -> Breach:
    first = next((m for m in misplaced if m.bound.source.certain and m.rate.amount.source.certain), misplaced[0])
    return Breach(
        key,
        first.bound.source,
        first.bound.value,
        first.limit.number,
        first.bound.unit,
        basis=[first.limit.provision],
        values={"groups": _names([m.group for m in misplaced])},
        also=[first.rate.amount.source],
        severity="review" if arguable or key == "open_below" else None,
    )


def _rate_breach(
    key: str, rates: Sequence[Rate], entry: Entry, subject: str = "", earlier_law: Provision | None = None
) -> Breach:
    source, _ = surest([rate.amount.source for rate in rates])
    first = next(rate for rate in rates if rate.amount.source == source)
    rows = [Comparison(label=rate.group, found=rate.amount.value, unit=rate.amount.unit) for rate in rates]
    return Breach(
        key,
        source,
        first.amount.value,
        unit=first.amount.unit,
        basis=[entry.provision],
        values={"groups": list(dict.fromkeys(rate.group for rate in rates)), "kind": first.kind},
        rows=rows if len(rows) > 1 else (),
        subject=subject,
        earlier_law=earlier_law,
    )


def _names(groups: Sequence[Group]) -> list[str]:
    return list(dict.fromkeys(group.name for group in groups))


def _bounds(span: Range | None) -> tuple[object, ...]:
    return tuple(bound and bound.value for bound in (span.above, span.up_to)) if span else ()
