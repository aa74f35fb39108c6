"""taryfa diff: what changed between two versions of a tariff."""

from pathlib import Path
from typing import Annotated, get_args

import typer

from taryfa.cli import options, peer_options
from taryfa.cli.output import choose_format
from taryfa.cli.streams import progress_bar


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", readable=False, help="help.old")],
    new: Annotated[Path, typer.Argument(metavar="NEW", readable=False, help="help.new")],
    volumes: Annotated[Path | None, typer.Option("--volumes", metavar="FILE", help="help.volumes")] = None,
    customers: peer_options.CustomersOption = None,
    calorific_value: peer_options.CalorificOption = None,
    format: peer_options.FormatOption = None,
    output: options.OutputOption = None,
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
) -> None:
    from taryfa import comparing

    inputs = [old, new, volumes, customers, waivers, *(law or ())]
    format = choose_format(format, output, get_args(peer_options.Format), inputs)
    with peer_options.naming_unread_file(lang), progress_bar("pages", lang) as progress:
        result = comparing.diff(
            old, new, volumes=volumes, customers=customers, calorific_value=calorific_value, lang=lang,
            as_of=as_of, opened=opened, law=law, select=select, ignore=ignore, waivers=waivers,
            password=password, cache=not no_cache, progress=progress,
        )  # fmt: skip
    peer_options.write_result(result, format, output, template_dir)
    raise typer.Exit(result.exit_code(fail_on))
