"""taryfa rules: the rulebook, or one rule of it."""

from typing import Annotated, Literal, get_args

from taryfa.cli.output import choose_format, deliver, terminal_width
from taryfa.options.declaring import Argument
from taryfa.options.shared import FORMAT, LangOption, OutputOption, rule_names

Format = Literal["text", "json", "md"]


def rules(
    name: Annotated[str | None, Argument("NAME", completion=rule_names, help="rule_name")] = None,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    lang: LangOption = "pl",
) -> None:
    from reports.listings.rulebook import rulebook
    from reports.listings.rulebook_text import render_rulebook

    format = choose_format(format, output, get_args(Format))
    deliver(render_rulebook(rulebook(lang, name), format, lang, terminal_width(output)), format, output, lang)
