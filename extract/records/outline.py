"""The skeleton of the document."""

from extract.records.base import Record, Source


class Item(Record):
    """A lettered or numbered item of a clause's list."""

    label: str | None
    """None for a dash, a bullet or a letter that was lost."""
    text: str


class Clause(Record):
    number: str
    """As the tariff is cited: `4.2.11`, `III.2`, `§ 5 ust. 2`."""
    parent: str | None = None
    ordinal: int = 0
    """The last part of the number."""
    heading: str | None = None
    text: str = ""
    """All of the clause's own text, items and tables included, without its sub-clauses."""
    items: tuple[Item, ...] = ()
    topics: tuple[str, ...] = ()
    """What it is about, by the names in the vocabulary's topics."""
    source: Source = Source()


class ContentsEntry(Record):
    number: str
    title: str
    source: Source = Source()
