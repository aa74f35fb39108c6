"""Charges for one-off work."""

from typing import Literal

from extract.records.base import Quantity, Record, Source

Service = Literal[
    "suspension",
    "resumption",
    "meter_check",
    "meter_lab_check",
    "meter_expert_opinion",
    "sealing",
    "meter_replacement",
    "quality_test",
    "extra_reading",
    "prepaid_meter",
    "extra_billing",
    "extra_seal",
    "seal_inspection",
    "meter_legalisation",
    "forced_cutoff",
    "odorisation",
    "road_transport",
    "gas_treatment",
    "lng_loading",
    "lng_storage",
    "lng_capacity",
    "non_transmission",
]


class Fee(Record):
    """A charge for one-off work."""

    services: tuple[Service, ...] = ()
    """Empty for work that none of the known services describes."""
    occasion: Literal["ordered", "illegal_consumption", "suspension"] = "ordered"
    amount: Quantity | None = None
    at_cost: bool = False
    """An invoice or a purchase price is passed on, besides any amount."""
    scope: str | None = None
    """The customers that this amount is for, as printed, where the fee has several."""
    source: Source = Source()
