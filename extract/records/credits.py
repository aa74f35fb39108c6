"""Credits for poor service, and the wage behind them."""

from typing import Literal

from extract.records.base import Quantity, Record, Source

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
Series = Literal["national", "enterprise", "minimum"]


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
    beyond_law: bool = False
    """It has no kind because it is plainly for something else, and not because its words were not understood."""
    source: Source = Source()


class Wage(Record):
    """The wage that the tariff says its credits come from."""

    amount: Quantity | None = None
    year: int | None = None
    series: Series | None = None
    source: Source = Source()
