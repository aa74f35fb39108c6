"""Matching one phrase against the words of a text, in linear time and with nothing to compile."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from extract.polish.remembering import remembered
from extract.polish.text import Span, fold

_WORD = re.compile(r"(?:nie (?=[a-z]))?[a-z\d]+|§")
GAP = 6
SHORT_KEY, LONG_KEY = 3, 6


class WordIndex:
    def __init__(self, folded: str) -> None:
        self._folded = folded
        self.words: list[str] = _WORD.findall(folded)
        if "nie " in folded:
            self.words = [word.replace(" ", "") for word in self.words]
        self.joined = f" {' '.join(self.words)} "
        self.keys = {word[:SHORT_KEY] for word in self.words} | {word[:LONG_KEY] for word in self.words}
        """The beginnings of its words, by which most phrases are ruled out at a glance."""
        # What the vocabulary has been asked about these words.
        self.known: dict[str, bool] = {}
        self.kinds: dict[str, tuple[str, ...]] = {}
        self.places: dict[str, tuple[Span, ...]] = {}

    @cached_property
    def padded(self) -> list[str]:
        return [f" {word} " for word in self.words]

    @cached_property
    def spans(self) -> list[Span]:
        return [match.span() for match in _WORD.finditer(self._folded)]


words_of = remembered(WordIndex)


class _Term(NamedTuple):
    needles: tuple[str, ...]
    """A space, the word, and another space unless it is a stem."""
    gap: int

    def keys(self) -> frozenset[str] | None:
        """A text that fits has one of these among its keys. None if a stem is too short to tell."""
        keys = set()
        for needle in self.needles:
            word = needle.strip()
            is_whole = needle.endswith(" ") or len(word) >= LONG_KEY
            if not is_whole and len(word) < SHORT_KEY:
                return None
            keys.add(word[: LONG_KEY if is_whole else SHORT_KEY])
        return frozenset(keys)


def _spellings(choice: str) -> list[str]:
    return [choice[1:], f"nie{choice[1:]}"] if choice.startswith("~") else [choice]


class Phrase:
    def __init__(self, text: str) -> None:
        self.anchored = text.startswith("^")
        self.terms: list[_Term] = []
        gap, negation = 0, ""
        for token in fold(text.removeprefix("^")).split():
            if token == "...":
                gap += GAP
            elif token == "nie":
                negation = token
            else:
                spellings = [spelling for choice in token.split("|") for spelling in _spellings(choice)]
                choices = [f" {negation}{spelling} ".replace("* ", "") for spelling in spellings]
                self.terms.append(_Term(tuple(choices), gap))
                gap, negation = 0, ""

    def keys(self) -> frozenset[str] | None:
        """Those of its most telling word."""
        known = [keys for term in self.terms if (keys := term.keys())]
        return max(known, key=lambda keys: min(map(len, keys)), default=None)

    def occurs_in(self, words: WordIndex) -> bool:
        joined = words.joined
        for term in self.terms:
            for needle in term.needles:
                if needle in joined:
                    break
            else:
                return False
        return (len(self.terms) == 1 and not self.anchored) or any(self._matches(words.padded))

    def places(self, words: WordIndex) -> Iterator[Span]:
        for first, last in self._matches(words.padded):
            yield words.spans[first][0], words.spans[last][1]

    def _matches(self, words: list[str]) -> Iterator[tuple[int, int]]:
        opening = self.terms[0]
        needles, firsts = opening.needles, words[: opening.gap + 1] if self.anchored else words
        for first in [index for index, word in enumerate(firsts) if word.startswith(needles)]:
            reached = {first}
            for term in self.terms[1:]:
                nearby = {index for last in reached for index in range(last + 1, min(last + 2 + term.gap, len(words)))}
                reached = {index for index in nearby if words[index].startswith(term.needles)}
            if reached:
                yield first, min(reached)
