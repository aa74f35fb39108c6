"""The report of a check, and the index of a folder of such reports."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import PureWindowsPath

from compliance.results import Report
from reports.locale import Lang
from reports.plain import one_line
from reports.views.base import ShownSheet, View
from reports.views.documents import DocumentView, counts_of
from reports.views.findings import finding_views

GRAVEST_FIRST = ("error", "violation", "incomplete", "warning", "review", "clean")


class ReportView(View):
    formats = ("text", "json", "html", "md", "pdf", "docx", "xlsx", "junit", "annotated-pdf")
    template, layout = "report", "check"
    record: Report

    def __init__(self, report: Report, lang: Lang | None = None) -> None:
        super().__init__(report, lang or report.lang)
        self.cross_findings = finding_views(report.cross_findings, self.words)
        self.counts = counts_of(report.findings, self.words)
        self.title = self.words.say("report.title" if len(report.documents) == 1 else "report.batch_title")

    @cached_property
    def documents(self) -> tuple[DocumentView, ...]:
        records, version = self.record.documents, self.record.program_version
        names = _names([record.file for record in records])
        return tuple(DocumentView(record, self.words, version, names[record.file]) for record in records)

    def context(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("title", "documents", "cross_findings", "counts")}

    def sheets(self) -> list[ShownSheet]:
        from reports.views.check.sheets import check_sheets

        return check_sheets(self.documents, self.cross_findings, self.words)


class IndexView(View):
    formats = ("json", "html")
    template = "index"
    record: Report

    def __init__(self, report: Report, names: Sequence[str], *, compared: bool = False) -> None:
        """`names` are the files of the documents' own reports. A document with an error has none."""
        super().__init__(report, report.lang)
        self._names = names
        self._compared = compared

    def context(self) -> dict[str, object]:
        view = ReportView(self.record)
        rows = [(each, None if each.error else name) for each, name in zip(view.documents, self._names, strict=True)]
        return view.context() | {
            "rows": sorted(rows, key=lambda row: GRAVEST_FIRST.index(row[0].tone)),
            "stale_waivers": dict.fromkeys(waiver for each in self.record.documents for waiver in each.stale_waivers),
            "program_version": self.record.program_version,
            "compared": self._compared,
        }


def _names(files: Sequence[str]) -> dict[str, str]:
    """Each file's name, with as many of its folders as it takes to tell it from the others."""
    parts = {file: PureWindowsPath(file).parts for file in files}
    endings = Counter(own[start:] for own in parts.values() for start in range(len(own)))
    return {
        file: one_line("/".join(next((own[-n:] for n in range(1, len(own)) if endings[own[-n:]] == 1), (file,))))
        for file, own in parts.items()
    }
