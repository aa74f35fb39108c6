"""What a bill rests on, and what a customer may expect of the company that issues it."""

from collections.abc import Iterator
from dataclasses import replace

from extract.records.tariff import Tariff
from rules.law import Law
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import nothing_found
from rules.statutory.holding import held_against, stated, verdicts_on
from rules.verdicts import Breach, Verdict

METERED = Norm(
    "billing_basis", "billing_by_meter", party="company", base=("metered", "forecast"), unless=("no_reading",)
)
IN_WORDS = Norm(
    "charge_in_words",
    "charge_by_period",
    None,
    base=("hours_of_period", "months_of_period", "contracted_capacity", "metered"),
)
RECURRING = (
    Norm("fixed_charge", "charge_by_period", None, base=("each_month",)),
    Norm("subscription_charge", "subscription_is_monthly", None, base=("each_month", "each_meter")),
    Norm("subscription_covers", "subscription_covers", None),
    Norm("extra_billing", "extra_billing_fee", None),
)
OWN_READING = Norm("own_reading", "own_reading_allowed", "may")
ELECTRONIC = Norm("electronic_access", "electronic_invoices")
IN_ENERGY = Norm("billing_unit", "billing_in_energy", base=("in_energy",), protects=False)
CORRECTION = Norm("correction", "correction_due", party="company")
BY_POINT = Norm("group_by_point", "group_by_delivery_point", base=("each_point",), unless=("contract_differs",))
CONDITIONS = (
    Norm("normal_temperature", "conversion_volume_celsius", None, amount="exactly"),
    Norm("normal_pressure", "conversion_kilopascals", None, amount="exactly"),
    Norm("combustion_temperature", "conversion_combustion_celsius", None, amount="exactly"),
)
SEASONS = Norm("dew_point_season", "dew_point_seasons", None, base=("summer", "winter"))
CAPACITY = Norm("contracted_capacity", "capacity_is_a_maximum", None, base=("maximum", "per_hour"))


@rule(
    "billing-basis",
    "violation",
    law=[norm.parameter for norm in (METERED, OWN_READING, ELECTRONIC, IN_ENERGY, *RECURRING)],
)
def billing_basis(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Transmission and storage are billed on what was ordered, and any rate may have a way of its own."""
    firm = [*verdicts_on(tariff, law, ELECTRONIC), *verdicts_on(tariff, law, IN_ENERGY)]
    norms = (
        (replace(METERED, mode=None), IN_WORDS, OWN_READING, *RECURRING)
        if tariff.covers("sales", "distribution")
        else ()
    )
    arguable = [each for norm in norms for each in verdicts_on(tariff, law, norm, severity="review")]
    yield from [*firm, *arguable, *_misdescribed(tariff, law)] or [nothing_found(tariff)]


def _misdescribed(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Only in the ordinary charge and the connection fee, whose symbols the law defines."""
    charges = {(formula.source.clause, formula.charge) for formula in tariff.formulas}
    for each in stated(tariff, "misdescribed"):
        charge = "connection" if "whole_length" in each.base else "supply"
        if (each.source.clause, charge) in charges or "fixed_by_quantity" in each.base:
            parameter = "connection_base_length" if charge == "connection" else "charge_by_period"
            yield from verdicts_on(tariff, law, Norm(each.matter, parameter, None, base=("none",)), [each], "review")


@rule("invoice-correction", "violation", law=["correction_due"])
def invoice_correction(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    statements = stated(tariff, CORRECTION.matter)
    duties = [each for each in statements if each.mode == "must"]
    # The duty to correct only what was too low restates half of the provision.
    whole = [each for each in statements if each not in duties or each.cases != {"understated": True}]
    yield from verdicts_on(tariff, law, CORRECTION, whole) or [nothing_found(tariff)]
    # How far back one direction is corrected says nothing against the other.
    reaches = stated(tariff, "correction_reach")
    plain = [each for each in duties if all(other.source.quote != each.source.quote for other in reaches)]
    if plain and all(each.cases == {"understated": True} and each.source.certain for each in plain):
        is_only = plain[0].scope == "only"
        if is_only or not any(
            each.cases.get("overstated") or (each in duties and not each.cases) for each in (*duties, *reaches)
        ):
            basis = [law["correction_due"].provision]
            yield Breach("one_sided", plain[0].source, basis=basis, severity=None if is_only else "review")


@rule("group-by-delivery-point", "violation", law=["group_by_delivery_point"])
def group_by_delivery_point(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    statements = stated(tariff, BY_POINT.matter)
    asserted = [each for each in statements if not (each.mode == "must_not" and "all_points" in each.base)]
    yield from verdicts_on(tariff, law, BY_POINT, asserted) or [nothing_found(tariff)]


@rule("dew-point-season", "violation", law=["dew_point_seasons"])
def dew_point_season(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A longer winter is the stricter limit, so other dates are for a person to weigh."""
    verdicts: list[Verdict] = []
    for each in stated(tariff, SEASONS.matter):
        norm = replace(SEASONS, amount="exactly" if each.amount else None)
        verdicts += verdicts_on(tariff, law, norm, [each], "review")
    yield from verdicts or [nothing_found(tariff)]


@rule("reference-conditions", "violation", law=[norm.parameter for norm in (*CONDITIONS, CAPACITY)])
def reference_conditions(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    capacity = verdicts_on(tariff, law, CAPACITY, severity="review")
    yield from [*capacity, *held_against(tariff, law, *CONDITIONS)]
