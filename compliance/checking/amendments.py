"""Checking an amendment together with the tariff that it changes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from compliance.alignment.operators import are_two_operators, is_named_in
from compliance.remarks import remark
from compliance.results import SEVERITIES, DocumentResult, Finding, Remark, Report
from compliance.settings import Settings
from compliance.stored.baseline import against_baseline
from extract.amendments.consolidation import AppliedInstruction, consolidate
from extract.amendments.doubts import spares_other_bills, with_doubts
from extract.amendments.wording import body_of, pieces_of
from extract.facts import flat_facts
from extract.layout.body import as_passages
from extract.pipeline import tariff_from_body
from extract.records.tariff import Tariff
from extract.records.wording import Wording

Check = Callable[[Tariff, Settings, str], DocumentResult]
LONGEST_QUOTE = 160


@dataclass(frozen=True)
class Consolidated:
    tariff: Tariff | None
    """The tariff with the amendment applied, under the amendment's decision. None if nothing could be applied."""
    gaps: tuple[Remark, ...]
    """Why it is missing, or may not be what the amendment meant."""
    steps: tuple[AppliedInstruction, ...] = ()

    def local_gaps(self) -> list[tuple[Remark, tuple[str, ...]]]:
        """Those that concern only a bill that draws on certain clauses, each with them."""
        failed = (step for step in self.steps if step.failure)
        return [(_gap(step), step.clauses) for step in failed if self.tariff and spares_other_bills(self.tariff, step)]


def apply_amendment(amendment: Tariff, tariff: Tariff) -> Consolidated:
    if obstacle := _obstacle(amendment, tariff):
        return Consolidated(None, (obstacle,))
    body, steps = consolidate(body_of(tariff), amendment.wording or Wording())
    if not steps:
        return Consolidated(None, (remark("amendment_without_instructions"),))
    changed = _as_of(amendment, tariff, tariff_from_body(body, amendment.file, amendment.sha256))
    return Consolidated(with_doubts(changed, steps), tuple(_gaps(amendment, tariff, steps)), tuple(steps))


def check_amendment(amendment: Tariff, tariff: Tariff, settings: Settings, file: str, check: Check) -> DocumentResult:
    """The result is that of the consolidated tariff, with each finding marked as brought by the amendment or not."""
    alone = replace(settings, previous=None)
    applied = apply_amendment(amendment, tariff)
    if applied.tariff is None:
        return _with_remarks(check(amendment, alone, file), applied.gaps)
    # Both sides are read from their wording and judged by one law, so that only the amendment parts them.
    unchanged = _as_of(amendment, tariff, tariff_from_body(body_of(tariff), tariff.file, ""))
    before = Report(documents=(check(unchanged, alone, file),))
    after = against_baseline(check(applied.tariff, replace(settings, previous=unchanged), file), before, alone=True)
    as_approved = check(unchanged.model_copy(update={"decision": tariff.decision}), _undated(alone, tariff), file)
    findings = _weighed(after.findings, {finding.id for finding in as_approved.findings}, applied.steps)
    notices = tuple(_notices(tariff, unchanged, applied.steps))
    return _with_remarks(after.model_copy(update={"findings": findings}), applied.gaps, notices)


def _obstacle(amendment: Tariff, tariff: Tariff) -> Remark | None:
    if tariff.kind == "amendment":
        return remark("amendment_of_amendment", previous=tariff.file)
    if old := [each.file for each in (tariff, amendment) if each.wording is None]:
        return remark("amendment_without_wording", files=old)
    names = [each.operator.value if each.operator else None for each in (tariff, amendment)]
    if are_two_operators(*names) and not _cites(amendment, tariff):
        return remark("amendment_other_operator", earlier=names[0], operator=names[1])
    return None


def _cites(amendment: Tariff, tariff: Tariff) -> bool:
    """By the date of approval and the operator's name, though it goes by a new name or a short one itself."""
    named, approved, operator = amendment.decision.amends, tariff.decision.date, tariff.operator
    if not (named and approved and operator and amendment.wording) or named.date.value != approved.value:
        return False
    return any(is_named_in(operator.value, line.text) for line in as_passages(pieces_of(amendment.wording.text)))


