"""Every rule with its explanation, its provisions by date and its examples."""

import datetime
import inspect
from collections.abc import Iterable
from decimal import Decimal
from fnmatch import fnmatchcase

from compliance.checking.selection import refuse_unknown, registry, rule_topics
from extract.collecting import grouped
from extract.records.base import Record
from extract.records.identity import Activity
from reports.catalogue import catalogue, entry
from reports.locale import Lang
from reports.wording import citation, rule_title
from rules.law import LawEntry, history
from rules.registry import Rule
from rules.verdicts import Provision, Severity


class RulePeriod(Record):
    """The provisions that a rule applies for one stretch of time."""

    since: datetime.date
    until: datetime.date | None
    citation: str
    provisions: tuple[Provision, ...]
    value: Decimal | None
    """What they require, where that is one number."""


class RuleDescription(Record):
    name: str
    topic: str
    severity: Severity
    across_tariffs: bool
    """It belongs to `compare` or `diff`, not to `check`."""
    activities: tuple[Activity, ...]
    has_fix: bool = False
    """`taryfa fix` can correct its findings."""
    title: str
    about: str
    periods: tuple[RulePeriod, ...]
    bad: str
    good: str


def rulebook(lang: Lang = "pl", pattern: str | None = None) -> list[RuleDescription]:
    """The rules by topic and name; with `pattern`, the rule of that name or else those of a topic or glob."""
    topics = rule_topics()
    names = sorted(topics, key=lambda name: (topics[name], name))
    if pattern in topics:
        names = [pattern]
    elif pattern is not None:
        refuse_unknown([pattern], topics)
        names = [name for name in names if topics[name] == pattern or fnmatchcase(name, pattern)]
    return [_description(registry()[name], lang) for name in names]


def _description(rule: Rule, lang: Lang) -> RuleDescription:
    name = rule.name
    words, about = catalogue(lang), f"rules.{name}.about"
    return RuleDescription(
        name=name,
        topic=rule.topic,
        severity=rule.severity,
        across_tariffs=rule.reads == "peers",
        activities=rule.activities,
        has_fix=bool(rule.fixers),
        title=rule_title(name, lang),
        about=words.say(about) if words.has(about) else inspect.getdoc(rule.judge) or "",
        periods=_periods(rule.law, lang),
        bad=(entry(f"rules.{name}.bad") or "").strip(),
        good=(entry(f"rules.{name}.good") or "").strip(),
    )


def _periods(parameters: Iterable[str], lang: Lang) -> tuple[RulePeriod, ...]:
    values = (each for parameter in parameters for each in history(parameter))
    by_dates = grouped(values, lambda each: (each.since, each.until or datetime.date.max))
    periods = tuple(_period(entries, lang) for _, entries in sorted(by_dates.items()))
    # Among several values or none, a lone number would be taken for the whole requirement.
    one_number = all(period.value is not None for period in periods)
    return periods if one_number else tuple(period.model_copy(update={"value": None}) for period in periods)


def _period(entries: list[LawEntry], lang: Lang) -> RulePeriod:
    provisions = tuple(sorted(dict.fromkeys(each.provision for each in entries), key=lambda each: each.journal))
    values = {each.value for each in entries}
    value = values.pop() if len(values) == 1 else None
    return RulePeriod(
        since=entries[0].since,
        until=entries[0].until,
        citation=citation(provisions, lang),
        provisions=provisions,
        value=value if isinstance(value, Decimal) else None,
    )
