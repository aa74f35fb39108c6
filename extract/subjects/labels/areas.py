"""The sites and tariff areas that groups and rates are confined to."""

import re

from extract.layout.passage import Passage
from extract.polish.text import without_footnote_marks

_NAME_END = re.compile(r"[,;(\[]| [-–—] |\.(?: |$)|:")
LONGEST_NAME = 5


class Areas:
    """Gives one spelling to an area, though the tariff inflects it and words its captions differently."""

    def __init__(self) -> None:
        self._spellings: dict[frozenset[str], str] = {}

    def named_in(self, labels: list[Passage]) -> str | None:
        return next((self.spelling(name) for label in labels if (name := _name(label))), None)

    def spelling(self, name: str) -> str:
        stems = frozenset(word[: max(3, min(6, len(word) - 2))] for word in Passage(name).words.words)
        for known, spelling in self._spellings.items():
            if _covers(known, stems) and _covers(stems, known):
                return spelling
        return self._spellings.setdefault(stems, name)


def _covers(stems: frozenset[str], others: frozenset[str]) -> bool:
    def alike(one: str, other: str) -> bool:
        return one == other or (min(len(one), len(other)) > 3 and (one.startswith(other) or other.startswith(one)))

    return all(any(alike(stem, other) for stem in stems) for other in others)


def _name(label: Passage) -> str | None:
    places = label.find("groups.area")
    if not places or len(label.text) > 200 or label.has("groups.all_areas"):
        return None
    start = places[0][0]
    rest = label.text[max(end for begin, end in places if begin == start) :].lstrip(" :-–—")
    words = (
        _NAME_END.split(without_footnote_marks(rest), maxsplit=1)[0]
        .replace("„", "")
        .replace("”", "")
        .replace('"', "")
        .split()
    )
    if words[:1] in (["w"], ["we"], ["nr"]):
        words = words[1:]
    # A name is its capitalised words, or else one adjective.
    length = next((index for index, word in enumerate(words) if index and word[0].islower()), len(words))
    name = Passage(" ".join(words[: min(length, LONGEST_NAME)]))
    return name.text if name.text and not name.has("groups.no_area") else None
