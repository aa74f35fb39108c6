"""What the law data is made of."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from rules.verdicts import Provision

LawValue = Decimal | str | bool | tuple[str, ...]
WageSeries = Literal["national", "enterprise"]
ELI = "https://eli.gov.pl/eli/{journal}/{year}/{position}/ogl"
AS_AMENDED = ", z późn. zm."


@dataclass(frozen=True)
class ConsolidatedText:
    year: int
    position: int
    published: datetime.date | None = None
    verified: bool = True

    @property
    def journal(self) -> str:
        return f"Dz.U. {self.year} poz. {self.position}"

    @property
    def known_from(self) -> datetime.date:
        return self.published or datetime.date(self.year + 1, 1, 1)


@dataclass(frozen=True)
class Act:
    key: str
    subject: str
    """What it regulates. An act and its successor have the same subject."""
    year: int
    position: int
    url: str
    signed: datetime.date
    since: datetime.date
    until: datetime.date | None = None
    """Its last day in force."""
    issue: int | None = None
    """The journal had numbered issues until 2011."""
    amends: str | None = None
    spares_pending_cases: bool = False
    """Proceedings opened before it took effect stay under the old text."""
    consolidated: tuple[ConsolidatedText, ...] = ()
    """Oldest first."""
    often_amended: bool = False
    """Its amendments are too many to list, so it is cited by its consolidated text, as amended."""
    title: str = ""
    """What follows the date in its name. An amending regulation has none of its own."""
    by: str = ""
    """Who issued a regulation, in the genitive. Empty for a statute."""

    @property
    def journal(self) -> str:
        issue = f" nr {self.issue}" if self.issue else ""
        return f"Dz.U. {self.year}{issue} poz. {self.position}"

    def text_on(self, day: datetime.date) -> ConsolidatedText | None:
        """The newest consolidated text that had been published by that day."""
        return next((text for text in reversed(self.consolidated) if text.verified and text.known_from <= day), None)

    def provision(self, place: str = "", *, verified: bool = True, day: datetime.date = datetime.date.max) -> Provision:
        journal, url = self.journal, self.url
        if self.often_amended:
            if text := self.text_on(day):
                journal, url = text.journal, ELI.format(journal="DU", year=text.year, position=text.position)
            journal += AS_AMENDED
        return Provision(act=self.key, place=place, journal=journal, url=url, verified=verified)


@dataclass(frozen=True)
class LawEntry:
    """One value of one parameter, for one stretch of time."""

    value: LawValue
    act: Act
    place: str
    since: datetime.date
    until: datetime.date | None = None
    """Its last day in force."""
    verified: bool = True
    added_by: Act | None = None
    ended_by: Act | None = None
    cited_on: datetime.date | None = field(default=None, compare=False)
    """The day whose consolidated text it is cited by; otherwise its last day."""

    @property
    def provision(self) -> Provision:
        day = self.cited_on or self.until or datetime.date.max
        provision = self.act.provision(self.place, verified=self.verified, day=day)
        if self.added_by is None or self.act.often_amended:
            return provision
        journal = f"{self.act.journal}, zm. {self.added_by.journal}"
        return provision.model_copy(update={"journal": journal, "url": self.added_by.url})

    @property
    def number(self) -> Decimal:
        if not isinstance(self.value, Decimal):
            raise TypeError(f"{self.place} does not give a number")
        return self.value

    @property
    def names(self) -> tuple[str, ...]:
        return self.value if isinstance(self.value, tuple) else (str(self.value),)

    def in_force(self, as_of: datetime.date, opened: datetime.date) -> bool:
        begun = opened if self.added_by and self.added_by.spares_pending_cases else as_of
        if as_of < self.since or (self.added_by and begun < self.added_by.since):
            return False
        if self.ended_by and self.ended_by.spares_pending_cases and opened < self.ended_by.since:
            return self.act.until is None or as_of <= self.act.until
        return self.until is None or as_of <= self.until


@dataclass(frozen=True)
class AverageWage:
    series: WageSeries
    year: int
    amount: Decimal
    published: datetime.date | None = None
    journal: str = ""
    url: str = ""
    verified: bool = True

    @property
    def provision(self) -> Provision:
        act = f"{self.series}_wage_notice"
        return Provision(act=act, place="", journal=self.journal, url=self.url, verified=self.verified)


@dataclass(frozen=True)
class LawData:
    version: str
    verified_until: datetime.date
    acts: Mapping[str, Act] = field(default_factory=dict)
    parameters: Mapping[str, tuple[LawEntry, ...]] = field(default_factory=dict)
    """Where two entries of a parameter are in force at once, the later in the list holds."""
    wages: Mapping[tuple[WageSeries, int], AverageWage] = field(default_factory=dict)
