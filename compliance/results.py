"""What a check yields. Fields marked as worded are empty until `reports.wording` fills them in a language."""

import datetime
from decimal import Decimal
from typing import Literal

from pydantic import Field, JsonValue

from compliance.account.results import Account, Unexamined
from extract.records.base import Record, Source
from extract.records.tariff import Tariff
from rules.verdicts import Comparison, Provision, Severity

Status = Literal["passed", "failed", "not_applicable", "undetermined"]
FailOn = Literal["violation", "warning", "review", "note", "never"]
Lowering = Literal["uncertain_reading", "unverified_law", "uncertain_date"]
DateOrigin = Literal["decision", "option", "today", "uncertain"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "review", "note")


class Remark(Record):
    """A sentence of the catalogue with its blanks."""

    key: str
    values: dict[str, JsonValue] = Field(default_factory=dict)
    message: str = ""
    """Worded."""


class Waiver(Record):
    id: str
    reason: str
    rule: str = ""
    file: str = ""
    """The name of the tariff's file, or a glob; empty for any."""


class Earlier(Record):
    """A finding as it stood in the baseline."""

    id: str
    clause: str | None = None
    found: Decimal | str | None = None


class Finding(Record):
    id: str
    """Survives repagination."""
    rule: str
    severity: Severity
    clause: str | None = None
    item: str | None = None
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    quote: str = ""
    message: str = ""
    """Worded."""
    title: str = ""
    """Worded: the rule in a few words."""
    remedy: str = ""
    """Worded."""
    found: Decimal | str | None = None
    expected: Decimal | str | None = None
    unit: str = ""
    rows: tuple[Comparison, ...] = ()
    legal_basis: str | None = None
    """Worded from `provisions`."""
    provisions: tuple[Provision, ...] = ()
    earlier_law: Provision | None = None
    also: tuple[Source, ...] = ()
    lowered: Lowering | None = None
    """Why this is for review and not of the rule's own severity."""
    corrected: bool = False
    """It rests on a value that a person confirmed or changed."""
    waived: str | None = None
    """The reason for which it was waived."""
    since_baseline: Literal["new", "changed", "open"] | None = None
    """`changed`: the text was altered, and is still wrong."""
    earlier: Earlier | None = None
    files: tuple[str, ...] = ()
    """For a finding across tariffs: the one that is out, then its peers."""
    key: str = ""
    values: dict[str, JsonValue] = Field(default_factory=dict)


class Outcome(Record):
    rule: str
    status: Status
    title: str = ""
    """Worded."""
    reason: Remark | None = None
    crashed: bool = False
    evidence: tuple[Source, ...] = ()
    """The places that satisfied the rule."""
    provisions: tuple[Provision, ...] = ()
    """What they were held against."""


class LawApplied(Record):
    state: str | None
    """The version of the tariff regulation, as a name in the catalogue; None if none is known for the date."""
    as_of: datetime.date
    as_of_origin: DateOrigin
    opened: datetime.date | None = None
    verified_until: datetime.date
    data_version: str
    overlays: tuple[str, ...] = ()
    description: str = ""
    """Worded."""


class DocumentResult(Record):
    file: str
    sha256: str = ""
    error: Remark | None = None
    """Why the file could not be checked; the fields below are then empty."""
    operator: str | None = None
    law: LawApplied | None = None
    findings: tuple[Finding, ...] = ()
    outcomes: tuple[Outcome, ...] = ()
    account: Account | None = None
    unexamined: tuple[Unexamined, ...] = ()
    """The reading list: passages that carry money, duties or deadlines first."""
    gaps: tuple[Remark, ...] = ()
    """Why the check is incomplete."""
    notices: tuple[Remark, ...] = ()
    """What the reader should know: a draft judged as of today, an activity that is not covered."""
    stale_waivers: tuple[Waiver, ...] = ()
    mended: tuple[Finding, ...] = ()
    """Findings of the baseline that are gone."""
    tariff: Tariff | None = Field(default=None, exclude=True, repr=False)

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity and finding.waived is None for finding in self.findings)


class Report(Record):
    schema_version: Literal[1] = 1
    program_version: str = ""
    lang: Literal["pl", "en"] = "pl"
    documents: tuple[DocumentResult, ...] = ()
    cross_findings: tuple[Finding, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        return (*(finding for document in self.documents for finding in document.findings), *self.cross_findings)

    def exit_code(self, fail_on: FailOn = "violation") -> int:
        failing = () if fail_on == "never" else SEVERITIES[: SEVERITIES.index(fail_on) + 1]
        if errors := {document.error.key for document in self.documents if document.error}:
            return 5 if errors == {"internal"} else 3
        if any(finding.severity in failing and finding.waived is None for finding in self.findings):
            return 1
        if any(outcome.crashed for document in self.documents for outcome in document.outcomes):
            return 5
        return 4 if any(document.gaps for document in self.documents) else 0
