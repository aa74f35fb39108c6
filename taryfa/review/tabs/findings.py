"""Deciding on findings, and rewording them."""

from flask import abort, request

from compliance.results import Finding, Waiver
from extract.collecting import gathered, grouped
from extract.errors import UsageError
from reports.views.documents import DocumentView
from reports.views.findings import finding_views
from reports.wording import worded_finding
from taryfa.review.acting import STALE, Done, action, line, lines, refuse_if_stale
from taryfa.review.desk import desk
from taryfa.review.fields import correctable, value_fields, values_behind
from taryfa.review.notes import WORDED
from taryfa.review.showing import say, words
from taryfa.review.store import StoredDocument

FORMS = ("decide", "wording", "own")
"""Those of a finding. Each is known by its kind and the finding's id."""


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    tariff = document.records()
    by_clause = grouped(correctable(tariff), lambda read: read.source.clause)
    by_rules = [each.record for each in view.findings if not each.record.own]
    as_read = document.as_read()
    return {
        "behind": {
            each.id: value_fields(tariff, as_read, words(), values_behind(each, by_clause)) for each in by_rules
        },
        "decisions": {each.id: _decision(document, each.id) for each in view.findings},
        "in_polish": {each.id: _in_polish(each) for each in by_rules},
        "own": {each.id: each for each in document.notes().own},
        "left_behind": _left_behind(document, view),
    }


def is_decided(finding: Finding) -> bool:
    """A reviewer stands by their own finding, until its passage changes."""
    return finding.upheld or finding.waived is not None or (finding.own and finding.since_baseline != "changed")


@action
def decide(document: StoredDocument) -> Done:
    """Uphold a finding, waive it, or take either back."""
    identifier, decision, reason = request.form["finding"], request.form["decision"], line("reason")
    if decision not in ("uphold", "waive", "reopen"):
        abort(400)
    was, remark = _decision(document, identifier)
    refuse_if_stale((was, remark))
    finding = _find(document, identifier)
    if finding is None and decision != "reopen":
        raise UsageError("review_finding_gone")
    if decision == "waive" and not reason:
        raise UsageError("review_reason_missing")
    _save_decision(document, identifier, decision, reason)
    if decision == "reopen":
        return Done(say("done.reopen"), left={"reason": reason or remark} if finding and (reason or remark) else {})
    if decision == was:
        return Done(say("done.saved"))
    return Done(say(f"done.{decision}"), next_undecided(document, identifier) if "anchor" in request.form else None)


@action
def wording(document: StoredDocument) -> Done:
    """Only what differs from the program's words is stored, so that the rest still follows the records."""
    identifier, wordings = request.form["finding"], dict(document.notes().wordings)
    refuse_if_stale(wordings.pop(identifier, None))
    if (finding := _find(document, identifier)) is None:
        raise UsageError("review_finding_gone")
    usual = _in_polish(finding.model_copy(update={"edited": ()} | dict.fromkeys(WORDED, "")))
    given = usual | {name: lines(name) if name == "message" else line(name) for name in WORDED if name in request.form}
    if "revert" not in request.form:
        if not (given["title"] and given["message"]):
            raise UsageError("review_wording_empty")
        if changed := {name: text for name, text in given.items() if text.split() != usual[name].split()}:
            wordings[identifier] = changed
    document.update_notes(wordings=wordings)
    return Done(say("done.saved"))


@action
def discard(document: StoredDocument) -> Done:
    """Forget all that was written on a finding that is gone."""
    identifier, notes = request.form["finding"], document.notes()
    if _find(document, identifier):
        raise UsageError(STALE)
    _save_decision(document, identifier, "reopen", "")
    document.update_notes(wordings={key: texts for key, texts in notes.wordings.items() if key != identifier})
    for form in FORMS:
        document.keep_unsent(f"{form}:{identifier}", {})
    return Done(say("done.dropped"))


def next_undecided(document: StoredDocument, after: str) -> str | None:
    findings = [each.record for each in finding_views(desk().result(document).findings, words())]
    place = next((place for place, each in enumerate(findings) if each.id == after), -1)
    waiting = (each for each in (*findings[place + 1 :], *findings[: place + 1]) if not is_decided(each))
    return next((f"f-{each.id}" for each in waiting), None)


def _find(document: StoredDocument, identifier: str) -> Finding | None:
    return next((each for each in desk().result(document).findings if each.id == identifier), None)


def _decision(document: StoredDocument, identifier: str) -> tuple[str | None, str]:
    """The decision taken on this page, with its reason or remark."""
    if waiver := next((each for each in document.waivers() if each.id == identifier), None):
        return "waive", waiver.reason
    remark = document.notes().upheld.get(identifier)
    return (None, "") if remark is None else ("uphold", remark)


def _save_decision(document: StoredDocument, identifier: str, decision: str, reason: str) -> None:
    new = [Waiver(id=identifier, rule=identifier.rpartition("-")[0], reason=reason)] if decision == "waive" else []
    document.save_waivers([*(each for each in document.waivers() if each.id != identifier), *new])
    others = {key: text for key, text in document.notes().upheld.items() if key != identifier}
    document.update_notes(upheld=others | ({identifier: reason} if decision == "uphold" else {}))


def _left_behind(document: StoredDocument, view: DocumentView) -> dict[str, list[str]]:
    """What was written on findings that a correction, a date or a new reading has since removed."""
    notes, stale = document.notes(), {waiver.id for waiver in view.record.stale_waivers}
    unsent = ((form.partition(":")[2], fields) for form, fields in document.unsent().items())
    written = [
        *((waiver.id, waiver.reason) for waiver in document.waivers() if waiver.id in stale),
        *notes.upheld.items(),
        *((key, text) for key, texts in notes.wordings.items() for text in texts.values()),
        *((key, fields.get(name, "")) for key, fields in unsent if key for name in ("reason", *WORDED)),
    ]
    present = {*(each.id for each in view.findings), *(each.id for each in notes.own)}
    return gathered((key, text) for key, text in written if text and key not in present)


def _in_polish(finding: Finding) -> dict[str, str]:
    """What is edited is the letter's text, whatever the language of the page."""
    polish = worded_finding(finding, "pl")
    return {name: getattr(polish, name) for name in WORDED}
