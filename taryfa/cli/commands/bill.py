"""taryfa bill: one customer's charge under a tariff."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from taryfa.cli.output import choose_format, write_result
from taryfa.cli.streams import progress_bar
from taryfa.options.commands import BillOptions
from taryfa.options.declaring import Argument
from taryfa.options.shared import FORMAT, LangOption, OutputOption, TemplateDirOption

Format = Literal["text", "json", "html"]
INCOMPLETE = 4


def bill(
    files: Annotated[list[Path], Argument("FILE...", help="bill_files")],
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    lang: LangOption = "pl",
    template_dir: TemplateDirOption = None,
    **options: Unpack[BillOptions],
) -> int:
    from taryfa.api.bill import bill

    format = choose_format(format, output, get_args(Format))
    with progress_bar("pages", lang) as progress:
        result = bill(files, lang=lang, progress=progress, **options)
    write_result(result, format, output, template_dir)
    return 0 if result.complete else INCOMPLETE
