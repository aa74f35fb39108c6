"""taryfa application: the workbook for the figures behind a tariff."""

from pathlib import Path
from typing import Annotated, Unpack

from extract.errors import UsageError
from taryfa.cli.output import deliver
from taryfa.cli.streams import progress_bar
from taryfa.options.commands import ApplicationOptions
from taryfa.options.declaring import Option
from taryfa.options.shared import FileArgument, LangOption, OutputOption


def application(
    file: FileArgument,
    output: OutputOption = None,
    figures: Annotated[Path | None, Option("FILE")] = None,
    lang: LangOption = "pl",
    **options: Unpack[ApplicationOptions],
) -> None:
    from compliance.calculation.reading import is_filled_in
    from taryfa.api.application import application

    if output is None or output.suffix.lower() != ".xlsx":
        raise UsageError("application_needs_output")
    if is_filled_in(output):
        raise UsageError("application_filled_in", path=output)
    with progress_bar("pages", lang) as progress:
        content = application(file, figures=figures, lang=lang, progress=progress, **options)
    deliver(content, "xlsx", output, lang)
