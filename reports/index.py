"""The index of a folder of reports."""

from collections.abc import Sequence
from pathlib import Path

from compliance.results import Report
from reports.templating import render_template
from reports.views.documents import ReportView

GRAVEST_FIRST = ("error", "violation", "incomplete", "warning", "review", "clean")


def render_index(
    report: Report, names: Sequence[str], template_dir: Path | None = None, *, compared: bool = False
) -> bytes:
    """`names` are the files of the documents' own reports. A document with an error has none."""
    view = ReportView(report)
    rows = [(document, None if document.error else name) for document, name in zip(view.documents, names, strict=True)]
    rows.sort(key=lambda row: GRAVEST_FIRST.index(row[0].tone))
    stale = dict.fromkeys(waiver for document in report.documents for waiver in document.stale_waivers)
    context = view.context() | {"rows": rows, "stale_waivers": stale, "program_version": report.program_version}
    return render_template("index.html.j2", report.lang, template_dir, compared=compared, **context).encode()
