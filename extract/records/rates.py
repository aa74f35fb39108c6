"""Prices and rates."""

from typing import Literal

from extract.records.base import Quantity, Record
from extract.records.identity import Activity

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
    "storage_package",
    "storage_volume",
    "storage_injection",
    "storage_withdrawal",
    "storage_variable",
    "regasification_capacity",
    "regasification_variable",
]
"""Regasification stands for liquefaction too: the regulation prices the two alike."""

Point = Literal["entry", "exit"]
SideKind = Literal["discount", "surcharge", "side_fee", "gross", "tax", "total", "reference"]

_ACTIVITIES: dict[str, Activity] = {
    "distribution": "distribution",
    "transmission": "transmission",
    "storage": "storage",
    "regasification": "lng",
}


def activity_of(kind: RateKind) -> Activity:
    return _ACTIVITIES.get(kind.partition("_")[0], "sales")


class Rate(Record):
    group: str
    """Without groups: the printed name of the point or service, or empty if the rate is for everybody."""
    kind: RateKind
    amount: Quantity
    """Net of VAT."""
    gross: Quantity | None = None
    area: str | None = None
    printed_name: str | None = None
    """The name in the rate table, where it adds the area to the name of the group."""
    variant: str | None = None
    """The caption that tells this rate from another of the same group, area and kind: a period, a class of customer."""
    point: Point | None = None
    """The side of a transmission network that the rate is for."""
    restated: tuple[Quantity, ...] = ()
    """The same rate where it is printed again, in this unit or another."""


class SideAmount(Record):
    """An amount in a table that is understood, and is no rate, fee or credit of its own."""

    kind: SideKind
    """`gross` repeats a fee or credit with VAT; `reference` is a figure given for comparison, such as an old rate."""
    label: str
    """Its row and its column, as printed."""
    amount: Quantity
    net: Quantity | None = None
    """For a gross amount, the net one beside it."""
