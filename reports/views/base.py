"""What every view gives to the writers, and the pieces that all of them use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from reports.catalogue import catalogue
from reports.locale import Lang

if TYPE_CHECKING:
    from reports.spreadsheet import ShownSheet


class HeadFact(NamedTuple):
    label: str
    text: str


@dataclass(frozen=True)
class Count:
    tone: str
    count: int
    noun: str
    """Inflected for the count."""


class View:
    formats: ClassVar[tuple[str, ...]]
    template: ClassVar[str]
    """The name of its templates, up to `.html.j2` or `.md.j2`."""
    writers: ClassVar[Mapping[str, str]] = {}
    """By format, modules of `reports.formats` that write it in place of the usual ones."""
    record: object
    """The result itself, for `json`."""

    def __init__(self, record: object, lang: Lang) -> None:
        self.record = record
        self.lang = lang
        self.words = catalogue(lang)

    def context(self) -> dict[str, object]:
        """What a template is given."""
        raise NotImplementedError

    def sheets(self) -> Sequence["ShownSheet"]:
        """For `xlsx` and `csv`."""
        raise NotImplementedError
