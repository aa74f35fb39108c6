"""The kinds of rate that each customer may be charged."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal

from extract.records.base import Quantity, Range, Source
from extract.records.groups import Group
from extract.records.identity import Activity
from extract.records.rates import Rate, RateKind, activity_of
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import nothing_found, surest
from rules.statutory.holding import raised, stated, verdicts_on
from rules.statutory.sizes import group_sizes, range_sizes, thresholds
from rules.verdicts import Breach, Comparison, Provision, Satisfied, Undetermined, Verdict

FIXED = ("distribution_monthly", "distribution_capacity")
PREPAID = Norm("prepaid_subscription", "prepaid_without.subscription", "must_not", keys={"allowed": "prepaid_charged"})
MAXIMA = Norm("maximum_prices", "prices_are_maxima", base=("maximum",), keys={"base": "prices_binding"})
LOWER_PRICES = Norm("lower_prices", "prices_are_maxima", "may", keys={"denied": "prices_binding"})


@dataclass(frozen=True)
class Misplaced:
    """A group whose fixed rate is of the wrong kind for some of its customers."""

    group: Group
    bound: Quantity
    limit: LawEntry
    rate: Rate


@rule("capacity-threshold", "violation", law=["small_customer_capacity"], activities=["distribution"])
def capacity_threshold(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    faults: defaultdict[str, list[Misplaced]] = defaultdict(list)
    judged: list[Source] = []
    basis: dict[Provision, None] = {}
    for group, own in _with_rates(tariff):
        rates = [rate for rate in own if rate.kind in FIXED and rate.amount.value]
        capacity = group.capacity
        if not rates or not capacity or not (limits := thresholds(tariff, law, capacity, group.gas)):
            continue
        judged.append(group.source)
        basis[limits[0].provision] = None
        key = _threshold_fault(capacity, range_sizes(tariff, law, capacity, group.gas), {rate.kind for rate in rates})
        if key and (bound := _telling_bound(key, capacity)):
            faults[key].append(
                Misplaced(group, bound, limits[-1] if key.startswith("monthly") else limits[0], rates[0])
            )
    if not faults:
        yield Satisfied(judged, list(basis)) if judged else Undetermined("no_capacity_threshold")
    for key, misplaced in faults.items():
        yield _threshold_breach(key, misplaced, _may_be_households(tariff, law, key, misplaced))


@rule("prepaid-fixed-charge", "violation", law=["prepaid_without"])
def prepaid_fixed_charge(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    barred, groups = law.family("prepaid_without"), [group for group in tariff.groups if group.prepaid]
    if not groups:
        yield nothing_found(tariff)
    elif not tariff.was_read("rates") or not tariff.rates:
        yield Undetermined("not_read", {"subject": "rates"})
    own = [rate for group, rates in _with_rates(tariff) if group.prepaid for rate in rates]
    charged = [rate for rate in own if rate.kind in barred and rate.amount.value]
    if groups and not charged:
        yield Satisfied(_places(own) or [groups[0].source], list(dict.fromkeys(e.provision for e in barred.values())))
    for kind in dict.fromkeys(rate.kind for rate in charged):
        rates = [rate for rate in charged if rate.kind == kind]
        yield _rate_breach("charged", rates, barred[kind], subject=kind)
    if not charged:
        names = {group.name for group in groups}
        for each in stated(tariff, PREPAID.matter):
            named = set(each.customers.groups)
            if each.cases.get("prepaid") or (named & names and (named <= names or each.mode == "must")):
                # Beside another group, the meter may be one that the customer no longer has.
                yield from verdicts_on(tariff, law, PREPAID, [each], "review" if named and not named & names else None)


@rule("billing-unit", "violation", law=["billing_unit"])
def billing_unit(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["billing_unit"]
    by_volume = [rate for rate in tariff.rates if "m3" in rate.amount.unit]
    if not tariff.rates:
        yield Undetermined("not_read", {"subject": "rates"})
    elif entry.value == "kWh" and by_volume and not any("Wh" in rate.amount.unit for rate in tariff.rates):
        yield _rate_breach("by_volume", by_volume[:1], entry, earlier_law=law.earlier("billing_unit", "m3"))
    else:
        yield Satisfied(_places(tariff.rates), [entry.provision])


@rule("small-group-criterion", "review", law=["small_groups_by_volume"])
def small_group_criterion(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    graded = [(g, g.annual) for g in tariff.groups if g.annual and group_sizes(tariff, law, g) == {"small"}]
    if not graded:
        yield nothing_found(tariff)
    if by_energy := [group for group, annual in graded if "Wh" in annual.unit]:
        values = {"groups": _names(by_energy)}
        yield Breach("by_energy", by_energy[0].source, basis=[law["small_groups_by_volume"].provision], values=values)
    elif graded:
        yield Satisfied([group.source for group, _ in graded], [law["small_groups_by_volume"].provision])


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
    sources: dict[str, Source] = {}
    basis = [law["two_part_distribution_rate"].provision]
    for group, rates in _with_rates(tariff):
        kinds = {rate.kind for rate in rates}
        has_fixed, has_variable = bool(kinds.intersection(FIXED)), "distribution_variable" in kinds
        if has_fixed != has_variable and not (group.prepaid and has_variable):
            key = "no_variable" if has_fixed else "no_fixed"
            lacking[key].append(group)
            sources.setdefault(key, rates[0].amount.source)
    for key, groups in lacking.items():
        yield Breach(key, sources[key], basis=basis, values={"groups": _names(groups)})
    if not lacking:
        yield Satisfied(_places(tariff.rates), basis)


@rule("fixed-rate-by-readings", "review", law=["fixed_rate_by_readings"], activities=["distribution"])
def fixed_rate_by_readings(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _graded(tariff, "distribution_monthly", _readings(tariff), law["fixed_rate_by_readings"])


@rule("subscription-by-period", "review", law=["subscription_by_period"], activities=["sales"])
def subscription_by_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Where the tariff names no period for its groups, each reading ends one."""
    fixed = (period for period in tariff.terms.billing_periods if not period.at_most)
    periods = {name: period.months.value for period in fixed for name in period.customers.groups}
    yield from _graded(tariff, "subscription", periods or _readings(tariff), law["subscription_by_period"])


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
    else:
        yield Satisfied(_places(rates or tariff.rates), [entry.provision])


