"""Tariff groups and their criteria."""

from extract.records.base import Quantity, Range, Record, Source
from extract.records.identity import Gas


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
