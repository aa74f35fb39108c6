"""What the words around a pointer say that it points to."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from extract.layout.passage import Passage, joined
from extract.polish.text import Span
from extract.records.links import Expectation
from extract.subjects.links.pointers import Pointer, pointers
from extract.subjects.statements.senses import entry_at, form_of

PHRASE_WORDS = 9
LOOK_AROUND = 300
LONGEST_LINK = 48
# The forms of "cena" and "stawka" that a participle with each ending can describe.
_AGREEING = {
    "a": ("a",), "ą": ("ę", "ą"), "ej": ("y", "i", "ie", "ce"), "e": ("y", "i"), "ych": ("en", "ek", "ach"),
    "ymi": ("ami",), "ym": ("om",), "y": (), "ego": (),
}  # fmt: skip
_OF_SEVERAL = re.compile(r" (?:i|oraz) .*[nt](?:e|ych|ymi) w ?$")
"""A plural may describe two nouns in the singular."""
_NEXT_IN_SERIES = re.compile(r"(?:[,;]|, a| ani) z ?$")
_PARTICIPLE = re.compile(r"\w+[nt](a|ą|ej|e|ych|ymi|ym|y|ego) ")


@dataclass(eq=False)
class Mention:
    pointer: Pointer
    passage: Passage

    @cached_property
    def before(self) -> Passage:
        start = self.pointer.span[0]
        return Passage(self.passage.text[max(0, start - LOOK_AROUND) : start]).sentences[-1]

    @cached_property
    def sentence(self) -> Passage:
        end = self.pointer.span[1]
        return joined([self.before, Passage(self.passage.text[end : end + LOOK_AROUND]).sentences[0]])

    @cached_property
    def is_for_symbols(self) -> bool:
        return Passage(self.before.text[-LONGEST_LINK:]).has("links.about_symbols")

    @cached_property
    def is_one_of_several(self) -> bool:
        return len(list(pointers(Passage(self.passage.text[slice(*self.pointer.span)])))) > 1

    @cached_property
    def goes_on_a_series(self) -> bool:
        """In "opłat z lit. a, gdy gazomierz stał, z lit. b – gdy…" the words before it are about the other item."""
        return bool(_NEXT_IN_SERIES.search(self.before.text)) and any(pointers(self.before))

    @cached_property
    def _link(self) -> tuple[str, int] | None:
        """The kind of the words that lead up to the pointer, and where they start."""
        offset = max(0, len(self.before.text) - LONGEST_LINK)
        before = Passage(self.before.text[offset:])
        end = before.words.spans[-1][1] if before.words.spans else 0
        for kind in before.kinds("links.leads"):
            if starts := [start for start, stop in before.find(f"links.leads.{kind}") if stop == end]:
                return kind, offset + min(starts)
        return None

    @cached_property
    def named(self) -> Passage:
        """The phrase that the pointer explains: "stawki opłat" in "według stawek opłat z pkt 5.1"."""
        if self._link is None or self.goes_on_a_series:
            return Passage("")
        if self._link[0] == "told":
            opening = Passage(" ".join(self.before.text[: self._link[1]].rpartition(", a ")[2].split()[:PHRASE_WORDS]))
            return opening.part(0, min([len(opening.text), *(start for start, _ in _breaks(opening))]))
        phrase = Passage(" ".join(self.before.text[: self._link[1]].rstrip(" ,(").split()[-PHRASE_WORDS:]))
        marks = [match.end() for match in re.finditer(r"[,;:|)]| [-–—] ", phrase.text)]
        is_compared = phrase.text.endswith("niż")
        phrase = phrase.part(max([0, *marks, *(end for _, end in _breaks(phrase))]))
        if phrase.text or is_compared:
            prices = phrase.find("links.price")
            # In "krotność ceny ustalona w pkt 3.5" it is not the price that is set there.
            is_listed = _OF_SEVERAL.search(self.before.text) is not None
            return phrase if not prices or is_listed or self._agrees(phrase) else phrase.part(0, prices[0][0])
        # "na podstawie ustalonych w pkt 5.1 stawek" puts the noun last, unless the next phrase only starts with one.
        following = Passage(" ".join(self.passage.text[self.pointer.span[1] :][:LONGEST_LINK].split()[:2]))
        is_noun = following.text[:1].islower() and not _breaks(following)
        is_noun = is_noun and (not following.has("links.price") or self._agrees(following))
        return following if is_noun else phrase

    def _agrees(self, phrase: Passage) -> bool:
        participle = _PARTICIPLE.match(self.before.text, self._link[1]) if self._link else None
        if not participle or phrase.has("links.their_amount"):
            return True
        nouns = (phrase.text[start:end].lower() for start, end in phrase.find("links.price"))
        return any(noun.endswith(_AGREEING[participle[1]]) for noun in nouns)

    @cached_property
    def expects(self) -> Expectation | None:
        last = self.named.text.rpartition(" i ")[2]
        kinds = Passage(last).kinds("links.expects") if last else []
        located = self._link is not None and self._link[0] != "spoken_of"
        return cast(Expectation | None, next((kind for kind in kinds if kind != "amounts" or located), None))


def _breaks(phrase: Passage) -> list[Span]:
    """What a noun's phrase cannot reach across: a verb, a condition, most prepositions."""
    found, words = phrase.find("links.phrase_breaks"), phrase.words.words
    for place, (start, end) in enumerate(phrase.words.spans):
        entry, _ = entry_at(words, place)
        word = phrase.text[start:end].lower()
        if entry and not word.endswith("ści") and form_of(word, entry) in ("finite", "past", "infinitive", "adverb"):
            found.append((start, end))
    return found
