"""What the workbooks of a comparison and of a difference share."""

from collections.abc import Iterable, Sequence

from compliance.billing.results import Customer, Measure
from compliance.diffing.results import CustomerChange
from compliance.results import DocumentResult, Finding
from extract.records.base import Quantity
from reports.spreadsheet import Cell, ShownSheet
from reports.views.changes import charge_of
from reports.views.documents import DocumentView
from reports.views.findings import finding_views
from reports.views.phrases import Phrases

Row = Sequence[Cell]
BILL_CHANGE = "customer activity gas area old_group new_group before_zl after_zl change_zl percent"


def sheet_of(name: str, columns: str, rows: Iterable[Row], say: Phrases) -> ShownSheet:
    return ShownSheet(say(f"sheet.{name}"), [say(column) for column in columns.split()], list(rows))


def findings_sheet(name: str, first: str, findings: Iterable[tuple[str, Finding]], say: Phrases) -> ShownSheet:
    rows: list[Row] = []
    for label, finding in findings:
        (view,) = finding_views([finding], say.words)
        values = [say.words.name(each) if isinstance(each, str) else each for each in (finding.found, finding.expected)]
        rest = [say.unit(finding.unit), finding.legal_basis, view.id]
        rows.append([label, view.label, view.title, view.place, view.message, *values, *rest])
    return sheet_of(name, f"{first} severity finding place message found reference unit basis id", rows, say)


def bill_change_row(change: CustomerChange, say: Phrases) -> Row:
    charge, sides = charge_of(change), (change.old, change.new)
    who = [*map(say.name, (charge.customer, charge.activity, charge.gas)), charge.area]
    amounts = [*(each.net if each else None for each in sides), change.difference, change.percent]
    return [*who, *(each.group if each else None for each in sides), *amounts]


def customers_sheet(customers: Sequence[Customer], say: Phrases) -> ShownSheet:
    rows = (
        [say.name(each.name), *measure_cells(each.use, say), *measure_cells(each.capacity, say)] for each in customers
    )
    return sheet_of("customers", "customer yearly_use unit capacity unit", rows, say)


def gap_notes(documents: Iterable[DocumentResult], say: Phrases) -> list[str]:
    views = (DocumentView(document, say.words) for document in documents)
    return [f"{view.name}: {text}" for view in views for text in (view.error, *view.gaps) if text]


def notes_sheet(notes: Iterable[str], say: Phrases) -> ShownSheet:
    return sheet_of("notes", "note", ([note] for note in notes), say)


def measure_cells(measure: Measure | Quantity | None, say: Phrases) -> Row:
    return [measure.value, say.unit(measure.unit)] if measure else [None, None]


def yes_or_no(holds: bool, say: Phrases) -> str:
    return say("yes" if holds else "no")
