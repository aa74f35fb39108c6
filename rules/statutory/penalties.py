"""Charges for an overrun, an ignored restriction and illegal consumption."""

from collections.abc import Iterator
from dataclasses import replace

from extract.records.penalties import Penalty, PenaltyKind
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law
from rules.norms import Departure, Norm
from rules.registry import rule
from rules.statutory.breaches import NETWORKS, by_value, if_side_case, nothing_found, surest
from rules.statutory.holding import (
    has_breach,
    held_against,
    nothing_stated,
    omission,
    raised,
    stated,
    verdicts_on,
)
from rules.verdicts import Breach, Satisfied, Undetermined, Verdict

EXEMPTIONS = {
    "exempt_failure": "network_failure",
    "exempt_agreed_works": "agreed_works",
    "exempt_force_majeure": "force_majeure",
}
OVERRUN_BASE = Norm(
    "overrun",
    "overrun_base",
    None,
    base=("fixed_rate", "excess", "hours_of_period"),
    beside=("duration", "hours_of_year", "hours_of_day", "product"),
    needs=("excess", "fixed_rate"),
)
OVERRUN_CASES = (
    Norm(
        "overrun", "overrun_base", when={"consent": False}, only=True, unless=tuple(EXEMPTIONS.values()), protects=False
    ),
    Norm("overrun", "overrun_base", when={"ignored_restriction": True}, only=True, protects=False),
)
NOTICE = Norm("overrun", "restriction_notice", "must_not", when={"notified": False})
STORAGE = Norm(
    "unscheduled_storage", "lng_storage_multiplier", None, amount="exactly", keys={"amount": "lng_storage_multiplier"}
)
_BINDING: dict[Departure, str] = {"base": "lump_quantities_binding", "denied": "lump_quantities_binding"}
LUMP_MAXIMA = Norm("lump_quantities", "lump_quantities_are_maxima", base=("maximum",), keys=_BINDING)
ILLEGAL_TERMS = (
    Norm("illegal_consumption", "illegal_consumption_defined", base=("no_contract",), protects=False),
    Norm("illegal_charge", "illegal_consumption_month", None, base=("month_of_finding",)),
    Norm("illegal_price", "illegal_consumption_month", None, base=("month_of_finding",)),
    Norm(
        "reference_price",
        "reference_price_defined",
        None,
        base=("weighted_mean", "purchase_price", "month_before"),
        needs=("weighted_mean", "purchase_price"),
    ),
)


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
    entry = law["overrun_exemptions"]
    charged = next((penalty.source for penalty in _of_kind(tariff, "overrun")), raised(tariff, "overrun"))
    # Two of the three cases concern a distribution network alone.
    owed = entry.names if tariff.covers("distribution") else entry.names[-1:]
    verdicts: list[Verdict] = []
    for name in owed:
        keys: dict[Departure, str] = {"allowed": "overrun_despite_force_majeure"} if name == entry.names[-1] else {}
        norm = Norm("overrun", "overrun_exemptions", "must_not", when={EXEMPTIONS[name]: True}, keys=keys)
        statements = [each for each in stated(tariff, "overrun") if "ignored_restriction" not in each.cases]
        verdicts += verdicts_on(tariff, law, norm, statements, "violation" if keys else None)
    yield from verdicts
    told = {case for each in stated(tariff, "overrun") for case, holds in each.cases.items() if holds}
    missing = [name for name in owed if EXEMPTIONS[name] not in told and not raised(tariff, name)]
    if charged is None and not verdicts:
        yield nothing_found(tariff)
    elif missing and charged and not has_breach(verdicts):
        yield Breach("missing", charged, basis=[entry.provision], values={"cases": missing}, severity="note")
    elif not verdicts:
        yield Undetermined("sentence_not_understood", {"clause": (charged and charged.clause) or "—"})


