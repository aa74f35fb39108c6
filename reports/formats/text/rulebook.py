"""The list of rules, or one rule explained."""

from collections.abc import Sequence
from itertools import groupby

from reports.catalogue import Catalogue
from reports.listings.rulebook import RuleDescription, RulePeriod
from reports.plain import one_line
from reports.terminal import Lines
from reports.views.listings import RulebookView


def lay_out(lines: Lines, view: RulebookView) -> None:
    if len(view.record) == 1:
        _explain(view.record[0], lines, view.words)
    else:
        _list(view.record, lines, view.words)


def _list(rules: Sequence[RuleDescription], lines: Lines, words: Catalogue) -> None:
    for topic, members in groupby(rules, lambda rule: rule.topic):
        lines.gap()
        lines.add(topic, "bold underline")
        for rule in members:
            severity = lines.paint(words.say(f"report.severity.{rule.severity}").lower(), rule.severity)
            fix = f" · {words.say('listings.has_fix')}" if rule.has_fix else ""
            lines.add_as_is(f"  {lines.paint(one_line(rule.name), 'bold')}  {severity}{fix}")
            lines.add(rule.title, indent=6)
    lines.gap()
    lines.add(words.say("listings.rules_hint", count=len(rules)), "dim")


def _explain(rule: RuleDescription, lines: Lines, words: Catalogue) -> None:
    lines.add(rule.title, "bold", label=f"{rule.name}: ", label_style="bold")
    lines.add(words.say(f"report.severity.{rule.severity}"), rule.severity, label=words.say("report.weight") + ": ")
    lines.add(rule.topic, label=words.say("listings.topic") + ": ")
    scope = words.say("listings.across_tariffs") if rule.across_tariffs else ", ".join(map(words.name, rule.activities))
    if scope:
        lines.add(scope, label=words.say("listings.applies_to") + ": ")
    if rule.has_fix:
        lines.add(words.say("listings.fix_told"), label=words.say("listings.fix") + ": ")
    lines.gap()
    lines.add(rule.about)
    if rule.periods:
        lines.gap()
        lines.add(words.say("listings.provisions"), "bold")
        for period in rule.periods:
            dates = words.say("listings.period", since=period.since, until=period.until)
            lines.add(_requirement(period, words), label=f"{dates:<25}", indent=2)
    for kind, style, example in (("bad", "violation", rule.bad), ("good", "clean", rule.good)):
        if example:
            lines.gap()
            lines.add(words.say(f"listings.{kind}"), style)
            for line in example.splitlines():
                lines.add(line, indent=2)


def _requirement(period: RulePeriod, words: Catalogue) -> str:
    parts = [period.citation]
    if period.value is not None:
        parts.append(f"{words.say('listings.value').lower()}: {words.value(period.value)}")
    if not all(provision.verified for provision in period.provisions):
        parts.append(words.say("report.unverified"))
    return "; ".join(parts)
