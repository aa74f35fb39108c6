"""A customer, a period and the bill."""

import datetime
from decimal import Decimal
from typing import Literal

from pydantic import computed_field

from compliance.results import Remark, Result
from extract.records.base import Quantity, Record, Source
from extract.records.identity import Activity, Gas
from extract.records.rates import Point, RateKind
from rules.verdicts import Provision

LineKind = RateKind | Literal["excise"]
Excise = Literal["none", "heating", "engine"]


class Measure(Record):
    value: Decimal
    unit: str


class Booking(Record):
    """What is ordered of a transmission network or a store."""

    point: Point | None = None
    """The side of a transmission network."""
    packages: Decimal | None = None
    working_volume: Measure | None = None
    injection: Measure | None = None
    withdrawal: Measure | None = None

    @property
    def booked(self) -> dict[RateKind, Measure]:
        """What is booked in a store, under the kind of rate that prices it."""
        booked: dict[RateKind, Measure | None] = {
            "storage_package": None if self.packages is None else Measure(value=self.packages, unit=""),
            "storage_volume": self.working_volume,
            "storage_injection": self.injection,
            "storage_withdrawal": self.withdrawal,
        }
        return {kind: measure for kind, measure in booked.items() if measure}


class Customer(Booking):
    name: str = ""
    use: Measure
    """Over the period billed, in kWh, MWh or m3. The period of a customer in a comparison is a year."""
    capacity: Measure | None = None
    yearly_use: Measure | None = None
    """Decides the group. Left out, it is `use` scaled to twelve months."""
    area: str | None = None
    """The name of a site or tariff area in any grammatical case, a part of it, or the code in its groups' names."""
    gas: Gas | None = None
    prepaid: bool = False
    readings: int | None = None
    """Meter readings a year."""
    group: str | None = None
    variant: str | None = None
    """Any part of the caption of a set of rates."""
    pressure: Decimal | None = None
    """In MPa."""
    protected: bool = False
    """A household, or another customer whom the price freeze of 2023 and 2024 covered."""


class Period(Record):
    months: Decimal
    """A part of a month counts by its days."""
    hours: Decimal | None = None
    first_day: datetime.date | None = None
    last_day: datetime.date | None = None


class Conversion(Record):
    """The gross calorific value that turned m³ into kWh, or back."""

    kwh_per_m3: Decimal
    origin: Literal["given", "stated", "assumed", "minimum"]
    source: Source | None = None


class BillLine(Record):
    kind: LineKind
    rate: Quantity
    variant: str | None = None
    factors: tuple[Measure, ...]
    """What the rate is multiplied by, in the rate's own units. A correction factor comes last, with no unit."""
    amount: Decimal
    file: str = ""
    first_day: datetime.date | None = None
    """Only on a line for a part of the period."""
    last_day: datetime.date | None = None
    provision: Provision | None = None
    """The act under which the rate replaces the tariff's ordinary one."""


class Charge(Record):
    """The part of a bill for one activity."""

    activity: Activity
    file: str = ""
    operator: str | None = None
    group: str | None = None
    group_source: Source | None = None
    area: str | None = None
    gas: Gas | None = None
    point: Point | None = None
    lines: tuple[BillLine, ...] = ()
    net: Decimal | None = None
    """None when a line could not be worked out."""
    conversion: Conversion | None = None
    missing: tuple[Remark, ...] = ()
    """What the tariff or the customer's description lacks."""
    doubts: tuple[Remark, ...] = ()
    """Why the group or a rate may be the wrong one."""
    notices: tuple[Remark, ...] = ()
    uncertain: tuple[Source, ...] = ()
    """The values used whose reading is not certain."""


class Bill(Result):
    file: str = ""
    """The first of `files`, whose hash and operator follow."""
    files: tuple[str, ...] = ()
    sha256: str = ""
    operator: str | None = None
    customer: Customer
    period: Period
    excise: Excise = "none"
    charges: tuple[Charge, ...] = ()
    net: Decimal | None = None
    """In złoty; None unless every charge was worked out."""
    vat_percent: Decimal | None = None
    vat: Decimal | None = None
    gross: Decimal | None = None
    missing: tuple[Remark, ...] = ()
    doubts: tuple[Remark, ...] = ()
    notices: tuple[Remark, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def complete(self) -> bool:
        """Nothing is missing, and nothing is in doubt."""
        return not (self.missing or self.doubts or any(own.missing or own.doubts for own in self.charges))

    def charge(self, activity: Activity) -> Charge | None:
        return next((charge for charge in self.charges if charge.activity == activity), None)
