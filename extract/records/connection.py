"""The rates of the connection fee."""

from extract.records.base import Quantity, Range, Record, Source
from extract.records.identity import Gas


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
