"""Comparing the documents that the reviewer ticked, with their corrections and waivers."""

import datetime
from collections import Counter
from typing import TYPE_CHECKING, Any

from flask import Blueprint, Response, g, request

from extract.errors import UsageError
from extract.records.tariff import Tariff
from reports.render import Format, render
from taryfa.api.compare import compare
from taryfa.api.diff import diff
from taryfa.review.desk import desk, show, words
from taryfa.review.downloads import attachment
from taryfa.review.guards import framed_policy
from taryfa.review.store import Case

if TYPE_CHECKING:
    from compliance.comparing.results import PeerReport
    from compliance.diffing.results import Diff

routes = Blueprint("comparing", __name__, url_prefix="/<any(compare, diff):kind>")

DOWNLOADS = ("html", "xlsx", "json")


@routes.get("")
def screen(kind: str) -> str:
    cases = _ticked(kind)
    if "ordered" not in request.args:
        cases.sort(key=_age)
    return show("comparison.html.j2", kind=kind, keys=[case.key for case in cases], formats=DOWNLOADS)


@routes.get("/report")
def framed(kind: str) -> Response:
    content = render(_compared(kind), "html", template_dir=desk().template_dir)
    return Response(content, mimetype="text/html", headers={"Content-Security-Policy": framed_policy(content)})


@routes.get(f"/download/<any({', '.join(DOWNLOADS)}):format>")
def download(kind: str, format: Format) -> Response:
    content = render(_compared(kind), format, template_dir=desk().template_dir)
    return attachment(content, f"{words().say(f'review.file_name.{kind}')}.{format}")


def _ticked(kind: str) -> list[Case]:
    cases = [desk().case(key) for key in dict.fromkeys(request.args.getlist("key"))]
    if len(cases) < 2 or (kind == "diff" and len(cases) > 2) or not all(case.is_read for case in cases):
        raise UsageError("review_choose_two")
    return cases


def _age(case: Case) -> tuple[datetime.date, datetime.datetime]:
    """A draft has no decision, and is newer than any tariff that has."""
    decided = case.records().decision.date
    return decided.value if decided else datetime.date.max, case.notes().added


def _named_apart(cases: list[Case]) -> list[Tariff]:
    """Two drafts often share a name, and a waiver finds its tariff by the name."""
    seen: Counter[str] = Counter()
    tariffs = []
    for tariff in (case.named_records() for case in cases):
        seen[tariff.file] += 1
        count = seen[tariff.file]
        tariffs.append(tariff.model_copy(update={"file": f"{tariff.file} ({count})"}) if count > 1 else tariff)
    return tariffs


def _compared(kind: str) -> "PeerReport | Diff":
    cases, settings = _ticked(kind), desk().settings
    tariffs = _named_apart(cases)
    own = [
        waiver.model_copy(update={"file": tariff.file})
        for case, tariff in zip(cases, tariffs, strict=True)
        for waiver in case.waivers()
    ]
    options: dict[str, Any] = {
        "lang": g.lang,
        "law": settings.overlays,
        "select": settings.select,
        "ignore": settings.ignore,
        "waivers": (*settings.waivers, *own),
    }
    return diff(*tariffs, **options) if kind == "diff" else compare(tariffs, **options)
