"""taryfa extract: a tariff's records, or one table of the rates of many."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, Unpack, get_args

from extract.errors import UsageError
from taryfa.cli.output import choose_format, deliver, write_result
from taryfa.cli.streams import complain_of_unread, progress_bar, tell
from taryfa.options.declaring import Argument, Option
from taryfa.options.shared import FORMAT, BatchOptions, LangOption, OutputOption

if TYPE_CHECKING:
    from compliance.settings import Settings

Format = Literal["json", "csv", "xlsx"]


def extract(
    paths: Annotated[list[Path] | None, Argument("PATH...", help="extract_paths")] = None,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    rates: Annotated[bool, Option(help="extract_rates")] = False,
    schema: Annotated[bool, Option()] = False,
    lang: LangOption = "pl",
    **options: Unpack[BatchOptions],
) -> int:
    from compliance.intake.tariffs import load_tariff
    from compliance.settings import Settings
    from reports.views.listings import RecordsView

    if schema:
        from reports.listings.schemas import records_schema

        deliver(records_schema(), "json", output, lang)
        return 0
    if not paths:
        raise UsageError("argument_missing", name="FILE", command="taryfa extract")
    settings = Settings(**options)
    # Of several paths, a first that is missing is more likely half of a name with a space in it.
    if rates or os.path.isdir(paths[0]) or (len(paths) > 1 and os.path.exists(paths[0])):  # noqa: PTH110, PTH112
        return _table_of_rates(paths, settings, choose_format(format, output, ("csv", "xlsx", "json")), output, lang)
    if len(paths) > 1:
        raise UsageError("extra_argument", value=paths[1], command="taryfa extract")
    if (format := choose_format(format, output, get_args(Format))) == "xlsx":
        raise UsageError("extract_workbook_of_rates")
    with progress_bar("pages", lang) as progress:
        tariff = load_tariff(paths[0], settings, progress)
    write_result(RecordsView(tariff, lang), format, output)
    return 0


def _table_of_rates(paths: list[Path], settings: "Settings", format: str, output: Path | None, lang: LangOption) -> int:
    from compliance.batch.rates import rate_rows
    from compliance.intake.paths import find_inputs
    from reports.views.listings import RateTableView
    from reports.wording import worded

    files = find_inputs(paths)
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        rows, report = rate_rows(files, settings, progress)
    report = worded(report, lang)
    complain_of_unread(report)
    for document in report.documents:
        for gap in document.gaps:
            tell(f"taryfa: {document.file}: {gap.message}")
    # An empty table must not take the place of an earlier one.
    if not all(document.error for document in report.documents):
        write_result(RateTableView(rows, lang), format, output)
    return report.exit_code()
