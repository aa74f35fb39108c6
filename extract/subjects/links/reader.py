"""Gathering the links of a tariff, with its mentions of groups and its equivalent amounts."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.numbers import Figure
from extract.records.base import Quantity, Stated
from extract.records.groups import Group
from extract.records.links import Equivalence, Links
from extract.subjects.links.citations import read_citations
from extract.subjects.links.definitions import read_definitions, read_parties
from extract.subjects.links.references import read_provisos, read_references

_RESTATED = re.compile(r"[ \]]{0,2}(?:\(|\[|=|,? ?\(?(?:tj\.|czyli|to jest|co odpowiada)) ?(?:ok\. |około )?[-–−+]? ?")
_RESTATING = re.compile(r"(?:[(\[=]|tj\.|czyli|to jest|odpowiada) ?(?:ok\. |około )?[-–−+]? ?\d")
_MINUS = re.compile(r"(?:[-−]|(?<=\()–|minus )$")
_FAMILIES = (
    ("MJ/m3", "kWh/m3", "kJ/m3"),
    ("K", "°C"),
    ("gr/kWh", "zł/kWh", "zł/MWh"),
    ("kWh/h", "MWh/h"),
    ("kWh", "MWh"),
)
_STEM = re.compile(r"[^\W\d]{1,3}[-–]?(?=\d)")


def read_links(body: Body, groups: Sequence[Group] = ()) -> Links:
    definitions = read_definitions(body)
    return Links(
        references=tuple(read_references(body)),
        provisos=tuple(read_provisos(body)),
        citations=tuple(read_citations(body)),
        definitions=tuple(definitions),
        parties=tuple(read_parties(body, definitions)),
        group_mentions=_group_mentions(body, groups),
        equivalences=tuple(_equivalences(body)),
    )


def _group_mentions(body: Body, groups: Sequence[Group]) -> tuple[Stated[str], ...]:
    """Names built like those of the tariff's groups. Another operator's groups, and the ends of ranges, may differ."""
    stems = {stem[0].replace("–", "-") for group in groups if (stem := _STEM.match(group.name))}
    if not stems:
        return ()
    pattern = re.compile(
        rf"(?<![\w-])(?:{'|'.join(map(re.escape, sorted(stems)))})\d{{1,2}}[A-Za-z]?(?:\.\d{{1,2}}[A-Z]?)?(?![\w-])"
    )
    first: dict[str, Stated[str]] = {}
    for line in (line for section in body.sections for line in section.paragraphs):
        for match in pattern.finditer(line.text):
            if match[0] not in first and line.has("links.own_groups"):
                first[match[0]] = Stated[str](value=match[0], source=line.source(match.span()))
    return tuple(first.values())


def _equivalences(body: Body) -> Iterator[Equivalence]:
    for line in (line for section in body.sections for line in section.passages):
        for first, second in pairwise(line.figures) if _RESTATING.search(line.text) else ():
            related = first.unit != second.unit and any({first.unit, second.unit} <= set(each) for each in _FAMILIES)
            if related and _RESTATED.fullmatch(line.text, first.end, second.span[0]):
                yield Equivalence(first=_signed(line, first), second=_signed(line, second))


def _signed(line: Passage, figure: Figure) -> Quantity:
    quantity = line.quantity(figure)
    before = line.text[max(0, figure.span[0] - 7) : figure.span[0]]
    below_zero = figure.unit == "°C" and (_MINUS.search(before) or before.endswith("–"))
    return quantity.model_copy(update={"value": -quantity.value}) if below_zero else quantity
