"""What the rules propose for a finding."""

import warnings
from collections.abc import Iterator
from typing import NamedTuple

from compliance.checking.judging import breach_behind
from compliance.checking.selection import registry
from compliance.fixing.results import Why
from compliance.fixing.word.draft import Change, WordDraft
from compliance.fixing.word.patches import Patch
from compliance.remarks import error_line
from compliance.results import Finding
from extract.records.tariff import Tariff
from rules.edits import NoSafeFix
from rules.law import Law


class Proposal(NamedTuple):
    finding: Finding
    changes: dict[Change, str | None]
    """Each with its clause."""

    def clashes_with(self, other: "Proposal") -> bool:
        ours, theirs = ([each for each in own.changes if isinstance(each, Patch)] for own in (self, other))
        return any(patch.clashes_with(another) for patch in ours for another in theirs)


def why_not(finding: Finding) -> Why | None:
    """None if a fix may be tried. Where a reviewer has worded the remedy, ours may not be the one meant."""
    if finding.lowered:
        return "uncertain"
    rule = registry().get(finding.rule)
    is_plain = finding.severity != "review" and "remedy" not in finding.edited
    return None if is_plain and rule and rule.fixers else "no_fix"


def proposals_for(finding: Finding, draft: WordDraft, tariff: Tariff, law: Law) -> Iterator[Proposal]:
    """The rule's ways to correct it, in their order, less those that do not fit the text."""
    rule = registry()[finding.rule]
    breach = breach_behind(finding, rule, tariff, law)
    if breach is None:
        return
    for fixer in rule.fixers:
        try:
            edits = list(fixer(breach, tariff, law))
            changes = {change: edit.source.clause for edit in edits for change in draft.changes(edit)}
        except NoSafeFix:
            continue
        except Exception as error:
            # Like a rule that crashes, it costs only its own result.
            warnings.warn(f"{rule.name}: {error_line(error)}", stacklevel=2)
            continue
        proposal = Proposal(finding, changes)
        if changes and all(edit.source.certain for edit in edits) and not proposal.clashes_with(proposal):
            yield proposal
