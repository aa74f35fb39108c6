"""The rates of many tariffs, as one table."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from compliance.batch.running import check_each, report_of
from compliance.intake.tariffs import Progress
from compliance.results import DocumentResult, Report
from compliance.settings import Settings
from extract.records.base import Record
from extract.records.tariff import Tariff

GAPS_IN_THE_LAW = ("no_law_for_date", "date_decides")
"""These say nothing of how well the rates were read."""


class RateRow(Record):
    file: str
    operator: str | None
    tariff_number: str | None
    decision_date: datetime.date | None
    valid_from: datetime.date | None
    valid_until: datetime.date | None
    group: str
    area: str | None
    variant: str | None
    point: str | None
    kind: str
    value: Decimal
    unit: str
    certain: bool
    clause: str | None
    page: int | None
    complete: bool
    """Nothing in this file went unread, so that no rate of it should be missing."""


def read_rates(files: Sequence[Path], settings: Settings, progress: Progress | None) -> tuple[list[RateRow], Report]:
    """The rows, and a report that tells which files were unreadable or read only in part. No rule runs."""
    rows: dict[int, list[RateRow]] = {}
    results = {}
    for place, checked in check_each(files, replace(settings, ignore=("*",)), progress):
        gaps = tuple(gap for gap in checked.gaps if gap.key not in GAPS_IN_THE_LAW)
        results[place] = DocumentResult(file=checked.file, error=checked.error, gaps=gaps)
        rows[place] = list(_rows(checked.file, checked.tariff, complete=not gaps)) if checked.tariff else []
    return [row for place in sorted(rows) for row in rows[place]], report_of(results)


def _rows(file: str, tariff: Tariff, *, complete: bool) -> Iterator[RateRow]:
    decision = tariff.decision
    for rate in tariff.rates:
        amount = rate.amount
        yield RateRow(
            file=file,
            operator=tariff.operator.value if tariff.operator else None,
            tariff_number=tariff.number.value if tariff.number else None,
            decision_date=decision.date.value if decision.date else None,
            valid_from=decision.valid_from.value if decision.valid_from else None,
            valid_until=decision.valid_until.value if decision.valid_until else None,
            group=rate.group,
            area=rate.area,
            variant=rate.variant,
            point=rate.point,
            kind=rate.kind,
            value=amount.value,
            unit=amount.unit,
            certain=amount.source.certain,
            clause=amount.source.clause,
            page=amount.source.page,
            complete=complete,
        )
