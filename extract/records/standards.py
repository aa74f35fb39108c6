"""Credits, penalties and gas quality."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity, Record, Source, Stated
from extract.records.identity import Gas

CreditKind = Literal[
    "outage_info",
    "storage_outage_info",
    "failure_report",
    "repair_delay",
    "outage_notice_small",
    "outage_notice",
    "transmission_outage_notice",
    "storage_outage_notice",
    "pressure_notice",
    "network_works",
    "billing_info",
    "complaint_delay",
    "meter_check_delay",
    "meter_lab_delay",
    "expert_opinion",
    "meter_document",
    "meter_replacement_notice",
    "meter_data_access",
]
PenaltyKind = Literal["overrun", "restriction", "illegal_consumption"]
QualityParameter = Literal[
    "hydrogen_sulphide",
    "mercury",
    "total_sulphur",
    "mercaptan_sulphur",
    "oxygen",
    "carbon_dioxide",
    "dust",
    "dew_point_summer",
    "dew_point_winter",
    "calorific_value",
]


class Credit(Record):
    """A credit for a failure of customer service."""

    kind: CreditKind | None
    """None for a credit that is none of the known kinds."""
    amount: Quantity | None = None
    wage_divisor: Quantity | None = None
    """50, where the tariff gives the credit as 1/50 of a wage."""
    days: Quantity | None = None
    """The notice or the deadline whose breach earns the credit."""
    per_day: bool = False
    source: Source = Source()


class Wage(Record):
    """The wage that the tariff says its credits come from."""

    amount: Quantity | None = None
    year: int | None = None
    series: Literal["national", "enterprise"] | None = None
    source: Source = Source()


class Penalty(Record):
    kind: PenaltyKind
    factor: Quantity | None = None
    hours: Stated[Literal["billing_period", "month", "duration"]] | None = None
    """For how long the excess capacity is charged."""
    price_basis: Stated[Literal["reference", "tariff"]] | None = None
    """Which price illegal consumption is charged at."""
    past_technical_limits: bool = False
    """The case of a transmission point overrun beyond what its equipment is built for."""
    source: Source = Source()


class QualityLimit(Record):
    parameter: QualityParameter
    maximum: Quantity | None = None
    minimum: Quantity | None = None
    gas: Gas | None = None


class CalorificValue(Record):
    """The gross calorific value that the tariff's prices or conversions assume."""

    amount: Quantity
    gas: Gas | None = None

    @property
    def kwh_per_m3(self) -> Decimal:
        return self.amount.value / Decimal("3.6") if self.amount.unit == "MJ/m3" else self.amount.value
