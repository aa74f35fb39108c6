"""--output-dir: a report for each tariff, written as soon as it is ready, and an index of them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from compliance.batch.running import check_each, failure, report_of, without_records
from compliance.intake.paths import OUTPUT_MARK, shown
from compliance.results import DocumentResult, FailOn, Report
from compliance.settings import Settings
from compliance.stored.files import write_atomically
from extract.errors import UsageError
from reports.locale import Lang
from reports.render import Format, render
from reports.views.check.view import IndexView
from reports.wording import worded
from taryfa.cli.output import SUFFIXES, tell_saved
from taryfa.cli.streams import complain_of_unread, progress_bar

RESERVED_STEMS = ("index", "comparison")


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
                write_atomically(self.targets[file], self._content(file, result))
        except Exception as error:
            if len(self.targets) == 1:
                raise
            result = result.model_copy(update={"error": failure(error)})
        return result if self.keeps_records else without_records(result)

    def _content(self, file: Path, result: DocumentResult) -> bytes:
        # Whether a waiver for several tariffs is stale shows only at the end, in the index.
        own = tuple(each for each in result.stale_waivers if len(self.targets) == 1 or each.file == file.name)
        return self.draw(worded(report_of({0: result.model_copy(update={"stale_waivers": own})}), self.lang))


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
    _claim(folder, files)
    names = _report_names(files, SUFFIXES[format])
    targets = {file: folder / name for file, name in zip(files, names, strict=True)}
    draw = partial(render, format=format, template_dir=template_dir, password=settings.password, fail_on=fail_on)
    writer = _Writer(targets, draw, lang, keeps_records=observe is not None)
    results: dict[int, DocumentResult] = {}
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        for place, result in check_each(files, settings, progress, writer):
            if observe:
                observe(place, result)
            results[place] = _for_index(result)
    report = worded(report_of(results), lang)
    complain_of_unread(report)
    write_atomically(folder / "index.json", render(report, "json"))
    index = IndexView(report, names, compared=observe is not None)
    write_atomically(folder / "index.html", render(index, "html", template_dir=template_dir))
    tell_saved(folder / "index.html", lang)
    return report


def _for_index(result: DocumentResult) -> DocumentResult:
    """Most of a result is its records and the rules that had nothing to say, which its own report holds."""
    telling = tuple(outcome for outcome in result.outcomes if outcome.status in ("failed", "undetermined"))
    return without_records(result).model_copy(update={"outcomes": telling})


def _claim(folder: Path, files: list[Path]) -> None:
    target = folder.resolve()
    if any(file.resolve().is_relative_to(target) for file in files):
        raise UsageError("output_dir_not_ours", path=folder)
    write_atomically(folder / OUTPUT_MARK, b"")


def _report_names(files: list[Path], suffix: str) -> list[str]:
    """The file's whole name and the format's extension, numbered where two files share a name."""
    taken = {f"{stem}{suffix}" for stem in RESERVED_STEMS}
    names = []
    for file in files:
        stem = shown(file.name).replace("?", "_")
        name, count = f"{stem}{suffix}", 1
        while name.casefold() in taken:
            count += 1
            name = f"{stem}-{count}{suffix}"
        taken.add(name.casefold())
        names.append(name)
    return names
