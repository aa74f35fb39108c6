"""Groups that a tariff defines in sentences and lists."""

import re
from collections.abc import Iterator
from itertools import pairwise

from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.polish.bounds import bounds
from extract.records.groups import Group
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.gases import gas_among
from extract.subjects.labels.group_names import runs, spelled
from extract.subjects.labels.group_traits import readings_in, says_prepaid
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.pairing import territories
from extract.subjects.shapes.ranges import Ranges, ranges_in

_CAPITALS = (
    r"[„\"]?([A-ZŁŚŻ][A-ZĄĆĘŁŃÓŚŹŻ\d]{0,11}(?:[-_.][A-Za-z\d]{1,8}){0,2}|(?<=[„\"])[^„”\"]{1,20}(?=[”\"]))(?!\w)"
)
_CALLED = re.compile(rf"\b(?:[Gg]rup(?:a|y|ę|ie|ą)(?: taryfow\w\w?)?|symbol(?:em|u)?) {_CAPITALS}")
_OPENS_ITEM = re.compile(rf"{_CAPITALS}[”\"]? ?[-–—:] ")


def groups_in_prose(body: Body, areas: Areas, tabled: list[str]) -> list[Group]:
    """A name without criteria is a group only in a tariff that has no others."""
    named = [
        (group, sentence.listed or sentence.has("groups.belonging"))
        for section, sentence, leads in defining_sentences(body)
        for group in _defined(sentence, leads, section, areas, tabled)
    ]
    with_criteria = [group for group, _ in named if group.capacity or group.annual or group.prepaid]
    return with_criteria or [group for group, is_introduced in named if is_introduced and not tabled]


def defining_sentences(body: Body) -> Iterator[tuple[Section, Passage, list[Passage]]]:
    """With their leads. Outside the chapter on groups, a sentence must say that customers belong to a group."""
    for section in body.sections:
        in_chapter = section.is_under("topics.groups") or section.is_under("groups.chapter")
        if not (in_chapter or "grup" in section.whole.folded) or section.is_under("groups.other_ladder"):
            continue
        for paragraph in section.paragraphs:
            leads = leads_of(paragraph)
            for sentence in paragraph.sentences:
                whole = joined([*reversed(leads), sentence])
                if (in_chapter or whole.has("groups.belonging")) and not whole.has("groups.other_ladder"):
                    yield section, sentence, leads


def _defined(
    sentence: Passage, leads: list[Passage], section: Section, areas: Areas, tabled: list[str]
) -> Iterator[Group]:
    opening = _OPENS_ITEM.match(sentence.text) if sentence.listed else None
    called = [spelled(match[1]) for match in [*_CALLED.finditer(sentence.text), *filter(None, [opening])]]
    named = runs(sentence.text, [*tabled, *called])
    if opening and not named:
        named = [([called[-1]], opening.span(1))]
    if not named and leads and len(above := runs(leads[0].text, tabled)) == 1:
        # The list holds the criteria of the group that its lead names.
        named, leads = [(above[0][0], (0, 0))], []
    if not named:
        return
    inherited: Ranges = {}
    for lead in reversed(leads):
        inherited = ranges_in(lead, [], [], inherited)
    parts = _parts(sentence, [span for _, span in named])
    if len(named) > 1 and not any(part.text.startswith(sentence.text[:20]) for part in parts):
        inherited = ranges_in(sentence.part(0, named[0][1][0]), [], [], inherited)
    carried: Ranges = {}
    for (names, _), part in zip(named, parts, strict=True):
        own = ranges_in(part, [], [sentence, *leads, section.whole])
        ranges = inherited | own
        if set(own) == {"capacity", "annual"}:
            # "..., a zużywających więcej – do grupy W-2" does not repeat the capacity.
            carried = {"capacity": own["capacity"]}
        elif set(own) == {"annual"}:
            ranges = carried | ranges
        context = [part, *leads, *section.titles[:1]]
        for name in names:
            yield Group(
                name=name,
                area=areas.named_in(context),
                gas=gas_among(context),
                capacity=ranges.get("capacity"),
                annual=ranges.get("annual"),
                prepaid=len(names) == 1 and any(map(says_prepaid, [part, *leads[:1]])),
                readings_per_year=readings_in(part),
                source=part.source(),
            )


def _parts(sentence: Passage, labels: list[tuple[int, int]]) -> list[Passage]:
    """Semicolons part the groups of a sentence when each stretch names one."""
    cuts = [0, *(index + 1 for index, sign in enumerate(sentence.text) if sign == ";"), len(sentence.text)]
    stretches = [(start, end) for start, end in pairwise(cuts) if any(start <= at < end for at, _ in labels)]
    if len(stretches) != len(labels):
        stretches = territories(labels, [bound.figure.span for bound in bounds(sentence.text)], len(sentence.text))
    return [sentence.part(*stretch) for stretch in stretches]
