"""How well a clause fits the words that point to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from extract.layout.body import Section
from extract.layout.passage import Passage
from extract.subjects.links.clues import Clue, Concordance, clues_in
from extract.subjects.links.mentions import PHRASE_WORDS, Mention
from extract.subjects.links.pointers import path_of
from extract.subjects.links.targets import ClauseIndex, Target, lineage

CHARGED = {"credit", "overrun", "restriction", "illegal_consumption", "connection", "suspension"}
"""The subjects that have a charge of their own."""
BROAD_ACTS = {"energy_law", "tariff_regulation"}
"""They touch every matter of a tariff."""
TELLING = 0.4
"""About the weight of a word that one clause in ten has."""


@dataclass
class Fit:
    mention: Mention
    origin: Section
    outline: ClauseIndex
    words: Concordance

    def faults(self, target: Target) -> tuple[bool, ...]:
        lacks = self.mention.expects is not None and not target.holds(self.mention.expects)
        return target.item_found is False, lacks, self.likeness(target) != "related"

    def likeness(self, target: Target) -> Literal["related", "slight", "none", "self"]:
        """Words that it lacks are only a hint. It must be plainly about something else to have nothing in common."""
        if self.origin in target.family:
            itself = target.section is self.origin and not target.item and len(target.family) == 1
            return "self" if itself and self.mention.pointer.dotted and len(self.origin.passages) == 1 else "related"
        if self.mention.expects in ("amounts", "formula"):
            return (
                "none" if self._prices_another_thing(target) else "slight" if self._sets_nothing(target) else "related"
            )
        if self._is_another_act(target):
            return "slight"
        if self.mention.expects or self.mention.goes_on_a_series or self._is_of_the_right_sort(target):
            return "related"
        if self._is_on_another_subject(target):
            return "none"
        if target.cites(self.origin):
            return "related"
        doubts = (self._lacks_the_subject, self._sets_nothing, self._only_echoes, self._is_outdone, self._is_a_stranger)
        return "slight" if any(doubt(target) for doubt in doubts) else "related"

    def likely(self, wrong: Target | None) -> str | None:
        """The clause with a similar number, or near at hand, that fits clearly best."""
        pointer = self.mention.pointer
        if wrong and self._is_another_act(wrong):
            return None
        sections = self.outline.neighbours(path_of(wrong.section.number) if wrong else pointer.path)
        if wrong and self._subjects:
            sections += [each.section for each in self._rivals(wrong)]
        others = (self.outline.target(each, pointer.letter) for each in sections if each not in lineage(self.origin))
        scores = {target.section.number: self._score(target) for target in others if not any(self.faults(target))}
        best, *rest = sorted(scores.values(), reverse=True) or [0]
        stands_out = best >= 3 * TELLING + max(rest, default=0) or (len(scores) == 1 and self.mention.expects)
        return max(scores, key=lambda number: scores[number]) if stands_out else None

    def _score(self, target: Target) -> float:
        named, around = (self.words.weight(clues, target.passages) for clues in (self._named, self._around))
        opening = Passage(" ".join(target.passages[-1 if target.item else 0].text.split()[:PHRASE_WORDS]))
        if self.mention.expects == "amounts":
            return 3 * named + 9 * TELLING * target.prints_amounts
        is_at_home = not self._is_far(target) and self._has_the_subject(target)
        return 2 * named + 2 * self.words.weight(self._named, [opening]) + around + 3 * TELLING * is_at_home

    def _prices_another_thing(self, target: Target) -> bool:
        """The rates or the formula of one charge are cited, and it has those of another."""
        asked = _kinds([self.mention.named], "charges")
        own = _kinds((each.whole for each in target.family), "charges") or _kinds(target.above, "charges")
        return bool(asked) and asked.isdisjoint(own)

    def _is_of_the_right_sort(self, target: Target) -> bool:
        """A limit, or a charge that the sentence changes or adds to, shares no words with the sentence."""
        mention = self.mention
        if mention.named.has("links.limits"):
            return any(line.figures and line.has("links.holds.limits") for line in target.passages)
        is_bare = self._names_a_charge and not _kinds([mention.named]) - {"credit", "restriction"}
        return is_bare and mention.before.has("links.another_charge") and target.holds("formula")

    def _is_another_act(self, target: Target) -> bool:
        """The matter at hand is governed by one of the acts that are listed beside it."""
        cited = target.counted_item
        acts = _kinds([self.mention.before], "governs") if cited and cited[0].has("links.act") else set()
        if not acts or _kinds(cited, "acts") & (acts | BROAD_ACTS):
            return False
        is_listed = bool(acts & _kinds(target.section.paragraphs, "acts"))
        return is_listed and self.words.weight(self._nearest, cited) < 2 * TELLING

    def _is_on_another_subject(self, target: Target) -> bool:
        ours, title, lines = self._subjects, target.section.titles[:1], [*target.passages, *target.above]
        if ours & _kinds([*target.passages, *title]):
            return False
        theirs = _kinds([*target.passages[:1], *title])
        # A credit is for something, which may be any of the other subjects.
        if self._names_a_charge and ours & CHARGED - {"credit"} and theirs & CHARGED and "ordered" not in theirs:
            return True
        if not self._named or not self._is_far(target) or self._context & _kinds(lines):
            return False
        shares_words = self.words.weight(self._named, lines) >= TELLING
        if ours:
            return bool(theirs & CHARGED or not shares_words) and any(map(self._has_the_subject, self._rivals(target)))
        return bool(not shares_words and _kinds([self.mention.sentence]) and _kinds(title))

    def _lacks_the_subject(self, target: Target) -> bool:
        if not self._subjects or self._has_the_subject(target):
            return False
        is_implied = self._subjects & _kinds(target.above) or self.words.weight(self._named, target.passages) > TELLING
        return not is_implied or any(map(self._has_the_subject, self._rivals(target)))

    def _sets_nothing(self, target: Target) -> bool:
        """Rates, symbols or a charge are cited, and it only uses them, or does not speak of them at all."""
        if self.mention.expects == "amounts":
            return not target.prints_amounts and any(each.prints_amounts for each in self._rivals(target))
        if self.mention.is_for_symbols:
            return not target.holds("formula") and any(each.holds("formula") for each in self.outline.beside(target))
        is_bare = self._names_a_charge and not self._subjects
        return is_bare and not any(each.whole.has("links.fee") for each in target.family)

    def _only_echoes(self, target: Target) -> bool:
        """It cites yet another clause for the same thing."""
        whole, ours = target.section.whole, self.mention.named
        if target.item or target.family[1:] or not ours.text:
            return False
        theirs = [Mention(pointer, whole).named for pointer in target.pointers]
        if len(self._named) > 1 and any(clues_in(named) == self._named for named in theirs):
            return True
        opens = any(named.text and whole.text.startswith(named.text) for named in theirs)
        is_short = not whole.sentences[1:] and not target.holds("formula")
        return opens and is_short and whole.folded[:5] in {word[:5] for word in ours.words.words}

    def _is_outdone(self, target: Target) -> bool:
        """A clause beside it has the words that it lacks."""
        if self.mention.is_for_symbols or self.mention.is_one_of_several or self._has_the_subject(target):
            return False
        clues, margin = (self._named, TELLING) if self._named else (self._nearest, 2.5 * TELLING)
        own, around = (self.words.weight(each, target.passages) for each in (clues, self._around))
        return any(
            self.words.weight(clues, rival.passages) >= max(3 * own, own + margin)
            and self.words.weight(self._around, rival.passages) >= max(2 * around, around + TELLING)
            for rival in self._rivals(target)
        )

    def _is_a_stranger(self, target: Target) -> bool:
        """It is in another chapter, and has next to nothing in common with the clause that cites it."""
        mention, lines = self.mention, [*target.passages, *target.above]
        if not self._is_far(target) or not (self._named or self._context) or self._context & _kinds(lines):
            return False
        is_bare_charge = self._names_a_charge and not mention.named.words.words[1:]
        phrase = self._named or ([] if is_bare_charge else clues_in(mention.named, idle=True))
        is_what_is_cited = (
            (mention.sentence.has("links.law") and (target.holds("statute") or target.holds("regulation")))
            or (target.prints_amounts and (target.family[1:] or not self._named) and mention.before.has("links.fee"))
            or (mention.named.has("links.values") and any(line.figures for line in target.passages))
            or (mention.is_for_symbols and target.holds("formula"))
            or (phrase and all(self.words.weight([clue], lines) for clue in phrase))
        )
        around, whole = (self.words.weight(clues, lines) for clues in (self._around, clues_in(self.origin.whole)))
        return not is_what_is_cited and around < (2 if self._named else 1) * TELLING and whole < 3 * TELLING

    def _has_the_subject(self, target: Target) -> bool:
        return not self._subjects.isdisjoint(_kinds(target.passages))

    def _is_far(self, target: Target) -> bool:
        return self.origin.chapter is not target.section.chapter

    def _rivals(self, target: Target) -> list[Target]:
        """What may have been meant. A clause that cites the target has its words from there, and is no rival."""
        beside = self.outline.beside(target)
        if target.item:
            return beside
        if self._is_far(target) and self._subjects:
            beside += self.outline.beside(self.outline.target(self.origin))
        return [each for each in beside if self.origin not in each.family and not each.cites(target.section)]

    @cached_property
    def _names_a_charge(self) -> bool:
        named = self.mention.named
        return named.has("links.a_charge") and (self.mention.sentence.has("links.fee") or named.has("topics.credits"))

    @cached_property
    def _subjects(self) -> set[str]:
        """Those of the phrase. A bare "opłata" is for what its sentence speaks of."""
        named = _kinds([self.mention.named])
        return named or (_kinds([self.mention.sentence]) & CHARGED if self._names_a_charge else set())

    @cached_property
    def _context(self) -> set[str]:
        return _kinds([self.origin.whole, *self.origin.titles])

    @cached_property
    def _named(self) -> list[Clue]:
        return clues_in(self.mention.named)

    @cached_property
    def _nearest(self) -> list[Clue]:
        return clues_in(self.mention.before)[-3:]

    @cached_property
    def _around(self) -> list[Clue]:
        return clues_in(self.mention.sentence)


def _kinds(lines: Iterable[Passage], table: str = "subjects") -> set[str]:
    return {kind for line in lines for kind in line.kinds(f"links.{table}")}
