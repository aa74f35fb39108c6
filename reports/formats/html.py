"""The report as one page that needs no other file and no network."""

from compliance.results import Report
from reports.originals import crops_for
from reports.render import RenderOptions
from reports.templating import render_template
from reports.views.documents import ReportView


def write(report: Report, options: RenderOptions) -> bytes:
    crops = [crops_for(document, options) for document in report.documents]
    context = ReportView(report).context()
    return render_template("report.html.j2", report.lang, options.template_dir, crops=crops, **context).encode()
