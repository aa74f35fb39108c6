"""A customer, a period and the bill."""

import datetime
from decimal import Decimal
from typing import Literal

from pydantic import computed_field

from compliance.results import Remark
from extract.records.base import Quantity, Record, Source
from extract.records.identity import Gas
from extract.records.rates import RateKind

Charged = Literal["sales", "distribution", "transmission"]
Excise = Literal["none", "heating", "engine"]


class Measure(Record):
    value: Decimal
    unit: str


class Customer(Record):
    name: str = ""
    use: Measure
    """Over the period billed, in kWh, MWh or m3. The period of a customer in a comparison is a year."""
    capacity: Measure | None = None
    yearly_use: Measure | None = None
    """Decides the group. Left out, it is `use` scaled to twelve months."""
    area: str | None = None
    """Any part of the name of a site or tariff area."""
    gas: Gas | None = None
    prepaid: bool = False
    readings: int | None = None
    """Meter readings a year."""
    group: str | None = None
    variant: str | None = None
    """Any part of the caption of a set of rates."""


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


class Line(Record):
    kind: RateKind | Literal["excise"]
    rate: Quantity
    variant: str | None = None
    factors: tuple[Measure, ...]
    """What the rate is multiplied by, in the rate's own units."""
    amount: Decimal


class Charge(Record):
    """The part of a bill for one activity."""

    activity: Charged
    group: str | None = None
    group_source: Source | None = None
    area: str | None = None
    gas: Gas | None = None
    lines: tuple[Line, ...] = ()
    net: Decimal | None = None
    """None when a line could not be worked out."""
    conversion: Conversion | None = None
    missing: tuple[Remark, ...] = ()
    """What the tariff or the customer's description lacks."""
    notices: tuple[Remark, ...] = ()
    uncertain: tuple[Source, ...] = ()
    """The values used whose reading is not certain."""


class Bill(Record):
    schema_version: Literal[1] = 1
    program_version: str = ""
    lang: Literal["pl", "en"] = "pl"
    file: str = ""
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
    notices: tuple[Remark, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def complete(self) -> bool:
        return not self.missing and not any(charge.missing for charge in self.charges)

    def charge(self, activity: Charged) -> Charge | None:
        return next((charge for charge in self.charges if charge.activity == activity), None)
