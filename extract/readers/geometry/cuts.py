"""Where to cut a table that has no rules: through as many gaps, and as little text, as possible."""

from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

Span = tuple[float, float]


def depth(spans: Iterable[Span]) -> Callable[[float], int]:
    """How many of the spans hold a given place."""
    listed = list(spans)
    starts, ends = sorted(start for start, _ in listed), sorted(end for _, end in listed)
    return lambda place: bisect(starts, place) - bisect(ends, place)


def stretches(spans: Iterable[Span]) -> list[Span]:
    """The intervals within which no span starts or ends."""
    return list(pairwise(sorted({end for span in spans for end in span})))


def cuts_through(
    gaps: Sequence[Span], places: Iterable[float], merit: Callable[[float], tuple[float, ...]]
) -> list[float]:
    """Few places that together lie in every gap that one of them can reach; the best first."""
    chosen = []
    open_gaps = list(gaps)
    for place in sorted(places, key=merit, reverse=True):
        if any(start < place < end for start, end in open_gaps):
            chosen.append(place)
            open_gaps = [(start, end) for start, end in open_gaps if not start < place < end]
    return sorted(chosen)
