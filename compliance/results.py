"""What a check yields. Fields marked as worded are empty until `reports.wording` fills them in a language."""

import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from pydantic import ConfigDict, Field, JsonValue, computed_field

from compliance.application.results import ApplicationResult
from extract.records.base import Record, Source
from extract.records.excerpts import Stake
from extract.records.tariff import Tariff
from rules.steps import Step
from rules.verdicts import Comparison, Provision, Severity

Status = Literal["passed", "failed", "not_applicable", "undetermined"]
FailOn = Literal["violation", "warning", "review", "note", "never"]
Verdict = Literal["error", "violation", "incomplete", "warning", "review", "clean"]
Lowering = Literal["uncertain_reading", "unverified_law", "uncertain_date"]
DateOrigin = Literal["decision", "option", "today", "uncertain"]
SEVERITIES: tuple[Severity, ...] = ("violation", "warning", "review", "note")


class AlignedWords(Record):
    change: Literal["same", "removed", "added"]
    text: str


class ClauseChange(Record):
    status: Literal["changed", "added", "removed", "renumbered"]
    old_number: str | None = None
    new_number: str | None = None
    old_page: int | None = None
    new_page: int | None = None
    pieces: tuple[AlignedWords, ...] = ()
    """The whole text, word by word; empty for a clause that was only renumbered."""


class ChangedWords(Record):
    """A run of words in a passage that differs from the previous tariff's."""

    change: Literal["kept", "added", "removed"]
    text: str


class Unexamined(Record):
    """A sentence, a list item or a table row that a person still has to read."""

    id: str
    """Made of its words, so it survives renumbering and repagination."""
    clause: str | None = None
    item: str | None = None
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    lines: tuple[tuple[int, tuple[float, float, float, float]], ...] = ()
    """Its box on its first page, and that of each line on a later one."""
    text: str
    stakes: tuple[Stake, ...] = ()
    """What it may cost to overlook."""
    since_previous: Literal["new", "changed", "removed"] | None = None
    """A removed passage has the clause that it had in the previous tariff, and no page."""
    wording: tuple[ChangedWords, ...] = ()
    """For a changed passage, the old text and the new, word by word."""


class Account(Record):
    """The words of the tariff, by the state in which their passages ended."""

    examined: int = 0
    """A rule understood them, and held them against the law or the rest of the tariff."""
    recorded: int = 0
    """Read into the records, with nothing to hold them against."""
    no_norm: int = 0
    """Headings, addresses and plain definitions."""
    unchanged: int = 0
    """Not examined, but the same as in the previous tariff."""
    unexamined: int = 0
    previous: str | None = None
    """The file of the previous tariff."""

    @property
    def words(self) -> int:
        return self.examined + self.recorded + self.no_norm + self.unchanged + self.unexamined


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
    """The name of the tariff's file or, with a slash, its path. It may be a glob; empty for any."""
    expires: datetime.date | None = None
    """The last day on which it holds."""
    folder: Path | None = Field(default=None, exclude=True, repr=False)
    """Where a path starts, if not in the working folder."""


class Earlier(Record):
    """A finding as it stood in the baseline."""

    id: str
    clause: str | None = None
    found: Decimal | str | None = None
    severity: Severity | None = None
    waived: str | None = None


class Finding(Record):
    id: str
    """Survives repagination."""
    former_ids: tuple[str, ...] = Field(default=(), exclude=True, repr=False)
    """What earlier versions may have called it."""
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
    cells: tuple[str, ...] = ()
    """The cells of the application that it is about, as `Koszty!C7`."""
    steps: tuple[Step, ...] = ()
    """The sum behind it."""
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
    tolerated: bool = False
    """It stood in the baseline, and only new findings are to fail the run."""
    upheld: bool = False
    """A reviewer agreed with it."""
    remark: str = ""
    """What the reviewer added in upholding it."""
    edited: tuple[Literal["title", "message", "remedy"], ...] = ()
    """The fields that a reviewer worded. They stay as they are in every language."""
    own: bool = False
    """A reviewer raised it, and no rule."""
    files: tuple[str, ...] = ()
    """For a finding across tariffs: the one that is out, then its peers."""
    key: str = ""
    values: dict[str, JsonValue] = Field(default_factory=dict)

    @property
    def ids(self) -> tuple[str, ...]:
        """A stored waiver or decision names it by one of these."""
        return self.id, *self.former_ids

    def fails(self, fail_on: FailOn) -> bool:
        is_grave = fail_on != "never" and SEVERITIES.index(self.severity) <= SEVERITIES.index(fail_on)
        return is_grave and self.waived is None and not self.tolerated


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
    # A report that is read back holds the verdict. A validator that dropped it would turn the amounts into text.
    model_config = ConfigDict(extra="ignore")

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
    read_passages: tuple[Unexamined, ...] = ()
    """Those that a reviewer has read, and so taken off the reading list."""
    gaps: tuple[Remark, ...] = ()
    """Why the check is incomplete."""
    notices: tuple[Remark, ...] = ()
    """What the reader should know: a draft judged as of today, an activity that is not covered."""
    stale_waivers: tuple[Waiver, ...] = ()
    """Those that match no finding, or whose path names no file."""
    expired_waivers: tuple[Waiver, ...] = ()
    """Those that are past their date, so that their findings count again."""
    mended: tuple[Finding, ...] = ()
    """Findings of the baseline that are gone."""
    application: ApplicationResult | None = None
    """Revenue against cost, if an application was given."""
    tariff: Tariff | None = Field(default=None, exclude=True, repr=False)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        """The first that holds of error, violation, incomplete, warning and review; otherwise clean.

        Waived findings do not count. The choice of what fails the run does not change it.
        """
        ladder: dict[Verdict, object] = {
            "error": self.error,
            "violation": self.count("violation"),
            "incomplete": self.gaps or any(outcome.crashed for outcome in self.outcomes),
            "warning": self.count("warning"),
            "review": self.count("review"),
        }
        return next((verdict for verdict, holds in ladder.items() if holds), "clean")

    def count(self, severity: Severity) -> int:
        return sum(finding.severity == severity and finding.waived is None for finding in self.findings)


class Result(Record):
    """What a command yields."""

    schema_version: Literal[1] = 1
    program_version: str = ""
    lang: Literal["pl", "en"] = "pl"


class Report(Result):
    documents: tuple[DocumentResult, ...] = ()
    cross_findings: tuple[Finding, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        return (*(finding for document in self.documents for finding in document.findings), *self.cross_findings)

    def exit_code(self, fail_on: FailOn = "violation") -> int:
        if errors := {document.error.key for document in self.documents if document.error}:
            return 5 if errors == {"internal"} else 3
        if any(finding.fails(fail_on) for finding in self.findings):
            return 1
        if any(outcome.crashed for document in self.documents for outcome in document.outcomes):
            return 5
        return 4 if any(document.gaps for document in self.documents) else 0


def located(source: Source) -> dict[str, Any]:
    """The fields in which a finding or a passage says where it stands."""
    return {"clause": source.clause, "item": source.item, "page": source.page, "box": source.box}
