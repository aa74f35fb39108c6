"""What a reviewer does to a document. Each action is saved at once and leads back to where it was taken."""

from collections.abc import Callable
from functools import wraps

from flask import Blueprint, abort, flash, g, redirect, request, url_for
from werkzeug import Response

from compliance.intake.corrections import SETTABLE_DATES, correct, values_of
from compliance.results import Finding, Waiver
from compliance.stored.waivers import save_waivers
from extract.errors import UsageError
from reports.plain import one_line, shortened
from reports.views.documents import counts_of, tally
from reports.wording import explain
from taryfa.options.values import as_date
from taryfa.review.desk import desk, words
from taryfa.review.store import Case
from taryfa.review.values import reverted

routes = Blueprint("actions", __name__, url_prefix="/documents/<key>")

LONGEST_MESSAGE = 600
"""A message travels in a cookie."""


def action(change: Callable[[Case], str]) -> Callable[[str], Response]:
    """Route a change, which returns what to tell the reviewer, under its own name."""

    @routes.post(f"/{change.__name__}")
    @wraps(change)
    def handle(key: str) -> Response:
        anchor = request.form.get("anchor")
        with desk().store.lock:
            case = desk().case(key)
            before = desk().result(case).findings
            try:
                message, tone = change(case), "clean"
                anchor = _next_place(anchor, before, case)
            except UsageError as error:
                message, tone = explain(error, g.lang), "error"
        if message:
            flash(shortened(message, LONGEST_MESSAGE), tone)
        return redirect(url_for("documents.document", key=key, tab=request.form.get("tab"), _anchor=anchor), 303)

    return handle


@action
def value(case: Case) -> str:
    path, text = request.form["path"], one_line(request.form["text"])
    if "revert" in request.form:
        case.save_records(reverted(case.records(), case.as_read(), path))
    else:
        case.save_records(correct(case.records(), path, text))
    return _checked_again(case)


@action
def dates(case: Case) -> str:
    """The dates are corrections like any other, so the command line finds them in the records."""
    tariff = case.records()
    given = {name: as_date(request.form.get(name) or None, words().say(f"review.{name}")) for name in SETTABLE_DATES}
    if given["date"] and given["opened"] and given["opened"] > given["date"]:
        raise UsageError("opened_after_decision", as_of=given["date"], opened=given["opened"])
    current = {read.path: read for read in values_of(tariff)}
    for name, day in given.items():
        read = current[f"decision.{name}"]
        if day is None and read.source.corrected:
            tariff = reverted(tariff, case.as_read(), read.path)
        elif day and (day != read.value or not read.source.certain):
            tariff = correct(tariff, read.path, day.isoformat())
    case.save_records(tariff)
    return _checked_again(case)


@action
def decide(case: Case) -> str:
    """Uphold a finding, waive it, or take either back."""
    identifier, decision = request.form["finding"], request.form["decision"]
    reason = one_line(request.form.get("reason", ""))
    if decision not in ("uphold", "waive", "reopen"):
        abort(400)
    finding = next((each for each in desk().result(case).findings if each.id == identifier), None)
    waivers = [waiver for waiver in case.waivers() if waiver.id != identifier]
    upheld = {key: remark for key, remark in case.notes().upheld.items() if key != identifier}
    if finding is None and decision != "reopen":
        raise UsageError("review_finding_gone")
    if finding and decision == "waive":
        if not reason:
            raise UsageError("review_reason_missing")
        waivers.append(Waiver(id=identifier, rule=finding.rule, reason=reason))
    if decision == "uphold":
        upheld[identifier] = reason
    if tuple(waivers) != case.waivers():
        save_waivers(case.waivers_file, waivers)
    case.update_notes(upheld=upheld)
    return words().say(f"review.done.{decision}")


@action
def unlock(case: Case) -> str:
    desk().reader.passwords[case.key] = request.form["password"]
    desk().reader.submit(case)
    return ""


@action
def reread(case: Case) -> str:
    """Waivers stay. Corrections go, since a new reading may hold other values in other places."""
    case.records_file.unlink(missing_ok=True)
    desk().reader.submit(case)
    return ""


def _checked_again(case: Case) -> str:
    return words().say("review.done.checked", tally=tally(counts_of(desk().result(case).findings, words())))


def _next_place(anchor: str | None, before: tuple[Finding, ...], case: Case) -> str | None:
    """After a decision, the next finding that awaits one. After a correction, the same finding under its new id."""
    place = next((place for place, finding in enumerate(before) if f"f-{finding.id}" == anchor), None)
    if place is None:
        return anchor
    if request.form.get("decision") in ("uphold", "waive"):
        others = (*before[place + 1 :], *before[:place])
        fitting = [each for each in others if each.waived is None and each.id not in case.notes().upheld]
    else:
        was, after = before[place], desk().result(case).findings
        alike = [each for each in after if (each.rule, each.clause) == (was.rule, was.clause)]
        fitting = sorted(alike, key=lambda each: each.id != was.id)
    return f"f-{fitting[0].id}" if fitting else anchor
