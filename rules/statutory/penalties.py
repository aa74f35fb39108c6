"""Charges for an overrun, an ignored restriction and illegal consumption."""

import operator
from collections.abc import Iterator

from extract.records.penalties import Penalty, PenaltyKind
from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import rule
from rules.statutory.breaches import (
    NETWORKS,
    by_value,
    if_side_case,
    judged_figure,
    nothing_found,
    objections,
    omission,
    surest,
)
from rules.verdicts import Breach, Undetermined, Verdict


@rule("overrun-multiplier", "violation", law=["overrun_multiplier", "technical_overrun_multiplier"])
def overrun_multiplier(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _multiplier(tariff, law, "overrun")


@rule("restriction-multiplier", "violation", law=["restriction_multiplier"])
def restriction_multiplier(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _multiplier(tariff, law, "restriction")


@rule("illegal-consumption-multiplier", "violation", law=["illegal_consumption_multiplier"])
def illegal_consumption_multiplier(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _multiplier(tariff, law, "illegal_consumption")


@rule("overrun-hours", "violation", law=["overrun_hours"])
def overrun_hours(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _hours(tariff, law, "overrun")


@rule("restriction-hours", "violation", law=["restriction_hours"])
def restriction_hours(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _hours(tariff, law, "restriction")


@rule("overrun-exemptions", "review", law=["overrun_exemptions"], activities=NETWORKS, needs_whole=True)
def overrun_exemptions(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry, mentions = law["overrun_exemptions"], tariff.terms.mentions
    charged = next((penalty.source for penalty in _of_kind(tariff, "overrun")), mentions.get("overrun"))
    # Two of the three cases concern a distribution network alone.
    owed = entry.names if tariff.covers("distribution") else entry.names[-1:]
    denials = objections(tariff, law, "overrun_despite_force_majeure", "overrun_exemptions", "violation")
    if denials and "exempt_force_majeure" not in mentions:
        yield from denials
    elif charged is None:
        yield nothing_found(tariff)
    elif missing := [name for name in owed if name not in mentions]:
        yield Breach("missing", charged, basis=[entry.provision], values={"cases": missing}, severity="note")


@rule("restriction-notice", "note", law=["restriction_notice"], activities=NETWORKS)
def restriction_notice(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from omission(tariff, law, "restriction", "exempt_unnotified", "restriction_notice")


@rule("lng-storage-multiplier", "violation", law=["lng_storage_multiplier"], activities=["lng"])
def lng_storage_multiplier(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from judged_figure(tariff, law, "lng_storage_multiplier", operator.ne)


@rule("illegal-consumption-price-basis", "review", law=["illegal_consumption_price"])
def illegal_consumption_price_basis(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["illegal_consumption_price"]
    bases = [penalty.price_basis for penalty in _of_kind(tariff, "illegal_consumption") if penalty.price_basis]
    if not bases:
        yield _unread(tariff, "illegal_consumption")
    if wrong := [basis.source for basis in bases if basis.value != entry.value]:
        source, also = surest(wrong)
        yield Breach("own_price", source, basis=[entry.provision], also=also)


@rule("illegal-consumption-quantities", "review", law=["lump_quantities_are_maxima"], activities=NETWORKS)
def illegal_consumption_quantities(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    parameter = "lump_quantities_are_maxima"
    yield from objections(tariff, law, "lump_quantities_binding", parameter, "violation") or omission(
        tariff, law, "lump_quantities", "lump_quantities_are_maxima", parameter
    )


@rule("illegal-consumption-fees", "review", law=["illegal_consumption_fees"])
def illegal_consumption_fees(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    allowed = law["illegal_consumption_fees"]
    fees = [fee for fee in tariff.fees if fee.occasion == "illegal_consumption"]
    if not fees:
        yield nothing_found(tariff)
    if unlisted := [fee.source for fee in fees if not set(fee.services) & {*allowed.names, "suspension", "resumption"}]:
        source, also = surest(unlisted)
        yield Breach("unlisted", source, basis=[allowed.provision], also=also)


def _of_kind(tariff: Tariff, kind: PenaltyKind) -> list[Penalty]:
    return [penalty for penalty in tariff.penalties if penalty.kind == kind]


def _unread(tariff: Tariff, kind: PenaltyKind) -> Verdict:
    if not tariff.was_read("penalties"):
        return Undetermined("not_read", {"subject": "penalties"})
    # A seller's tariff names these charges only to say that the network operator sets them.
    return nothing_found(tariff, kind if tariff.covers(*NETWORKS) else None)


def _multiplier(tariff: Tariff, law: Law, kind: PenaltyKind) -> Iterator[Verdict]:
    penalties = [penalty for penalty in _of_kind(tariff, kind) if penalty.factor]
    if not penalties:
        yield _unread(tariff, kind)
    for parameter in dict.fromkeys(_parameter(tariff, law, penalty) for penalty in penalties):
        entry = law[parameter]
        factors = [p.factor for p in penalties if p.factor and _parameter(tariff, law, p) == parameter]
        right = [factor.source for factor in factors if factor.value == entry.number]
        for factor, also in by_value([factor for factor in factors if factor.value != entry.number]):
            earlier = law.earlier(parameter, factor.value)
            yield Breach(
                "wrong",
                factor.source,
                factor.value,
                entry.number,
                basis=[entry.provision],
                also=also,
                severity=None if earlier else if_side_case(factor.source, right),
                earlier_law=earlier,
            )


def _parameter(tariff: Tariff, law: Law, penalty: Penalty) -> str:
    technical = "technical_overrun_multiplier"
    if penalty.kind != "illegal_consumption" and tariff.covers("transmission") and law.has(technical):
        is_tenfold = penalty.factor and penalty.factor.value == law[technical].number
        # Which of the two cases a clause means turns on one negation, so the statutory figure itself is believed.
        if is_tenfold or (penalty.past_technical_limits and len(_of_kind(tariff, penalty.kind)) > 1):
            return technical
    return f"{penalty.kind}_multiplier"


def _hours(tariff: Tariff, law: Law, kind: PenaltyKind) -> Iterator[Verdict]:
    """A customer with a contracted capacity is billed monthly, so a month is the billing period."""
    entry = law[f"{kind}_hours"]
    stated = [penalty.hours for penalty in _of_kind(tariff, kind) if penalty.hours]
    if not stated:
        yield _unread(tariff, kind)
    if wrong := [hours for hours in stated if (hours.value == "duration") != (entry.value == "duration")]:
        source, also = surest([hours.source for hours in wrong])
        earlier = law.earlier(f"{kind}_hours", wrong[0].value)
        lawful = [hours.source for hours in stated if hours not in wrong]
        yield Breach(
            "wrong",
            source,
            wrong[0].value,
            str(entry.value),
            basis=[entry.provision],
            also=also,
            severity=None if earlier else if_side_case(source, lawful),
            earlier_law=earlier,
        )
