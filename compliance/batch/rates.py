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


def rate_rows(files: Sequence[Path], settings: Settings, progress: Progress | None) -> tuple[list[RateRow], Report]:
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
    stated = {"operator": tariff.operator, "tariff_number": tariff.number, "decision_date": decision.date}
    stated |= {"valid_from": decision.valid_from, "valid_until": decision.valid_until}
    whose = {name: said.value if said else None for name, said in stated.items()}
    for rate in tariff.rates:
        # The other columns are named as the fields of a rate, its amount and the amount's source are.
        fields = {**dict(rate), **dict(rate.amount), **dict(rate.amount.source)}
        yield RateRow.model_validate({"file": file, "complete": complete, **whose, **fields}, extra="ignore")
