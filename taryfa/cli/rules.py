"""taryfa rules: the rulebook, or one rule of it."""

from typing import Annotated, Literal, get_args

import typer

from taryfa.cli import options
from taryfa.cli.output import choose_format, deliver, terminal_width

Format = Literal["text", "json", "md"]


def rules(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", autocompletion=options.rule_names, help="help.rule_name")
    ] = None,
    format: Annotated[Format | None, typer.Option("--format", "-f", help="help.format")] = None,
    output: options.OutputOption = None,
    lang: options.LangOption = "pl",
) -> None:
    from reports.listings.rulebook import rulebook
    from reports.listings.rulebook_text import render_rulebook

    format = choose_format(format, output, get_args(Format))
    deliver(render_rulebook(rulebook(lang, name), format, lang, terminal_width(output)), format, output, lang)
