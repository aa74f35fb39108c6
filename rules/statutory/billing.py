"""Settling accounts: overpayments, forecasts, estimates, rounding and the conversion factor."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law, history
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import NETWORKS, OPERATORS, nothing_found, surest
from rules.statutory.holding import has_breach, held_against, omission, passes, raised, stated, verdicts_on
from rules.statutory.sizes import customer_sizes, named_groups, tariff_sizes
from rules.verdicts import Breach, Verdict

REFUND = Norm(
    "overpayment_refund",
    "overpayment_refund",
    party="company",
    barred=("threshold", "contract_ended", "firms_consent"),
    keys={"denied": "no_refund"},
)
OFFSET = Norm(
    "overpayment_offset",
    "overpayment_refund",
    when={"refund_asked": False},
    only=True,
    barred=("firms_consent",),
    keys={"case": "no_refund"},
)
REFUND_CLAIM = Norm(
    "refund_claim_days",
    "refund_claim_days",
    None,
    amount="at_least",
    since=("receipt",),
    keys={"amount": "refund_claim_days"},
)
UNDERPAYMENT = Norm(
    "underpayment", "underpayment_on_next_invoice", base=("next_invoice",), needs=("next_invoice",), protects=False
)
FORECAST_CHARGES = Norm("forecast_charges", "forecast_charges", None)
FORECAST_BASIS = Norm("forecast_basis", "forecast_rules", None)
FORECAST_CHANGES = Norm("forecast_changes", "forecast_changes")
ESTIMATE = Norm(
    "estimate",
    "estimate_method",
    None,
    base=("daily_average", "comparable_period", "days_of_period", "season", "product"),
    needs=("comparable_period",),
    keys={"base": "estimate_by_comparable_period", "lacks": "estimate_by_comparable_period"},
)
SEASON = Norm("estimate_season", "estimate_season")
METER_DATA = Norm("meter_data", "meter_data_free", "must_not", keys={"allowed": "meter_data_paid"})
OUTAGE = Norm(
    "outage_reduction",
    "outage_reduction",
    party="company",
    needs=("proportion",),
    barred=("flat",),
    unless=("customers_fault", "ignored_restriction"),
    keys={"denied": "no_outage_reduction"},
)
ROUNDING = Norm("charge_rounding", "charge_rounding", None, base=("to_grosz",))
CONVERSION_PLACES = Norm(
    "conversion_places", "conversion_places", None, amount="exactly", keys={"amount": "conversion_places"}
)
CONVERSION_PRODUCT = Norm("conversion_product", "conversion_product", base=("product",), protects=False)
HALF_AND_WHOLE = (Decimal("0.5"), Decimal("0.005"), 1, Decimal("0.01"))
"""Of a grosz, in grosze or in złote."""
_METHODS = {
    "small": ("arithmetic_mean",),
    "large": ("for_the_period", "weighted_mean"),
    "prepaid": ("before_payment",),
    "own_device": ("weighted_mean", "for_the_period"),
}


@rule("overpayment-refund", "violation", law=["overpayment_refund", "refund_claim_days"])
def overpayment_refund(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry, offsets, refunds = law["overpayment_refund"], stated(tariff, OFFSET.matter), stated(tariff, REFUND.matter)
    # A refund that nobody asked for is a favour, on any terms.
    refunds = [each for each in refunds if each.cases.get("refund_asked") is not False or each.scope != "when"]
    is_granted = any(each.mode == "must" and set(each.cases) == {"refund_asked"} for each in refunds)
    plain = replace(REFUND, barred=()) if is_granted else REFUND
    on_request = replace(plain, when={"refund_asked": True})
    # In "is offset or, on request, refunded" the request is the refund's, unless small sums are kept back.
    offered = {each.source.quote for each in refunds if each.mode != "must_not"}
    offered -= {each.source.quote for each in offsets if {"threshold", "refund_asked"} <= each.cases.keys()}
    verdicts = [
        *verdicts_on(tariff, law, OFFSET, [each for each in offsets if each.source.quote not in offered]),
        *passes([each for each in offsets if each.source.quote in offered], entry),
        *verdicts_on(tariff, law, plain, [each for each in refunds if "refund_asked" not in each.cases]),
        *verdicts_on(tariff, law, on_request, [each for each in refunds if "refund_asked" in each.cases]),
    ]
    if offsets and not verdicts:
        verdicts.append(omission(tariff, "overpayment_refund", offsets[0].source, entry, "review"))
    yield from verdicts or [nothing_found(tariff)]
    yield from verdicts_on(tariff, law, REFUND_CLAIM)
    limits = [each.amount for each in stated(tariff, REFUND_CLAIM.matter) if each.amount]
    if limits and not law.has("refund_claim_days"):
        earlier = history("refund_claim_days")[-1].provision
        yield Breach(
            "time_limit",
            limits[0].source,
            limits[0].value,
            basis=[entry.provision],
            severity="review",
            earlier_law=earlier,
        )


@rule("underpayment-settlement", "review", law=["underpayment_on_next_invoice"])
def underpayment_settlement(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    statements, name = stated(tariff, UNDERPAYMENT.matter), UNDERPAYMENT.parameter
    if statements and not any(each.base for each in statements):
        yield omission(tariff, name, statements[0].source, law[name], "review")
    else:
        yield from held_against(tariff, law, UNDERPAYMENT)


@rule("forecast-rules", "review", law=["forecast_rules", "forecast_changes", "forecast_charges"])
def forecast_rules(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    charges = stated(tariff, FORECAST_CHARGES.matter)
    basis = FORECAST_BASIS if law.has("forecast_rules") else replace(FORECAST_BASIS, parameter="forecast_charges")
    if (
        any(each.mode != "must_not" for each in charges)
        and law.has("forecast_rules")
        and not raised(tariff, "forecast_rules")
    ):
        yield omission(tariff, "forecast_rules", charges[0].source, law["forecast_rules"], "review")
    yield from held_against(tariff, law, FORECAST_CHARGES, basis, FORECAST_CHANGES)


@rule("consumption-estimate", "review", law=["estimate_method", "estimate_season"], activities=NETWORKS)
def consumption_estimate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Another basis may follow the statutory one, for when that cannot be had."""
    estimates = stated(tariff, ESTIMATE.matter)
    statutory = [each for each in estimates if "comparable_period" in each.base]
    is_spared = raised(tariff, "estimate_by_comparable_period")
    others = [each for each in estimates if each.base and not (is_spared or statutory)]
    judged = [each for each in estimates if each in (*statutory, *others) or "highest" in each.base]
    verdicts = [*verdicts_on(tariff, law, ESTIMATE, judged), *verdicts_on(tariff, law, SEASON)]
    openings = [each for each in estimates if statutory and each.whole and set(each.base) <= {"product"}]
    verdicts += verdicts_on(tariff, law, replace(ESTIMATE, needs=()), openings)
    yield from verdicts or [nothing_found(tariff)]


