"""How tariffs are to be checked."""

import datetime
from dataclasses import dataclass
from pathlib import Path

from compliance.application.cells import Application
from compliance.results import Report, Waiver
from extract.records.tariff import Tariff


@dataclass(frozen=True)
class Settings:
    as_of: datetime.date | None = None
    """Stands in for the date of the decision."""
    opened: datetime.date | None = None
    """Stands in for the start of the proceedings."""
    draft: bool = False
    """A document without a date of approval is today's draft, whatever else it suggests."""
    overlays: tuple[Path, ...] = ()
    """Files that add to the law data."""
    select: tuple[str, ...] = ()
    """Names, topics or globs of the rules to run; empty means all."""
    ignore: tuple[str, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    baseline: Report | None = None
    fail_on_new: bool = False
    """Findings that stand as they stood in the baseline do not fail the run."""
    previous: Tariff | None = None
    """The operator's last approved tariff."""
    application: Application | None = None
    """The workbook with the figures behind the rates."""
    password: str | None = None
    cache: bool = True
    jobs: int | None = None
    """How many files may be read at once; None takes all cores, and 1 starts no process."""
    scan_workers: int | None = None
    """How many cores may read the pages of one scan; None takes them all."""
