"""Tariff groups and their criteria."""

from extract.records.base import Quantity, Range, Record, Source
from extract.records.identity import Gas


class Restatement(Record):
    """What a sentence says of who belongs to a group that a table defines."""

    capacity: Range | None = None
    annual: Range | None = None
    prepaid: bool | None = None
    alone: bool = True
    """It speaks of this group only, and not of several that share the bounds."""
    qualified: bool = False
    """It has further words, which may confine it to some of the group's customers."""
    source: Source = Source()


class Group(Record):
    name: str
    area: str | None = None
    """The site or tariff area that the group is confined to."""
    area_code: str | None = None
    """The letters that end its name, where only they say which area it is in. The ids of findings are made of these."""
    gas: Gas | None = None
    capacity: Range | None = None
    annual: Range | None = None
    pressure: Range | None = None
    """In MPa, whatever unit or name the tariff gives it."""
    unevenness: Range | None = None
    """The index of uneven use (wskaźnik nierównomierności poboru)."""
    prepaid: bool = False
    readings_per_year: Quantity | None = None
    criteria: dict[str, str] = {}
    """Any other criterion, as printed, under its heading."""
    measured: tuple[str, ...] = ()
    """The headings of those criteria that `pressure` and `unevenness` stand for."""
    remainder: str = ""
    """The words of its description that state no known criterion, and may state another."""
    restated: tuple[Restatement, ...] = ()
    source: Source = Source()
