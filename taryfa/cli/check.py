"""taryfa check: each tariff against the law and against itself."""

from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from extract.errors import UsageError
from taryfa.cli import options
from taryfa.cli.output import choose_format, deliver, terminal_width
from taryfa.cli.streams import complain_of_unread, progress_bar

Format = Literal["text", "json", "html", "md", "pdf", "docx", "xlsx", "junit", "annotated-pdf"]
FINDINGS_ONLY = ("text", "json", "junit")
"""Formats that do not show a tariff's records, so that a batch need not keep them."""


def check(
    paths: options.PathsArgument,
    format: Annotated[Format | None, typer.Option("--format", "-f", help="help.format")] = None,
    output: options.OutputOption = None,
    output_dir: Annotated[Path | None, typer.Option("--output-dir", metavar="DIR", help="help.output_dir")] = None,
    lang: options.LangOption = "pl",
    as_of: options.AsOfOption = None,
    opened: options.OpenedOption = None,
    law: options.LawOption = None,
    select: options.SelectOption = None,
    ignore: options.IgnoreOption = None,
    fail_on: options.FailOnOption = "violation",
    waivers: options.WaiversOption = None,
    baseline: Annotated[Path | None, typer.Option("--baseline", metavar="FILE", help="help.baseline")] = None,
    template_dir: options.TemplateDirOption = None,
    password: options.PasswordOption = None,
    no_cache: options.NoCacheOption = False,
    jobs: options.JobsOption = None,
) -> None:
    from compliance.batch.running import check_paths
    from compliance.intake.paths import find_inputs
    from reports.render import render
    from reports.wording import worded
    from taryfa.arguments import refuse_idle_check, settings_of

    if output and output_dir:
        raise UsageError("output_and_output_dir")
    settings = settings_of(
        as_of=as_of,
        opened=opened,
        law=law,
        select=select,
        ignore=ignore,
        waivers=waivers,
        baseline=baseline,
        password=password,
        cache=not no_cache,
        jobs=jobs,
    )
    refuse_idle_check(settings)
    files = find_inputs(paths)
    if output_dir:
        from taryfa.cli.report_folder import write_report_folder

        report = write_report_folder(files, settings, output_dir, format or "html", lang, template_dir, fail_on=fail_on)
        raise typer.Exit(report.exit_code(fail_on))

    format = choose_format(format, output, get_args(Format), [*files, *(law or ()), waivers, baseline])
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        keep_records = len(files) == 1 or format not in FINDINGS_ONLY
        report = worded(check_paths(files, settings, progress, keep_records=keep_records), lang)
    complain_of_unread(report)
    # A pipeline needs its report even when nothing could be read; a person has just been told why.
    if format in ("json", "junit") or not all(document.error for document in report.documents):
        width = terminal_width(output)
        content = render(report, format, template_dir=template_dir, width=width, password=password, fail_on=fail_on)
        deliver(content, format, output, lang)
    raise typer.Exit(report.exit_code(fail_on))
