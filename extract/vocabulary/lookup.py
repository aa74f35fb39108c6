"""Finding the concepts that a text mentions."""

from functools import cache
from pathlib import Path
from typing import Any

import tomli

from extract.polish.text import Span
from extract.vocabulary.phrases import Phrase, WordIndex

_Part = tuple[bool, Phrase | str]
"""Whether it must be present, and a phrase or the name of a concept."""


@cache
def load(name: str) -> dict[str, Any]:
    return tomli.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def concepts(group: str) -> list[str]:
    """The full names of the concepts in a file (`topics`) or in one of its tables (`credits.kinds`), in order."""
    subject, _, table = group.partition(".")
    return [f"{group}.{name}" for name in (load(subject)[table] if table else load(subject))]


@cache
def _choices(concept: str) -> list[list[_Part]]:
    subject, *path = concept.split(".")
    entry = load(subject)[path[0]]
    phrases = entry[path[1]] if isinstance(entry, dict) else entry
    return [[_part(part.strip()) for part in phrase.split("&")] for phrase in phrases]


@cache
def _keys(concept: str) -> frozenset[str] | None:
    """A text that mentions the concept has one of these among its keys. None if nothing can be said."""
    keys: set[str] = set()
    for parts in _choices(concept):
        of_parts = (_keys(part) if isinstance(part, str) else part.keys() for wanted, part in parts if wanted)
        if (needed := next(filter(None, of_parts), None)) is None:
            return None
        keys |= needed
    return frozenset(keys)


@cache
def _keys_of_group(group: str) -> frozenset[str] | None:
    each = [_keys(concept) for concept in concepts(group)]
    return None if None in each else frozenset(key for keys in each for key in keys or ())


def _part(text: str) -> _Part:
    bare = text.removeprefix("!")
    return bare == text, bare[1:] if bare.startswith("@") else Phrase(bare)


def _present(part: Phrase | str, words: WordIndex) -> bool:
    return mentions(words, part) if isinstance(part, str) else part.occurs_in(words)


def _holds(parts: list[_Part], words: WordIndex) -> bool:
    for wanted, part in parts:  # noqa: SIM110  a generator here doubles the cost of matching
        if _present(part, words) != wanted:
            return False
    return True


def mentions(words: WordIndex, concept: str) -> bool:
    known = words.known.get(concept)
    if known is None:
        keys = _keys(concept)
        is_ruled_out = keys is not None and keys.isdisjoint(words.keys)
        known = words.known[concept] = not is_ruled_out and any(_holds(parts, words) for parts in _choices(concept))
    return known


def kinds(words: WordIndex, group: str) -> tuple[str, ...]:
    """The short names of the concepts of a group that are mentioned."""
    if group not in words.kinds:
        keys = _keys_of_group(group)
        names = () if keys is not None and keys.isdisjoint(words.keys) else concepts(group)
        words.kinds[group] = tuple([name.rpartition(".")[2] for name in names if mentions(words, name)])
    return words.kinds[group]


def places(words: WordIndex, concept: str) -> tuple[Span, ...]:
    """Where the first part of each matching phrase stands, in order."""
    if concept not in words.places:
        firsts = (
            [parts[0][1] for parts in _choices(concept) if _holds(parts, words)] if mentions(words, concept) else []
        )
        found = (places(words, first) if isinstance(first, str) else first.places(words) for first in firsts)
        words.places[concept] = tuple(sorted({span for spans in found for span in spans}))
    return words.places[concept]
