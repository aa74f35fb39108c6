"""What the rules propose for a finding. No correction is kept until the corrected text has been read and checked."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from compliance.checking.judging import breach_behind
from compliance.checking.selection import registry
from compliance.fixing.results import Why
from compliance.fixing.word.changes import Patch
from compliance.fixing.word.draft import Change, WordDraft
from compliance.remarks import error_line
from compliance.results import DocumentResult, Finding
from extract.records.tariff import Tariff
from rules.edits import NoSafeFix
from rules.law import Law

Check = Callable[[bytes], DocumentResult]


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


class Verified(NamedTuple):
    proposals: list[Proposal]
    result: DocumentResult
    """Of the text with these made."""


def verified(choices: Sequence[Sequence[Proposal]], draft: WordDraft, before: DocumentResult, check: Check) -> Verified:
    """At most one of each finding's proposals. A check takes a second, so as many as can be are tried at once."""
    return _extended(Verified([], before), [list(choice) for choice in choices], draft, before, check)


def _extended(
    kept: Verified, choices: list[list[Proposal]], draft: WordDraft, before: DocumentResult, check: Check
) -> Verified:
    proposals = list(kept.proposals)
    for first, *_ in filter(None, choices):
        proposals += [] if any(map(first.clashes_with, proposals)) else [first]
    if not (new := proposals[len(kept.proposals) :]):
        return kept
    try:
        after = check(draft.marked(change for proposal in proposals for change in proposal.changes))
        standing = [each for each in proposals if _stands(each.finding, before, after)]
        if not standing and not _is_worse(before, after):
            return Verified(proposals, after)
    except NoSafeFix:
        standing = []
    failed = [each for each in standing if each in new]
    if failed or len(new) == 1:
        rest = [[each for each in choice if each not in (failed or new)] for choice in choices]
        return _extended(kept, rest, draft, before, check)
    # It is not known which of them did the harm.
    for half in (choices[: len(choices) // 2], choices[len(choices) // 2 :]):
        kept = _extended(kept, half, draft, before, check)
    return kept


def _stands(finding: Finding, before: DocumentResult, after: DocumentResult) -> bool:
    """Under its own id, or under a new one in the same clause. Ids that only a number tells apart may shift."""

    def alike(result: DocumentResult) -> Counter[str]:
        return Counter(
            each.id.partition(".")[0]
            for each in result.findings
            if (each.rule, each.clause) == (finding.rule, finding.clause)
        )

    old, new = alike(before), alike(after)
    return bool(new - old) or finding.id.partition(".")[0] not in old - new


def _is_worse(before: DocumentResult, after: DocumentResult) -> bool:
    """It has a new violation or warning, less of it could be read, or its clauses have other numbers."""
    numbers = _numbers(before)
    is_renumbered = any(numbers.get(opening, number) != number for opening, number in _numbers(after).items())
    return bool(_faults(after) - _faults(before)) or len(after.gaps) > len(before.gaps) or is_renumbered


def _faults(result: DocumentResult) -> set[tuple[str, str]]:
    return {(each.id, each.severity) for each in result.findings if each.severity in ("violation", "warning")}


def _numbers(result: DocumentResult) -> dict[str, str]:
    """Each clause's number, by its opening words where no other has the same."""
    clauses = result.tariff.clauses if result.tariff else ()
    openings = Counter(clause.source.quote for clause in clauses)
    return {clause.source.quote: clause.number for clause in clauses if openings[clause.source.quote] == 1}