@rule("meter-data-fee", "review", law=["meter_data_free"], activities=NETWORKS)
def meter_data_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, replace(METER_DATA, when={"switching": True, "for_billing": True}))


@rule("outage-reduction", "review", law=["outage_reduction"], activities=OPERATORS, needs_whole=True)
def outage_reduction(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    is_proportional = any("proportion" in each.base for each in stated(tariff, OUTAGE.matter, "credit_owed"))
    verdicts = verdicts_on(tariff, law, replace(OUTAGE, needs=()) if is_proportional else OUTAGE)
    yield from verdicts
    if not has_breach(verdicts) and not raised(tariff, "outage_reduction"):
        yield Breach("missing", basis=[law["outage_reduction"].provision])
    elif not verdicts:
        yield from held_against(tariff, law, OUTAGE, subject="outage_reduction")


@rule("charge-rounding", "violation", law=["charge_rounding"])
def charge_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Halves go up, so a sentence that tells of them rounds no one way."""
    statements = stated(tariff, ROUNDING.matter)
    halves = any("halves" in each.base for each in statements) or bool(stated(tariff, "rounding_threshold"))
    for statement in statements:
        key = "rounding_to_zloty" if {"to_zloty", "to_more"} & set(statement.base) else "rounding_one_way"
        norm = replace(ROUNDING, keys={"base": key}, beside=("halves", "one_way") if halves else ())
        is_plain = statement.whole or key == "rounding_to_zloty"
        yield from verdicts_on(
            tariff, law, norm, [statement], None if halves else "violation" if is_plain else "review"
        )
    thresholds = stated(tariff, "rounding_threshold")
    if odd := [each.amount for each in thresholds if each.amount and each.amount.value not in HALF_AND_WHOLE]:
        yield Breach("rounding_one_way", odd[0].source, basis=[law["charge_rounding"].provision], severity="review")
    elif statements:
        yield from passes(thresholds, law["charge_rounding"])
    if all(each.mode == "must_not" for each in statements):
        yield nothing_found(tariff)


@rule("energy-rounding", "note", law=["energy_to_hundredths"], activities=["distribution"])
def energy_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The provision is for large customers alone, and the difference is under a kWh a month."""
    entry, statements = law["energy_to_hundredths"], stated(tariff, "energy_rounding")
    coarse = [each.source for each in statements if "whole_kwh" in each.base]
    if coarse and "large" in tariff_sizes(tariff, law):
        source, also = surest(coarse)
        yield Breach("energy_to_whole_units", source, basis=[entry.provision], also=also)
    else:
        fine = [each for each in statements if each.amount and each.amount.value == 2]
        yield from list(passes(fine, entry)) or [nothing_found(tariff)]


@rule("conversion-factor-rounding", "violation", law=["conversion_places"])
def conversion_factor_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """After a product, it may be the result that is rounded."""
    is_vague = any("of_product" in each.cases for each in stated(tariff, CONVERSION_PLACES.matter))
    yield from held_against(tariff, law, CONVERSION_PLACES, severity="review" if is_vague else None)


@rule(
    "conversion-factor-method",
    "review",
    law=["conversion_by_arithmetic_mean", "conversion_is_gross", "conversion_method", "conversion_product"],
)
def conversion_factor_method(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The regulation applies of itself, so a tariff need not spell the method out."""
    methods = stated(tariff, "conversion_method")
    constants = [*stated(tariff, "conversion_constant"), *(each for each in methods if "fixed" in each.base)]
    verdicts = verdicts_on(tariff, law, CONVERSION_PRODUCT)
    if constants:
        source, also = surest([each.source for each in constants])
        basis = [law["conversion_by_arithmetic_mean"].provision]
        verdicts.append(Breach("constant_conversion_factor", source, basis=basis, also=also))
    for statement in (each for each in methods if each not in constants):
        verdicts += verdicts_on(tariff, law, _method_for(tariff, law, statement), [statement])
    yield from verdicts or [nothing_found(tariff)]


def _method_for(tariff: Tariff, law: Law, statement: Statement) -> Norm:
    """Where it is not known whom the sentence is for, any statutory method will do."""
    groups = named_groups(tariff, statement.customers)
    cases = [case for case in ("prepaid", "own_device") if statement.cases.get(case)]
    cases += ["prepaid"] * bool(groups and all(group.prepaid for group in groups))
    classes = cases[:1] or sorted(customer_sizes(tariff, law, statement.customers))
    if len(classes) != 1 or "net_value" in statement.base or not law.has(f"conversion_method.{classes[0]}"):
        methods = tuple(name for names in _METHODS.values() for name in names)
        parameter = "conversion_is_gross" if law.has("conversion_is_gross") else "conversion_by_arithmetic_mean"
        return Norm(statement.matter, parameter, None, base=("gross_value", *methods))
    own = _METHODS[classes[0]]
    return Norm(
        statement.matter,
        f"conversion_method.{classes[0]}",
        None,
        base=("gross_value", *own),
        needs=own if classes == ["small"] else (),
        beside=("for_the_period",),
    )
