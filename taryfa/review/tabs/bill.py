"""One customer's bill under the tariff, with its corrections."""

from collections.abc import Mapping
from typing import Any

from flask import abort, g

from reports.render import render
from reports.views.documents import DocumentView
from taryfa.review.acting import Done, action, line, refuse_if_stale, whole_number
from taryfa.review.desk import desk
from taryfa.review.showing import without_options
from taryfa.review.store import StoredDocument

# The fields are named as the options of `taryfa.bill` are.
USUAL = ("use", "capacity", "month", "yearly_use", "vat", "group", "area", "variant")
RARER = ("first_day", "last_day", "change", "use_before", "pressure", "calorific_value", "correction")
OF_STORAGE = ("working_volume", "injection", "withdrawal")
COUNTS = {"months": 120, "hours": 99_999, "readings": 365, "packages": 99_999}
"""Each with its largest value."""
SWITCHES = ("prepaid", "protected")
CHOICES = {"excise": ("none", "heating", "engine"), "point": ("entry", "exit")}
SECOND_TARIFF = "second"


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    tariff = document.records()
    named = {name: [getattr(rate, name) for rate in tariff.rates] for name in ("group", "area", "variant", "point")}
    return {
        "order": document.notes().bill,
        "choices": {name: list(filter(None, dict.fromkeys(own))) for name, own in named.items()},
        "of_storage": ("packages", *OF_STORAGE) if tariff.covers("storage") else (),
        "switches": SWITCHES,
        "excises": CHOICES["excise"],
        "others": [each for each in desk().store.documents() if each.is_read and each is not document],
    }


@action
def bill(document: StoredDocument) -> Done:
    refuse_if_stale(document.notes().bill)
    if any(line(name) not in ("", *allowed) for name, allowed in CHOICES.items()):
        abort(400)
    for name, most in COUNTS.items():
        whole_number(name, 1, most, "option")
    names = *USUAL, *RARER, *OF_STORAGE, *COUNTS, *SWITCHES, *CHOICES, SECOND_TARIFF
    order = {name: line(name) for name in names if line(name)}
    # An order that cannot be billed is refused here, at its form.
    as_html(document, order)
    document.update_notes(bill=order)
    return Done()


def as_html(document: StoredDocument, order: Mapping[str, str]) -> bytes:
    from taryfa.api.bill import bill

    options: dict[str, Any] = dict(order)
    options |= {name: int(order[name]) for name in COUNTS if name in order}
    options |= {name: name in order for name in SWITCHES}
    second = desk().store.find(options.pop(SECOND_TARIFF, None))
    tariffs = [each.records() for each in (document, second) if each]
    worked_out = bill(tariffs, lang=g.lang, law=desk().settings.overlays, **options)
    return without_options(render(worked_out, "html", template_dir=desk().template_dir).decode()).encode()
