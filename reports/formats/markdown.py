"""The report as Markdown, for a ticket or a pull request."""

import re

from compliance.results import Report
from reports.plain import flattened
from reports.render import RenderOptions
from reports.templating import blaming, environment
from reports.views.documents import ReportView

# Besides CommonMark's own signs, those that code hosts turn into formulas, mentions and links.
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$@]|^[-+=]|:(?=//)|(?<=www)\.", re.IGNORECASE)
_LIST_NUMBER = re.compile(r"^(\d{1,9})([.)])(?= |$)")


def write(report: Report, options: RenderOptions) -> bytes:
    jinja = environment(report.lang, options.template_dir)
    jinja.filters["md"] = escaped
    with blaming(options.template_dir):
        text = jinja.get_template("report.md.j2").render(ReportView(report).context())
    return re.sub(r"\n{3,}", "\n\n", text).strip().encode() + b"\n"


def escaped(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", flattened(text)))
