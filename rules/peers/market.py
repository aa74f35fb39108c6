"""What the rules across tariffs are given, and how they name the tariff that is out."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from extract.records.base import Quantity, Source, Stated
from extract.records.groups import Group
from extract.records.identity import Gas
from extract.records.rates import Rate
from rules.law import AverageWage
from rules.verdicts import Breach, Provision

Topic = Literal["credit", "multiplier", "quality", "excise"]
Standing = Literal["lawful", "doubtful", "open"]
"""What the tariff's own check makes of a departure: it allows it, leaves it for review, or does neither."""


@dataclass(frozen=True, slots=True)
class FixedValue:
    """A value that the law fixes, beside the value due."""

    topic: Topic
    name: str
    value: Decimal
    unit: str
    source: Source
    due: Decimal | None = None
    basis: tuple[Provision, ...] = ()
    standing: Standing = "open"
    taken_from: AverageWage | None = None
    """The published wage that gives this credit."""


@dataclass(eq=False)
class Member:
    """One of the tariffs compared."""

    file: str
    name: str
    operator: str
    """A key, the same for all of an operator's tariffs."""
    date: datetime.date | None
    day: datetime.date
    """The day of the decision, or today for a draft."""
    state: str | None
    wage_year: int | None
    is_whole: bool
    date_is_certain: bool
    law_is_certain: bool
    fixed: list[FixedValue]


class OutlyingBill(NamedTuple):
    tariff: Member
    activity: str
    gas: Gas | None
    customer: str
    group: str | None
    area: str | None
    certain: bool
    source: Source | None
    net: Decimal | None
    median: Decimal | None
    percent: Decimal
    operators: int
    typical: Sequence[Member]


class UsualButAbsent(NamedTuple):
    """A clause, credit or fee that the tariff lacks, though it is usual."""

    tariff: Member
    subject: str
    name: str
    having: Sequence[Member]


class RateMove(NamedTuple):
    old: Quantity
    new: Rate
    percent: Decimal


class Succession(NamedTuple):
    """A tariff and the one that replaces it."""

    old: Member
    new: Member
    rates: Sequence[RateMove]
    dropped: Sequence[Group]
    redrawn: Sequence[Group]
    end: Stated[datetime.date] | None
    """The old tariff's last day."""
    start: Stated[datetime.date] | None
    filed: Stated[datetime.date] | None
    """When the new tariff was filed."""


class Market(NamedTuple):
    tariffs: Sequence[Member]
    outlying: Sequence[OutlyingBill]
    omissions: Sequence[UsualButAbsent]
    successions: Sequence[Succession]


@dataclass(frozen=True, kw_only=True)
class PeerBreach(Breach):
    tariff: Member
    peers: Iterable[Member]
    date_in_doubt: bool = False
