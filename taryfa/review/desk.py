"""What every request works with: the documents, the reader, the settings and each document's result."""

import datetime
from dataclasses import replace
from pathlib import Path

from flask import abort, current_app

from compliance.alignment.findings import follow_findings
from compliance.alignment.operators import are_two_operators
from compliance.batch.running import failure
from compliance.checking.engine import check_tariff
from compliance.checking.selection import registry
from compliance.remarks import remark
from compliance.results import DocumentResult, Report
from compliance.settings import Settings
from compliance.stored.baseline import against_baseline
from compliance.stored.waivers import with_waivers
from compliance.version import VERSION
from reports.locale import Lang
from reports.wording import worded
from rules.law import Law, law_for
from taryfa.review.carrying import carry_decisions, carry_facts
from taryfa.review.cases import draft_before, previous_tariff
from taryfa.review.notes import with_notes
from taryfa.review.office import OfficeFolder
from taryfa.review.reader import Reader
from taryfa.review.store import Store, StoredDocument


class Desk:
    def __init__(self, folder: Path, settings: Settings, template_dir: Path | None) -> None:
        self.store = Store(folder)
        self.office = OfficeFolder(folder)
        self.template_dir = template_dir
        self._settings = settings
        self.reader = Reader(self.store, settings)
        for document in reversed(self.store.documents()):
            if not document.notes().error:
                self.reader.submit(document)

    @property
    def settings(self) -> Settings:
        return replace(self._settings, overlays=(*self._settings.overlays, *self.office.overlays))

    def document(self, key: str) -> StoredDocument:
        return self.store.find(key) or abort(404)

    def result(self, document: StoredDocument) -> DocumentResult:
        """Worked out anew as far as its files have changed, also by a hand other than the page's."""
        notes = document.notes()
        if not document.is_read:
            return DocumentResult(file=notes.name, error=notes.error or remark("review_not_read"))
        try:
            with self.store.lock:
                return self._reviewed(document)
        except Exception as error:
            return DocumentResult(file=notes.name, error=failure(error))

    def report(self, document: StoredDocument, lang: Lang) -> Report:
        result = self.result(document)
        report = Report(program_version=VERSION, documents=(result,))
        return document.remembered(f"report.{lang}", result, lambda: worded(report, lang))

    def law(self, result: DocumentResult) -> Law:
        assert result.law
        return law_for(result.law.as_of, result.law.opened, self.settings.overlays)

    def delete(self, document: StoredDocument) -> None:
        with self.store.lock:
            self.reader.forget(document)
            self.store.delete(document)

    def _reviewed(self, document: StoredDocument) -> DocumentResult:
        """The rules run only if the records or the law changed, so a decision costs next to nothing."""
        earlier = draft_before(self.store, document)
        if earlier is None or (before := self.result(earlier)).error:
            result = self._checked(document)
        else:
            by_rules = before.model_copy(update={"findings": tuple(each for each in before.findings if not each.own)})
            if not document.notes().carried:
                self._carry(earlier, by_rules, document)
            checked, baseline = self._checked(document), Report(documents=(by_rules,))
            result = document.remembered(
                "followed", (checked, before), lambda: against_baseline(checked, baseline, alone=True)
            )
        notes, waivers = document.notes(), (*self._settings.waivers, *document.waivers())
        not_run = registry().keys() - {outcome.rule for outcome in result.outcomes}
        return document.remembered(
            "reviewed",
            (result, notes, waivers),
            lambda: with_notes(with_waivers(result, waivers, not_run), notes, self.law(result)),
        )

    def _checked(self, document: StoredDocument) -> DocumentResult:
        tariff, approved = document.records(), previous_tariff(self.store, document)
        previous = approved.records() if approved and approved.records_file.load() else None
        application = document.application()
        is_draft = document.is_draft
        settings = replace(self.settings, waivers=(), previous=previous, application=application, draft=is_draft)
        state = tariff, previous, application, is_draft, self.office.law(), datetime.date.today()
        result = document.remembered("checked", state, lambda: check_tariff(tariff, settings))
        document.rename_findings({former: each.id for each in result.findings for former in each.former_ids})
        return result

    def _carry(self, earlier: StoredDocument, before: DocumentResult, document: StoredDocument) -> None:
        if not are_two_operators(before.operator, self._checked(document).operator):
            carry_facts(earlier, document)
            carry_decisions(earlier, document, follow_findings(before, self._checked(document)))
            document.update_notes(carried=True)


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found
