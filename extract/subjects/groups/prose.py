"""Groups that a tariff defines in sentences and lists."""

from collections.abc import Iterator
from itertools import pairwise

from extract.layout.passage import Passage
from extract.polish.bounds import bounds
from extract.records.groups import Group
from extract.subjects.groups.definitions import GroupDefinition
from extract.subjects.groups.measures import pressure_in, unevenness_in
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.gases import gas_among
from extract.subjects.labels.group_names import called_names, is_group_name, opening_name, runs
from extract.subjects.labels.group_traits import readings_in, remainder_of, says_prepaid
from extract.subjects.shapes.pairing import territories
from extract.subjects.shapes.ranges import Ranges, ranges_in


def groups_in_prose(definitions: list[GroupDefinition], areas: Areas, tabled: list[str]) -> list[Group]:
    """A name without criteria is a group only in a tariff that has no others, or if it is for everybody else."""
    named = [(group, each.words) for each in definitions for group in _defined(each, areas, tabled)]
    if not any(group.capacity or group.annual or group.prepaid for group, _ in named):
        return [group for group, words in named if (words.listed or words.has("groups.belonging")) and not tabled]
    defined = {
        group.name
        for group, words in named
        if group.capacity or group.annual or group.prepaid or words.has("groups.the_rest")
    }
    # The sentence with the bounds comes first, so that it is the group's source.
    ordered = sorted(named, key=lambda pair: not (pair[0].capacity or pair[0].annual or pair[0].prepaid))
    return [
        group
        for group, words in ordered
        if group.capacity
        or group.annual
        or group.prepaid
        or (group.name in defined and not words.has("groups.exception"))
    ]


def stretches_in(sentence: Passage, known: list[str]) -> list[tuple[list[str], Passage]]:
    """Each run of names with the words that are about it. Semicolons part them when each stretch names one."""
    called = [name for name in called_names(sentence) if not is_group_name(name)]
    named = runs(sentence.text, [*known, *called] if called else known)
    if not named and (opening := opening_name(sentence)):
        named = [([opening[0]], opening[1])]
    labels = [span for _, span in named]
    cuts = [0, *(index + 1 for index, sign in enumerate(sentence.text) if sign == ";"), len(sentence.text)]
    stretches = [(start, end) for start, end in pairwise(cuts) if any(start <= at < end for at, _ in labels)]
    if len(stretches) != len(labels):
        stretches = territories(labels, [bound.figure.span for bound in bounds(sentence.text)], len(sentence.text))
    return [(names, sentence.part(*stretch)) for (names, _), stretch in zip(named, stretches, strict=True)]


def _defined(definition: GroupDefinition, areas: Areas, tabled: list[str]) -> Iterator[Group]:
    sentence, leads, section = definition.words, definition.leads, definition.section
    parts = stretches_in(sentence, tabled)
    if not parts and leads and len(above := runs(leads[0].text, tabled)) == 1:
        # The list holds the criteria of the group that its lead names.
        parts, leads = [(above[0][0], sentence)], []
    if len(parts) > 1 and not any(part.text.startswith(sentence.text[:20]) for _, part in parts):
        leads = [sentence.part(0, sentence.text.find(parts[0][1].text)), *leads]
    inherited: Ranges = {}
    for lead in reversed(leads) if parts else ():
        inherited = ranges_in(lead, [], [], inherited)
    carried: Ranges = {}
    for names, part in parts:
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
                pressure=next(filter(None, map(pressure_in, context)), None),
                unevenness=next(filter(None, map(unevenness_in, context)), None),
                prepaid=len(names) == 1 and any(map(says_prepaid, [part, *leads[:1]])),
                readings_per_year=readings_in(part),
                remainder=remainder_of([part, *(lead for lead in leads if lead.listed)]),
                source=part.source(),
            )
