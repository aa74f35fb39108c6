"""A filled-in workbook as plain cells."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple


class WorkbookCell(NamedTuple):
    value: Decimal | str = ""
    is_percent: bool = False
    """It is shown as a percentage, so it holds 0.075 for 7.5%."""
    is_uncomputed: bool = False
    """A formula whose result was not saved."""


Sheet = tuple[tuple[WorkbookCell, ...], ...]


@dataclass(frozen=True)
class Application:
    """A workbook, not yet matched to a tariff."""

    file: str
    sheets: dict[str, Sheet] = field(repr=False)
