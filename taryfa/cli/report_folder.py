"""--output-dir: a report for each tariff, written as soon as it is ready, and an index of them."""

import warnings
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from compliance.batch.folder import ReportFolder
from compliance.batch.running import check_each, failure, report_of, without_records
from compliance.remarks import remark
from compliance.results import DocumentResult, FailOn, Report
from compliance.settings import Settings
from compliance.stored.files import write_atomically
from compliance.stored.outputs import COMPARISON, INDEXES
from compliance.stored.scopes import is_only_for
from reports.locale import Lang
from reports.render import Format, render
from reports.templating import TemplateWarning
from reports.views.check.view import IndexView
from reports.wording import worded
from taryfa.cli.output import SUFFIXES, write_result
from taryfa.cli.streams import complain, complain_of_unread, progress_bar


@dataclass(frozen=True)
class _Writer:
    """Runs in the workers, since drawing a report can take as long as the check."""

    targets: dict[Path, Path]
    draw: Callable[[Report], bytes]
    lang: Lang
    keeps_records: bool

    def __call__(self, file: Path, result: DocumentResult) -> DocumentResult:
        try:
            if not result.error:
                write_atomically(self.targets[file], self._content(result))
        except Exception as error:
            if len(self.targets) == 1:
                raise
            result = result.model_copy(update={"error": failure(error)})
        return result if self.keeps_records else without_records(result)

    def _content(self, result: DocumentResult) -> bytes:
        # Whether a waiver for several tariffs is stale shows only at the end, in the index.
        own = tuple(each for each in result.stale_waivers if len(self.targets) == 1 or is_only_for(each, result.file))
        report = worded(report_of({0: result.model_copy(update={"stale_waivers": own})}), self.lang)
        # A misspelt template is told once, when the index is drawn.
        with warnings.catch_warnings(action="ignore", category=TemplateWarning):
            return self.draw(report)


def write_report_folder(
    files: list[Path],
    settings: Settings,
    folder: Path,
    format: Format,
    lang: Lang,
    template_dir: Path | None,
    observe: Callable[[int, DocumentResult], None] | None = None,
    fail_on: FailOn = "violation",
) -> Report:
    """`observe` is shown each file's place and result, with its records, for a comparison that the index links to."""
    compared = [f"{COMPARISON}{SUFFIXES[each]}" for each in ("html", format)] if observe else []
    reports = ReportFolder(folder, files, SUFFIXES[format], {*INDEXES, *compared})
    for name in reports.edited:
        complain(remark("report_was_edited"), lang, folder / name)
    targets = {file: folder / name for file, name in zip(files, reports.names, strict=True)}
    draw = partial(render, format=format, template_dir=template_dir, password=settings.password, fail_on=fail_on)
    writer = _Writer(targets, draw, lang, keeps_records=observe is not None)
    results: dict[int, DocumentResult] = {}
    with (
        closing(reports),
        progress_bar("files" if len(files) > 1 else "pages", lang) as progress,
        closing(check_each(files, settings, progress, writer)) as checked,
    ):
        for place, result in checked:
            reports.note(place, result)
            if observe:
                observe(place, result)
            results[place] = _for_index(result)
    report = worded(report_of(results, settings.waivers), lang)
    complain_of_unread(report)
    index = IndexView(report, reports.names, compared=observe is not None)
    write_result(report, "json", folder / "index.json")
    write_result(index, "html", folder / "index.html", template_dir)
    return report


def _for_index(result: DocumentResult) -> DocumentResult:
    """Most of a result is its records and the rules that had nothing to say, which its own report holds."""
    telling = tuple(outcome for outcome in result.outcomes if outcome.status in ("failed", "undetermined"))
    return without_records(result).model_copy(update={"outcomes": telling})
