"""References between clauses, each with what it expects and how well its target fits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, cast

from extract import vocabulary
from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.records.links import Expectation, Proviso, Reference
from extract.subjects.links.pointers import Level, Pointer, path_of, pointers
from extract.subjects.links.targets import ClauseIndex, Target, lineage
from extract.vocabulary.phrases import WordIndex

Likeness = Literal["related", "slight", "none", "self"]

PHRASE_WORDS = 9
LOOK_AROUND = 300
LONGEST_LINK = 48
_NEW_SENTENCE = re.compile(r"[.;] \S+ \S")
_SOMEBODYS_TARIFF = re.compile(r" [Tt]aryfy (?:[„A-ZŁŚŻ]|nr |dystrybucyjn|przesyłow|operatora|dla )")
# The forms of "cena" and "stawka" that a participle with each ending can describe.
_AGREEING = {
    "a": ("a",), "ą": ("ę", "ą"), "ej": ("y", "i", "ie", "ce"), "e": ("y", "i"), "ych": ("en", "ek", "ach"),
    "ymi": ("ami",), "ym": ("om",), "y": (), "ego": (),
}  # fmt: skip
_OF_SEVERAL = re.compile(r" (?:i|oraz) .*[nt](?:e|ych|ymi) w ?$")
"""A plural may describe two nouns in the singular."""
_PARTICIPLE = re.compile(r"\w+[nt](a|ą|ej|e|ych|ymi|ym|y|ego) ")
FEE = "links.subjects.fee"
"""Nearly every clause speaks of a charge, so sharing that subject proves little."""
CHARGED = ("credit", "overrun", "restriction", "illegal_consumption", "connection", "suspension")
"""The subjects that have a charge of their own."""


def read_references(body: Body) -> Iterator[Reference]:
    outline = ClauseIndex(body)
    for section in body.sections:
        for passage in section.passages if section.number else ():
            cited: list[Target] | None = []
            for pointer in pointers(passage):
                # A bare letter after a place in an act is in that act.
                if _points_outside(pointer, passage, outline) or (cited is None and not pointer.path):
                    cited = None
                    continue
                if pointer.path:
                    targets = cited = outline.reached(pointer, section)
                else:
                    targets = outline.lettered(pointer.letter, section, cited or [])
                if reference := _Pointing(pointer, passage, section).reference(targets, outline):
                    yield reference


def read_provisos(body: Body) -> Iterator[Proviso]:
    followed = {section.parent for section in body.sections}
    for section in body.sections:
        whole = section.whole
        if " zdani" not in whole.folded:
            continue
        for start, end in whole.find("links.next_sentence"):
            goes_on = len(whole.text[end:].split(maxsplit=4)) > 4 and _NEW_SENTENCE.search(whole.text, end)
            if not _names_a_clause(whole, (start, end)):
                found = bool(goes_on) or section in followed or ":" in whole.text[end:]
                yield Proviso(direction="next", sentence_found=found, source=whole.source((start, end)))
        for start, end in whole.find("links.previous_sentence"):
            if not _names_a_clause(whole, (start, end)):
                found = bool(_NEW_SENTENCE.search(whole.text, 0, end))
                yield Proviso(direction="previous", sentence_found=found, source=whole.source((start, end)))


def _names_a_clause(whole: Passage, span: tuple[int, int]) -> bool:
    """ "The second sentence of pkt 4.2" is in another clause."""
    return any(pointers(Passage(whole.text[max(0, span[0] - 20) : span[1] + 16])))


def _points_outside(pointer: Pointer, passage: Passage, outline: ClauseIndex) -> bool:
    if Level.ARTICLE in pointer.labels or (Level.PARAGRAPH in pointer.labels and not outline.has_paragraphs):
        return True
    after = Passage(passage.text[pointer.span[1] : pointer.span[1] + 48].partition(",")[0])
    before = Passage(" ".join(passage.text[max(0, pointer.span[0] - 40) : pointer.span[0]].split()[-3:]))
    ends_sentence = passage.text[pointer.span[1] - 1] == "." and after.text[1:2].isupper() and after.text[1:3].istitle()
    return (after.has("links.other_document") and not (ends_sentence and pointer.dotted)) or before.has(
        "links.in_other_document"
    )


def _clues(passage: Passage) -> set[str]:
    """The beginnings of its telling words, and the concepts of the subjects that it mentions."""
    telling = {_stem(word) for word in passage.words.words if len(word) > 4 and not _is_common(word)}
    return telling | _subjects(passage)


def _stem(word: str) -> str:
    bare = word.removeprefix("nie") if len(word) > 7 else word
    return bare[: min(max(len(bare) - 3, 4), 6)]


def _subjects(passage: Passage) -> set[str]:
    return {f"links.subjects.{kind}" for kind in passage.kinds("links.subjects")}


@lru_cache(maxsize=4096)
def _is_common(word: str) -> bool:
    return vocabulary.mentions(WordIndex(word), "links.common_words")


@dataclass
class _Pointing:
    pointer: Pointer
    passage: Passage
    origin: Section

    def reference(self, targets: list[Target], outline: ClauseIndex) -> Reference | None:
        pointer = self.pointer
        if not targets and self._may_point_elsewhere():
            return None
        faults = {target: self._faults(target) for target in targets}
        best = min(targets, key=lambda target: faults[target], default=None)
        sound = best is not None and not any(faults[best])
        return Reference(
            text=pointer.text,
            target=best.section.number if best else None,
            item=best.item if best else pointer.letter,
            item_found=best.item_found if best else None,
            expects=self.expects,
            expected_found=best.holds(self.expects) if best and self.expects else None,
            likeness=self._likeness(best) if best and not sound else "related",
            likely=None if best and not any(faults[best][1:]) else self._likely(outline, best),
            source=self.passage.source(pointer.span, certain=bool(best) or not outline.may_hide(pointer.path)),
        )

    def _may_point_elsewhere(self) -> bool:
        """A plain number that is no clause may be a row of a table, or a place in an act named nearby."""
        plain = not self.pointer.dotted and Level.CHAPTER not in self.pointer.labels
        if _SOMEBODYS_TARIFF.match(self.passage.text, self.pointer.span[1]):
            return True
        return plain and (self.sentence.has("links.act_nearby") or " | " in self.origin.whole.text)

    def _faults(self, target: Target) -> tuple[bool, ...]:
        lacks = self.expects is not None and not target.holds(self.expects)
        return target.item_found is False, lacks, self._likeness(target) != "related"

    @cached_property
    def _before(self) -> Passage:
        start = self.pointer.span[0]
        return Passage(self.passage.text[max(0, start - LOOK_AROUND) : start]).sentences[-1]

    @cached_property
    def sentence(self) -> Passage:
        end = self.pointer.span[1]
        return joined([self._before, Passage(self.passage.text[end : end + LOOK_AROUND]).sentences[0]])

    @cached_property
    def _link(self) -> tuple[str, int] | None:
        """The kind of the words that lead up to the pointer, and where they start."""
        offset = max(0, len(self._before.text) - LONGEST_LINK)
        before = Passage(self._before.text[offset:])
        end = before.words.spans[-1][1] if before.words.spans else 0
        for kind in before.kinds("links.leads"):
            if starts := [start for start, stop in before.find(f"links.leads.{kind}") if stop == end]:
                return kind, offset + min(starts)
        return None

    @cached_property
    def named(self) -> Passage:
        """The phrase that the pointer explains: "stawki opłat" in "według stawek opłat z pkt 5.1"."""
        if self._link is None:
            return Passage("")
        if self._link[0] == "told":
            opening = Passage(" ".join(self._before.text[: self._link[1]].rpartition(", a ")[2].split()[:PHRASE_WORDS]))
            return opening.part(
                0, min([len(opening.text), *(start for start, _ in opening.find("links.phrase_breaks"))])
            )
        phrase = Passage(" ".join(self._before.text[: self._link[1]].rstrip(" ,(").split()[-PHRASE_WORDS:]))
        marks = [match.end() for match in re.finditer(r"[,;:|)]| [-–—] ", phrase.text)]
        phrase = phrase.part(max([0, *marks, *(end for _, end in phrase.find("links.phrase_breaks"))]))
        if phrase.text:
            prices = phrase.find("links.price")
            # In "krotność ceny ustalona w pkt 3.5" it is not the price that is set there.
            is_listed = _OF_SEVERAL.search(self._before.text) is not None
            return phrase if not prices or is_listed or self._agrees(phrase) else phrase.part(0, prices[0][0])
        # "na podstawie ustalonych w pkt 5.1 stawek" puts the noun last, unless the next phrase only starts with one.
        following = Passage(" ".join(self.passage.text[self.pointer.span[1] :][:LONGEST_LINK].split()[:2]))
        is_noun = following.text[:1].islower() and (not following.has("links.price") or self._agrees(following))
        return following if is_noun else phrase

    def _agrees(self, phrase: Passage) -> bool:
        participle = _PARTICIPLE.match(self._before.text, self._link[1]) if self._link else None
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

    def _is_for_another_charge(self, target: Target) -> bool:
        """The fee for one thing is said to be set in a clause that is plainly about another."""
        if not (self._link and self._link[0] != "spoken_of" and self.sentence.has(FEE)) or _subjects(self.named) - {
            FEE
        }:
            return False
        ours = {f"links.subjects.{kind}" for kind in self._before.kinds("links.subjects") if kind in CHARGED}
        theirs = {kind for line in target.headings for kind in line.kinds("links.subjects") if kind in CHARGED}
        is_general = any(line.has("links.subjects.ordered") for line in target.headings)
        return bool(ours and theirs) and not is_general and not target.offers(ours) and self.named.has("links.a_charge")

    def _likeness(self, target: Target) -> Likeness:
        if self.origin in target.family:
            itself = target.section is self.origin and not target.item and len(target.family) == 1
            return "self" if itself and self.pointer.dotted and len(self.origin.passages) == 1 else "related"
        if self.expects:
            kinds = self.named.kinds("links.charges") if self.expects in ("amounts", "formula") else []
            return "none" if kinds and not target.is_for_charges(kinds) else "related"
        if self._is_for_another_charge(target):
            return "none"
        if self.origin.number and any(each.path == path_of(self.origin.number) for each in target.pointers):
            return "related"
        named, found = self._named_clues, target.offers(self._named_clues)
        head = {_stem(word) for word in self.named.words.words[-1:]}
        if found - {FEE} or (named - {FEE} and target.offers(head) and not _subjects(self.named)):
            return "related"
        if self.sentence.has("links.about_symbols") and target.holds("formula"):
            return "related"
        if self._before.has("formulas.names_a_rate") and target.holds("amounts"):
            return "related"
        if self.named.has("links.values") and (target.holds("table") or any(line.figures for line in target.passages)):
            return "related"
        if self.sentence.has("links.law") and (target.holds("statute") or target.holds("regulation")):
            return "related"
        shared = target.offers(self._sentence_clues)
        same_chapter = lineage(self.origin)[-1] is lineage(target.section)[-1]
        if named & _subjects(self.named) and not found:
            return "none" if len(shared) < (1 if same_chapter else 3) else "slight"
        if same_chapter:
            return "related"
        if len(shared) > 1 or (shared and not named - {FEE}):
            return "related"
        context = {subject for line in (self.origin.whole, *self.origin.titles) for subject in _subjects(line)} - {FEE}
        # That two clauses share no word is only a hint, unless each is plainly on a subject of its own.
        theirs = {subject for title in target.section.titles for subject in _subjects(title)} - {FEE}
        ours = _subjects(self.sentence) - {FEE}
        if named - {FEE} and ours and theirs and not shared and not target.offers(context):
            return "none"
        return "slight" if named - {FEE} or (context and (named or not target.offers(context))) else "related"

    @cached_property
    def _named_clues(self) -> set[str]:
        return _clues(self.named) if self.named.text and not self.named.has("links.abstract") else set()

    @cached_property
    def _sentence_clues(self) -> set[str]:
        return _clues(self.sentence) - {FEE}

    def _likely(self, outline: ClauseIndex, wrong: Target | None) -> str | None:
        path = path_of(wrong.section.number) if wrong else self.pointer.path
        others = (
            outline.target(each, self.pointer.letter) for each in outline.neighbours(path) if each is not self.origin
        )
        scores = {
            target.section.number: 3 * len(target.offers(self._named_clues)) + len(target.offers(self._sentence_clues))
            for target in others
            if not any(self._faults(target))
        }
        best, *rest = sorted(scores.values(), reverse=True) or [0]
        stands_out = best >= 3 + max(rest, default=0) or (len(scores) == 1 and self.expects)
        return max(scores, key=lambda number: scores[number]) if stands_out else None
