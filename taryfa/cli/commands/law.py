"""taryfa law: the values in force, with the table of credits due."""

from typing import Annotated, Literal, Unpack, get_args

from taryfa.cli.output import choose_format, write_result
from taryfa.options.commands import ActivityOption, InForceOptions
from taryfa.options.shared import FORMAT, LangOption, OutputOption, TemplateDirOption

Format = Literal["text", "json", "html", "docx"]


def law(
    activity: ActivityOption = None,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    lang: LangOption = "pl",
    template_dir: TemplateDirOption = None,
    **options: Unpack[InForceOptions],
) -> int:
    from taryfa.api.law import law

    format = choose_format(format, output, get_args(Format))
    result = law(activity=activity, lang=lang, **options)
    write_result(result, format, output, template_dir)
    return result.exit_code()
