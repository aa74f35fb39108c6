"""What a rule may say. Wording lives in the catalogue, under the rule's name and the key given here."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from extract.records.base import Record, Source
from extract.records.statements import Statement
from rules.steps import Step

Severity = Literal["violation", "warning", "review", "note"]
Value = str | int | bool | Decimal | datetime.date | Sequence["Value"] | Mapping[str, "Value"] | None


class Provision(Record):
    """A place in an act."""

    act: str
    """The act's key in the law data, which is also its name in the catalogue."""
    place: str
    """As lawyers cite it: § 42 ust. 1."""
    journal: str = ""
    """Dz.U. 2018 poz. 640."""
    url: str = ""
    verified: bool = True
    until: datetime.date | None = None
    """For a wording that no longer holds, its last day."""


class Comparison(Record):
    """One row of a finding that holds many values."""

    label: str
    """A name from the catalogue, or text that is shown as it is."""
    found: Decimal | str | None = None
    expected: Decimal | str | None = None
    unit: str = ""


@dataclass(frozen=True)
class Breach:
    """Becomes a finding. It falls to `review` if a source is uncertain or a provision unverified."""

    key: str
    source: Source | None = None
    found: Decimal | int | str | None = None
    expected: Decimal | int | str | None = None
    """Like `found`: an amount, a name from the catalogue, or text."""
    unit: str = ""
    basis: Sequence[Provision] = ()
    values: Mapping[str, Value] = field(default_factory=dict)
    """Further blanks of the message."""
    rows: Sequence[Comparison] = ()
    also: Sequence[Source] = ()
    """Other places that the finding rests on."""
    subject: str = ""
    """Tells this breach from the rule's others (a group, a symbol). The finding's id is made of it."""
    severity: Severity | None = None
    """Overrides the rule's own."""
    earlier_law: Provision | None = None
    """A provision no longer in force that the text does match."""
    message: str = ""
    """For a user's rule that has no entry in the catalogue."""
    steps: Sequence[Step] = ()
    """The sum behind it."""
    cells: Sequence[str] = ()
    """The cells of the application that it rests on: Koszty!C7."""


@dataclass(frozen=True)
class Undetermined:
    """The rule applies, but what it needs was not read or is not known. `reason` is a key of the catalogue."""

    reason: str
    values: Mapping[str, Value] = field(default_factory=dict)
    incomplete: bool = False
    """True when the gap makes the whole check incomplete, as an unknown wage does."""


@dataclass(frozen=True)
class NotApplicable:
    reason: str
    values: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Satisfied:
    """The places that a rule understood and found right. A pass shows them."""

    sources: Sequence[Source]
    basis: Sequence[Provision] = ()
    statements: Sequence[Statement] = ()
    """Those that it judged, which need no further reading."""


Verdict = Breach | Satisfied | Undetermined | NotApplicable
