"""Where a command's result goes, and in which format."""

import codecs
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from extract.errors import UsageError
from taryfa.cli.streams import tell, write_bytes, write_text

if TYPE_CHECKING:
    from reports.locale import Lang

F = TypeVar("F", bound=str)

SUFFIXES = {
    "text": ".txt",
    "json": ".json",
    "csv": ".csv",
    "html": ".html",
    "md": ".md",
    "pdf": ".pdf",
    "docx": ".docx",
    "xlsx": ".xlsx",
    "junit": ".xml",
    "annotated-pdf": ".pdf",
}
BINARY_FORMATS = ("pdf", "docx", "xlsx", "annotated-pdf")


def choose_format(asked: F | None, output: Path | None, formats: Sequence[F]) -> F:
    """The format asked for, else that of the output's extension, else the first of `formats`."""
    chosen = asked or _format_of(output, formats)
    if output is None and chosen in BINARY_FORMATS and sys.stdout.isatty():
        raise UsageError("binary_to_terminal", format=chosen)
    return chosen


def write_result(
    result: Any, format: Any, output: Path | None, template_dir: Path | None = None, **options: Any
) -> None:
    """Deliver anything that `render` takes, with its `options`."""
    from extract.records.base import Record
    from reports.render import render

    content = render(result, format, template_dir=template_dir, width=terminal_width(output), **options)
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark; a pipe is better off without one.
    mark = codecs.BOM_UTF8 if output and format == "csv" else b""
    deliver(mark + content, format, output, result.lang, is_report=isinstance(result, Record))


def deliver(content: bytes, format: str, output: Path | None, lang: "Lang", *, is_report: bool = False) -> None:
    """Files and machine formats are UTF-8; only text on standard output follows the console.

    A report is passed over when its folder is checked. Other output, such as a corrected draft, is not.
    """
    if output:
        from compliance.stored.files import write_atomically
        from compliance.stored.outputs import remember

        write_atomically(output, content)
        remember(output, content, is_report=is_report)
        tell_saved(output, lang)
    elif format == "text":
        write_text(content.decode())
    else:
        write_bytes(content)


def tell_saved(path: Path, lang: "Lang") -> None:
    if sys.stderr.isatty():
        from reports.catalogue import catalogue

        tell(catalogue(lang).say("help.saved", path=path))


def terminal_width(output: Path | None) -> int | None:
    """The width of the terminal that the result goes to; None if it goes to a file or a pipe."""
    return shutil.get_terminal_size().columns if output is None and sys.stdout.isatty() else None


def _format_of(output: Path | None, formats: Sequence[F]) -> F:
    suffix = output.suffix.lower() if output else ""
    suffix = ".html" if suffix == ".htm" else suffix
    if fitting := [format for format in formats if SUFFIXES[format] == suffix]:
        return fitting[0]
    if suffix in (*SUFFIXES.values(), ".doc", ".xls"):
        raise UsageError("format_for_extension", suffix=suffix, formats=", ".join(formats))
    return formats[0]
