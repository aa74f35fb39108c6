"""Cases that a tariff sets apart from its ordinary limits and prices."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity, Record, Source

Ground = Literal["on_request", "special_network", "fit_for_hydrogen"]


class Derogation(Record):
    """A passage that allows gas of another quality."""

    ground: Ground
    figures: tuple[Decimal, ...] = ()
    """The numbers in it, by which its limits are told from the clause's ordinary ones."""
    source: Source = Source()


class Freeze(Record):
    """What the tariff says of the price freeze of 2023 and 2024."""

    named: Source | None = None
    price: Quantity | None = None
    """The most that protected customers pay for gas."""
    earlier_rates: Source | None = None
    """Where it brings in the rates of 2022, or rates for protected customers."""
