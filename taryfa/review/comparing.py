"""Comparing the documents that the reviewer ticked, with their corrections and waivers."""

import datetime
from collections import Counter
from typing import Any

from flask import Blueprint, Response, g, request

from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.render import Format, render
from taryfa.api.compare import compare
from taryfa.api.diff import diff
from taryfa.review.desk import desk
from taryfa.review.downloads import attachment
from taryfa.review.guards import framed_report
from taryfa.review.showing import say, show
from taryfa.review.store import StoredDocument

routes = Blueprint("comparing", __name__, url_prefix="/<any(compare, diff):kind>")

DOWNLOADS = ("html", "xlsx", "json")


@routes.get("")
def screen(kind: str) -> str:
    documents = _ticked(kind)
    if "ordered" not in request.args:
        documents.sort(key=_age)
    return show("comparison.html.j2", kind=kind, keys=[document.key for document in documents], formats=DOWNLOADS)


@routes.get("/report")
def framed(kind: str) -> Response:
    return framed_report(_compared(kind, "html"))


@routes.get(f"/download/<any({', '.join(DOWNLOADS)}):format>")
def download(kind: str, format: Format) -> Response:
    return attachment(_compared(kind, format), f"{say(f'file_name.{kind}')}.{format}")


def _ticked(kind: str) -> list[StoredDocument]:
    documents = [desk().document(key) for key in dict.fromkeys(request.args.getlist("key"))]
    if len(documents) < 2 or (kind == "diff" and len(documents) > 2) or not all(each.is_read for each in documents):
        raise UsageError("review_choose_two")
    return documents


def _age(document: StoredDocument) -> tuple[datetime.date, datetime.datetime]:
    """A draft has no decision, and is newer than any tariff that has."""
    decided = document.records().decision.date
    return decided.value if decided else datetime.date.max, document.notes().added


def _named_apart(documents: list[StoredDocument]) -> list[Tariff]:
    """Two drafts often share a name, and a waiver finds its tariff by the name."""
    seen: Counter[str] = Counter()
    tariffs = []
    for tariff in (document.records() for document in documents):
        seen[tariff.file] += 1
        count = seen[tariff.file]
        tariffs.append(tariff.model_copy(update={"file": f"{tariff.file} ({count})"}) if count > 1 else tariff)
    return tariffs


def _compared(kind: str, format: Format) -> bytes:
    documents, settings = _ticked(kind), desk().settings
    tariffs = _named_apart(documents)
    own = [
        waiver.model_copy(update={"file": tariff.file})
        for document, tariff in zip(documents, tariffs, strict=True)
        for waiver in document.waivers()
    ]
    options: dict[str, Any] = {
        "lang": g.lang,
        "draft": all(each.is_draft or each.records().decision.date for each in documents),
        "law": settings.overlays,
        "select": settings.select,
        "ignore": settings.ignore,
        "waivers": (*settings.waivers, *own),
    }
    result = diff(*tariffs, **options) if kind == "diff" else compare(tariffs, **options)
    return render(result, format, template_dir=desk().template_dir)
