"""The sites and tariff areas that groups and rates are confined to."""

import re

from extract.layout.passage import Passage
from extract.polish.remembering import remembered
from extract.polish.text import without_footnote_marks

_NAME_END = re.compile(r"[,;(\[]| [-–—] |\.(?: |$)|:")
LONGEST_NAME = 5
LONGEST_LABEL = 200


class Areas:
    """Gives one spelling to an area, though the tariff inflects it and words its captions differently."""

    def __init__(self) -> None:
        self._spellings: dict[frozenset[str], str] = {}
        self._names: dict[str, str] = {}
        self._sites: set[str] = set()

    def admit_sites(self, labels: list[Passage]) -> None:
        """A plant or a town is an area only where the groups are defined for two or more of them."""
        sites = {self.spelling(name) for label in labels if (name := _site(label))}
        self._sites = sites if len(sites) > 1 else set()

    def named_in(self, labels: list[Passage]) -> str | None:
        for label in labels:
            if name := _name(label, "groups.area"):
                return self.spelling(name)
            if self._sites and (name := _site(label)) and self.spelling(name) in self._sites:
                return self.spelling(name)
        return None

    def spelling(self, name: str) -> str:
        if name not in self._names:
            stems = frozenset(word[: max(3, min(6, len(word) - 2))] for word in Passage(name).words.words)
            alike = (known for known in self._spellings if _covers(known, stems) and _covers(stems, known))
            self._names[name] = self._spellings.setdefault(next(alike, stems), name)
        return self._names[name]


def _covers(stems: frozenset[str], others: frozenset[str]) -> bool:
    def alike(one: str, other: str) -> bool:
        return one == other or (min(len(one), len(other)) > 3 and (one.startswith(other) or other.startswith(one)))

    return all(any(alike(stem, other) for stem in stems) for other in others)


def _site(label: Passage) -> str | None:
    name = _name(label, "groups.site")
    return name if name and name[0].isupper() else None


@remembered
def _name(label: Passage, concept: str) -> str | None:
    if len(label.text) > LONGEST_LABEL or not label.has(concept) or label.has("groups.all_areas"):
        return None
    places = label.find(concept)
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
    is_common = length == 1 and name.has("groups.territory")
    is_word = name.text != "I" and name.has("groups.no_area")
    return name.text if name.text and not (is_common or is_word) else None
