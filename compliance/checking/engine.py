"""Checking one tariff."""

from collections.abc import Iterable

from compliance.checking.completeness import gaps_in, notices_on
from compliance.checking.dating import date_tariff
from compliance.checking.judging import judge
from compliance.checking.selection import all_rules, is_selected, registry
from compliance.remarks import remark
from compliance.results import SEVERITIES, DocumentResult, Finding, Remark
from compliance.settings import Settings
from compliance.stored.waivers import with_waivers
from extract.records.tariff import Tariff

DEFAULTS = Settings()


def check_tariff(tariff: Tariff, settings: Settings = DEFAULTS, file: str = "") -> DocumentResult:
    """`file` is the path that it was read from, by which a waiver may be scoped."""
    dating = date_tariff(tariff.decision, settings, tariff.links.citations)
    rules = [rule for rule in all_rules() if is_selected(rule.name, rule.topic, settings)]
    judgements = [judge(rule, tariff, dating) for rule in rules]

    gaps = [*gaps_in(tariff, dating.law), *(gap for judgement in judgements for gap in judgement.gaps)]
    if undecided := sum(judgement.turns_on_date for judgement in judgements):
        option = "--as-of" if dating.origin == "uncertain" else "--opened"
        gaps.append(remark("date_decides", count=undecided, option=option))
    notices = [*dating.notices, *notices_on(tariff, dating.law)]
    if skipped := {rule.name for rule in all_rules()} - {rule.name for rule in rules}:
        notices.append(remark("rules_skipped", count=len(skipped)))
    notices.append(remark("no_findings_is_not_approval"))

    result = DocumentResult(
        file=file or tariff.file,
        sha256=tariff.sha256,
        operator=tariff.operator.value if tariff.operator else None,
        law=dating.applied(settings),
        findings=_in_order((finding for judgement in judgements for finding in judgement.findings), tariff),
        outcomes=tuple(judgement.outcome for judgement in judgements),
        gaps=_once_each(gaps),
        notices=tuple(notices),
        tariff=tariff,
    )
    return with_waivers(result, settings.waivers, not_run=registry().keys() - {rule.name for rule in rules})


def _in_order(findings: Iterable[Finding], tariff: Tariff) -> tuple[Finding, ...]:
    """The gravest first, then as they come in the document."""
    places = {clause.number: place for place, clause in enumerate(tariff.clauses)}

    def rank(finding: Finding) -> tuple[int, int, str]:
        return SEVERITIES.index(finding.severity), places.get(finding.clause or "", -1), finding.rule

    return tuple(sorted(findings, key=rank))


def _once_each(remarks: list[Remark]) -> tuple[Remark, ...]:
    return tuple(each for place, each in enumerate(remarks) if each not in remarks[:place])
