"""taryfa compare: tariffs against each other."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from taryfa.cli.output import SUFFIXES, choose_format, write_result
from taryfa.cli.streams import complain_of_unread, progress_bar
from taryfa.options.commands import CompareOptions
from taryfa.options.declaring import Option
from taryfa.options.shared import FORMAT, FailOnOption, LangOption, OutputOption, PathsArgument, TemplateDirOption

Format = Literal["text", "json", "html", "xlsx"]


def compare(
    paths: PathsArgument,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    output_dir: Annotated[Path | None, Option("DIR", help="compare_dir", writes=True)] = None,
    lang: LangOption = "pl",
    fail_on: FailOnOption = "violation",
    template_dir: TemplateDirOption = None,
    **options: Unpack[CompareOptions],
) -> int:
    from compliance.batch.running import check_each
    from compliance.intake.paths import find_inputs
    from reports.wording import worded
    from taryfa.api.compare import market_for
    from taryfa.options.settings import settings_of

    settings = settings_of(options)
    files = find_inputs(paths)
    market = market_for(settings, options)
    if output_dir:
        from taryfa.cli.report_folder import write_report_folder

        write_report_folder(files, settings, output_dir, format or "html", lang, template_dir, market.add, fail_on)
        report = worded(market.compared(), lang)
        for each in dict.fromkeys(("html", format or "html")):
            write_result(report, each, output_dir / f"comparison{SUFFIXES[each]}", template_dir)
        return report.exit_code(fail_on)

    format = choose_format(format, output, get_args(Format))
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        for place, result in check_each(files, settings, progress):
            market.add(place, result)
    report = worded(market.compared(), lang)
    complain_of_unread(report)
    if format == "json" or report.tariffs:
        write_result(report, format, output, template_dir)
    return report.exit_code(fail_on)
