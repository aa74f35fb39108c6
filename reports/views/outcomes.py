"""How each rule ended, and what a pass rests on."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from compliance.results import Outcome, Status
from reports.catalogue import Catalogue
from reports.plain import capitalised, one_line
from reports.views.findings import CitedProvision, Related, citations, place_of

STATUSES: tuple[Status, ...] = ("undetermined", "failed", "passed", "not_applicable")
MOST_PLACES, ENOUGH_QUOTED = 3, 200
NOT_ASKED = "no_application"
"""The reason of a rule whose input nobody gave. To list it would tell the reader nothing about the tariff."""


class RuleView(NamedTuple):
    name: str
    title: str
    reason: str
    evidence: tuple[Related, ...]
    """The first few places that satisfied it."""
    more: str
    """Says that others did too, or is empty."""
    basis: tuple[CitedProvision, ...]


class RuleGroup(NamedTuple):
    status: Status
    label: str
    rules: tuple[RuleView, ...]


def rule_groups(outcomes: Sequence[Outcome], words: Catalogue) -> tuple[RuleGroup, ...]:
    asked = [outcome for outcome in outcomes if not (outcome.reason and outcome.reason.key == NOT_ASKED)]
    return tuple(
        RuleGroup(status, capitalised(words.say(f"report.status.{status}")), rules)
        for status in STATUSES
        if (rules := tuple(rule_view(outcome, words) for outcome in asked if outcome.status == status))
    )


def rule_view(outcome: Outcome, words: Catalogue) -> RuleView:
    # Many titles name a fault, so under a rule that passed they need a word on what happened.
    unsaid = words.say("report.nothing_found") if outcome.status == "passed" else ""
    places = list({(each.clause, each.quote): each for each in outcome.evidence if each.clause or each.quote}.values())
    quoted_before = accumulate((len(each.quote) for each in places), initial=0)
    shown = [each for each, length in zip(places[:MOST_PLACES], quoted_before, strict=False) if length < ENOUGH_QUOTED]
    return RuleView(
        name=outcome.rule,
        title=one_line(outcome.title or outcome.rule),
        reason=one_line(outcome.reason.message if outcome.reason else unsaid),
        evidence=tuple(Related(place_of(each, words), one_line(each.quote)) for each in shown),
        more=words.say("report.more_places") if len(shown) < len(places) else "",
        basis=citations(outcome.provisions, words),
    )
