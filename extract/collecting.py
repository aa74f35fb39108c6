"""Grouping and sifting, always in the order in which things first come."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    return gathered((key(item), item) for item in items)


def gathered(pairs: Iterable[tuple[K, T]]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for key, item in pairs:
        groups.setdefault(key, []).append(item)
    return groups


def once_each(items: Iterable[T]) -> tuple[T, ...]:
    """Also for records that hold a dictionary, and so have no hash."""
    listed = list(items)
    return tuple(each for place, each in enumerate(listed) if each not in listed[:place])
