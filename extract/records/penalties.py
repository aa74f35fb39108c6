"""The penalties for an overrun, an ignored restriction and illegal consumption."""

from typing import Literal

from extract.records.base import Quantity, Record, Source, Stated

PenaltyKind = Literal["overrun", "restriction", "illegal_consumption"]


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