@rule("transmission-variable-rate", "violation", law=["transmission_rate_is_fixed"], activities=["transmission"])
def transmission_variable_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield _fixed_only(tariff, "transmission", law["transmission_rate_is_fixed"])


@rule("storage-variable-rate", "violation", law=["storage_rate_is_fixed"], activities=["storage"])
def storage_variable_rate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield _fixed_only(tariff, "storage", law["storage_rate_is_fixed"])


@rule("maximum-prices", "review", law=["prices_are_maxima"], activities=["sales"])
def maximum_prices(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    statements = stated(tariff, MAXIMA.matter)
    verdicts = verdicts_on(tariff, law, MAXIMA, [e for e in statements if e.mode != "must_not" or "maximum" in e.base])
    verdicts += verdicts_on(tariff, law, Norm("higher_prices", MAXIMA.parameter, "must_not"))
    offers = [each for each in stated(tariff, "lower_prices") if each.mode != "must_not"]
    if unequal := [each.source for each in offers if _is_unequal(tariff, each)]:
        verdicts.append(Breach("lower_prices", unequal[0], basis=[law[MAXIMA.parameter].provision]))
    verdicts += verdicts_on(
        tariff,
        law,
        LOWER_PRICES,
        [each for each in stated(tariff, "lower_prices") if each.cases and each.source not in unequal],
    )
    yield from verdicts or [nothing_found(tariff)]


def _is_unequal(tariff: Tariff, offer: Statement) -> bool:
    """The condition may stand in words that were not understood."""
    is_equal = offer.cases.get("equal_treatment")
    return is_equal is False or (is_equal is None and not raised(tariff, "equal_terms"))


def rates_of(tariff: Tariff, group: Group) -> list[Rate]:
    return _own(tariff.rates, group)


def _own(rates: Sequence[Rate], group: Group) -> list[Rate]:
    """One name may stand for different groups in different areas."""
    return [rate for rate in rates if rate.group == group.name and (not group.area or rate.area in (None, group.area))]


def _with_rates(tariff: Tariff) -> Iterator[tuple[Group, list[Rate]]]:
    by_name: defaultdict[str, list[Rate]] = defaultdict(list)
    for rate in tariff.rates:
        by_name[rate.group].append(rate)
    return ((group, _own(by_name[group.name], group)) for group in tariff.groups)


def _fixed_only(tariff: Tariff, activity: Activity, entry: LawEntry) -> Verdict:
    rates = [rate for rate in tariff.rates if activity_of(rate.kind) == activity]
    if variable := [rate for rate in rates if rate.kind.endswith("_variable") and rate.amount.value]:
        return _rate_breach("variable", variable, entry)
    return Satisfied(_places(rates), [entry.provision]) if rates else Undetermined("not_read", {"subject": "rates"})


def _readings(tariff: Tariff) -> dict[str, Decimal]:
    return {group.name: group.readings_per_year.value for group in tariff.groups if group.readings_per_year}


def _graded(tariff: Tariff, kind: RateKind, grades: Mapping[str, Decimal], entry: LawEntry) -> Iterator[Verdict]:
    """Groups of one size that differ in their grade must differ in this rate."""
    alike: defaultdict[object, list[Rate]] = defaultdict(list)
    for group, rates in _with_rates(tariff):
        for rate in (rate for rate in rates if rate.kind == kind and group.name in grades and rate.amount.value):
            size = _bounds(group.annual), _bounds(group.capacity)
            alike[rate.area, rate.variant, group.gas, size, rate.amount.value].append(rate)
    if not alike:
        yield nothing_found(tariff)
    for rates in alike.values():
        if len({grades[rate.group] for rate in rates}) > 1:
            yield _rate_breach("same_rate", rates, entry, f"{rates[0].group} {rates[0].area or ''}")
        else:
            yield Satisfied(_places(rates), [entry.provision])


def _places(rates: Sequence[Rate]) -> list[Source]:
    return [rate.amount.source for rate in rates]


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
    key: str, rates: Sequence[Rate], entry: LawEntry, subject: str = "", earlier_law: Provision | None = None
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
