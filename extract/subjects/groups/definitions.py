"""The sentences that define groups, each joined with those that go on with it."""

from collections.abc import Iterator
from dataclasses import dataclass

from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.subjects.labels.group_names import called_names, runs
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.ranges import ranges_in


@dataclass
class GroupDefinition:
    section: Section
    words: Passage
    leads: list[Passage]
    """What introduces it, nearest first."""


def definitions(body: Body, known: list[str]) -> Iterator[GroupDefinition]:
    """Outside the chapter on groups, a sentence must say that customers belong to a group."""
    for section in body.sections:
        in_chapter = section.is_under("topics.groups") or section.is_under("groups.chapter")
        if not (in_chapter or "grup" in section.whole.folded) or section.is_under("groups.other_ladder"):
            continue
        for each in _in_section(section, known):
            whole = joined([*reversed(each.leads), each.words])
            if (in_chapter or whole.has("groups.belonging")) and not whole.has("groups.other_ladder"):
                yield each


def _in_section(section: Section, known: list[str]) -> list[GroupDefinition]:
    found: list[GroupDefinition] = []
    division: list[Passage] = []
    for paragraph in section.paragraphs:
        leads = leads_of(paragraph)
        for place, sentence in enumerate(paragraph.sentences):
            last = found[-1] if found and (place or not paragraph.listed) else None
            if last and last.words is not section.title and _goes_on(last.words, sentence, known):
                last.words = joined([last.words, sentence])
            elif sentence.has("groups.divided") and not _named(sentence, known) and ranges_in(sentence, [], []):
                # "Odbiorców o mocy do 110 kWh/h dzieli się według zużycia" holds for the sentences after it.
                division = [sentence] if sentence.text.endswith(".") else []
            else:
                if division and set(ranges_in(sentence, [], [])) != {"annual"}:
                    division = []
                found.append(GroupDefinition(section, sentence, [*leads, *division]))
    return found


def _named(sentence: Passage, known: list[str]) -> set[str]:
    called = called_names(sentence)
    return {*called, *(name for names, _ in runs(sentence.text, known) for name in names)}


def _goes_on(earlier: Passage, sentence: Passage, known: list[str]) -> bool:
    """One of the two names a group, and the other says who is in it, or what it is called, by pointing back."""
    opening = Passage(" ".join(sentence.text.split()[:8]))
    if not opening.has("groups.points_back") or sentence.has("groups.exception"):
        return False
    before, own = _named(earlier, known), _named(sentence, known)
    if own:
        return len(own) == 1 and not before and not ranges_in(sentence, [], []) and bool(ranges_in(earlier, [], []))
    return len(before) == 1
