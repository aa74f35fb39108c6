"""References between clauses, each with what it expects and how well its target fits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, cast
from weakref import WeakKeyDictionary

from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.records.links import Expectation, Proviso, Reference
from extract.subjects.links_pointers import Level, Pointer, path_of, pointers
from extract.subjects.links_targets import Outline, Target, lineage

Likeness = Literal["related", "slight", "none", "self"]
STEM = 5
PHRASE_WORDS = 9
LOOK_AROUND = 300
_NEW_SENTENCE = re.compile(r"[.;] \S+ \S")
_STEMS: "WeakKeyDictionary[Passage, set[str]]" = WeakKeyDictionary()


def read_references(body: Body) -> Iterator[Reference]:
    outline = Outline(body)
    for section in body.sections:
        for passage in section.passages if section.number else ():
            for pointer in pointers(passage):
                if _points_outside(pointer, passage, outline):
                    continue
                if reference := _Pointing(pointer, passage, section).reference(outline):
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


def _points_outside(pointer: Pointer, passage: Passage, outline: Outline) -> bool:
    if Level.ARTICLE in pointer.labels or (Level.PARAGRAPH in pointer.labels and not outline.has_paragraphs):
        return True
    after = Passage(passage.text[pointer.span[1] : pointer.span[1] + 48].partition(",")[0])
    before = Passage(" ".join(passage.text[max(0, pointer.span[0] - 40) : pointer.span[0]].split()[-3:]))
    ends_sentence = passage.text[pointer.span[1] - 1] == "." and after.text[1:2].isupper() and after.text[1:3].istitle()
    return (after.has("links.other_document") and not (ends_sentence and pointer.dotted)) or before.has(
        "links.in_other_document"
    )


def stems(passage: Passage) -> set[str]:
    """The beginnings of its telling words, and the names of the subjects that it mentions."""
    if passage not in _STEMS:
        common = {start for start, _ in passage.find("links.common_words")}
        words = zip(passage.words.words, passage.words.spans, strict=True)
        telling = {
            word.removeprefix("nie")[:STEM] for word, (start, _) in words if len(word) > 4 and start not in common
        }
        _STEMS[passage] = telling | {f"@{kind}" for kind in passage.kinds("links.subjects")}
    return _STEMS[passage]


def _subjects(found: set[str]) -> set[str]:
    return {stem for stem in found if stem.startswith("@")}


@dataclass
class _Pointing:
    pointer: Pointer
    passage: Passage
    origin: Section

    def reference(self, outline: Outline) -> Reference | None:
        pointer = self.pointer
        targets = outline.reached(pointer, self.origin)
        if not targets and self._may_point_elsewhere():
            return None
        best = min(targets, key=self._faults, default=None)
        sound = best is not None and not any(self._faults(best))
        return Reference(
            text=pointer.text,
            target=best.section.number if best else None,
            item=best.item if best else pointer.letter,
            item_found=best.item_found if best else None,
            expects=self.expects,
            expected_found=best.holds(self.expects) if best and self.expects else None,
            likeness=self._likeness(best) if best else "related",
            likely=None if sound else self._likely(outline, best),
            source=self.passage.source(pointer.span, certain=bool(best) or not outline.may_hide(pointer.path)),
        )

    def _may_point_elsewhere(self) -> bool:
        """A plain number that is no clause may be a row of a table, or a place in an act named nearby."""
        plain = not self.pointer.dotted and Level.CHAPTER not in self.pointer.labels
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
        before = self._before
        end = before.words.spans[-1][1] if before.words.spans else 0
        for kind in before.kinds("links.leads"):
            if starts := [start for start, stop in before.find(f"links.leads.{kind}") if stop == end]:
                return kind, min(starts)
        return None

    @cached_property
    def named(self) -> Passage:
        """The phrase that the pointer explains: "stawki opłat" in "według stawek opłat z pkt 5.1"."""
        if self._link is None:
            return Passage("")
        if self._link[0] == "told":
            opening = Passage(" ".join(self._before.text[: self._link[1]].split()[:PHRASE_WORDS]))
            return opening.part(
                0, min([len(opening.text), *(start for start, _ in opening.find("links.phrase_breaks"))])
            )
        phrase = Passage(" ".join(self._before.text[: self._link[1]].rstrip(" ,(").split()[-PHRASE_WORDS:]))
        marks = [match.end() for match in re.finditer(r"[,;:|)]| [-–—] ", phrase.text)]
        return phrase.part(max([0, *marks, *(end for _, end in phrase.find("links.phrase_breaks"))]))

    @cached_property
    def expects(self) -> Expectation | None:
        named = self.named
        kinds = named.kinds("links.expects") if named.text else []
        located = self._link is not None and self._link[0] != "spoken_of"
        return cast(Expectation | None, next((kind for kind in kinds if kind != "amounts" or located), None))

    def _likeness(self, target: Target) -> Likeness:
        if self.origin in target.family:
            itself = target.section is self.origin and not target.item and len(target.family) == 1
            return "self" if itself and self.pointer.dotted and len(self.origin.passages) == 1 else "related"
        if self.expects:
            return "related"
        offered = stems(target.text)
        named = set() if self.named.has("links.abstract") else stems(self.named)
        if named & offered - {"@fee"}:
            return "related"
        shared = stems(self.sentence) & offered - {"@fee"}
        context = _subjects(stems(joined([self.origin.whole, *self.origin.titles]))) - {"@fee"}
        same_chapter = lineage(self.origin)[-1] is lineage(target.section)[-1]
        if _subjects(named) and not named & offered:
            return "none" if len(shared) < 3 else "slight"
        if same_chapter or len(shared) > 1 or (context & offered and not named):
            return "related"
        return "none" if named - {"@fee"} or (context and not shared) else "related"

    def _likely(self, outline: Outline, wrong: Target | None) -> str | None:
        path = path_of(wrong.section.number) if wrong else self.pointer.path
        others = (
            outline.target(each, self.pointer.letter) for each in outline.neighbours(path) if each is not self.origin
        )
        scores = {
            target.section.number: 3 * len(stems(self.named) & stems(target.text))
            + len(stems(self.sentence) & stems(target.text))
            for target in others
            if not any(self._faults(target))
        }
        ranked = sorted(scores.values(), reverse=True)
        stands_out = (len(ranked) == 1 and self.expects) or (ranked and ranked[0] >= 3 + max(ranked[1:], default=0))
        return max(scores, key=lambda number: scores[number]) if stands_out else None
