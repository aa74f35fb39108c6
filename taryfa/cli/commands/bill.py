"""taryfa bill: one customer's charge under a tariff."""

from typing import Annotated, Literal, Unpack, get_args

from taryfa.cli.output import choose_format, write_result
from taryfa.cli.streams import progress_bar
from taryfa.options.market import BillOptions
from taryfa.options.shared import FORMAT, FileArgument, LangOption, OutputOption, TemplateDirOption

Format = Literal["text", "json", "html"]
INCOMPLETE = 4


def bill(
    file: FileArgument,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    lang: LangOption = "pl",
    template_dir: TemplateDirOption = None,
    **options: Unpack[BillOptions],
) -> int:
    from taryfa.api.bill import bill

    format = choose_format(format, output, get_args(Format))
    with progress_bar("pages", lang) as progress:
        result = bill(file, lang=lang, progress=progress, **options)
    write_result(result, format, output, template_dir)
    return 0 if result.complete else INCOMPLETE
