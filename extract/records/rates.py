"""Prices and rates."""

from typing import Literal

from extract.records.base import Quantity, Record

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
