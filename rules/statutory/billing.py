"""Settling accounts: overpayments, forecasts, estimates, rounding and the conversion factor."""

import operator
from collections.abc import Iterator

from extract.records.tariff import Tariff
from rules.law import Law, history
from rules.registry import rule
from rules.statutory.breaches import (
    NETWORKS,
    OPERATORS,
    figure_breaches,
    judged_figure,
    nothing_found,
    objections,
    omission,
    unclear,
)
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Verdict


@rule("overpayment-refund", "violation", law=["overpayment_refund", "refund_claim_days"])
def overpayment_refund(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from objections(tariff, law, "no_refund", "overpayment_refund") or omission(
        tariff, law, "overpayment", "overpayment_refund", "overpayment_refund", "review"
    )
    yield from figure_breaches(tariff, law, "refund_claim_days", operator.lt)
    if not law.has("refund_claim_days") and (limits := tariff.terms.figures.get("refund_claim_days")):
        basis, earlier = [law["overpayment_refund"].provision], history("refund_claim_days")[-1].provision
        yield Breach(
            "time_limit", limits[0].source, limits[0].value, basis=basis, severity="review", earlier_law=earlier
        )


@rule("underpayment-settlement", "review", law=["underpayment_on_next_invoice"])
def underpayment_settlement(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from omission(
        tariff, law, "underpayment", "underpayment_on_next_invoice", "underpayment_on_next_invoice", "review"
    )


@rule("forecast-rules", "review", law=["forecast_rules"])
def forecast_rules(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from omission(tariff, law, "forecast", "forecast_rules", "forecast_rules", "review")


@rule("consumption-estimate", "review", law=["estimate_method"], activities=NETWORKS)
def consumption_estimate(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from omission(tariff, law, "estimate", "estimate_by_comparable_period", "estimate_method", "review")


@rule("meter-data-fee", "review", law=["meter_data_free"], activities=NETWORKS)
def meter_data_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if breaches := objections(tariff, law, "meter_data_paid", "meter_data_free"):
        yield from breaches
    elif "meter_data_free" not in tariff.terms.mentions:
        yield nothing_found(tariff)


@rule("outage-reduction", "review", law=["outage_reduction"], activities=OPERATORS, needs_whole=True)
def outage_reduction(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if denials := objections(tariff, law, "no_outage_reduction", "outage_reduction"):
        yield from denials
    elif "outage_reduction" not in tariff.terms.mentions:
        yield Breach("missing", basis=[law["outage_reduction"].provision])


@rule("charge-rounding", "violation", law=["charge_rounding"])
def charge_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    breaches = objections(tariff, law, "rounding_to_zloty", "charge_rounding")
    if breaches := breaches or objections(tariff, law, "rounding_one_way", "charge_rounding"):
        yield from breaches
    elif "rounding_to_grosz" not in tariff.terms.mentions:
        yield nothing_found(tariff)


@rule("energy-rounding", "note", law=["energy_to_hundredths"], activities=["distribution"])
def energy_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The provision is for large customers alone, and the difference is under a kWh a month."""
    coarse = objections(tariff, law, "energy_to_whole_units", "energy_to_hundredths")
    if coarse and "large" in tariff_sizes(tariff, law):
        yield from coarse
    elif "energy_to_hundredths" not in tariff.terms.mentions:
        yield nothing_found(tariff)


@rule("conversion-factor-rounding", "violation", law=["conversion_places"])
def conversion_factor_rounding(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "conversion_places", operator.ne)
    yield from unclear(tariff, "conversion_places")


@rule("conversion-factor-method", "review", law=["conversion_by_arithmetic_mean"])
def conversion_factor_method(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The regulation applies of itself, so a tariff need not spell the method out."""
    if constants := objections(tariff, law, "constant_conversion_factor", "conversion_by_arithmetic_mean"):
        yield from constants
    elif "arithmetic_mean" not in tariff.terms.mentions:
        yield nothing_found(tariff)
