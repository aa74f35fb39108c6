"""Which credits a tariff grants, and on what terms."""

from collections.abc import Iterator
from typing import get_args

from extract.records.identity import Activity
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.consistency.caution import if_scanned
from rules.law import Law, LawEntry
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import opening_of, surest
from rules.statutory.holding import (
    not_understood,
    nothing_stated,
    passes,
    stated,
    verdicts_on,
)
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Comparison, Satisfied, Severity, Undetermined, Verdict

NOTICE_FOR = {"small": "outage_notice_small", "large": "outage_notice"}
SCOPES = ("service", "any", "quality", "outage")
BY_PLACE = ("outage_reduction", "credit_trigger.quality", "credit_trigger.service")
OWED = Norm(
    "credit_owed",
    "credit_is_owed",
    party="company",
    unless=("ignored_restriction", "customers_fault", "elsewhere", "standard_met"),
    barred=("paid_up",),
)
GRANTED_LATER = Norm("credit_time", "credit_days_to_grant", None, base=("within_days",))
TEST_RIGHT = Norm("quality_test_right", "quality_test_on_order", "may", "customer")
COUNTED_FROM = {"service": ("event",), "quality": ("event_end", "event"), "any": ("event", "event_end")}


@rule("service-credit-missing", "violation", law=["credits_owed"], activities=get_args(Activity), needs_whole=True)
def service_credit_missing(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.credits:
        yield Undetermined("not_found")
        return
    shares, granted = law.family("credit_share"), {credit.kind for credit in tariff.credits}
    owed = {
        kind
        for activity, entry in law.family("credits_owed").items()
        for kind in entry.names
        if _covers(tariff, activity)
    }
    missing = {kind: share for kind, share in shares.items() if kind in owed and kind not in granted}
    unrecognised = sum(not (credit.kind or credit.beyond_law) for credit in tariff.credits) + len(_repeated(tariff))
    is_doubtful = bool(unrecognised) or not tariff.was_read("credits")
    idle = _notices_nobody_is_owed(tariff, law)
    certain = {kind: share for kind, share in missing.items() if kind not in idle}
    if certain:
        # A scan may lose a whole row and leave no trace of it.
        severity = "review" if is_doubtful else if_scanned(tariff)
        yield _missing(tariff, "unrecognised" if is_doubtful else "missing", certain, severity)
    if not missing:
        yield Satisfied(
            [credit.source for credit in tariff.credits], [shares[kind].provision for kind in shares if kind in owed]
        )
    if arguable := {kind: share for kind, share in missing.items() if kind in idle}:
        yield _missing(tariff, "no_such_customers", arguable, "review")


@rule("service-credit-on-request", "violation", law=["credit_trigger", "quality_credit_requested"])
def service_credit_on_request(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    procedures, deadlines = stated(tariff, "credit_request"), stated(tariff, "credit_days")
    asked = [each for each in (*procedures, *deadlines) if each.waits_for_request]
    others = [each for each in (*procedures, *deadlines) if each not in asked]
    triggers = law.family("credit_trigger")
    if not asked and not others:
        yield nothing_stated(tariff, "service_credits")
    if not asked or all(entry.value == "request" for entry in triggers.values()):
        judged = [each for each in (*asked, *others) if not each.amount or all(map(law.has, _triggers(each)))]
        yield from passes(judged, *triggers.values()) if judged or not asked else [Satisfied([asked[0].source])]
        return
    asked.sort(key=lambda statement: SCOPES.index(_scope(statement)))
    source, also = surest([statement.source for statement in asked])
    # The provision on outages names no procedure, so there it takes judgement.
    only_outage = _scope(asked[0]) == "outage"
    has_two_laws = _scope(asked[0]) == "quality" and law.has("quality_credit_requested")
    yield Breach(
        "outage" if only_outage else "on_request",
        source,
        basis=[
            law[name].provision
            for name in sorted({name for each in asked for name in _triggers(each)}, key=BY_PLACE.index)
        ],
        also=also,
        severity="review" if only_outage or has_two_laws else None,
        earlier_law=law.earlier("credit_trigger.service", "request"),
    )


@rule("credit-deadline", "violation", law=["credit_days_to_grant"])
def credit_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A period counted from a request is the matter of `service-credit-on-request`."""
    deadlines = stated(tariff, "credit_days")
    verdicts: list[Verdict] = [*not_understood(tariff, "credit_days")]
    judged = [each for each in deadlines if _scope(each) != "outage" and all(map(law.has, _triggers(each)))]
    # The lawful period for one kind of credit says nothing of another kind's.
    for scope in dict.fromkeys(map(_scope, judged)):
        since = (*COUNTED_FROM[scope], "event_end", "request", "receipt")
        norm = Norm("credit_days", "credit_days_to_grant", None, amount="at_most", since=since, keys={"amount": "late"})
        verdicts += verdicts_on(tariff, law, norm, [each for each in judged if _scope(each) == scope])
    if law.has("credit_trigger.service") and law.has("credit_trigger.quality"):
        verdicts += verdicts_on(tariff, law, GRANTED_LATER, severity="review")
    yield from verdicts or [nothing_stated(tariff, "service_credits")]


@rule("service-credit-days", "violation", law=["credit_notice_days", "credit_delay_days"])
def service_credit_days(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    notices, delays = law.family("credit_notice_days"), law.family("credit_delay_days")
    timed = [(c.kind, c.days) for c in tariff.credits if c.kind and c.days and c.kind in notices | delays]
    if not timed:
        yield nothing_stated(tariff, "service_credits")
    for kind, days in timed:
        entry = (notices | delays)[kind]
        if not (days.value < entry.number if kind in notices else days.value > entry.number):
            yield Satisfied([days.source], [entry.provision])
        else:
            # One notice for everyone, at the small customers' days, may be their credit and not this one.
            is_mixed_up = kind == "outage_notice" and "outage_notice_small" in notices.keys() - dict(timed).keys()
            key = "short_notice" if kind in notices else "long_delay"
            yield Breach(
                key,
                days.source,
                days.value,
                entry.number,
                basis=[entry.provision],
                values={"kind": kind},
                subject=kind,
                severity="review" if is_mixed_up else None,
            )


@rule("credit-entitlement", "violation", law=["credit_is_owed", "quality_test_on_order"])
def credit_entitlement(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A contract may lay down other credits for service, and a tariff may offer more than the law asks."""
    statements = [
        each for each in stated(tariff, OWED.matter) if "requested" not in each.cases or each.mode != "must_not"
    ]
    rights = [each for each in stated(tariff, TEST_RIGHT.matter) if each.party != "company" or each.mode == "may"]
    verdicts = verdicts_on(tariff, law, TEST_RIGHT, rights, "review")
    for statement in statements:
        is_plain = _scope(statement) in ("service", "quality") and "contract_differs" not in statement.cases
        # With nothing to say which credit it is, it may be a discount of the company's own, on any terms.
        if statement.cases or not statement.narrowed:
            verdicts += verdicts_on(tariff, law, OWED, [statement], None if is_plain else "review")
    daily = law.family("credit_delay_days")
    listed = [credit for credit in tariff.credits if credit.kind in daily and credit.amount]
    if any(credit.per_day for credit in listed):
        for credit in (credit for credit in listed if not credit.per_day and credit.kind):
            basis, values = [daily[str(credit.kind)].provision], {"kind": credit.kind}
            verdicts.append(
                Breach("once", credit.source, basis=basis, values=values, subject=str(credit.kind), severity="review")
            )
    yield from verdicts or [nothing_stated(tariff, "service_credits")]


def _covers(tariff: Tariff, activity: str) -> bool:
    return any(stated.value == activity for stated in tariff.activities)


def _repeated(tariff: Tariff) -> list[str]:
    """A kind read twice in one clause suggests that one of the two is another credit."""
    places = [(credit.kind, credit.source.clause) for credit in tariff.credits if credit.kind]
    return [kind for index, (kind, clause) in enumerate(places) if (kind, clause) in places[:index]]


def _notices_nobody_is_owed(tariff: Tariff, law: Law) -> set[str]:
    sizes = tariff_sizes(tariff, law)
    if not law.has("credit_share.outage_notice_small") or not sizes:
        return set()
    return {kind for size, kind in NOTICE_FOR.items() if size not in sizes}


def _missing(tariff: Tariff, key: str, shares: dict[str, LawEntry], severity: Severity | None) -> Breach:
    sources = [credit.source for credit in tariff.credits]
    # One doubtful line of the list may be the very credit that seems to be missing.
    source = opening_of(tariff, sources).model_copy(update={"certain": all(source.certain for source in sources)})
    return Breach(
        key,
        source,
        basis=[share.provision for share in shares.values()],
        values={"kinds": list(shares)},
        rows=[Comparison(label=kind, expected=f"1/{share.number}") for kind, share in shares.items()],
        severity=severity,
    )


def _scope(statement: Statement) -> str:
    named = [scope for scope in SCOPES if statement.cases.get(scope)]
    named = [scope for scope in named if scope != "outage"] or named
    return named[0] if len(named) == 1 else "any"


def _triggers(statement: Statement) -> list[str]:
    if _scope(statement) == "outage":
        return ["outage_reduction"]
    return [f"credit_trigger.{scope}" for scope in ("service", "quality") if _scope(statement) in (scope, "any")]