@rule("overrun-base", "violation", law=["overrun_base"], activities=NETWORKS)
def overrun_base(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The multiplier and the hours have rules of their own."""
    statements = stated(tariff, "overrun")
    computed = [
        each
        for each in statements
        if {"fixed_rate", "variable_rate", "product"} & set(each.base) and not each.cases.get("consent")
    ]
    verdicts: list[Verdict] = []
    for kind in ("overrun", "restriction"):
        own = [each for each in computed if _kind(each) == kind]
        # Short of the whole product, a sentence may leave the excess to another.
        is_whole = any({"product", "hours_of_period"} <= set(each.base) for each in own)
        base = (
            replace(OVERRUN_BASE, needs=("fixed_rate",)) if raised(tariff, "excess") and not is_whole else OVERRUN_BASE
        )
        verdicts += verdicts_on(tariff, law, base, own)
    plain = [
        each for each in statements if "notified" not in each.cases and not set(EXEMPTIONS.values()) & set(each.cases)
    ]
    verdicts += [
        verdict
        for norm in OVERRUN_CASES
        for verdict in verdicts_on(tariff, law, norm, plain)
        if isinstance(verdict, Breach)
    ]
    yield from verdicts or [nothing_stated(tariff, "overrun")]


@rule("restriction-notice", "note", law=["restriction_notice"], activities=NETWORKS)
def restriction_notice(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    told = [each for each in stated(tariff, NOTICE.matter) if "notified" in each.cases]
    if verdicts := verdicts_on(tariff, law, NOTICE, told, "review"):
        yield from verdicts
    elif not (place := raised(tariff, "restriction")):
        yield nothing_found(tariff)
    elif raised(tariff, "exempt_unnotified"):
        yield Undetermined("sentence_not_understood", {"clause": place.clause or "—"})
    else:
        yield omission(tariff, "exempt_unnotified", place, law["restriction_notice"])


@rule("lng-storage-multiplier", "violation", law=["lng_storage_multiplier"], activities=["lng"])
def lng_storage_multiplier(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, STORAGE)


@rule("illegal-consumption-terms", "review", law=[norm.parameter for norm in ILLEGAL_TERMS])
def illegal_consumption_terms(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, *ILLEGAL_TERMS)


@rule("illegal-consumption-price-basis", "review", law=["illegal_consumption_price"])
def illegal_consumption_price_basis(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    entry = law["illegal_consumption_price"]
    bases = [penalty.price_basis for penalty in _of_kind(tariff, "illegal_consumption") if penalty.price_basis]
    if not bases:
        yield _unread(tariff, "illegal_consumption")
    yield Satisfied([basis.source for basis in bases], [entry.provision])
    if wrong := [basis.source for basis in bases if basis.value != entry.value]:
        source, also = surest(wrong)
        yield Breach("own_price", source, basis=[entry.provision], also=also)


@rule("illegal-consumption-quantities", "violation", law=["lump_quantities_are_maxima"], activities=NETWORKS)
def illegal_consumption_quantities(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    name = LUMP_MAXIMA.parameter
    adjustments = stated(tariff, "lump_adjustment")
    smaller = Norm("lump_adjustment", name, "may", keys=_BINDING)
    larger = Norm("lump_adjustment", name, "must_not", keys={"allowed": "lump_quantities_binding"})
    maxima = [each for each in stated(tariff, LUMP_MAXIMA.matter) if each.mode != "must_not" or "maximum" in each.base]
    verdicts = [
        *verdicts_on(tariff, law, LUMP_MAXIMA, maxima),
        *verdicts_on(tariff, law, smaller, [each for each in adjustments if "smaller" in each.base]),
        *verdicts_on(tariff, law, larger, [each for each in adjustments if "smaller" not in each.base]),
    ]
    place = None if raised(tariff, "lump_maxima") else raised(tariff, "lump_quantities")
    yield from verdicts or [
        omission(tariff, name, place, law[name]) if place else nothing_stated(tariff, "lump_quantities")
    ]


@rule("illegal-consumption-fees", "review", law=["illegal_consumption_fees"])
def illegal_consumption_fees(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    allowed = law["illegal_consumption_fees"]
    fees = [fee for fee in tariff.fees if fee.occasion == "illegal_consumption"]
    if not fees:
        yield nothing_found(tariff)
    yield Satisfied([fee.source for fee in fees], [allowed.provision])
    if unlisted := [fee.source for fee in fees if not set(fee.services) & {*allowed.names, "suspension", "resumption"}]:
        source, also = surest(unlisted)
        yield Breach("unlisted", source, basis=[allowed.provision], also=also)


def _of_kind(tariff: Tariff, kind: PenaltyKind) -> list[Penalty]:
    return [penalty for penalty in tariff.penalties if penalty.kind == kind]


def _kind(statement: Statement) -> PenaltyKind:
    return "restriction" if "ignored_restriction" in statement.cases else "overrun"


def _unread(tariff: Tariff, kind: PenaltyKind) -> Verdict:
    if not tariff.was_read("penalties"):
        return Undetermined("not_read", {"subject": "penalties"})
    # A seller's tariff names these charges only to say that the network operator sets them.
    return nothing_stated(tariff, kind if tariff.covers(*NETWORKS) else None)


def _multiplier(tariff: Tariff, law: Law, kind: PenaltyKind) -> Iterator[Verdict]:
    penalties = [penalty for penalty in _of_kind(tariff, kind) if penalty.factor]
    if not penalties:
        yield _unread(tariff, kind)
    for parameter in dict.fromkeys(_parameter(tariff, law, penalty) for penalty in penalties):
        entry = law[parameter]
        factors = [p.factor for p in penalties if p.factor and _parameter(tariff, law, p) == parameter]
        right = [factor.source for factor in factors if factor.value == entry.number]
        yield Satisfied(right, [entry.provision])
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
        others = [each for each in _of_kind(tariff, penalty.kind) if each.source != penalty.source]
        if is_tenfold or (penalty.past_technical_limits and others):
            return technical
    return f"{penalty.kind}_multiplier"


def _hours(tariff: Tariff, law: Law, kind: PenaltyKind) -> Iterator[Verdict]:
    """A customer with a contracted capacity is billed monthly, so a month is the billing period."""
    entry = law[f"{kind}_hours"]
    told = [penalty.hours for penalty in _of_kind(tariff, kind) if penalty.hours]
    # The record of a penalty knows three kinds of hours, and a statement may tell of others.
    others = {"hours_of_year", "hours_of_day", *["duration"] * (not told and entry.value != "duration")}
    own = [each for each in stated(tariff, "overrun") if _kind(each) == kind and others & set(each.base)]
    own = [
        each
        for each in own
        if "duration" not in each.base or {"product", "hours_of_period"} & set(each.base) == {"product"}
    ]
    beside = tuple({name for each in own for name in each.base} - others)
    yield from verdicts_on(
        tariff, law, Norm("overrun", f"{kind}_hours", None, base=("hours_of_period",), beside=beside), own
    )
    if not told:
        yield _unread(tariff, kind)
    yield Satisfied([hours.source for hours in told], [entry.provision])
    if wrong := [hours for hours in told if (hours.value == "duration") != (entry.value == "duration")]:
        source, also = surest([hours.source for hours in wrong])
        earlier = law.earlier(f"{kind}_hours", wrong[0].value)
        lawful = [hours.source for hours in told if hours not in wrong]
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
