"""What all of a reviewer's actions share. Each is saved at once and leads back to where it was taken."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import NamedTuple

from flask import Blueprint, flash, g, jsonify, redirect, request, url_for
from werkzeug import Response

from extract.errors import TaryfaError, UsageError
from reports.plain import one_line, printable, shortened
from reports.views.documents import counts_of, tally
from reports.wording import explain
from taryfa.review.desk import desk
from taryfa.review.showing import fingerprint, say, without_options, words
from taryfa.review.store import StoredDocument

routes = Blueprint("actions", __name__, url_prefix="/documents/<key>")

LONGEST_MESSAGE = 600
"""A message travels in a cookie."""
UNTYPED = ("form", "seen", "tab", "anchor")
STALE = "review_changed_elsewhere"


class Done(NamedTuple):
    message: str = ""
    anchor: str | None = None
    """Where to go on, if not at the form's own place."""
    document: StoredDocument | None = None
    tab: str | None = None
    left: Mapping[str, str] = {}
    """Text that stays in the form's fields, unsaved."""


def action(change: Callable[[StoredDocument], Done]) -> Callable[[StoredDocument], Done]:
    """Route a change under its own name. What was typed into a form that is refused is kept."""

    @routes.post(f"/{change.__name__}")
    @wraps(change)
    def handle(key: str) -> Response:
        form = request.form.get("form")
        with desk().store.lock:
            document = desk().document(key)
            try:
                done, outcome = change(document), "saved"
            except TaryfaError as error:
                done = Done(without_options(explain(error, g.lang)))
                outcome = "stale" if error.cause == STALE else "refused"
            if form and (outcome == "saved" or not _is_scripted()):
                document.keep_unsent(form, dict(done.left) if outcome == "saved" else typed_fields())
        if done.message:
            flash(shortened(done.message, LONGEST_MESSAGE), "clean" if outcome == "saved" else "error")
        tab, anchor = done.tab or request.form.get("tab"), done.anchor or request.form.get("anchor")
        address = url_for("documents.document", key=(done.document or document).key, tab=tab, _anchor=anchor)
        return led_to(address, outcome)

    return change


@routes.post("/unsent")
def unsent(key: str) -> tuple[str, int]:
    with desk().store.lock:
        desk().document(key).keep_unsent(request.form["form"], typed_fields())
    return "", 204


def led_to(address: str, outcome: str = "saved") -> Response:
    """The page's script follows by itself, since it would not be told the anchor of a redirect."""
    return jsonify(address=address, outcome=outcome) if _is_scripted() else redirect(address, 303)


def refuse_if_stale(*state: object) -> None:
    """A script that names no state is taken at its word."""
    if request.form.get("seen", fingerprint(*state)) != fingerprint(*state):
        raise UsageError(STALE)


def typed_fields() -> dict[str, str]:
    return {name: text for name, text in request.form.items() if name not in UNTYPED}


def line(name: str) -> str:
    return one_line(request.form.get(name, "").replace("\r", ""))


def lines(name: str) -> str:
    return "\n".join(filter(None, map(one_line, printable(request.form.get(name, "")).splitlines())))


def whole_number(name: str, low: int, high: int, labels: str = "field") -> int | None:
    if not (text := line(name)):
        return None
    if not (text.isascii() and text.isdecimal() and len(text) < 10 and low <= int(text) <= high):
        raise UsageError("review_not_in_range", name=say(f"{labels}.{name}"), low=low, high=high)
    return int(text)


def checked_again(document: StoredDocument) -> str:
    return say("done.checked", tally=tally(counts_of(desk().result(document).findings, words())))


def _is_scripted() -> bool:
    return "Taryfa-Script" in request.headers
