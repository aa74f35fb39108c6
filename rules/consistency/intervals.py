"""Stretches of capacity or volume, to be cut and compared."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import TypeVar

from extract.collecting import grouped
from extract.records.base import Range

T = TypeVar("T")
Cut = tuple[Decimal, bool]
"""A place on the line: just before a number, or (True) just after it."""
START: Cut = (Decimal(0), True)
END: Cut = (Decimal("Infinity"), False)


@dataclass(frozen=True, order=True)
class Interval:
    low: Cut = START
    high: Cut = END

    @classmethod
    def of(cls, bounds: Range | None) -> "Interval":
        if bounds is None:
            return cls()
        low = (bounds.above.value, not bounds.includes_lower) if bounds.above else START
        return cls(max(low, START), (bounds.up_to.value, bounds.includes_upper) if bounds.up_to else END)

    def __and__(self, other: "Interval") -> "Interval":
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def __bool__(self) -> bool:
        return self.low < self.high

    def holds(self, other: "Interval") -> bool:
        return self.low <= other.low and other.high <= self.high

    @property
    def is_orderable(self) -> bool:
        """Capacity is ordered in whole units, so nobody falls between "do 110" and "od 111"."""
        (low, after_low), (high, after_high) = self.low, self.high
        finest = min(0, *(int(bound.as_tuple().exponent) for bound in (low, high) if bound.is_finite()))
        return not (after_low and not after_high and high - low <= Decimal(1).scaleb(finest))

    def written(self, letter: str, unit: str) -> str:
        """`110 < b ≤ 710 kWh/h`, or nothing for the whole line."""
        (low, after_low), (high, after_high) = self.low, self.high
        if self == Interval():
            return ""
        if low == high:
            return f"{letter} = {low:f} {unit}".rstrip()
        if self.high == END:
            return f"{letter} {'>' if after_low else '≥'} {low:f} {unit}".rstrip()
        lower = f"{low:f} {'<' if after_low else '≤'} " if self.low != START else ""
        return f"{lower}{letter} {'≤' if after_high else '<'} {high:f} {unit}".rstrip()


def slices(intervals: Iterable[Interval]) -> list[Interval]:
    """The stretch that they span together, cut at every bound."""
    cuts = sorted({cut for interval in intervals for cut in (interval.low, interval.high)})
    return [Interval(low, high) for low, high in pairwise(cuts)]


def holes(intervals: Iterable[Interval], within: Interval) -> list[Interval]:
    """The stretches of `within` that none of the intervals holds."""
    found, reached = [], within.low
    for interval in (*sorted(intervals), Interval(within.high, within.high)):
        found.append(Interval(reached, min(interval.low, within.high)))
        reached = max(reached, interval.high)
    return [hole for hole in found if hole]


def hull(intervals: Sequence[Interval]) -> Interval:
    return Interval(min(each.low for each in intervals), max(each.high for each in intervals))


def sweep(items: Sequence[T], extent: Callable[[T], Interval]) -> Iterator[tuple[Interval, list[T]]]:
    """Each slice of the line, with the items that hold it."""
    starting = grouped(items, lambda item: extent(item).low)
    present: list[T] = []
    for piece in slices(map(extent, items)):
        present = [item for item in (*present, *starting.get(piece.low, ())) if extent(item).high > piece.low]
        yield piece, present


def crossing(items: Iterable[T], extent: Callable[[T], Interval]) -> Iterator[tuple[T, T]]:
    """The pairs that share a stretch, without trying those that do not."""
    present: list[T] = []
    for item in sorted(items, key=extent):
        present = [other for other in present if extent(other).high > extent(item).low]
        yield from ((other, item) for other in present if extent(item))
        present.append(item)
