"""taryfa extract: a tariff's records."""

from pathlib import Path
from typing import Annotated, Literal, Unpack, get_args

from extract.errors import UsageError
from taryfa.cli.output import choose_format, deliver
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
    from compliance.stored.files import json_bytes
    from reports.listings.records import records_csv, records_schema

    format = choose_format(format, output, get_args(Format))
    if schema:
        deliver(records_schema(), "json", output, lang)
        return
    if file is None:
        raise UsageError("argument_missing", name="FILE", command="taryfa extract")
    with progress_bar("pages", lang) as progress:
        tariff = load_tariff(file, Settings(**options), progress)
    # Excel takes a CSV file for UTF-8 only if it has a byte-order mark; a pipe is better off without one.
    content = records_csv(tariff, marked=output is not None) if format == "csv" else json_bytes(tariff)
    deliver(content, format, output, lang)
