"""taryfa compare: tariffs against each other."""

from pathlib import Path
from typing import Annotated, get_args

import typer

from extract.errors import UsageError
from taryfa.cli import options, peer_options
from taryfa.cli.output import SUFFIXES, choose_format
from taryfa.cli.streams import complain_of_unread, progress_bar


def compare(
    paths: options.PathsArgument,
    customers: peer_options.CustomersOption = None,
    calorific_value: peer_options.CalorificOption = None,
    format: peer_options.FormatOption = None,
    output: options.OutputOption = None,
    output_dir: Annotated[Path | None, typer.Option("--output-dir", metavar="DIR", help="help.compare_dir")] = None,
    lang: options.LangOption = "pl",
    as_of: options.AsOfOption = None,
    opened: options.OpenedOption = None,
    law: options.LawOption = None,
    select: options.SelectOption = None,
    ignore: options.IgnoreOption = None,
    fail_on: options.FailOnOption = "violation",
    waivers: options.WaiversOption = None,
    template_dir: options.TemplateDirOption = None,
    password: options.PasswordOption = None,
    no_cache: options.NoCacheOption = False,
    jobs: options.JobsOption = None,
) -> None:
    from compliance.batch.running import check_each
    from compliance.comparing.comparison import Market
    from compliance.intake.paths import find_inputs
    from reports.peers.wording import in_words
    from taryfa.amounts import calorific_value_of, customers_of
    from taryfa.arguments import settings_of

    if output and output_dir:
        raise UsageError("output_and_output_dir")
    settings = settings_of(
        as_of=as_of, opened=opened, law=law, select=select, ignore=ignore, waivers=waivers,
        password=password, cache=not no_cache, jobs=jobs,
    )  # fmt: skip
    files = find_inputs(paths)
    market = Market(settings, customers_of(customers), calorific_value_of(calorific_value))
    if output_dir:
        from taryfa.cli.report_folder import write_report_folder

        write_report_folder(files, settings, output_dir, format or "html", lang, template_dir, market.add, fail_on)
        report = in_words(market.compared(), lang)
        for each in dict.fromkeys(("html", format or "html")):
            peer_options.write_result(report, each, output_dir / f"comparison{SUFFIXES[each]}", template_dir)
        raise typer.Exit(report.exit_code(fail_on))

    format = choose_format(format, output, get_args(peer_options.Format), [*files, *(law or ()), waivers, customers])
    with progress_bar("files" if len(files) > 1 else "pages", lang) as progress:
        for place, result in check_each(files, settings, progress):
            market.add(place, result)
    report = in_words(market.compared(), lang)
    complain_of_unread(report)
    if format == "json" or report.tariffs:
        peer_options.write_result(report, format, output, template_dir)
    raise typer.Exit(report.exit_code(fail_on))
