"""What a comparison yields. Tariffs are referred to by their `file`."""

import datetime
from decimal import Decimal
from typing import Literal

from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge
from compliance.diffing.results import CustomerChange
from compliance.results import Remark, Report
from extract.records.base import Record
from extract.records.identity import Activity, Gas

Presence = Literal["present", "absent", "unknown"]


class Peer(Record):
    file: str
    operator: str | None = None
    date: datetime.date | None = None
    """Of the decision; None for a draft, or if it was not read."""
    state: str | None = None
    wage_year: int | None = None
    activities: tuple[Activity, ...] = ()
    gases: tuple[Gas, ...] = ()
    copies: tuple[str, ...] = ()
    """Other files that hold the same tariff."""


class PeerBill(YearlyCharge):
    file: str
    from_median: Decimal | None = None
    """In per cent."""
    outlier: bool = False


class Benchmark(Record):
    """One customer's yearly charges for one activity and gas, under tariffs approved within twelve months."""

    customer: str
    activity: Activity
    gas: Gas | None
    first_day: datetime.date
    last_day: datetime.date
    operators: int
    """How many have a bill for this customer."""
    median: Decimal | None = None
    enough_peers: bool = False
    """Whether outliers were looked for."""
    bills: tuple[PeerBill, ...] = ()
    """The cheapest first, and those that could not be worked out last."""


class MatrixCell(Record):
    presence: Presence
    value: Decimal | None = None
    unit: str = ""
    clause: str | None = None


class MatrixRow(Record):
    subject: Literal["clauses", "credits", "fees", "penalties", "quality"]
    name: str
    cells: tuple[MatrixCell | None, ...]
    """One for each of the matrix's files; None where the item does not concern the tariff's activity or gas."""
    lacking: tuple[str, ...] = ()
    """The files without it, if most of their peers have it."""


class Matrix(Record):
    """The clauses and fees of each operator's latest tariff under one legal state."""

    state: str | None
    files: tuple[str, ...]
    rows: tuple[MatrixRow, ...]


class SeriesStep(Record):
    """From one of an operator's tariffs to the next."""

    old: str
    new: str
    bills: tuple[CustomerChange, ...] = ()


class Series(Record):
    operator: str
    files: tuple[str, ...]
    """The oldest first."""
    steps: tuple[SeriesStep, ...]


class PeerReport(Report):
    tariffs: tuple[Peer, ...] = ()
    customers: tuple[Customer, ...] = ()
    benchmarks: tuple[Benchmark, ...] = ()
    matrices: tuple[Matrix, ...] = ()
    series: tuple[Series, ...] = ()
    notices: tuple[Remark, ...] = ()