def _as_of(amendment: Tariff, tariff: Tariff, read: Tariff) -> Tariff:
    """The tariff's identity under the amendment's decision. What was unread in either file stays unread."""
    own, earlier = amendment.reading, tariff.reading
    reading = own.model_copy(
        update={
            "form": "scan" if earlier.form == "scan" else own.form,
            "unread": read.reading.unread,
            "unread_pages": own.unread_pages or earlier.unread_pages,
        }
    )
    identity = {"kind": tariff.kind, "operator": read.operator or tariff.operator or amendment.operator}
    return read.model_copy(update={**identity, "decision": amendment.decision, "reading": reading})


def _undated(settings: Settings, tariff: Tariff) -> Settings:
    """Dates that the user gives are the amendment's. They hold for the tariff only if it has none."""
    return replace(settings, as_of=None, opened=None) if tariff.decision.date else settings


def _weighed(
    findings: tuple[Finding, ...], as_approved: set[str], steps: Sequence[AppliedInstruction]
) -> tuple[Finding, ...]:
    """Nobody is accused of what was lawful when it was approved, or of what an instruction may have mended."""
    failed = [step for step in steps if step.failure]
    unsure = {clause for step in failed for clause in step.clauses}
    is_half_done = not all(step.only_rewords for step in failed)
    touched = {clause for step in steps for clause in step.clauses}

    def weighed(finding: Finding) -> Finding:
        is_new = finding.since_baseline == "new"
        if finding.severity not in ("violation", "warning"):
            return finding
        if finding.clause in unsure or (is_half_done and is_new and finding.severity == "warning"):
            return finding.model_copy(update={"severity": "review", "lowered": "uncertain_reading"})
        earlier = finding.earlier.id if finding.earlier else finding.id
        if finding.since_baseline == "open" and earlier not in as_approved and finding.clause not in touched:
            return finding.model_copy(update={"severity": "review", "lowered": "uncertain_date"})
        return finding

    return tuple(sorted(map(weighed, findings), key=lambda finding: SEVERITIES.index(finding.severity)))


def _gaps(amendment: Tariff, tariff: Tariff, steps: Sequence[AppliedInstruction]) -> Iterator[Remark]:
    named, approved = amendment.decision.amends, tariff.decision.date
    if named and approved and named.date.source.certain and approved.source.certain:
        known = {approved.value, *(change.date.value for change in tariff.decision.changes)}
        if named.date.value not in known:
            yield remark(
                "amendment_other_tariff", named=named.date.value, approved=approved.value, previous=tariff.file
            )
    yield from (_gap(step) for step in steps if step.failure)


def _gap(step: AppliedInstruction) -> Remark:
    quote = step.source.quote
    shown = quote if len(quote) <= LONGEST_QUOTE else f"{quote[:LONGEST_QUOTE].rpartition(' ')[0]} …"
    return remark("instruction_not_applied", quote=shown, page=step.source.page, cause=step.failure)


def _notices(tariff: Tariff, unchanged: Tariff, steps: Sequence[AppliedInstruction]) -> Iterator[Remark]:
    applied = [step for step in steps if not step.failure]
    clauses = list(dict.fromkeys(clause for step in applied for clause in step.clauses))
    yield remark("amendment_applied", applied=len(applied), count=len(steps), clauses=clauses, previous=tariff.file)
    saved, printed = (
        {fact.row()[:5] for fact in flat_facts(each) if fact.kind != "tariff"} for each in (tariff, unchanged)
    )
    if saved != printed:
        yield remark("amendment_without_corrections", previous=tariff.file)


def _with_remarks(result: DocumentResult, gaps: Sequence[Remark], notices: Sequence[Remark] = ()) -> DocumentResult:
    return result.model_copy(update={"gaps": (*gaps, *result.gaps), "notices": (*notices, *result.notices)})
