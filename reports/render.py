"""Any result in any of its formats. A view or a writer, with its libraries, loads only when it is asked for."""

from collections.abc import Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import Literal

from compliance.results import FailOn, Result
from extract.errors import UsageError
from reports.options import RenderOptions
from reports.views.base import View

Format = Literal["text", "json", "html", "md", "pdf", "docx", "xlsx", "junit", "annotated-pdf", "csv"]


VIEWS = {
    "Report": "check.view:ReportView",
    "PeerReport": "compare.view:ComparisonView",
    "Diff": "diff.view:DiffView",
    "Bill": "bill:BillView",
    "CorrectedDraft": "corrected:CorrectedDraftView",
    "LawInForce": "law:LawView",
}
"""For each class of result, a module of `reports.views` and the view in it."""

WRITERS: dict[Format, str] = {
    "text": "text.writer:write",
    "json": "json:write",
    "html": "html:write",
    "md": "markdown:write",
    "pdf": "pdf:write",
    "docx": "letter:write",
    "xlsx": "spreadsheet:write_xlsx",
    "junit": "junit:write",
    "annotated-pdf": "annotated:write",
    "csv": "spreadsheet:write_csv",
}
"""For each format, a module of `reports.formats` and the function in it that takes a view and the options."""
FORMATS = tuple(format for format in WRITERS if format != "csv")
"""Those of a check's report."""


def render(
    report: Result | View,
    format: Format,
    *,
    template_dir: Path | None = None,
    width: int | None = None,
    password: str | None = None,
    originals: Mapping[str, Path] | None = None,
    fail_on: FailOn = "violation",
) -> bytes:
    """The result of any command. The keywords are those of `RenderOptions`."""
    view = report if isinstance(report, View) else _view_of(report)
    if format not in view.formats:
        raise UsageError("bad_choice", name="--format", choices=", ".join(view.formats))
    if template_dir:
        from reports.templating import warn_of_unused

        warn_of_unused(template_dir, view.words)
    options = RenderOptions(template_dir, width, password, originals or {}, fail_on)
    writer = view.writers.get(format) or WRITERS[format]
    content: bytes = resolve_name(f"reports.formats.{writer}")(view, options)
    return content


def _view_of(result: Result) -> View:
    for kind in type(result).__mro__:
        if kind.__name__ in VIEWS:
            view: View = resolve_name(f"reports.views.{VIEWS[kind.__name__]}")(result, result.lang)
            return view
    raise TypeError(f"{type(result).__name__} is not a result that can be rendered")
