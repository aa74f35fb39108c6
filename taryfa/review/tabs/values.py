"""Confirming and correcting the values that were read, and adding those that were not."""

from flask import request

from compliance.intake.additions import SUBJECTS, add, reverted, slot_of
from compliance.intake.corrections import ReadValue, correct, typed_amount, value_at
from compliance.results import Finding
from extract.errors import UsageError
from extract.polish.units import units
from extract.records.base import Quantity
from reports.catalogue import Catalogue
from reports.plain import capitalised
from reports.views.documents import DocumentView
from reports.views.findings import place_of
from reports.views.values import name_of, subject_of
from taryfa.review.acting import Done, action, checked_again, line, refuse_if_stale
from taryfa.review.desk import desk
from taryfa.review.fields import correctable, state_of, value_fields
from taryfa.review.showing import words
from taryfa.review.store import StoredDocument
from taryfa.review.tabs.own import typed_source

PER_SCREEN = 100
SIGNS = ("%", "°C")
"""Units that are no words."""


def context(document: StoredDocument, view: DocumentView) -> dict[str, object]:
    """A subject with more values than a screen takes shows them a part at a time."""
    tariff, as_read = document.records(), document.as_read()
    values = correctable(tariff)
    sections: dict[str, list[ReadValue]] = {
        words().say("review.uncertain_values"): [each for each in values if not each.source.certain],
        words().say("report.corrections"): [each for each in values if each.source.corrected],
    }
    headings = {name: subject_of(each, words()) for name, each in {_subject(each): each for each in values}.items()}
    for each in values:
        sections.setdefault(headings[_subject(each)], []).append(each)
    section, start = request.args.get("section", -1, int), max(0, request.args.get("start", 0, int))
    shown = []
    for place, (heading, own) in enumerate(sections.items()):
        first = start if place == section else 0
        fields = value_fields(tariff, as_read, words(), own[first : first + PER_SCREEN])
        shown.append({"heading": heading, "fields": fields, "count": len(own), "start": first})
    return {
        "sections": shown,
        "per_screen": PER_SCREEN,
        "unread": [(gap, place_of(gap.source, words())) for gap in tariff.reading.unread if gap.subject in SUBJECTS],
        "addable": {subject: _kinds(subject, words()) for subject in SUBJECTS},
        "groups": dict.fromkeys([*(each.name for each in tariff.groups), *(each.group for each in tariff.rates)]),
        "units": sorted({each.unit for each in values if each.unit}),
    }


@action
def value(document: StoredDocument) -> Done:
    path, tariff = request.form["path"], document.records()
    refuse_if_stale(state_of(value_at(tariff, path)))
    before = desk().result(document).findings
    if "revert" in request.form:
        document.save_records(reverted(tariff, document.as_read(), path))
    else:
        document.save_records(correct(tariff, path, line("text")))
    return Done(checked_again(document), _same_finding(document, before))


@action
def add_value(document: StoredDocument) -> Done:
    subject, _, kind = line("kind").partition(":")
    slot = slot_of(subject, kind, line("item"), line("area"))
    unit = _unit(line("unit")) if line("unit") else SUBJECTS[subject].unit
    if unit is None:
        raise UsageError("addition_unit")
    amount = typed_amount(line("amount"), unit)
    if not amount and slot.field == "factor":
        raise UsageError("correction_zero")
    quantity = Quantity(value=amount, unit=unit, source=typed_source(document))
    document.save_records(add(document.records(), slot, quantity))
    return Done(checked_again(document), "section-1")


def _subject(read: ReadValue) -> str:
    return read.path.partition(".")[0]


def _kinds(subject: str, words: Catalogue) -> dict[str, str]:
    names = {kind: ", ".join(name_of(part, words) for part in kind.split(".")) for kind in SUBJECTS[subject].kinds}
    return {f"{subject}:{kind}": capitalised(name) for kind, name in names.items()}


def _unit(text: str) -> str | None:
    return text if text in SIGNS else next((unit for unit, _ in units(text)), None)


def _same_finding(document: StoredDocument, before: tuple[Finding, ...]) -> str | None:
    """The finding at which the value was corrected may have a new id. Its unsaved text goes along."""
    was = next((each for each in before if f"f-{each.id}" == request.form.get("anchor")), None)
    after = desk().result(document).findings
    alike = [each.id for each in after if was and (each.rule, each.clause) == (was.rule, was.clause)]
    if not (was and alike) or was.id in alike:
        return None
    document.rename_forms({was.id: alike[0]})
    return f"f-{alike[0]}"
