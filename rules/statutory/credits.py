"""Which credits a tariff grants, and on what terms."""

from collections.abc import Iterator
from typing import get_args

from extract.records.identity import Activity
from extract.records.tariff import Tariff
from extract.records.terms import CreditProcedure
from rules.law import Entry, Law
from rules.registry import rule
from rules.statutory.breaches import by_value, nothing_found, opening_of, surest, unclear
from rules.statutory.sizes import tariff_sizes
from rules.verdicts import Breach, Comparison, Severity, Undetermined, Verdict

NOTICE_FOR = {"small": "outage_notice_small", "large": "outage_notice"}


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
    unrecognised = sum(credit.kind is None for credit in tariff.credits) + len(_repeated(tariff))
    is_doubtful = bool(unrecognised) or not tariff.was_read("credits")
    idle = _notices_nobody_is_owed(tariff, law)
    certain = {kind: share for kind, share in missing.items() if kind not in idle}
    if certain:
        yield _missing(tariff, "unrecognised" if is_doubtful else "missing", certain, "review" if is_doubtful else None)
    if arguable := {kind: share for kind, share in missing.items() if kind in idle}:
        yield _missing(tariff, "no_such_customers", arguable, "review")


@rule("service-credit-on-request", "violation", law=["credit_trigger", "quality_credit_requested"])
def service_credit_on_request(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    procedures = tariff.terms.credit_procedures
    if not procedures:
        yield nothing_found(tariff, "service_credits")
    if all(entry.value == "request" for entry in law.family("credit_trigger").values()):
        return
    yield from unclear(tariff, "on_request")
    order = ("service", "any", "quality", "outage")
    asked = sorted((p for p in procedures if p.on_request), key=lambda procedure: order.index(procedure.scope))
    if asked:
        source, also = surest([procedure.source for procedure in asked])
        # The provision on outages names no procedure, so there it takes judgement.
        only_outage = asked[0].scope == "outage"
        has_two_laws = asked[0].scope == "quality" and law.has("quality_credit_requested")
        triggers = dict.fromkeys(name for procedure in asked for name in _triggers(procedure))
        yield Breach(
            "outage" if only_outage else "on_request",
            source,
            basis=[law[name].provision for name in triggers],
            also=also,
            severity="review" if only_outage or has_two_laws else None,
            earlier_law=law.earlier("credit_trigger.service", "request"),
        )


@rule("credit-deadline", "violation", law=["credit_days_to_grant"])
def credit_deadline(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    limit = law["credit_days_to_grant"]
    deadlines = [
        procedure.days
        for procedure in tariff.terms.credit_procedures
        if procedure.days and procedure.scope != "outage" and all(law.has(name) for name in _triggers(procedure))
    ]
    if not deadlines:
        yield nothing_found(tariff, "service_credits")
    yield from unclear(tariff, "credit_days")
    for days, also in by_value(deadlines):
        if days.value > limit.number:
            yield Breach("late", days.source, days.value, limit.number, basis=[limit.provision], also=also)


@rule("service-credit-days", "violation", law=["credit_notice_days", "credit_delay_days"])
def service_credit_days(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    notices, delays = law.family("credit_notice_days"), law.family("credit_delay_days")
    timed = [(c.kind, c.days) for c in tariff.credits if c.kind and c.days and c.kind in notices | delays]
    if not timed:
        yield nothing_found(tariff, "service_credits")
    for kind, days in timed:
        entry = (notices | delays)[kind]
        if days.value < entry.number if kind in notices else days.value > entry.number:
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


def _missing(tariff: Tariff, key: str, shares: dict[str, Entry], severity: Severity | None) -> Breach:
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


def _triggers(procedure: CreditProcedure) -> list[str]:
    if procedure.scope == "outage":
        return ["outage_reduction"]
    return [f"credit_trigger.{scope}" for scope in ("service", "quality") if procedure.scope in (scope, "any")]
