"""What prose adds to the groups of a table, and what it says again of them."""

import re
from collections import defaultdict
from collections.abc import Iterator

from extract.layout.passage import Passage
from extract.records.groups import Group, Restatement
from extract.subjects.groups.definitions import Definition
from extract.subjects.groups.measures import pressure_in
from extract.subjects.groups.prose import stretches_in
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.group_names import groups_named, runs
from extract.subjects.labels.group_traits import readings_in, remainder_of, says_prepaid
from extract.subjects.shapes.ranges import ranges_in

_INDEX = re.compile(
    r"(?i:\b(?:indeks|cyfr|liter|końcówk|sufiks|przyrost|rozszerzeni|wyróżnik|człon)\w*)"
    r" [„\"]?[._-]?(\d{1,2}[A-Z]?|[A-Z]{1,3})\b"
)
_GROUP = r"grup\w*(?: taryfow\w+)?(?: od)?:? $"
_LEAD_INS = {
    "groups.puts": re.compile(rf"\bdo {_GROUP}"),
    "groups.bills": re.compile(rf"\bw {_GROUP}"),
    "groups.takes": re.compile(rf"(?:^|[.;,] (?:a )?){_GROUP}"),
}
"""For each kind of verb, what stands before the name of the group that it assigns customers to."""
_OPENS_ITEM = re.compile(rf"^(?:{_GROUP})?$")
_TOKEN = re.compile(r"\d+|[A-Za-z]+")


def with_commentary(groups: list[Group], definitions: list[Definition], areas: Areas) -> list[Group]:
    known = list(dict.fromkeys(group.name for group in groups))
    said: dict[str, list[tuple[Passage, int]]] = defaultdict(list)
    for each in definitions:
        for names, words in _about(each, known):
            for name in names:
                said[name].append((words, len({other.partition("_")[0] for other in names})))
    # A sign in the names is a key to the table, and so counts as the table's own word.
    keyed = {
        name for name, about in said.items() for words, _ in about if _INDEX.search(words.text) and says_prepaid(words)
    }
    groups = [group.model_copy(update={"prepaid": True}) if group.name in keyed else group for group in groups]
    marks_prepaid = any(group.prepaid for group in groups)
    return [_with_words(group, said[group.name], areas, marks_prepaid) for group in groups]


def _about(definition: Definition, known: list[str]) -> Iterator[tuple[list[str], Passage]]:
    """The groups to which a sentence assigns customers, by name or by a sign in their names."""
    sentence = definition.words
    if sentence.has("groups.exception") or any(lead.has("groups.exception") for lead in definition.leads):
        return
    lead_ins = [
        pattern
        for verb, pattern in _LEAD_INS.items()
        if any(each.has(verb) for each in (sentence, *definition.leads[:1]))
    ]
    lead_ins += (
        [_OPENS_ITEM]
        if sentence.listed and definition.leads[:1] and definition.leads[0].has("groups.belonging")
        else []
    )
    indices = list(_INDEX.finditer(sentence.text)) if "grup" in sentence.folded or definition.leads else []
    for found, following in zip(indices, [*indices[1:], None], strict=False):
        words = sentence if len(indices) == 1 else sentence.part(found.start(), following and following.start())
        yield [name for name in known if _bears(name, found[1], after_dot=sentence.has("groups.after_dot"))], words
    if indices or not lead_ins:
        return
    places = runs(sentence.text, known)
    # "Odbiorcę z grupy W-1, który …, kwalifikuje się do grupy W-0" defines only the second.
    targets = [names for names, span in places if any(each.search(sentence.folded[: span[0]]) for each in lead_ins)]
    for names, words in (
        stretches_in(sentence, known) if len(targets) == len(places) else [(each, sentence) for each in targets[:1]]
    ):
        yield groups_named(", ".join(names), known), words


def _bears(name: str, sign: str, *, after_dot: bool) -> bool:
    """A figure is the group's first number, unless the tariff speaks of the one after the dot."""
    if sign[0].isdigit():
        return [sign] == re.split(r"[-._]", name)[1 + after_dot : 2 + after_dot]
    return sign in _TOKEN.findall(name)[1:]


def _with_words(group: Group, said: list[tuple[Passage, int]], areas: Areas, marks_prepaid: bool) -> Group:
    """Prose fills in what the table leaves open. What both state is kept for comparing."""
    for words, count in said:
        ranges = {} if words.has("groups.also") else ranges_in(words, [], [])
        remainder = remainder_of([words])
        prepaid = says_prepaid(words) if words.has("topics.prepaid") and not words.has("groups.also") else None
        restatement = Restatement(
            capacity=ranges.get("capacity"),
            annual=ranges.get("annual"),
            prepaid=prepaid if marks_prepaid else None,
            alone=count == 1,
            qualified=bool(remainder),
            source=words.source(),
        )
        states = ranges or restatement.prepaid is not None
        filled = {
            "prepaid": group.prepaid or (bool(prepaid) and not marks_prepaid),
            "area": group.area or areas.named_in([words]),
            "pressure": group.pressure or pressure_in(words),
            "readings_per_year": group.readings_per_year or readings_in(words),
            "remainder": " ".join(filter(None, (group.remainder, remainder))),
            "restated": (*group.restated, *[restatement] * bool(states)),
        }
        group = group.model_copy(update=filled)
    return group
