"""Screens and messages in the reviewer's language."""

import hashlib
import re
from functools import cache
from pathlib import Path

from flask import g, get_flashed_messages, request, url_for
from jinja2 import Environment, FileSystemLoader

from extract.readers.limits import FILE_BYTES, MEGABYTE
from reports.catalogue import Catalogue, catalogue
from reports.locale import Lang
from reports.templating import FOLDER, environment
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView
from taryfa.review.desk import desk
from taryfa.review.store import StoredDocument

_OPTION = re.compile(r"( \()?(?<![\w-])--([a-z][a-z-]*)(?(1)\))")


def words() -> Catalogue:
    return catalogue(g.lang)


def say(key: str, /, **values: object) -> str:
    return words().say(f"review.{key}", **values)


def view_of(document: StoredDocument, lang: Lang | None = None) -> DocumentView:
    view = ReportView(desk().report(document, lang or g.lang)).documents[0]
    view.gaps, view.notices = tuple(map(without_options, view.gaps)), tuple(map(without_options, view.notices))
    return view


def without_options(message: str) -> str:
    """The page has fields where the command line has options, and the names of those would only puzzle."""

    def field(option: re.Match[str]) -> str:
        if not words().has(key := f"review.option.{option[2]}"):
            return option[0]
        return "" if option[1] else words().say("report.quoted", text=words().say(key))

    return _OPTION.sub(field, message)


def fingerprint(*state: object) -> str:
    """A form carries that of what it showed, so that a stale tab cannot write over a newer change."""
    return hashlib.sha256(repr(state).encode(errors="replace")).hexdigest()[:12]


def show(template: str, **context: object) -> str:
    helpers = {"url_for": url_for, "request": request, "messages": get_flashed_messages(with_categories=True)}
    return _templates(g.lang).get_template(template).render(helpers | context)


@cache
def _templates(lang: Lang) -> Environment:
    jinja = environment(lang)
    jinja.loader = FileSystemLoader([Path(__file__).parent / "templates", FOLDER])
    jinja.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
    jinja.globals.update(limit=FILE_BYTES // MEGABYTE)
    # A long list repeats a few labels hundreds of times.
    jinja.globals.update(fingerprint=fingerprint, label=cache(lambda key: catalogue(lang).say(f"review.{key}")))
    return jinja
