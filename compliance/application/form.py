"""The workbook as tables of labelled cells. The writer draws them, and the reader finds them by their labels."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import tomli

Content = Decimal | str | None


class FormSlot(NamedTuple):
    table: str
    row: str
    column: str


@dataclass(frozen=True)
class FormField:
    """What a row or a column holds."""

    key: str
    label: str
    unit: str = ""
    law: str = ""
    given: bool = False
    """It comes from the tariff, and is not to be filled in."""
    of: str = "all"
    """The activities that have it."""
    actual: bool = False
    """The base year's figure is asked for too."""
    default: int | None = None
    optional: bool = False
    signed: bool = False
    range: tuple[int, int] | None = None
    fraction_below: Decimal = Decimal(0)
    """A percentage up to this is more likely a fraction: 0.4 for 40%."""
    may_be_unset: bool = False
    """The words "nie dotyczy" switch its check off. Elsewhere they mean nil."""
    is_rate: bool = False
    band: str = ""
    """The heading over it and its neighbours."""


@dataclass(frozen=True)
class FormRow:
    key: str
    labels: tuple[str, ...]
    cells: Mapping[str, Content]
    """By column, with what they hold at first. A column that is not here does not apply to the row."""
    field: FormField | None = None


@dataclass(frozen=True)
class FormSheet:
    """One sheet. In a table of items each row has its field; in a list, each column."""

    key: str
    heads: tuple[str, ...]
    """The headings over the rows' labels."""
    columns: tuple[FormField, ...]
    rows: tuple[FormRow, ...] = field(repr=False)

    @property
    def sheet(self) -> str:
        return str(labels()["sheets"][self.key]["name"])

    @property
    def title(self) -> str:
        return str(labels()["sheets"][self.key]["title"])

    @property
    def is_list(self) -> bool:
        return self.heads[0] != head("item")

    def slots(self) -> Iterator[tuple[FormSlot, FormRow, FormField]]:
        """Each cell that applies, with its row and its column."""
        for row in self.rows:
            for column in (column for column in self.columns if column.key in row.cells):
                yield FormSlot(self.key, row.key, column.key), row, column


@cache
def labels() -> dict[str, Any]:
    return tomli.loads(Path(__file__).with_name("fields.toml").read_text(encoding="utf-8"), parse_float=Decimal)


@cache
def fields(section: str) -> dict[str, FormField]:
    return {key: FormField(key, **content) for key, content in labels()[section].items()}


def head(key: str) -> str:
    return str(labels()["heads"][key])
