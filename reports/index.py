"""The index of a folder of reports."""

from collections.abc import Mapping
from pathlib import Path

from compliance.results import Report
from reports.templating import render_template
from reports.views.documents import ReportView

GRAVEST_FIRST = ("error", "violation", "incomplete", "warning", "review", "clean")


def render_index(report: Report, links: Mapping[int, str], template_dir: Path | None = None) -> bytes:
    """`links` gives the name of each document's own report, by the document's place."""
    view = ReportView(report)
    rows = [(document, links.get(place)) for place, document in enumerate(view.documents)]
    rows.sort(key=lambda row: GRAVEST_FIRST.index(row[0].tone))
    stale = dict.fromkeys(waiver for document in report.documents for waiver in document.stale_waivers)
    context = view.context() | {"rows": rows, "stale_waivers": stale, "program_version": report.program_version}
    return render_template("index.html.j2", report.lang, template_dir, **context).encode()
