"""The letter's particulars, the office's details, and the letter as it will be."""

from typing import get_args

from flask import abort, request

from extract.errors import UsageError
from reports.letter.composing import Letter
from reports.letter.details import FEWEST_DAYS_FOR_DEFECTS, LetterDetails, Office, Particulars, Purpose
from reports.views.documents import DocumentView
from taryfa.options.values import as_date
from taryfa.review.acting import Done, action, line, lines, refuse_if_stale, whole_number
from taryfa.review.cases import draft_before
from taryfa.review.desk import desk
from taryfa.review.showing import say, view_of
from taryfa.review.store import StoredDocument
from taryfa.review.tabs.findings import FORMS

REWORDABLE = ("basis", "demand", "instruction")


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    written, details = _letter(document), details_of(document)
    return {
        "blocks": list(written.blocks()),
        "wording": written.wording,
        "particulars": details.particulars,
        "office": details.office,
        "unsaved_findings": any(form.partition(":")[0] in FORMS for form in document.unsent()),
        "purposes": get_args(Purpose),
    }


def details_of(document: StoredDocument) -> LetterDetails:
    earlier = draft_before(desk().store, document) if document.notes().carried else None
    return LetterDetails(
        office=desk().office.details(),
        particulars=document.notes().letter,
        earlier=earlier.notes().letter if earlier else None,
    )


@action
def letter(document: StoredDocument) -> Done:
    refuse_if_stale(document.notes().letter)
    purpose = request.form.get("purpose", "explanations")
    if purpose not in get_args(Purpose):
        abort(400)
    days = whole_number("days", 1, 365)
    if purpose == "defects" and days and days < FEWEST_DAYS_FOR_DEFECTS:
        raise UsageError("review_too_few_days", days=FEWEST_DAYS_FOR_DEFECTS)
    # The usual words of any purpose are not stored, so that they change with the purpose.
    usual = _letter(document).wording["purposes"].values()
    reworded = {name: lines(name) for name in REWORDABLE if lines(name) not in [each[name] for each in usual]}
    fields = {
        "purpose": purpose,
        "case_number": line("case_number"),
        "date": as_date(line("date") or None, say("field.date")),
        "addressee": line("addressee"),
        "address": lines("address"),
        "days": days,
        "no_appeal": "no_appeal" in request.form,
        "privacy_given": "privacy_given" in request.form,
    }
    document.update_notes(letter=Particulars.model_validate(fields | reworded))
    return Done(say("done.saved"))


@action
def office(document: StoredDocument) -> Done:
    refuse_if_stale(desk().office.details())
    fields = {name: lines(name) for name in Office.model_fields if name != "version"}
    desk().office.save_details(Office.model_validate(fields))
    return Done(say("done.office"))


def _letter(document: StoredDocument) -> Letter:
    return Letter(view_of(document, "pl"), details_of(document), desk().template_dir)
