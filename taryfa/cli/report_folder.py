"""--output-dir: a report for each tariff, written as soon as it is ready, and an index of them."""

from pathlib import Path

from compliance.batch import check_each, failure, report_of, without_records
from compliance.files import write_atomically
from compliance.inputs import OUTPUT_MARK
from compliance.results import DocumentResult, Report
from compliance.settings import Settings
from extract.errors import UsageError
from reports.index import render_index
from reports.locale import Lang
from reports.render import Format, render
from reports.wording import worded
from taryfa.cli.output import SUFFIXES, tell_saved
from taryfa.cli.streams import complain, progress_bar

INDEX_FORMATS = ("json", "html")


def write_report_folder(
    files: list[Path], settings: Settings, folder: Path, format: Format, lang: Lang, template_dir: Path | None
) -> Report:
    _claim(folder, files)
    names = _report_names(files, SUFFIXES[format])
    results: dict[int, DocumentResult] = {}
    links: dict[int, str] = {}
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        for place, result in check_each(files, settings, progress):
            if not result.error:
                # Whether a waiver for several tariffs is stale shows only at the end, in the index.
                own = [each for each in result.stale_waivers if len(files) == 1 or each.file == files[place].name]
                alone = result.model_copy(update={"stale_waivers": tuple(own)})
                try:
                    content = render(
                        worded(report_of({0: alone}), lang),
                        format,
                        template_dir=template_dir,
                        password=settings.password,
                    )
                    write_atomically(folder / names[place], content)
                    links[place] = names[place]
                except Exception as error:
                    if len(files) == 1:
                        raise
                    result = result.model_copy(update={"error": failure(error)})
            if result.error:
                complain(result.error, lang, result.file)
            results[place] = without_records(result)
    report = worded(report_of(results), lang)
    write_atomically(folder / "index.json", render(report, "json"))
    write_atomically(folder / "index.html", render_index(report, links, template_dir))
    tell_saved(folder / "index.html", lang)
    return report


def _claim(folder: Path, files: list[Path]) -> None:
    target = folder.resolve()
    if any(file.resolve().is_relative_to(target) for file in files):
        raise UsageError("output_dir_not_ours", path=folder)
    write_atomically(folder / OUTPUT_MARK, b"")


def _report_names(files: list[Path], suffix: str) -> list[str]:
    """The file's whole name and the format's extension, numbered where two files share a name."""
    taken = {f"index.{format}" for format in INDEX_FORMATS}
    names = []
    for file in files:
        stem = file.name.encode(errors="replace").decode().replace("?", "_")
        name, count = f"{stem}{suffix}", 1
        while name.casefold() in taken:
            count += 1
            name = f"{stem}-{count}{suffix}"
        taken.add(name.casefold())
        names.append(name)
    return names
