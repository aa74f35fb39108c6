"""Checking one tariff."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from compliance.alignment.operators import are_two_operators
from compliance.checking.closing import account_of
from compliance.checking.completeness import gaps_in, notices_on
from compliance.checking.dating import date_tariff, with_older_laws
from compliance.checking.judging import judge
from compliance.checking.selection import all_rules, is_selected, registry
from compliance.remarks import remark
from compliance.results import SEVERITIES, DocumentResult, Finding, Outcome
from compliance.settings import Settings
from compliance.stored.waivers import with_waivers
from extract.collecting import once_each
from extract.records.base import Source
from extract.records.summary import with_terms_applied
from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import Reads, Rule

if TYPE_CHECKING:
    from compliance.calculation.preparing import Calculation

DEFAULTS = Settings()


def check_tariff(tariff: Tariff, settings: Settings = DEFAULTS, file: str = "") -> DocumentResult:
    """`file` is the path that it was read from, by which a waiver may be scoped."""
    if tariff.kind == "amendment" and settings.previous:
        # Imported here, since it brings in all the readers.
        from compliance.checking.amendments import check_amendment

        return check_amendment(tariff, settings.previous, settings, file, check_tariff)
    tariff = with_terms_applied(tariff)
    dating = with_older_laws(date_tariff(tariff.decision, settings, tariff.links.citations), tariff, settings)
    calculation = _calculation(tariff, settings, dating.law)
    rules, idle = _selected("tariff", settings), _selected("application", settings)
    if calculation:
        rules, idle = [*rules, *(rule.given(calculation.figures) for rule in idle)], []
    judgements = [judge(rule, tariff, dating) for rule in rules]

    gaps = [*gaps_in(tariff, dating.law), *(gap for judgement in judgements for gap in judgement.gaps)]
    if undecided := sum(judgement.turns_on_date for judgement in judgements):
        option = "--as-of" if dating.origin == "uncertain" else "--opened"
        gaps.append(remark("date_decides", count=undecided, option=option))
    notices = [*dating.notices, *notices_on(tariff, dating.law)]
    if skipped := {rule.name for rule in all_rules()} - {rule.name for rule in rules}:
        notices.append(remark("rules_skipped", count=len(skipped)))
    if calculation:
        gaps += calculation.gaps
        notices += calculation.notices
    application = calculation.result if calculation else None
    notices.append(remark("no_findings_is_not_approval" + ("_with_application" if application else "")))

    findings = _in_order((finding for judgement in judgements for finding in judgement.findings), tariff)
    if (older := dating.older) and (excused := sum(finding.lowered == "uncertain_date" for finding in findings)):
        gaps.append(
            remark("may_be_older", count=excused, first=older.first.year, last=older.last.year, signs=older.signs)
        )
    previous = settings.previous
    is_strange = previous is not None and are_two_operators(_operator(previous), _operator(tariff))
    if previous and is_strange:
        notices.insert(
            0, remark("previous_of_another_operator", previous=_operator(previous), operator=_operator(tariff))
        )
    passes = [each for judgement in judgements for each in judgement.passes]
    accused = [Source(clause=finding.clause, quote=finding.quote) for finding in findings]
    account, unexamined = account_of(tariff, passes, accused, previous, is_trusted=not is_strange)

    result = DocumentResult(
        file=file or tariff.file,
        sha256=tariff.sha256,
        operator=_operator(tariff),
        law=dating.applied(settings),
        findings=findings,
        account=account,
        unexamined=unexamined,
        outcomes=(
            *(judgement.outcome for judgement in judgements),
            *(Outcome(rule=rule.name, status="not_applicable", reason=remark("no_application")) for rule in idle),
        ),
        application=application,
        gaps=once_each(gaps),
        notices=tuple(notices),
        tariff=tariff,
    )
    return with_waivers(result, settings.waivers, not_run=registry().keys() - {rule.name for rule in rules})


def _selected(reads: Reads, settings: Settings) -> list[Rule]:
    return [rule for rule in all_rules(reads) if is_selected(rule.name, rule.topic, settings)]


def _calculation(tariff: Tariff, settings: Settings, law: Law) -> "Calculation | None":
    if settings.application is None:
        return None
    from compliance.calculation.preparing import calculation_of

    return calculation_of(tariff, settings.application, law)


def _operator(tariff: Tariff) -> str | None:
    return tariff.operator.value if tariff.operator else None


def _in_order(findings: Iterable[Finding], tariff: Tariff) -> tuple[Finding, ...]:
    """The gravest first, then as they come in the document."""
    places = {clause.number: place for place, clause in enumerate(tariff.clauses)}

    def rank(finding: Finding) -> tuple[int, int, str]:
        return SEVERITIES.index(finding.severity), places.get(finding.clause or "", -1), finding.rule

    return tuple(sorted(findings, key=rank))
