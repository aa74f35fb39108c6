"""What every request works with: the documents, the reader, the settings and the language."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from flask import abort, current_app, g, get_flashed_messages, request, url_for
from jinja2 import Environment, FileSystemLoader

from compliance.batch.running import failure
from compliance.checking.engine import check_tariff
from compliance.remarks import remark
from compliance.results import DocumentResult, Report
from compliance.settings import Settings
from compliance.version import VERSION
from reports.catalogue import Catalogue, catalogue
from reports.locale import Lang
from reports.templating import FOLDER, environment
from reports.wording import worded
from taryfa.review.reader import Reader
from taryfa.review.store import Case, Store


class Desk:
    def __init__(self, folder: Path, settings: Settings, template_dir: Path | None) -> None:
        self.store = Store(folder)
        self.settings = settings
        self.template_dir = template_dir
        self.reader = Reader(self.store, settings)
        self._results: dict[str, tuple[object, DocumentResult]] = {}
        for case in reversed(self.store.cases()):
            if not case.notes().error:
                self.reader.submit(case)

    def case(self, key: str) -> Case:
        return self.store.find(key) or abort(404)

    def result(self, case: Case) -> DocumentResult:
        """Checked anew whenever its files change, also by a hand other than the page's."""
        notes = case.notes()
        if not case.is_read:
            return DocumentResult(file=notes.name, error=notes.error or remark("review_not_read"))
        try:
            state = hash((case.records_file.read_bytes(), case.waivers(), datetime.date.today()))
            known = self._results.get(case.key)
            if known is None or known[0] != state:
                settings = replace(self.settings, waivers=(*self.settings.waivers, *case.waivers()))
                known = self._results[case.key] = state, check_tariff(case.named_records(), settings)
        except Exception as error:
            return DocumentResult(file=notes.name, error=failure(error))
        return known[1]

    def report(self, cases: Iterable[Case], lang: Lang) -> Report:
        return worded(Report(program_version=VERSION, documents=tuple(map(self.result, cases))), lang)

    def delete(self, case: Case) -> None:
        with self.store.lock:
            self.reader.forget(case)
            self._results.pop(case.key, None)
            self.store.delete(case)


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def words() -> Catalogue:
    return catalogue(g.lang)


def show(template: str, **context: object) -> str:
    helpers = {"url_for": url_for, "request": request, "messages": get_flashed_messages(with_categories=True)}
    return _templates(g.lang).get_template(template).render(helpers | context)


@cache
def _templates(lang: Lang) -> Environment:
    jinja = environment(lang)
    jinja.loader = FileSystemLoader([Path(__file__).parent / "templates", FOLDER])
    return jinja
