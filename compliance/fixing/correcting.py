"""Correcting a draft until nothing more can be, and then commenting on what is left."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import Protocol
from zipfile import ZipFile

from compliance.checking.engine import check_tariff
from compliance.checking.selection import is_selected, rule_topics
from compliance.fixing.proposing import Proposal, proposals_for, verified, why_not
from compliance.fixing.results import AppliedFix, CorrectedDraft, TrackedChange, UnfixedFinding
from compliance.fixing.word.changes import Patch
from compliance.fixing.word.draft import WordDraft
from compliance.fixing.word.locating import Stretch
from compliance.fixing.word.runs import Comment
from compliance.intake.paths import shown
from compliance.intake.tariffs import read_options, tariff_of
from compliance.results import DocumentResult, Finding
from compliance.settings import Settings
from compliance.version import VERSION
from extract.errors import InputError, UsageError
from extract.layout.build import build_body
from extract.pipeline import tariff_from_body
from extract.readers.opening import load_bytes
from extract.readers.word.reader import read_word
from extract.readers.wrappers import is_pdf
from extract.records.base import Source
from rules.law import law_for

MOST_ROUNDS = 5
"""Two corrections of the same words are made one after the other, and one may bring another fault to light."""


class Commentary(Protocol):
    """The lines of each kind of comment."""

    def on_correction(self, finding: Finding) -> Sequence[str]: ...
    def on_same_cause(self, finding: Finding, clause: str | None) -> Sequence[str]: ...
    def on_left(self, left: UnfixedFinding) -> Sequence[str]: ...


def correct_draft(
    path: Path, settings: Settings, commentary: Commentary, reviewed: DocumentResult | None = None
) -> CorrectedDraft:
    """`reviewed` is a check of the same file that a reviewer has worked on. Its findings then stand in for ours."""
    original = content = _word_file(path, settings)
    # Every rule runs, so that a correction cannot break one that was not selected.
    every_rule = replace(settings, select=(), ignore=(), application=None, previous=None, draft=True)
    check = partial(_check, settings=every_rule, path=path)
    first = result = check_tariff(tariff_of(path, settings), every_rule, shown(path))
    corrections: list[AppliedFix] = []
    for round_number in range(MOST_ROUNDS + 1):
        assert result.tariff and result.law
        tariff, law = result.tariff, law_for(result.law.as_of, result.law.opened, settings.overlays)
        draft, findings = WordDraft(content, tariff.clauses), _open_findings(result, first, reviewed, settings)
        choices = {each.id: list(proposals_for(each, draft, tariff, law)) for each in findings if not why_not(each)}
        kept = verified(list(filter(None, choices.values())), draft, result, check)
        if not kept.proposals or round_number == MOST_ROUNDS:
            break
        notes = [note for proposal in kept.proposals for note in _comments(proposal, draft, commentary)]
        content = draft.marked((change for proposal in kept.proposals for change in proposal.changes), notes)
        corrections += map(_correction, kept.proposals)
        result = kept.result
    left = [
        UnfixedFinding(finding=each, why=why_not(each) or ("unconfirmed" if choices[each.id] else "no_fix"))
        for each in findings
    ]
    content = draft.marked(notes=[Comment(_anchor(each.finding, draft), commentary.on_left(each)) for each in left])
    return CorrectedDraft(
        program_version=VERSION,
        file=shown(path),
        corrections=tuple(corrections),
        left=tuple(left),
        unchanged=content == original,
        result=result.model_copy(update={"findings": tuple(findings)}),
        content=content,
    )


def _word_file(path: Path, settings: Settings) -> bytes:
    try:
        content = load_bytes(path)
    except InputError as error:
        error.values.setdefault("source", str(path))
        raise
    if is_pdf(content):
        raise UsageError("fix_pdf", path=path)
    if content.startswith(b"PK") and b"word/" in content:
        return content
    if path.suffix.lower() == ".docx":
        # It is damaged or locked, and the reader says which.
        tariff_of(path, settings)
    raise UsageError("fix_not_docx", path=path)


def _check(content: bytes, settings: Settings, path: Path) -> DocumentResult:
    document = read_word(ZipFile(BytesIO(content)), read_options(settings))
    return check_tariff(tariff_from_body(build_body(document), path.name, ""), settings, shown(path))


def _open_findings(
    result: DocumentResult, first: DocumentResult, reviewed: DocumentResult | None, settings: Settings
) -> list[Finding]:
    """A reviewer's stand unless a correction has removed them. Of ours, only those that a correction has revealed."""
    topics = rule_topics()
    findings = [each for each in result.findings if is_selected(each.rule, topics[each.rule], settings)]
    if reviewed:
        known = {each.id for each in first.findings}
        gone = known - {each.id for each in result.findings}
        findings = [
            *(each for each in reviewed.findings if each.id not in gone),
            *(each for each in findings if each.id not in known),
        ]
    return [each for each in findings if each.waived is None]


def _anchor(finding: Finding, draft: WordDraft) -> Stretch:
    return draft.locator.anchor(Source(clause=finding.clause, quote=finding.quote))


def _comments(proposal: Proposal, draft: WordDraft, commentary: Commentary) -> Iterator[Comment]:
    """One at the finding, and one in each other clause that is changed for the same cause."""
    finding, told = proposal.finding, {proposal.finding.clause}
    yield Comment(_anchor(finding, draft), commentary.on_correction(finding))
    for change, clause in proposal.changes.items():
        if clause not in told:
            told.add(clause)
            place = change.where.paragraph if isinstance(change, Patch) else change.after
            yield Comment(Stretch(place, 0, len(draft.locator.texts[place])), commentary.on_same_cause(finding, clause))


def _correction(proposal: Proposal) -> AppliedFix:
    changes = (
        TrackedChange(clause=clause, old=each.old, new=each.new)
        if isinstance(each, Patch)
        else TrackedChange(clause=clause, new=each.text)
        for each, clause in proposal.changes.items()
    )
    return AppliedFix(finding=proposal.finding, changes=tuple(changes))
