"""The clauses as records."""

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.polish.text import for_quoting
from extract.records.outline import Clause, Item


def read_clauses(body: Body) -> tuple[Clause, ...]:
    return tuple(_clause(section) for section in body.sections if section.number)


def _clause(section: Section) -> Clause:
    first = section.passages[0] if section.passages else Passage("", clause=section.number)
    outermost = (p for p in section.paragraphs if p.listed and not p.is_sub_item)
    return Clause(
        number=section.number,
        parent=section.parent.number if section.parent else None,
        ordinal=section.ordinal,
        heading=for_quoting(section.title.text) if section.title else None,
        text=for_quoting("\n".join(passage.text for passage in section.passages)),
        items=tuple(Item(label=passage.item, text=for_quoting(passage.text)) for passage in outermost),
        topics=tuple(section.whole.kinds("topics")),
        source=first.source(certain=section.certain),
    )
