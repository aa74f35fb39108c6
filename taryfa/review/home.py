"""The first screen: adding documents, watching them being read, and deleting them."""

from dataclasses import dataclass

from flask import Blueprint, current_app, flash, request, url_for
from werkzeug import Response

from extract.folders import cache_folder
from reports.views.documents import DocumentView, tally
from taryfa.review.acting import led_to
from taryfa.review.cases import drafts_of, previous_tariff
from taryfa.review.desk import desk
from taryfa.review.showing import say, show, view_of
from taryfa.review.store import KNOWN_SUFFIXES, StoredDocument

routes = Blueprint("home", __name__)

CACHE_SHELVES = ("scans", "tariffs")


@dataclass(frozen=True)
class HomeRow:
    key: str
    name: str
    added: str
    view: DocumentView | None
    """None while it is being read."""
    progress: tuple[int, int] | None
    role: str = ""
    """In its case."""

    @property
    def tally(self) -> str:
        return tally(self.view.counts) if self.view else ""


def entry_of(document: StoredDocument, role: str = "") -> HomeRow:
    progress, notes = dict(desk().reader.progress), document.notes()
    added = notes.added.astimezone().strftime("%d.%m.%Y, %H:%M")
    if document.key in progress:
        return HomeRow(document.key, notes.name, added, None, progress[document.key], role)
    view = view_of(document)
    if notes.error and notes.error.key == "pdf_locked":
        view.error = say("locked")
    return HomeRow(document.key, notes.name, added, view, None, role)


@routes.get("/")
def index() -> str:
    return show("home.html.j2", cases=_cases(), folder=desk().store.folder, suffixes=KNOWN_SUFFIXES)


@routes.post("/documents")
def upload() -> Response:
    files = [file for file in request.files.getlist("files") if file.filename]
    documents = [desk().store.add(file.filename or "", file.read()) for file in files]
    for document in documents:
        if document.is_read:
            flash(say("already_here", name=document.notes().name), "note")
        desk().reader.submit(document)
    if not documents:
        flash(say("no_file"), "error")
    return led_to(url_for("documents.document", key=documents[0].key) if len(documents) == 1 else url_for(".index"))


@routes.post("/documents/<key>/delete")
def delete(key: str) -> Response:
    """With `case`, all the drafts of its case."""
    document = desk().document(key)
    doomed = drafts_of(desk().store, document) if "case" in request.form else [document]
    name = document.notes().name
    for each in doomed:
        desk().delete(each)
    flash(say("deleted_case") if len(doomed) > 1 else say("deleted", name=name), "clean")
    return led_to(url_for(".index"))


@routes.post("/delete-all")
def delete_all() -> Response:
    """With the command line's cache, which holds the text of whatever was checked there."""
    for document in desk().store.documents():
        desk().delete(document)
    # Entries only, by their names: the cache may have been pointed at a folder that holds other files.
    for entry in list(cache_folder().glob(f"*/{'[0-9a-f]' * 64}*")):
        if entry.parent.name in CACHE_SHELVES:
            entry.unlink(missing_ok=True)
    flash(say("deleted_all"), "clean")
    return led_to(url_for(".index"))


@routes.post("/quit")
def quit_page() -> str:
    current_app.extensions.get("stop", lambda: None)()
    return show("notice.html.j2", heading=say("stopped"), text=say("stopped_hint"), leads_back=False)


def _cases() -> list[list[HomeRow]]:
    """Each document once. A case has its latest draft first, and its previous tariff last."""
    store = desk().store
    cases = {tuple(drafts_of(store, each)): None for each in store.documents()}
    approved = {previous_tariff(store, drafts[-1]) for drafts in cases}
    lone = {drafts[0] for drafts in cases if len(drafts) == 1 and not previous_tariff(store, drafts[0])} & approved
    unlisted, listed = set(lone), []
    for drafts in (each for each in cases if each[0] not in lone):
        previous = previous_tariff(store, drafts[-1])
        roles = [say("draft", number=number) if len(drafts) > 1 else "" for number in range(1, len(drafts) + 1)]
        entries = list(map(entry_of, reversed(drafts), reversed(roles)))
        if previous and previous in unlisted:
            unlisted.remove(previous)
            entries.append(entry_of(previous, say("previous")))
        listed.append(entries)
    return listed
