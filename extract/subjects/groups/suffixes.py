"""Areas that show in the names of groups: W-1_PN beside W-1_PD is one group in two areas."""

import re
from collections import Counter
from collections.abc import Iterator

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.records.groups import Group
from extract.subjects.labels.areas import Areas
from extract.subjects.labels.group_names import is_group_name
from extract.subjects.shapes.purposes import context_of

_NAME = r"[^\W\d_]{4,}(?:-[^\W\d_]+)?"


def with_areas_from_suffixes(groups: list[Group], body: Body, areas: Areas) -> list[Group]:
    """An area has the name that the tariff gives it anywhere, and only failing that its letters."""
    stems = Counter(group.name.rpartition("_")[0] for group in groups if "_" in group.name)
    unnamed = {_suffix(group.name) for group in groups if not group.area} - {""}
    if max(stems.values(), default=0) < 2 or not unnamed:
        return groups
    names = dict(
        reversed(
            [*((_suffix(group.name), group.area) for group in groups if group.area), *_explained(unnamed, body, areas)]
        )
    )
    # Two suffixes in one area stand for something else, such as two gases.
    shared = Counter(names.values())
    names = {suffix: name for suffix, name in names.items() if shared[name] == 1}
    return [
        group.model_copy(update={"area": names.get(suffix, suffix), "area_code": suffix})
        if (suffix := _suffix(group.name)) and not group.area
        else group
        for group in groups
    ]


def _suffix(name: str) -> str:
    return name.rpartition("_")[2] if "_" in name else ""


def _explained(suffixes: set[str], body: Body, areas: Areas) -> Iterator[tuple[str, str]]:
    """By the caption of a table that has only one area's groups, or by a key such as "północny (PN)"."""
    for section, grid in body.grids():
        own = {_suffix(cell.text) for row in grid.rows for cell in row[:2] if is_group_name(cell.text)}
        if len(own) == 1 and own <= suffixes and (name := areas.named_in(context_of(section, grid))):
            yield own.pop(), name
    signs = "|".join(map(re.escape, sorted(suffixes)))
    name_first = rf"({_NAME})”? (?:\((?:\w+:? )?[„_]*({signs})”?\)|[-–—|] _?({signs})\b(?! [-–—]))"
    key = re.compile(rf"{name_first}|(?<![\w-])_?({signs})”? [-–—|] ([^,;|]+)")
    for section in body.sections:
        for line in section.passages if section.whole.has("groups.area") else ():
            for found in key.finditer(line.text):
                words = found[1] or found[5]
                if name := areas.named_in([Passage(words), Passage(f"obszar {words}")]):
                    yield found[2] or found[3] or found[4], name
