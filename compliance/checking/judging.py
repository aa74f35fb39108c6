"""Running one rule on one tariff."""

from itertools import compress, islice
from typing import NamedTuple

from compliance.checking.breaches import finding_of, with_distinct_ids
from compliance.checking.completeness import omitted
from compliance.checking.dating import Dating
from compliance.checking.floods import without_floods
from compliance.checking.ids import with_area_codes, with_former_ids
from compliance.remarks import error_line, remark
from compliance.results import Finding, Outcome, Remark
from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import Rule
from rules.verdicts import Breach, NotApplicable, Satisfied, Undetermined, Verdict

MOST_EVIDENCE = 6
"""A rule on every rate or reference shows the first few."""


class Judgement(NamedTuple):
    outcome: Outcome
    findings: tuple[Finding, ...] = ()
    gaps: tuple[Remark, ...] = ()
    passes: tuple[Satisfied, ...] = ()
    turns_on_date: bool = False
    """Another plausible date would give other findings."""


def judge(rule: Rule, tariff: Tariff, dating: Dating) -> Judgement:
    """A rule that crashes costs only its own result."""
    try:
        return _judge(rule, tariff, dating)
    except Exception as error:
        reason = remark("rule_crashed", detail=error_line(error))
        return Judgement(Outcome(rule=rule.name, status="undetermined", reason=reason, crashed=True))


def breach_behind(finding: Finding, rule: Rule, tariff: Tariff, law: Law) -> Breach | None:
    """None for a finding that rests on a reviewer's values, and not on the text."""
    breaches = _breaches(rule, tariff, law)
    findings = with_distinct_ids(finding_of(rule.name, rule.severity, breach) for breach in breaches)
    same = (own.id == finding.id and own.expected == finding.expected for own in findings)
    return next(compress(breaches, same), None)


def _judge(rule: Rule, tariff: Tariff, dating: Dating) -> Judgement:
    verdicts = _verdicts(rule, tariff, dating.law)
    breaches = [verdict for verdict in verdicts if isinstance(verdict, Breach)]
    cites_law = rule.law or any(breach.basis for breach in breaches)
    rivals = [{*map(_signature, _breaches(rule, tariff, law))} for law in dating.rivals] if cites_law else []
    turns_on_date = any(rival != {*map(_signature, breaches)} for rival in rivals)
    excusing = (*dating.later, *dating.earlier) if cites_law and breaches else ()
    others = [{*map(_fault, _breaches(rule, tariff, law))} for law in excusing]

    def in_doubt(breach: Breach) -> bool:
        return any(_fault(breach) not in each for each in others) or any(
            _signature(breach) not in rival for rival in rivals
        )

    findings = with_distinct_ids(
        finding_of(rule.name, rule.severity, breach, date_in_doubt=in_doubt(breach)) for breach in breaches
    )
    findings = tuple(with_former_ids(findings, breaches, tariff, lambda other: _breaches(rule, other, dating.law)))
    gaps = tuple(
        remark(each.reason, **each.values) for each in verdicts if isinstance(each, Undetermined) and each.incomplete
    )
    if turns_on_date:
        verdicts.append(Undetermined("turns_on_date"))
    passes = tuple(verdict for verdict in verdicts if isinstance(verdict, Satisfied))
    return Judgement(_outcome(rule.name, verdicts), findings, gaps, passes, turns_on_date)


def _outcome(name: str, verdicts: list[Verdict]) -> Outcome:
    """A rule that failed still says what it could not determine."""
    doubt = next((remark(each.reason, **each.values) for each in verdicts if isinstance(each, Undetermined)), None)
    if any(isinstance(verdict, Breach) for verdict in verdicts):
        return Outcome(rule=name, status="failed", reason=doubt)
    if doubt:
        return Outcome(rule=name, status="undetermined", reason=doubt)
    excuse = next((remark(each.reason, **each.values) for each in verdicts if isinstance(each, NotApplicable)), None)
    passes = [each for each in verdicts if isinstance(each, Satisfied) and each.sources]
    if excuse and not passes:
        return Outcome(rule=name, status="not_applicable", reason=excuse)
    evidence = {(source.clause, source.quote): source for each in passes for source in each.sources}
    provisions = dict.fromkeys(provision for each in passes for provision in each.basis)
    return Outcome(
        rule=name,
        status="passed",
        evidence=tuple(islice(evidence.values(), MOST_EVIDENCE)),
        provisions=tuple(provisions),
    )


def _breaches(rule: Rule, tariff: Tariff, law: Law) -> list[Breach]:
    return [verdict for verdict in _verdicts(rule, tariff, law) if isinstance(verdict, Breach)]


def _verdicts(rule: Rule, tariff: Tariff, law: Law) -> list[Verdict]:
    if excuse := _excuse(rule, tariff, law):
        return [excuse]
    verdicts = list(rule.judge(tariff, law))
    for verdict in verdicts:
        if not isinstance(verdict, Verdict):
            raise TypeError(
                f"a rule yields Breach, Satisfied, Undetermined or NotApplicable, not {type(verdict).__name__}"
            )
    verdicts = without_floods(rule.name, verdicts)
    return [with_area_codes(each, tariff) if isinstance(each, Breach) else each for each in verdicts]


def _excuse(rule: Rule, tariff: Tariff, law: Law) -> Undetermined | NotApplicable | None:
    """Why the rule is not to be asked at all."""
    if rule.activities and tariff.activities and not tariff.covers(*rule.activities):
        return NotApplicable("other_activity", {"activities": rule.activities})
    if rule.law and not any(law.has(parameter) for parameter in rule.law):
        return NotApplicable("not_in_force") if law.state else Undetermined("no_law_for_date", {"as_of": law.as_of})
    if rule.needs_whole and tariff.kind != "tariff":
        return NotApplicable("needs_whole_tariff", {"kind": tariff.kind})
    if rule.activities and not tariff.activities:
        return Undetermined("activity_unread")
    if rule.needs_whole and tariff.reading.unread_pages:
        return Undetermined("pages_unread", {"pages": tariff.reading.unread_pages})
    if rule.needs_whole and tariff.reading.unread_parts:
        return Undetermined("part_unread", omitted(tariff.reading.unread_parts))
    return None


def _signature(breach: Breach) -> tuple[object, ...]:
    """What a breach says, apart from the provision that it cites."""
    return breach.key, breach.subject, breach.source, breach.severity, breach.found, breach.expected, tuple(breach.rows)


def _fault(breach: Breach) -> tuple[object, ...]:
    return breach.subject, breach.source, breach.severity
