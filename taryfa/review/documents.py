"""A document's screen: a tab beside its pages."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, Response, abort, jsonify, request

from extract.errors import TaryfaError
from extract.pages import Box
from extract.readers.wrappers import is_pdf, unwrapped
from reports.pictures import page_jpeg, page_sizes
from reports.views.documents import DocumentView
from reports.views.findings import FindingView, boxes_on
from reports.views.shading import shades_by_page
from taryfa.review.acting import Done, action
from taryfa.review.cases import drafts_of
from taryfa.review.desk import desk
from taryfa.review.downloads import MAKERS, offered
from taryfa.review.guards import framed_report
from taryfa.review.home import entry_of
from taryfa.review.showing import show
from taryfa.review.store import KNOWN_SUFFIXES, StoredDocument
from taryfa.review.tabs import bill, case, findings, law, letter, own, reading, values
from taryfa.review.transcript import transcript

routes = Blueprint("documents", __name__, url_prefix="/documents/<key>")

TABS: Mapping[str, Callable[[StoredDocument, DocumentView], dict[str, object]]] = {
    "findings": findings.context,
    "reading": reading.context,
    "letter": letter.context,
    "case": case.context,
    "values": values.context,
    "law": law.context,
    "bill": bill.context,
    "scope": lambda *_: {},
}
NUMBER_HEIGHT = 15


class Pages(NamedTuple):
    pdf: Path | bytes | None = None
    sizes: tuple[tuple[float, float], ...] = ()
    """None are known of a locked file."""


@routes.get("")
def document(key: str) -> str:
    document = desk().document(key)
    entry = entry_of(document)
    view = entry.view
    if view is None or view.record.tariff is None:
        return show("unread.html.j2", entry=entry, asks_password=_is_locked(document))
    tab = next((tab for tab in TABS if tab == request.args.get("tab")), "findings")
    sizes = _pages(document).sizes
    return show(
        "document.html.j2",
        entry=entry,
        document=view,
        notes=document.notes(),
        unsent=document.unsent(),
        damaged=[*document.damaged, *desk().office.damaged],
        tab=tab,
        tabs=TABS,
        undecided=[each.id for each in view.findings if not findings.is_decided(each.record)],
        drafts=drafts_of(desk().store, document),
        likely_case=case.likely_case(document, view),
        acts=own.acts_in_force(view),
        suffixes=KNOWN_SUFFIXES,
        pages=sizes,
        marks=marks_by_page(view.findings),
        shades=shades_by_page(view.passages),
        transcript=lambda: transcript(view, document.outline()),
        asks_password=_is_locked(document),
        downloads=offered(document, has_pages=bool(sizes)),
        **TABS[tab](document, view),
    )


@routes.get("/pages/<int:number>.jpg")
def page(key: str, number: int) -> Response:
    pdf, sizes = _pages(desk().document(key))
    if pdf is None or number not in range(1, len(sizes) + 1):
        abort(404)
    return Response(page_jpeg(pdf, number, desk().reader.passwords.get(key)), mimetype="image/jpeg")


@routes.get("/lines")
def lines(key: str) -> Response:
    printed = desk().document(key).lines()
    return jsonify(printed.lines if printed else ())


@routes.get("/bill")
def framed_bill(key: str) -> Response:
    return framed_report(MAKERS["bill"](desk().document(key)))


@action
def unlock(document: StoredDocument) -> Done:
    desk().reader.passwords[document.key] = request.form["password"]
    desk().reader.submit(document)
    return Done()


@action
def reread(document: StoredDocument) -> Done:
    """Decisions stay. Corrections go, unless `keep` asks for those whose values are read the same way again."""
    document.forget_reading(keeps_corrections="keep" in request.form)
    desk().reader.submit(document)
    return Done()


def _pages(document: StoredDocument) -> Pages:
    """Only a file that the reader took, within its limits, is drawn."""
    password = desk().reader.passwords.get(document.key)

    def opened() -> Pages:
        with suppress(OSError, TaryfaError):
            content = document.original.read_bytes()
            if is_pdf(pdf := unwrapped(content, password)):
                return Pages(document.original if pdf is content else pdf, tuple(page_sizes(pdf, password)))
        return Pages()

    return document.remembered("pages", (password, document.original.exists()), opened) if document.is_read else Pages()


def _is_locked(document: StoredDocument) -> bool:
    """A password is not kept past a restart, so a document that was read may need it again for its pages."""
    if error := document.notes().error:
        return error.key in ("pdf_locked", "pdf_wrong_password")
    pages = _pages(document)
    return pages.pdf is not None and not pages.sizes


@dataclass(frozen=True)
class PageMark:
    finding: FindingView
    box: Box
    main: bool
    """The finding's own place, and not another that it rests on."""
    lane: int
    """How many numbers already stand in the margin at this height."""


def marks_by_page(findings: Sequence[FindingView]) -> dict[int, list[PageMark]]:
    """The largest first, so that a small mark within a large one lies on top and can be clicked."""
    marks: dict[int, list[PageMark]] = {}
    for finding in findings:
        record = finding.record
        for page in filter(None, {record.page, *(source.page for source in record.also)}):
            on_page = marks.setdefault(page, [])
            for box in boxes_on(record, page):
                lane = sum(other.main and abs(other.box[1] - box[1]) < NUMBER_HEIGHT for other in on_page)
                on_page.append(PageMark(finding, box, (page, box) == (record.page, record.box), lane))
    return {page: sorted(found, key=lambda mark: -_area(mark.box)) for page, found in marks.items()}


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
