"""The drafts of a case, its previous tariff and its application."""

from pathlib import Path

from flask import request
from werkzeug.datastructures import FileStorage

from compliance.alignment.operators import operator_key
from compliance.stored.files import write_atomically
from extract.errors import TaryfaError, UsageError
from reports.views.documents import DocumentView
from taryfa.review import cases
from taryfa.review.acting import Done, action, checked_again
from taryfa.review.changes import changes_since
from taryfa.review.desk import desk
from taryfa.review.showing import say, view_of
from taryfa.review.store import StoredDocument, read_workbook, shown_name

WORKBOOK_SUFFIXES = (".xlsx", ".ods")


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    store = desk().store
    earlier, drafts = cases.draft_before(store, document), cases.drafts_of(store, document)
    before = view_of(earlier) if earlier else None
    return {
        "earlier": earlier,
        "workbook_suffixes": WORKBOOK_SUFFIXES,
        "changes": changes_since(before, view) if before and not before.error else None,
        "previous": cases.previous_tariff(store, document),
        "others": [each for each in store.documents() if each not in drafts],
    }


def likely_case(document: StoredDocument, view: DocumentView) -> StoredDocument | None:
    """For a document on its own, the operator's latest one before it that is no case's previous tariff."""
    store, notes = desk().store, document.notes()
    if not view.record.operator or notes.previous or len(cases.drafts_of(store, document)) > 1:
        return None
    documents = store.documents()
    approved = {each.notes().previous for each in documents}
    if document.key in approved:
        return None
    for other in (each for each in documents[documents.index(document) + 1 :] if each.key not in approved):
        operator = (tariff := other.records_file.load()) and tariff.operator
        if operator and operator_key(operator.value) == operator_key(view.record.operator):
            return cases.drafts_of(store, other)[-1]
    return None


@action
def next_draft(document: StoredDocument) -> Done:
    """Whatever is dropped on a document's screen comes here, and a workbook can only be its application."""
    if (upload := _upload()) and (upload.filename or "").lower().endswith(WORKBOOK_SUFFIXES):
        return application(document)
    draft = _given()
    cases.add_draft(desk().store, document, draft)
    return Done(document=draft, tab="case")


@action
def previous(document: StoredDocument) -> Done:
    approved = None if "remove" in request.form else _given()
    cases.set_previous(desk().store, document, approved)
    return Done(say("done.previous" if approved else "done.saved"))


@action
def leave_case(document: StoredDocument) -> Done:
    cases.leave_case(document)
    return Done(say("done.saved"))


@action
def application(document: StoredDocument) -> Done:
    if "remove" in request.form:
        document.application_file.delete()
        document.update_notes(application=None)
        return Done(checked_again(document))
    if (upload := _upload()) is None:
        raise UsageError("review_no_file")
    name, content = shown_name(upload.filename or ""), upload.read()
    _try_workbook(document.folder / "trial.xlsx", content, name)
    document.application_file.write(content)
    document.update_notes(application=name)
    return Done(checked_again(document), tab="case")


def _try_workbook(path: Path, content: bytes, name: str) -> None:
    """A bad one must not replace a good one. The error names it as the reviewer knows it."""
    write_atomically(path, content)
    try:
        read_workbook(path)
    except TaryfaError as error:
        error.values.update({key: name for key, value in error.values.items() if value == str(path)})
        raise
    finally:
        path.unlink()


def _upload() -> FileStorage | None:
    upload = request.files.get("files")
    return upload if upload and upload.filename else None


def _given() -> StoredDocument:
    """An uploaded file, or with `other` a document that is here already."""
    if upload := _upload():
        document = desk().store.add(upload.filename or "", upload.read())
        desk().reader.submit(document)
        return document
    if found := desk().store.find(request.form.get("other")):
        return found
    raise UsageError("review_no_file")
