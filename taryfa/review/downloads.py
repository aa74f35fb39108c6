"""The reports of a document, its letter, and the files that carry its review to the command line."""

import io
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PureWindowsPath

from flask import Blueprint, Response, abort, g, send_file

from extract.errors import UsageError
from reports.options import RenderOptions
from reports.render import FORMATS, render
from reports.views.check.view import ReportView
from taryfa.review.desk import desk
from taryfa.review.showing import say, words
from taryfa.review.store import StoredDocument
from taryfa.review.tabs import bill
from taryfa.review.tabs.letter import details_of

routes = Blueprint("downloads", __name__, url_prefix="/documents/<key>/download")

SUFFIXES = {
    "docx": ".docx",
    "fixed": ".docx",
    "pdf": ".pdf",
    "annotated-pdf": ".pdf",
    "html": ".html",
    "xlsx": ".xlsx",
    "application": ".xlsx",
    "bill": ".html",
    "md": ".md",
    "text": ".txt",
    "json": ".json",
    "junit": ".xml",
    "records": ".json",
    "waivers": ".toml",
}
"""In the order of the menu."""


def offered(document: StoredDocument, *, has_pages: bool) -> dict[str, str]:
    possible = {
        "fixed": document.original.suffix == ".docx",
        "annotated-pdf": has_pages,
        "application": (tariff := document.records_file.load()) and tariff.rates,
        "bill": document.notes().bill,
        "waivers": document.waivers_file.readable,
    }
    return {name: suffix for name, suffix in SUFFIXES.items() if possible.get(name, True)}


@routes.get("/<name>")
def download(key: str, name: str) -> Response:
    document = desk().document(key)
    if name not in offered(document, has_pages=True):
        abort(404)
    if not document.is_read:
        raise UsageError("review_not_read")
    content = MAKERS[name](document) if name in MAKERS else _report(document, name)
    stem = PureWindowsPath(document.notes().name).stem
    ending = say(f"file_name.{name if words().has(f'review.file_name.{name}') else 'report'}")
    return attachment(content, f"{stem}-{ending}{SUFFIXES[name]}")


def attachment(content: bytes, name: str) -> Response:
    safe_name = re.sub(r'[\\/:*?"<>|]', "_", name)
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=safe_name)


def _report(document: StoredDocument, name: str) -> bytes:
    report = desk().report(document, g.lang)
    return render(
        report,
        next(format for format in FORMATS if format == name),
        template_dir=desk().template_dir,
        password=desk().reader.passwords.get(document.key),
        originals={report.documents[0].sha256: document.original},
    )


def _letter(document: StoredDocument) -> bytes:
    from reports.formats.letter import write

    return write(ReportView(desk().report(document, "pl")), RenderOptions(desk().template_dir), details_of(document))


def _corrected_draft(document: StoredDocument) -> bytes:
    from taryfa.api.fix import corrected_draft

    # The file is read anew, so the dates that the reviewer set are passed on. No trace of it may reach the cache.
    decision = document.records().decision
    as_of, opened = (day.value if day and day.source.corrected else None for day in (decision.date, decision.opened))
    settings = replace(desk().settings, as_of=as_of, opened=opened, cache=False)
    return corrected_draft(document.original, settings, g.lang, reviewed=desk().result(document)).content


def _application(document: StoredDocument) -> bytes:
    """With the figures of the workbook that the draft has, if any."""
    from taryfa.api.application import application

    figures = document.application_file.readable
    return application(document.records(), figures=figures, lang=g.lang, law=desk().settings.overlays)


def _waivers(document: StoredDocument) -> bytes:
    return (document.waivers_file.readable or abort(404)).read_bytes()


MAKERS: dict[str, Callable[[StoredDocument], bytes]] = {
    "docx": _letter,
    "fixed": _corrected_draft,
    "application": _application,
    "bill": lambda document: bill.as_html(document, document.notes().bill),
    "records": lambda document: document.records().model_dump_json(indent=2).encode(),
    "waivers": _waivers,
}
