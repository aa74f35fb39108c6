"""What all records are made of: a value, its unit and its source."""

from decimal import Decimal
from typing import Any, Generic, TypeVar, cast

from pydantic import BaseModel, ConfigDict

T = TypeVar("T")


class Record(BaseModel):
    # Deferred, so that a command pays only for the models it uses.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Source(Record):
    """Where a value was read."""

    clause: str | None = None
    """The innermost numbered clause, with no trailing dot and no letter."""
    item: str | None = None
    """The letter of the list item within the clause."""
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    """Left, top, right and bottom, in points from the page's top left corner."""
    quote: str = ""
    certain: bool = True
    corrected: bool = False
    """A person confirmed or changed the value."""


class Stated(Record, Generic[T]):
    """Something the document says."""

    value: T
    source: Source = Source()


class Quantity(Record):
    """A number in the document's own unit."""

    value: Decimal
    unit: str = ""
    source: Source = Source()


Sourced = TypeVar("Sourced", bound="Quantity | Stated[Any]")


def with_source(record: Sourced, **changes: object) -> Sourced:
    """A copy with these fields of its source changed."""
    return cast(Sourced, record.model_copy(update={"source": record.source.model_copy(update=changes)}))


class Range(Record):
    """A missing bound is open. By default the lower bound is outside the range and the upper one inside."""

    above: Quantity | None = None
    up_to: Quantity | None = None
    includes_lower: bool = False
    includes_upper: bool = True

    @property
    def unit(self) -> str:
        bound = self.up_to or self.above
        return bound.unit if bound else ""

    def __contains__(self, value: Decimal) -> bool:
        low, high = self.above, self.up_to
        clears_low = low is None or value > low.value or (self.includes_lower and value == low.value)
        clears_high = high is None or value < high.value or (self.includes_upper and value == high.value)
        return clears_low and clears_high
