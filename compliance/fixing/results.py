"""What correcting a draft yields."""

from typing import Literal

from pydantic import Field

from compliance.results import DocumentResult, FailOn, Finding, Report, Result
from extract.records.base import Record

Why = Literal["no_fix", "uncertain", "unconfirmed"]
"""Why a finding was left: no correction is safe, the finding is in doubt, or the check did not bear the change out."""


class TrackedChange(Record):
    clause: str | None = None
    old: str = ""
    new: str = ""


class AppliedFix(Record):
    finding: Finding
    changes: tuple[TrackedChange, ...]


class UnfixedFinding(Record):
    finding: Finding
    why: Why


class CorrectedDraft(Result):
    file: str
    corrections: tuple[AppliedFix, ...] = ()
    left: tuple[UnfixedFinding, ...] = ()
    """The findings that have a comment only."""
    unchanged: bool = False
    """There was nothing to add, so `content` is the draft itself."""
    result: DocumentResult = Field(exclude=True, repr=False)
    """The check of the text with the corrections accepted."""
    content: bytes = Field(exclude=True, repr=False)
    """The .docx."""

    def exit_code(self, fail_on: FailOn = "violation") -> int:
        return Report(documents=(self.result,)).exit_code(fail_on)
