"""Groups, and what their customers pay."""

from typing import Literal

from extract.records.base import Quantity, Range, Record, Source
from extract.records.identity import Gas

RateKind = Literal[
    "gas_price",
    "gas_price_heating",
    "gas_price_engine",
    "subscription",
    "distribution_monthly",
    "distribution_capacity",
    "distribution_variable",
    "transmission_capacity",
    "transmission_variable",
]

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
]


class Group(Record):
    name: str
    area: str | None = None
    """The site or tariff area that the group is confined to."""
    gas: Gas | None = None
    capacity: Range | None = None
    annual: Range | None = None
    prepaid: bool = False
    readings_per_year: Quantity | None = None
    criteria: dict[str, str] = {}
    """Any other criterion, as printed, under its heading."""
    source: Source = Source()


class Rate(Record):
    group: str
    kind: RateKind
    amount: Quantity
    """Net of VAT."""
    gross: Quantity | None = None
    area: str | None = None
    printed_name: str | None = None
    """The name in the rate table, where it adds the area to the name of the group."""
    variant: str | None = None
    """The caption that tells this rate from another of the same group, area and kind: a period, a class of customer."""


class ConnectionBand(Record):
    """The fee is lump_sum + per_capacity × (capacity − capacity_offset) + per_metre × metres past the base length."""

    capacity: Range | None = None
    lump_sum: Quantity | None = None
    per_capacity: Quantity | None = None
    capacity_offset: Quantity | None = None
    per_metre: Quantity | None = None
    gas: Gas | None = None
    schedule: int = 1
    """Bands of one schedule form one ladder; a tariff may have one for each area or gas."""
    source: Source = Source()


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
