"""What the text points to: other clauses, acts, defined terms and groups."""

import datetime
from typing import Literal

from extract.records.base import Quantity, Record, Source, Stated

Expectation = Literal["statute", "regulation", "formula", "table", "amounts"]
ActSubject = Literal["energy_law", "tariff_regulation", "system_regulation", "excise_act"]


class Reference(Record):
    """A pointer from one clause of the tariff to another."""

    text: str
    """As printed: `pkt 1.2 lit. b`."""
    target: str | None = None
    """The number of the clause that it reaches; None if there is no such clause."""
    item: str | None = None
    item_found: bool | None = None
    """None where no item is named, or the list's letters were lost in reading."""
    expects: Expectation | None = None
    """What the words before it say that the target holds."""
    expected_found: bool | None = None
    likeness: Literal["related", "slight", "none", "self"] = "related"
    """How much the target has in common with the words that point to it."""
    likely: str | None = None
    """A clause with a similar number that fits those words, where the target does not."""
    source: Source = Source()


class Proviso(Record):
    """A pointer to a neighbouring sentence."""

    direction: Literal["next", "previous"]
    sentence_found: bool
    source: Source = Source()


class Journal(Record):
    """A place in Dziennik Ustaw."""

    year: int | None = None
    issue: int | None = None
    position: int


class Citation(Record):
    subject: ActSubject | None = None
    """None for any other act, an amending one included."""
    signed: datetime.date | None = None
    journal: Journal | None = None
    """The first one given; amendments follow it."""
    historical: bool = False
    """The sentence speaks of the act as a former one."""
    source: Source = Source()


class Definition(Record):
    term: str
    source: Source = Source()


class Party(Record):
    """A word like Sprzedawca, used as the name of a party."""

    name: str
    supplier: bool
    """It would name the company, and not its customer."""
    defined: bool
    uses: tuple[Source, ...] = ()
    plainly_used: bool = True
    """False if each use may be a common noun that opens a sentence, or may mean another company."""


class Equivalence(Record):
    """One value that is given in two units."""

    first: Quantity
    second: Quantity


class Links(Record):
    references: tuple[Reference, ...] = ()
    provisos: tuple[Proviso, ...] = ()
    citations: tuple[Citation, ...] = ()
    definitions: tuple[Definition, ...] = ()
    parties: tuple[Party, ...] = ()
    group_mentions: tuple[Stated[str], ...] = ()
    """Each name that the prose gives as a group's, at its first place."""
    equivalences: tuple[Equivalence, ...] = ()
