"""taryfa extract: a tariff's records."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from extract.errors import UsageError
from taryfa.cli.output import choose_format, deliver, write_result
from taryfa.cli.streams import progress_bar
from taryfa.options.declaring import Argument, Option
from taryfa.options.shared import (
    FORMAT,
    LangOption,
    OutputOption,
    ReadingOptions,
)

Format = Literal["json", "csv"]


def extract(
    file: Annotated[Path | None, Argument("FILE")] = None,
    format: Annotated[Format | None, FORMAT] = None,
    output: OutputOption = None,
    schema: Annotated[bool, Option()] = False,
    lang: LangOption = "pl",
    **options: Unpack[ReadingOptions],
) -> None:
    from compliance.intake.tariffs import load_tariff
    from compliance.settings import Settings
    from reports.listings.records import records_schema
    from reports.views.listings import RecordsView

    format = choose_format(format, output, get_args(Format))
    if schema:
        deliver(records_schema(), "json", output, lang)
        return
    if file is None:
        raise UsageError("argument_missing", name="FILE", command="taryfa extract")
    with progress_bar("pages", lang) as progress:
        tariff = load_tariff(file, Settings(**options), progress)
    write_result(RecordsView(tariff, lang), format, output)
