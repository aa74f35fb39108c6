"""Loading the program and reading a file at the same time."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from extract.readers.ahead import read_ahead

_OUTPUT = ("-o", "--output")


def start_reading(arguments: Sequence[str], defaults: Mapping[str, object]) -> None:
    """Parsing the arguments is part of the loading, so the file is guessed. Pages that nobody asks for are dropped."""
    limits_jobs = "jobs" in defaults or any(argument.startswith(("-j", "--jobs")) for argument in arguments)
    named = [word for before, word in pairwise(arguments) if word.lower().endswith(".pdf") and before not in _OUTPUT]
    if named and arguments[0] == "check" and not limits_jobs and len(named) <= 1 + ("--previous" in arguments):
        read_ahead(Path(named[0]), _warm_up)


def _warm_up() -> None:
    """Load now what a check would load when it first needed it."""
    from compliance.results import DocumentResult, Finding, Outcome, Report
    from extract.layout.build import build_body
    from extract.pages import Document, Page, Paragraph
    from extract.pipeline import tariff_from_body
    from rules.law.loading import bundled

    # Any text makes the readers load their vocabularies and build their records' models.
    tariff_from_body(build_body(Document((Page(1, "pdf", (Paragraph("1. Taryfa"),)),))), "", "")
    bundled()
    for model in (Finding, Outcome, DocumentResult, Report):
        model.model_rebuild()
    import_module("reports.formats.text.writer")
