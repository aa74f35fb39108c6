"""taryfa rules: the rulebook, or one rule of it."""

from typing import Annotated, Literal, get_args

from taryfa.cli.output import choose_format, write_result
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
    from reports.views.listings import RulebookView

    format = choose_format(format, output, get_args(Format))
    write_result(RulebookView(rulebook(lang, name), lang), format, output)
