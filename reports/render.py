"""A worded report in any format. Each format's libraries load only when it is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Literal, cast

from compliance.results import FailOn, Report
from extract.errors import UsageError

if TYPE_CHECKING:
    from compliance.billing.results import Bill
    from compliance.diffing.results import Diff

Format = Literal["text", "json", "html", "md", "pdf", "docx", "xlsx", "junit", "annotated-pdf"]

WRITERS: dict[Format, str] = {
    "text": "text",
    "json": "json",
    "html": "html",
    "md": "markdown",
    "pdf": "pdf",
    "docx": "letter",
    "xlsx": "workbook",
    "junit": "junit",
    "annotated-pdf": "annotated",
}
"""The module of `reports.formats` whose `write(report, options)` makes each format."""
FORMATS = tuple(WRITERS)


@dataclass(frozen=True)
class RenderOptions:
    template_dir: Path | None = None
    width: int | None = None
    """The width of the terminal that shows the text; None for a file or a pipe, which get no colour."""
    password: str | None = None
    """Opens the tariff again, for pictures of its pages."""
    originals: Mapping[str, Path] = field(default_factory=dict)
    """Where each document lies, by its SHA-256, if not at the path that the report gives."""
    fail_on: FailOn = "violation"
    """The lightest severity that fails a JUnit test."""


def render(
    report: "Report | Diff | Bill",
    format: Format,
    *,
    template_dir: Path | None = None,
    width: int | None = None,
    password: str | None = None,
    originals: Mapping[str, Path] | None = None,
    fail_on: FailOn = "violation",
) -> bytes:
    """The result of a check, a comparison, a diff or a bill. The keywords are those of `RenderOptions`."""
    if type(report) is not Report:
        from reports.peers.render import Result, render_peers

        return render_peers(cast(Result, report), format, template_dir=template_dir, width=width)
    if format not in WRITERS:
        raise UsageError("bad_choice", name="--format", choices=", ".join(FORMATS))
    options = RenderOptions(template_dir, width, password, originals or {}, fail_on)
    content: bytes = import_module(f"reports.formats.{WRITERS[format]}").write(report, options)
    return content
