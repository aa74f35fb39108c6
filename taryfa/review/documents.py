"""A document's screen: its findings beside its pages."""

from contextlib import suppress

from flask import Blueprint, Response, abort, request

from reports.originals import is_pdf
from reports.pictures import page_jpeg, page_sizes
from taryfa.review.desk import desk, show, words
from taryfa.review.downloads import offered
from taryfa.review.home import entry_of
from taryfa.review.marks import marks_by_page
from taryfa.review.store import Case
from taryfa.review.transcript import transcript
from taryfa.review.values import value_fields, values_behind

routes = Blueprint("documents", __name__, url_prefix="/documents/<key>")

TABS = ("findings", "values", "scope")


@routes.get("")
def document(key: str) -> str:
    case = desk().case(key)
    entry = entry_of(case)
    view = entry.document
    if view is None or view.record.tariff is None:
        return show("unread.html.j2", entry=entry, asks_password=_is_locked(case))
    tariff = view.record.tariff
    sizes, upheld = _page_sizes(case), case.notes().upheld
    values = value_fields(tariff, case.as_read(), words())
    return show(
        "document.html.j2",
        entry=entry,
        document=view,
        tab=next((tab for tab in TABS if tab == request.args.get("tab")), TABS[0]),
        tabs=TABS,
        decision=tariff.decision,
        values=values,
        behind={finding.id: values_behind(finding.record, values) for finding in view.findings},
        upheld=upheld,
        decided=sum(finding.tone == "waived" or finding.id in upheld for finding in view.findings),
        own_waivers={waiver.id for waiver in case.waivers()},
        pages=sizes,
        marks=marks_by_page(view.findings),
        clauses=() if sizes else transcript(tariff, case.outline(), view.findings),
        asks_password=_is_locked(case),
        downloads=offered(case, has_pages=bool(sizes)),
    )


@routes.get("/pages/<int:number>.jpg")
def page(key: str, number: int) -> Response:
    case = desk().case(key)
    if number not in range(1, len(_page_sizes(case)) + 1):
        abort(404)
    return Response(page_jpeg(case.original, number, desk().reader.passwords.get(key)), mimetype="image/jpeg")


def _page_sizes(case: Case) -> list[tuple[float, float]]:
    """Only a file that the reader took, within its limits, is drawn."""
    with suppress(OSError):
        if case.is_read and is_pdf(case.original):
            return page_sizes(case.original, desk().reader.passwords.get(case.key))
    return []


def _is_locked(case: Case) -> bool:
    """A password is not kept past a restart, so a document that was read may need it again for its pages."""
    if error := case.notes().error:
        return error.key in ("pdf_locked", "pdf_wrong_password")
    return case.is_read and case.original.is_file() and is_pdf(case.original) and not _page_sizes(case)
