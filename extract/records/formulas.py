"""Formulas with their legends."""

from extract.records.base import Record, Source


class Formula(Record):
    text: str
    source: Source = Source()
