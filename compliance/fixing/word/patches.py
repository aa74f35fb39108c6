"""From a changed text to the fewest whole words that are struck out and put in."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from compliance.fixing.word.locating import Stretch

_TOKEN = re.compile(r"\d{1,3}(?: \d{3})+(?:,\d+)?|\d+(?:[.,]\d+)*|[^\W\d]+|.")
_SHORTEST_KEPT = 9
"""Fewer letters between two changes are not worth keeping, as the reader would have to piece the sentence together."""


class Patch(NamedTuple):
    where: Stretch
    old: str
    new: str

    def clashes_with(self, other: "Patch") -> bool:
        (paragraph, start, end), theirs = self.where, other.where
        return self != other and paragraph == theirs.paragraph and start <= theirs.end and theirs.start <= end


def patches_between(old: str, new: str, where: Stretch) -> Iterator[Patch]:
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    starts, new_starts = ([0, *accumulate(map(len, tokens))] for tokens in (before, after))
    hunks: list[list[int]] = []
    for kind, first, last, new_first, new_last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        between = old[hunks[-1][1] : starts[first]] if hunks else None
        if between is not None and len(between) < _SHORTEST_KEPT and "=" not in old:
            hunks[-1][1], hunks[-1][3] = starts[last], new_starts[new_last]
        else:
            hunks.append([starts[first], starts[last], new_starts[new_first], new_starts[new_last]])
    for start, end, new_start, new_end in hunks:
        stretch = Stretch(where.paragraph, where.start + start, where.start + end)
        yield Patch(stretch, old[start:end], new[new_start:new_end])
