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


def cuts_through(gaps: Sequence[Span], merits: dict[float, tuple[float, float]]) -> list[float]:
    """Few places that together lie in every gap that any of them can reach.

    A place is worth the gaps that it would be the first to cut, plus its first merit. The second settles ties.
    """
    chosen: list[float] = []
    places = list(merits)
    while True:
        reached = depth(gaps)
        worth = [(count + merits[place][0], merits[place][1], place) for place in places if (count := reached(place))]
        if not worth:
            return sorted(chosen)
        best = max(worth)[2]
        chosen.append(best)
        places = [place for *_, place in worth if place != best]
        gaps = [(start, end) for start, end in gaps if not start <= best < end]
