"""Writing the workbook for the figures behind a tariff."""

from pathlib import Path
from typing import Unpack

from compliance.application.workbook import load_application
from compliance.calculation.layout import tables_for
from compliance.calculation.lists import activities_of
from compliance.calculation.reading import carried_over
from compliance.checking.dating import date_tariff
from compliance.intake.tariffs import Progress, tariff_of
from extract.errors import InputError
from extract.records.tariff import Tariff
from reports.formats.application import application_workbook
from taryfa.options.commands import ApplicationOptions
from taryfa.options.declaring import takes_options
from taryfa.options.settings import settings_of
from taryfa.options.shared import LangOption
from taryfa.options.values import PathLike


@takes_options
def application(
    tariff: PathLike | Tariff,
    *,
    figures: PathLike | None = None,
    lang: LangOption = "pl",
    progress: Progress | None = None,
    **options: Unpack[ApplicationOptions],
) -> bytes:
    """The XLSX workbook that `check(..., application=)` reads.

    `figures` is a workbook that was filled in for an earlier draft; its figures are carried over.
    """
    settings = settings_of(options)
    records = tariff_of(tariff, settings, progress)
    if not activities_of(records):
        raise InputError("application_no_rates", source=records.file)
    law = date_tariff(records.decision, settings, records.links.citations).law
    tables = tables_for(records, law)
    carried = carried_over(tables, load_application(Path(figures))) if figures else None
    return application_workbook(tables, law, lang, carried)
