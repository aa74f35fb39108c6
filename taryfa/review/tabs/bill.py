"""One customer's bill under the tariff, with its corrections."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from flask import abort, g, request

from extract.errors import UsageError
from reports.views.documents import DocumentView
from taryfa.review.acting import Done, action, line, refuse_if_stale, whole_number
from taryfa.review.desk import desk
from taryfa.review.store import Document

if TYPE_CHECKING:
    from compliance.billing.results import Bill

TEXTS = ("use", "capacity", "yearly_use", "month", "group", "area", "variant", "vat", "calorific_value")
COUNTS = {"months": 120, "hours": 99_999, "readings": 365}
"""Each with its largest value."""
SWITCHES = ("prepaid",)
EXCISES = ("none", "heating", "engine")


def context(document: Document, view: DocumentView) -> dict[str, object]:
    rates = document.records().rates
    named = {name: [getattr(rate, name) for rate in rates] for name in ("group", "area", "variant")}
    return {
        "order": document.notes().bill,
        "choices": {name: list(filter(None, dict.fromkeys(own))) for name, own in named.items()},
        "switches": SWITCHES,
        "excises": EXCISES,
    }


@action
def bill(document: Document) -> Done:
    refuse_if_stale(document.notes().bill)
    if request.form.get("excise", EXCISES[0]) not in EXCISES:
        abort(400)
    for name, most in COUNTS.items():
        whole_number(name, 1, most)
    order = {name: line(name) for name in (*TEXTS, *COUNTS, *SWITCHES, "excise") if line(name)}
    worked_out(document, order)
    document.update_notes(bill=order)
    return Done()


def worked_out(document: Document, order: Mapping[str, str]) -> "Bill":
    from taryfa.api.bill import bill

    if "use" not in order:
        raise UsageError("review_bill_needs_use")
    options: dict[str, Any] = dict(order)
    options |= {name: int(order[name]) for name in COUNTS if name in order}
    options |= {name: name in order for name in SWITCHES}
    return bill(document.records(), lang=g.lang, law=desk().settings.overlays, **options)
