"""The words that two passages share, by stem or by sense, and how much each of them tells."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from extract import vocabulary
from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.remembering import remembered
from extract.subjects.statements.senses import entry_at
from extract.vocabulary.phrases import WordIndex

Clue = frozenset[str]
"""A word's stem and its sense, of which either will do."""
FEWEST_CLAUSES = 40
"""In a shorter text a word that recurs is not yet a common one."""
_TELLING = ("subjects", "verbs", "nouns")


class Concordance:
    def __init__(self, body: Body) -> None:
        self._sections = body.sections
        self._marks: dict[Passage, frozenset[str]] = {}

    def weight(self, clues: Iterable[Clue], lines: list[Passage]) -> float:
        """Of the clues that the lines have. One that no other clause has weighs 1, and one that all have 0."""
        marks = [self._marks_of(line) for line in lines]
        shared = (clue for clue in clues if not all(map(clue.isdisjoint, marks)))
        return sum(1 - math.log(max(1, *map(self._clauses.__getitem__, clue)), self._total) for clue in shared)

    @cached_property
    def _total(self) -> int:
        return max(len(self._sections), FEWEST_CLAUSES)

    @cached_property
    def _clauses(self) -> Counter[str]:
        return Counter(mark for section in self._sections for mark in self._marks_of(section.whole))

    def _marks_of(self, line: Passage) -> frozenset[str]:
        if line not in self._marks:
            self._marks[line] = frozenset().union(*map(_clue, set(line.words.words)))
        return self._marks[line]


def clues_in(line: Passage, idle: bool = False) -> list[Clue]:
    """In order. Idle words say nothing of what it is about."""
    words = (word for word in line.words.words if _clue(word) and (idle or not _is_idle(word)))
    return list(dict.fromkeys(map(_clue, words)))


@remembered
def _is_idle(word: str) -> bool:
    return vocabulary.mentions(WordIndex(word.removeprefix("nie")), "links.idle")


@remembered
def _clue(word: str) -> Clue:
    entry, _ = entry_at([word], 0)
    bare = word.removeprefix("nie")
    if not word.isalpha() or len(bare) < 3 or (entry.kind not in _TELLING if entry else len(word) < 5):
        return frozenset()
    stem = bare[: min(max(len(bare) - 3, 4), 6)]
    return frozenset([stem, f"={entry.senses[0]}"] if entry else [stem])
