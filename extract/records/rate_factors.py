"""Sentences that raise, lower or multiply the rates of the ordinary bill."""

from decimal import Decimal

from extract.records.base import Record, Source
from extract.records.rates import RateKind


class RateFactor(Record):
    kinds: tuple[RateKind, ...]
    groups: tuple[str, ...] = ()
    """Empty if it names none."""
    factor: Decimal | None = None
    """None unless every word of the sentence was understood."""
    conditional: bool = False
    """It is for some customers or occasions only."""
    source: Source = Source()
