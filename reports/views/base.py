"""What every view gives to the writers, and the pieces that all of them use."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, NamedTuple

from reports.catalogue import catalogue
from reports.locale import Lang

Cell = str | int | Decimal | datetime.date | None


class HeadFact(NamedTuple):
    label: str
    text: str


@dataclass(frozen=True)
class Count:
    tone: str
    count: int
    noun: str
    """Inflected for the count."""


@dataclass(frozen=True)
class ShownSheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    charted: Sequence[int] = ()
    """The columns of a bar chart under the table: the labels, then each series."""
    charted_rows: int = 0
    unprinted: int = 0
    """How many of the last columns are for the screen only."""


class View:
    formats: ClassVar[tuple[str, ...]]
    template: ClassVar[str]
    """The name of its templates, up to `.html.j2` or `.md.j2`."""
    layout: ClassVar[str]
    """Its module of `reports.formats.text`."""
    writers: ClassVar[Mapping[str, str]] = {}
    """By format, writers in place of the usual ones."""
    record: object
    """The result itself, for `json`."""

    def __init__(self, record: object, lang: Lang) -> None:
        self.record = record
        self.lang = lang
        self.words = catalogue(lang)

    def context(self) -> dict[str, object]:
        """What a template is given."""
        raise NotImplementedError

    def sheets(self) -> Sequence[ShownSheet]:
        """For `xlsx` and `csv`."""
        raise NotImplementedError
