"""What the workbooks of a comparison and of a difference share."""

from collections.abc import Iterable, Sequence

from compliance.billing.results import Customer, Measure
from compliance.diffing.results import CustomerChange
from compliance.results import DocumentResult, Finding
from extract.records.base import Quantity
from reports.views.base import Cell, ShownSheet
from reports.views.documents import DocumentView
from reports.views.findings import finding_views
from reports.views.phrases import Phrases

Row = Sequence[Cell]
BILL_CHANGE = "customer activity gas area old_group new_group before_zl after_zl change_zl percent"


class SheetPhrases(Phrases):
    def sheet(self, name: str, columns: str, rows: Iterable[Row]) -> ShownSheet:
        return ShownSheet(self(f"sheet.{name}"), [self(column) for column in columns.split()], list(rows))

    def findings_sheet(self, name: str, first: str, findings: Iterable[tuple[str, Finding]]) -> ShownSheet:
        rows: list[Row] = []
        for label, finding in findings:
            (view,) = finding_views([finding], self.words)
            values = [
                self.words.name(each) if isinstance(each, str) else each for each in (finding.found, finding.expected)
            ]
            rest = [self.unit(finding.unit), finding.legal_basis, view.id]
            rows.append([label, view.label, view.title, view.place, view.message, *values, *rest])
        return self.sheet(name, f"{first} severity finding place message found reference unit basis id", rows)

    def bill_change_row(self, change: CustomerChange) -> Row:
        charge, sides = change.charge, (change.old, change.new)
        who = [*map(self.name, (charge.customer, charge.activity, charge.gas)), charge.area]
        amounts = [*(each.net if each else None for each in sides), change.difference, change.percent]
        return [*who, *(each.group if each else None for each in sides), *amounts]

    def customers_sheet(self, customers: Sequence[Customer]) -> ShownSheet:
        rows = (
            [self.name(each.name), *self.measure_cells(each.use), *self.measure_cells(each.capacity)]
            for each in customers
        )
        return self.sheet("customers", "customer yearly_use unit capacity unit", rows)

    def gap_notes(self, documents: Iterable[DocumentResult]) -> list[str]:
        views = (DocumentView(document, self.words) for document in documents)
        return [f"{view.name}: {text}" for view in views for text in (view.error, *view.gaps) if text]

    def notes_sheet(self, notes: Iterable[str]) -> ShownSheet:
        return self.sheet("notes", "note", ([note] for note in notes))

    def measure_cells(self, measure: Measure | Quantity | None) -> Row:
        return [measure.value, self.unit(measure.unit)] if measure else [None, None]

    def yes_or_no(self, holds: bool) -> str:
        return self("yes" if holds else "no")
