"""The first screen: adding documents, watching them being read, and deleting them."""

import re
from dataclasses import dataclass

from flask import Blueprint, current_app, flash, g, redirect, request, url_for
from werkzeug import Response

from extract.folders import cache_folder
from extract.readers.limits import FILE_BYTES, MEGABYTE
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView, tally
from taryfa.review.desk import desk, show, words
from taryfa.review.store import KNOWN_SUFFIXES, Case

routes = Blueprint("home", __name__)

CACHE_SHELVES = ("scans", "tariffs")


@dataclass(frozen=True)
class Entry:
    key: str
    name: str
    added: str
    document: DocumentView | None
    """None while it is being read."""
    progress: tuple[int, int] | None

    @property
    def tally(self) -> str:
        return tally(self.document.counts) if self.document else ""


def entry_of(case: Case) -> Entry:
    progress = dict(desk().reader.progress)
    notes = case.notes()
    added = notes.added.astimezone().strftime("%d.%m.%Y, %H:%M")
    if case.key in progress:
        return Entry(case.key, notes.name, added, None, progress[case.key])
    document = ReportView(desk().report([case], g.lang)).documents[0]
    document.gaps, document.notices = _without_options(document.gaps), _without_options(document.notices)
    if notes.error and notes.error.key == "pdf_locked":
        document.error = words().say("review.locked")
    return Entry(case.key, notes.name, added, document, None)


def _without_options(messages: tuple[str, ...]) -> tuple[str, ...]:
    """The page has fields for the dates, so the command line's options for them would only puzzle."""
    return tuple(re.sub(r" \(--(?:as-of|opened)\)", "", message) for message in messages)


@routes.get("/")
def index() -> str:
    return show(
        "home.html.j2",
        entries=[entry_of(case) for case in desk().store.cases()],
        folder=desk().store.folder,
        suffixes=KNOWN_SUFFIXES,
        limit=FILE_BYTES // MEGABYTE,
    )


@routes.post("/documents")
def upload() -> Response:
    files = [file for file in request.files.getlist("files") if file.filename]
    cases = [desk().store.add(file.filename or "", file.read()) for file in files]
    for case in cases:
        if case.is_read:
            flash(words().say("review.already_here", name=case.notes().name), "note")
        desk().reader.submit(case)
    if not cases:
        flash(words().say("review.no_file"), "error")
    return redirect(url_for("documents.document", key=cases[0].key) if len(cases) == 1 else url_for(".index"), 303)


@routes.post("/documents/<key>/delete")
def delete(key: str) -> Response:
    case = desk().case(key)
    name = case.notes().name
    desk().delete(case)
    flash(words().say("review.deleted", name=name), "clean")
    return redirect(url_for(".index"), 303)


@routes.post("/delete-all")
def delete_all() -> Response:
    """With the command line's cache, which holds the text of whatever was checked there."""
    for case in desk().store.cases():
        desk().delete(case)
    # Entries only, by their names: the cache may have been pointed at a folder that holds other files.
    for entry in list(cache_folder().glob(f"*/{'[0-9a-f]' * 64}*")):
        if entry.parent.name in CACHE_SHELVES:
            entry.unlink(missing_ok=True)
    flash(words().say("review.deleted_all"), "clean")
    return redirect(url_for(".index"), 303)


@routes.post("/quit")
def quit_page() -> str:
    current_app.extensions.get("stop", lambda: None)()
    return show("problem.html.j2", problem=words().say("review.stopped"))
