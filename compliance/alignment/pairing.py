"""Which item of the old tariff is which of the new."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

T = TypeVar("T")
Key = Callable[[T], Hashable]


def paired(
    old: Sequence[T], new: Sequence[T], keys: Sequence[Key[T]] = (), sole_keys: Sequence[Key[T]] = ()
) -> list[tuple[T | None, T | None]]:
    """In the new order, then what is gone. Keys are tried in turn, and a key of None pairs nothing.

    One of the `sole_keys` pairs two items only if no other that is left has the same.
    """
    partners: dict[int, int] = {}
    for key in (*keys, *sole_keys):
        olds, news = _free(old, set(partners.values()), key), _free(new, set(partners), key)
        for value, places in news.items():
            if value is not None and (key in keys or len(places) == len(olds[value]) == 1):
                partners.update(zip(places, olds[value], strict=False))
    taken = set(partners.values())
    kept = [(old[partners[place]] if place in partners else None, item) for place, item in enumerate(new)]
    return [*kept, *((item, None) for place, item in enumerate(old) if place not in taken)]


def _free(items: Sequence[T], taken: set[int], key: Key[T]) -> dict[Hashable, deque[int]]:
    places: dict[Hashable, deque[int]] = defaultdict(deque)
    for place, item in enumerate(items):
        if place not in taken:
            places[key(item)].append(place)
    return places
