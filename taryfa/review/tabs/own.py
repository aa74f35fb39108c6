"""A reviewer's own findings. Their form is at hand wherever text can be selected."""

import secrets
from collections.abc import Iterable

from flask import abort, request

from compliance.results import SEVERITIES
from extract.errors import UsageError
from extract.records.base import Source
from reports.views.documents import DocumentView
from taryfa.review.acting import Done, action, line, lines, refuse_if_stale
from taryfa.review.desk import desk
from taryfa.review.notes import OWN_RULE, OwnFinding
from taryfa.review.placing import placed
from taryfa.review.showing import say, words
from taryfa.review.store import StoredDocument
from taryfa.review.tabs.findings import next_undecided


def acts_in_force(view: DocumentView) -> dict[str, str]:
    """By their names. An amendment is cited through the act that it amends."""
    law = desk().law(view.record)
    acts = (act for act in law.acts.values() if act.since <= law.as_of <= (act.until or law.as_of) and not act.amends)
    return {act.key: words().name(act.key) for act in acts}


def typed_source(document: StoredDocument) -> Source:
    """The form's quote, where it stands in the document. One that is not found there stays as it was typed."""
    page, _, top = line("at").partition(" ")
    height = float(top) if top.replace(".", "", 1).isdecimal() else None
    given = Source(
        clause=line("clause").removeprefix("pkt").strip(" .") or None,
        page=int(page) if page.isdecimal() and len(page) < 6 else None,
        box=None if height is None else (0, height, 0, height),
        quote=line("quote"),
    )
    found = placed(document, given)
    if found and given.clause in (None, found.clause):
        return found
    clause = next((each for each in document.records().clauses if each.number == given.clause), None)
    return given.model_copy(update={"box": None, "page": clause.source.page if clause else given.page})


@action
def own(document: StoredDocument) -> Done:
    """Raise a finding, or with `finding` change one."""
    notes = document.notes()
    was = _find(document) if "finding" in request.form else None
    message, act, severity = lines("message"), line("act"), request.form.get("severity", "review")
    if severity not in SEVERITIES:
        abort(400)
    if not message:
        raise UsageError("review_own_empty")
    place = line("place")
    if severity == "violation" and not place:
        raise UsageError("review_own_needs_provision")
    fields = {
        "severity": severity,
        "title": line("title"),
        "message": message,
        "remedy": line("remedy"),
        "act": act if place else "",
        "place": place,
    }
    stays = was and (was.source.quote, was.source.clause or "") == (line("quote"), line("clause"))
    source = was.source if was and stays else typed_source(document)
    base = dict(was) if was else {"id": f"{OWN_RULE}-{secrets.token_hex(4)}"}
    finding = OwnFinding.model_validate(base | fields | {"source": source})
    passage = line("passage")
    document.update_notes(
        own=_replaced(notes.own, finding) if was else (*notes.own, finding),
        read=tuple(dict.fromkeys((*notes.read, passage))) if passage else notes.read,
    )
    on_the_list = request.form.get("tab") == "reading"
    return Done(say("done.saved" if was else "done.own"), "reading" if on_the_list else f"f-{finding.id}")


@action
def drop_own(document: StoredDocument) -> Done:
    finding = _find(document)
    document.update_notes(own=tuple(each for each in document.notes().own if each is not finding))
    return Done(say("done.dropped"))


@action
def mended(document: StoredDocument) -> Done:
    """Say that the operator has mended an own finding, or with `undo` that it has not."""
    finding, is_mended = _find(document), "undo" not in request.form
    document.update_notes(own=_replaced(document.notes().own, finding.model_copy(update={"mended": is_mended})))
    return Done(say("done.mended" if is_mended else "done.reopen"), next_undecided(document, finding.id))


def _find(document: StoredDocument) -> OwnFinding:
    finding = next((each for each in document.notes().own if each.id == request.form["finding"]), None)
    if finding is None:
        raise UsageError("review_finding_gone")
    refuse_if_stale(finding)
    return finding


def _replaced(findings: Iterable[OwnFinding], changed: OwnFinding) -> tuple[OwnFinding, ...]:
    return tuple(changed if each.id == changed.id else each for each in findings)
