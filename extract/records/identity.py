"""Whose tariff it is, what it covers, who approved it and how well it was read."""

import datetime
from typing import Literal

from extract.records.base import Quantity, Record, Source, Stated

DocumentKind = Literal["tariff", "extract", "amendment"]
Activity = Literal["sales", "distribution", "transmission", "storage", "lng"]
Gas = Literal["E", "Lw", "Ls", "Ln", "Lm", "nitrogen_rich", "coke_oven", "propane_butane", "other"]
"""`nitrogen_rich` stands where the tariff does not say which subgroup."""


class Change(Record):
    """Another decision on the same tariff."""

    date: Stated[datetime.date]
    case_number: Stated[str] | None = None


class Decision(Record):
    """The regulator's approval. A draft has none of these values."""

    date: Stated[datetime.date] | None = None
    case_number: Stated[str] | None = None
    resolved: Stated[datetime.date] | None = None
    """The date of the resolution by which the company's own board adopted the tariff."""
    filed: Stated[datetime.date] | None = None
    """The date of the operator's application."""
    opened: Stated[datetime.date] | None = None
    """The day the proceedings opened."""
    period: Quantity | None = None
    """For how many months the tariff is approved."""
    published: Stated[datetime.date] | None = None
    valid_from: Stated[datetime.date] | None = None
    valid_until: Stated[datetime.date] | None = None
    changes: tuple[Change, ...] = ()
    amends: Change | None = None
    """For an amendment, the decision that approved the tariff which it changes."""
    attached: bool = False
    """The decision itself is in the file, and not only a note of it."""
    undated: Source | None = None
    """The place where an approval shows but its date could not be read."""
    draft: bool = False
    """The document calls itself a draft, or leaves the date of its approval blank."""
    cover_year: int | None = None
    """The earliest year in which it can have been written, by the years on its cover."""


class Unread(Record):
    """Something that looks like a value of a subject, and could not be made into one."""

    subject: Literal["groups", "rates", "credits", "penalties", "connection", "fees", "quality", "formulas"]
    source: Source
    groups: tuple[str, ...] = ()
    """Whom an unread rate is for. Empty if it may be for anybody."""
    area: str | None = None
    kind: str | None = None
    """Its kind of rate, where that much is known."""


class Omission(Record):
    """Text with a figure that nobody sees on the page, or a picture or an object that could not be read."""

    cause: Literal["struck", "invisible", "covered", "unread"]
    source: Source
    """The quote of an unread part is the words before it."""


class Reading(Record):
    """How far the records can be trusted to be all that the document holds."""

    form: Literal["text", "word", "pdf", "scan"] = "text"
    """`scan` as soon as one page was read from pixels: spelling, symbols and references may then be noise."""
    pages: int | None = None
    unread_pages: tuple[int, ...] = ()
    unread: tuple[Unread, ...] = ()
    omissions: tuple[Omission, ...] = ()

    @property
    def unread_parts(self) -> tuple[Omission, ...]:
        return tuple(omission for omission in self.omissions if omission.cause == "unread")
