"""taryfa diff: what changed between two versions of a tariff."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from taryfa.cli.output import choose_format, write_result
from taryfa.cli.streams import progress_bar
from taryfa.options.commands import DiffOptions
from taryfa.options.declaring import Argument
from taryfa.options.shared import FORMAT, FailOnOption, LangOption, OutputOption, TemplateDirOption

Format = Literal["text", "json", "html", "xlsx"]


def diff(
    old: Annotated[Path, Argument("OLD")],
    new: Annotated[Path, Argument("NEW")],
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    lang: LangOption = "pl",
    fail_on: FailOnOption = "violation",
    template_dir: TemplateDirOption = None,
    **options: Unpack[DiffOptions],
) -> int:
    from taryfa.api.diff import diff

    format = choose_format(format, output, get_args(Format))
    with progress_bar("pages", lang) as progress:
        result = diff(old, new, lang=lang, progress=progress, **options)
    write_result(result, format, output, template_dir)
    return result.exit_code(fail_on)
