"""taryfa check: each tariff against the law and against itself."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from extract.errors import UsageError
from taryfa.cli.output import choose_format, deliver, write_result
from taryfa.cli.streams import complain_of_unread, progress_bar
from taryfa.options.declaring import Argument, Option
from taryfa.options.shared import FORMAT, CheckOptions, FailOnOption, LangOption, OutputOption, TemplateDirOption

Format = Literal["text", "json", "html", "md", "pdf", "docx", "xlsx", "junit", "annotated-pdf"]
FINDINGS_ONLY = ("text", "json", "junit")
"""Formats that do not show a tariff's records, so that a batch need not keep them."""


def check(
    paths: Annotated[list[Path] | None, Argument("PATH...")] = None,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    output_dir: Annotated[Path | None, Option("DIR", writes=True)] = None,
    schema: Annotated[bool, Option(help="report_schema")] = False,
    lang: LangOption = "pl",
    fail_on: FailOnOption = "violation",
    template_dir: TemplateDirOption = None,
    **options: Unpack[CheckOptions],
) -> int:
    from compliance.batch.running import check_paths
    from compliance.intake.paths import find_inputs
    from reports.wording import worded
    from taryfa.options.settings import refuse_idle_check, settings_of

    if schema:
        from reports.listings.schemas import report_schema

        deliver(report_schema(), "json", output, lang)
        return 0
    if not paths:
        raise UsageError("argument_missing", name="PATH", command="taryfa check")
    settings = settings_of(options)
    refuse_idle_check(settings)
    files = find_inputs(paths)
    if output_dir:
        from taryfa.cli.report_folder import write_report_folder

        report = write_report_folder(files, settings, output_dir, format or "html", lang, template_dir, fail_on=fail_on)
        return report.exit_code(fail_on)

    format = choose_format(format, output, get_args(Format))
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        keep_records = len(files) == 1 or format not in FINDINGS_ONLY
        report = worded(check_paths(files, settings, progress, keep_records=keep_records), lang)
    complain_of_unread(report)
    # A pipeline needs its report even when nothing could be read; a person has just been told why.
    if format in ("json", "junit") or not all(document.error for document in report.documents):
        write_result(report, format, output, template_dir, password=settings.password, fail_on=fail_on)
    return report.exit_code(fail_on)
