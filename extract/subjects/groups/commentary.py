"""What prose adds to the groups of a table, and what it says again of them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.records.groups import Group, Restatement
from extract.subjects.groups.definitions import GroupDefinition
from extract.subjects.groups.measures import pressure_in
from extract.subjects.groups.prose import stretches_in
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.group_names import groups_named, runs
from extract.subjects.labels.group_traits import prepaid_in, readings_in, remainder_of, says_prepaid
from extract.subjects.shapes.footnotes import followed_footnotes, notes_to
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
_GLOSS = re.compile(r" \([^()]*\)|, (?:tj\.|czyli|to jest) [^,;]*")
_METER_BEFORE = re.compile(r"[^,.;:|]*przedplat\w+(?: [a-z-]+){0,2}(?: \(|, (?:tj\.|czyli) )(?:[wz] )?(?:grup\w* )?$")
_METER_AFTER = re.compile(r" \([^()]{0,40}przedplat|, (?:korzystajac|posiadajac|majac|wyposaz)[^,.;]*przedplat")
LONGEST_GLOSS = 160
_TOKEN = re.compile(r"\d+|[A-Za-z]+")


@dataclass(frozen=True)
class _Comment:
    names: list[str]
    words: Passage
    defines: bool
    """It says who belongs to these groups, and does not only speak of them."""


def with_commentary(groups: list[Group], definitions: list[GroupDefinition], body: Body, areas: Areas) -> list[Group]:
    known = list(dict.fromkeys(group.name for group in groups))
    comments = [comment for each in definitions for comment in _comments(each, known)]
    said: dict[str, list[_Comment]] = defaultdict(list)
    for comment in (*comments, *_glosses(body, known)):
        for name in comment.names:
            said[name].append(comment)
    # A sign in the names is a key to the table, and so counts as the table's own word.
    keys = (each for each in comments if _INDEX.search(each.words.text) and says_prepaid(each.words))
    keyed = {name for key in keys for name in key.names}
    groups = [group.model_copy(update={"prepaid": True}) if group.name in keyed else group for group in groups]
    if not any(group.prepaid for group in groups):
        keyed = set(_called_prepaid(body, known))
        groups = [group.model_copy(update={"prepaid": True}) if group.name in keyed else group for group in groups]
    marks_prepaid = any(group.prepaid for group in groups)
    return [_with_comments(group, said[group.name], areas, marks_prepaid) for group in groups]


def _comments(definition: GroupDefinition, known: list[str]) -> Iterator[_Comment]:
    """On the groups that a sentence names outright, or by a sign in their names."""
    sentence, leads = definition.words, definition.leads
    if any(words.has("groups.exception") for words in (sentence, *leads)):
        return
    indices = list(_INDEX.finditer(sentence.text)) if "grup" in sentence.folded or leads else []
    for found, following in zip(indices, [*indices[1:], None], strict=False):
        words = sentence if len(indices) == 1 else sentence.part(found.start(), following and following.start())
        names = [name for name in known if _bears(name, found[1], after_dot=sentence.has("groups.after_dot"))]
        yield _Comment(names, words, defines=True)
    if indices:
        return
    lead_ins = [
        pattern for verb, pattern in _LEAD_INS.items() if any(each.has(verb) for each in (sentence, *leads[:1]))
    ]
    if sentence.listed and leads and leads[0].has("groups.belonging"):
        lead_ins.append(_OPENS_ITEM)
    places = runs(sentence.text, known)
    targets = [names for names, span in places if any(each.search(sentence.folded[: span[0]]) for each in lead_ins)]
    if 0 < len(targets) < len(places):
        # "Odbiorcę z grupy W-1, który …, kwalifikuje się do grupy W-0" defines only the second, by what follows W-1.
        start = next((span[1] for names, span in places[:1] if names != targets[0]), 0)
        words = sentence.part(max(start, sentence.text.find(",", start)) if start else 0)
        yield _Comment(groups_named(", ".join(targets[0]), known), words, defines=True)
        return
    for names, words in stretches_in(sentence, known):
        yield _Comment(groups_named(", ".join(names), known), words, defines=bool(targets))


def _glosses(body: Body, known: list[str]) -> Iterator[_Comment]:
    """Bounds right after a name, wherever it stands: "grupy W-5 (moc umowna od 110 do 710 kWh/h)"."""
    for line in (line for section in body.sections for line in section.paragraphs if "grup" in line.folded):
        for names, (_, end) in runs(line.text, known) if _GLOSS.search(line.text) else ():
            if (gloss := _GLOSS.match(line.text, end)) and ranges_in(words := line.part(*gloss.span()), [], []):
                yield _Comment(groups_named(", ".join(names), known), words, defines=True)


def _called_prepaid(body: Body, known: list[str]) -> Iterator[str]:
    """In passing, anywhere: "z układem przedpłatowym (grupy W-0 i S-0)", "W-0 (przedpłatowa)", a footnote."""
    lines = [line for section in body.sections for line in section.passages if "przedpla" in line.folded]
    for (_, grid), notes in zip(body.grids(), followed_footnotes(body), strict=True) if lines else ():
        marked = (cell for row in grid.rows for cell in row[:2] if any(map(says_prepaid, notes_to(cell, notes))))
        yield from (name for cell in marked for name in groups_named(cell.text, known))
    for line in lines:
        for names, (start, end) in runs(line.text, known):
            before = _METER_BEFORE.search(line.folded, max(0, start - LONGEST_GLOSS), start)
            if (found := before or _METER_AFTER.match(line.folded, end)) and says_prepaid(line.part(*found.span())):
                yield from groups_named(", ".join(names), known)


def _bears(name: str, sign: str, *, after_dot: bool) -> bool:
    """A figure is the group's first number, unless the tariff speaks of the one after the dot."""
    if sign[0].isdigit():
        return [sign] == re.split(r"[-._]", name)[1 + after_dot : 2 + after_dot]
    return sign in _TOKEN.findall(name)[1:]


def _with_comments(group: Group, comments: list[_Comment], areas: Areas, marks_prepaid: bool) -> Group:
    """Prose fills in what the table leaves open. What both state is kept for comparing."""
    for comment in comments:
        words = comment.words
        is_whole = not words.has("groups.also")
        alone = len({name.partition("_")[0] for name in comment.names}) == 1
        prepaid = prepaid_in(words) if is_whole else None
        filled: dict[str, object] = {
            "prepaid": group.prepaid or bool(prepaid and not marks_prepaid and (alone or comment.defines)),
            "readings_per_year": group.readings_per_year or readings_in(words),
        }
        if comment.defines:
            ranges, remainder = ranges_in(words, [], []) if is_whole else {}, remainder_of([words])
            restatement = Restatement(
                capacity=ranges.get("capacity"),
                annual=ranges.get("annual"),
                prepaid=prepaid if marks_prepaid else None,
                alone=alone,
                qualified=bool(remainder),
                source=words.source(),
            )
            filled |= {
                "area": group.area or areas.named_in([words]),
                "pressure": group.pressure or pressure_in(words),
                "remainder": f"{group.remainder} {remainder}".strip(),
                "restated": (*group.restated, restatement)
                if ranges or restatement.prepaid is not None
                else group.restated,
            }
        group = group.model_copy(update=filled)
    return group
