"""Matching one phrase against the words of a text, in linear time and with nothing to compile."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from extract.polish.text import Span, fold

_WORD = re.compile(r"(?:nie (?=[a-z]))?[a-z\d]+|§")
GAP = 6


class Words:
    def __init__(self, folded: str) -> None:
        self._folded = folded
        self.words = [word.replace(" ", "") for word in _WORD.findall(folded)]
        self.joined = f" {' '.join(self.words)} "
        self.known: dict[str, bool] = {}

    @cached_property
    def spans(self) -> list[Span]:
        return [match.span() for match in _WORD.finditer(self._folded)]


@dataclass(frozen=True, slots=True)
class _Term:
    needles: tuple[str, ...]
    """A space, the word, and another space unless it is a stem."""
    gap: int

    def fits(self, word: str) -> bool:
        return f" {word} ".startswith(self.needles)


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

    def occurs_in(self, words: Words) -> bool:
        joined = words.joined
        for term in self.terms:
            for needle in term.needles:
                if needle in joined:
                    break
            else:
                return False
        return (len(self.terms) == 1 and not self.anchored) or any(self._matches(words.words))

    def places(self, words: Words) -> Iterator[Span]:
        for first, last in self._matches(words.words):
            yield words.spans[first][0], words.spans[last][1]

    def _matches(self, words: list[str]) -> Iterator[tuple[int, int]]:
        opening = self.terms[0]
        for first, word in enumerate(words[: opening.gap + 1] if self.anchored else words):
            if not opening.fits(word):
                continue
            reached = {first}
            for term in self.terms[1:]:
                nearby = {index for last in reached for index in range(last + 1, min(last + 2 + term.gap, len(words)))}
                reached = {index for index in nearby if term.fits(words[index])}
            if reached:
                yield first, min(reached)
