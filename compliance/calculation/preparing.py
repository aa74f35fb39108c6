"""An application, made ready for the check of one tariff."""

from typing import NamedTuple

from compliance.application.cells import Application
from compliance.application.results import ApplicationResult
from compliance.calculation.joining import figures_of
from compliance.calculation.layout import tables_for
from compliance.calculation.matching import gaps_in, notices_on, refusal_of
from compliance.calculation.reading import read_form
from compliance.calculation.summary import summary_of
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.tariff import Tariff
from rules.application.amounts import Reckoning
from rules.application.figures import Figures
from rules.law import Law


class Calculation(NamedTuple):
    figures: Figures
    result: ApplicationResult | None = None
    """None if the workbook is not this tariff's."""
    gaps: tuple[Remark, ...] = ()
    notices: tuple[Remark, ...] = ()


def calculation_of(tariff: Tariff, application: Application, law: Law) -> Calculation:
    tables = tables_for(tariff, law)
    filled = read_form(tables, application)
    refusal = refusal_of(application.file, tariff, tables, filled)
    if refusal:
        return Calculation(Figures(Reckoning(), refusal=refusal), gaps=(remark(refusal.reason, **refusal.values),))
    figures = figures_of(tariff, tables, filled)
    gaps = [*gaps_in(application.file, tables, filled)]
    if not law.has("justified_costs"):
        gaps.append(remark("application_no_law"))
    return Calculation(
        figures, summary_of(application.file, figures, tables, filled), tuple(gaps), tuple(notices_on(tables, filled))
    )
