"""A finding, and how each rule ended, as a reader sees them."""

import datetime
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from compliance.results import SEVERITIES, Finding, Outcome, Status, Unexamined
from extract.collecting import grouped
from extract.pages import Box
from extract.records.base import Source
from reports.catalogue import Catalogue
from reports.plain import capitalised, one_line
from reports.wording import citation
from rules.verdicts import Comparison, Provision

TONES = (*SEVERITIES, "waived")
LONGEST_FIGURE = 24
STATUSES: tuple[Status, ...] = ("undetermined", "failed", "passed", "not_applicable")
MOST_PLACES, ENOUGH_QUOTED = 3, 200
NOT_ASKED = "no_application"
"""The reason of a rule whose input nobody gave. To list it would tell the reader nothing about the tariff."""


class FindingValues(NamedTuple):
    """A finding's many values: a label, the value found and, if any row has one, the value due."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    prose: bool
    """It compares wordings, which want wide columns, and not figures."""


class CitedProvision(NamedTuple):
    text: str
    url: str


class Badge(NamedTuple):
    """A remark on a finding: what a reviewer decided, or that it is corrected, uncertain or as in earlier law."""

    kind: str
    label: str
    text: str


class Related(NamedTuple):
    place: str
    quote: str


class FindingView(NamedTuple):
    number: int
    id: str
    tone: str
    """The severity, or `waived`."""
    label: str
    title: str
    place: str
    message: str
    quote: str
    found: str
    expected: str
    table: FindingValues | None
    basis: tuple[CitedProvision, ...]
    remedy: str
    marks: tuple[Badge, ...]
    since_baseline: str
    also: tuple[Related, ...]
    files: tuple[str, ...]
    record: Finding
    cells: str
    """Those of the application that it is about."""
    steps: tuple[str, ...]
    """The sum behind it, line by line."""


def finding_views(findings: Iterable[Finding], words: Catalogue) -> tuple[FindingView, ...]:
    """The gravest first and a reviewer's own last, so that no decision moves a number. Every format numbers alike."""
    ordered = sorted(findings, key=lambda finding: (finding.own, SEVERITIES.index(finding.severity)))
    return tuple(_view(finding, number, words) for number, finding in enumerate(ordered, 1))


def tone_of(finding: Finding) -> str:
    return finding.severity if finding.waived is None else "waived"


def place_of(where: Finding | Source | Unexamined, words: Catalogue) -> str:
    """As a tariff is cited: pkt 4.2 lit. b, s. 7. Empty if neither the clause nor the page is known."""
    clause = words.clause(where.clause) if where.clause else ""
    if clause and where.item:
        clause += " " + words.say("report.at_item" if where.item.isdigit() else "report.at_letter", item=where.item)
    page = words.say("report.at_page", page=where.page) if where.page else ""
    return one_line(", ".join(filter(None, (clause, page))))


def boxes_on(finding: Finding, page: int) -> list[Box]:
    """What to highlight on a page: the finding's own place first, then the others that it rests on."""
    places: list[Finding | Source] = [finding, *finding.also]
    return list(dict.fromkeys(place.box for place in places if place.box and place.page == page))


def _view(finding: Finding, number: int, words: Catalogue) -> FindingView:
    place = place_of(finding, words) or (words.say("report.in_application") if finding.cells else "")
    return FindingView(
        number=number,
        id=one_line(finding.id),
        tone=tone_of(finding),
        label=words.say(f"report.severity.{tone_of(finding)}"),
        title=one_line(finding.title or finding.rule),
        place=place or ("" if finding.quote or finding.files else words.say("report.whole_document")),
        message=one_line(finding.message),
        quote=one_line(finding.quote),
        found="" if finding.found is None else one_line(words.value(finding.found, finding.unit)),
        expected="" if finding.expected is None else one_line(words.value(finding.expected, finding.unit)),
        table=_table(finding.rows, words) if finding.rows else None,
        basis=citations(finding.provisions, words),
        remedy=one_line(finding.remedy),
        marks=_marks(finding, words),
        since_baseline=words.say(f"report.mark.{finding.since_baseline}") if finding.since_baseline else "",
        also=_also(finding, words),
        files=tuple(map(one_line, finding.files)),
        record=finding,
        cells=one_line(", ".join(finding.cells)),
        steps=tuple(one_line(step.text) for step in finding.steps),
    )


def _table(comparisons: tuple[Comparison, ...], words: Catalogue) -> FindingValues:
    columns = ("found", "expected") if any(row.expected is not None for row in comparisons) else ("found",)
    rows = tuple(
        (_row_label(row.label, words), *(one_line(words.value(getattr(row, column), row.unit)) for column in columns))
        for row in comparisons
    )
    header = tuple(words.say(f"report.{key}") for key in ("position", *columns))
    return FindingValues(header, rows, prose=any(len(text) > LONGEST_FIGURE for row in rows for text in row[1:]))


def _row_label(label: str, words: Catalogue) -> str:
    name = words.name(label)
    return one_line(label if name == label else capitalised(name))


def citations(provisions: Iterable[Provision], words: Catalogue) -> tuple[CitedProvision, ...]:
    acts = grouped(provisions, lambda provision: (provision.act, provision.journal, provision.verified))
    return tuple(_citation(same_act, words) for same_act in acts.values())


def _citation(provisions: list[Provision], words: Catalogue) -> CitedProvision:
    first = provisions[0]
    doubt = "" if first.verified else f" – {words.say('report.unverified')}"
    # A law overlay may give any address, and only a web page is safe to link to.
    url = first.url if first.url.startswith(("https://", "http://")) else ""
    return CitedProvision(one_line(citation(provisions, words.lang) + doubt), one_line(url))


def _marks(finding: Finding, words: Catalogue) -> tuple[Badge, ...]:
    texts = {}
    if finding.waived is not None:
        texts["waived"] = f"{finding.waived} ({words.say(f'report.severity.{finding.severity}').lower()})"
    if finding.own:
        texts["own"] = words.say("report.mark_text.own")
    elif finding.edited:
        texts["edited"] = words.say("report.mark_text.edited")
    if finding.remark or (finding.upheld and not finding.own):
        texts["upheld"] = finding.remark or words.say("report.mark_text.upheld")
    if finding.lowered:
        texts[finding.lowered] = words.say(f"report.mark_text.{finding.lowered}")
    if finding.corrected:
        texts["corrected"] = words.say("report.mark_text.corrected")
    earlier = finding.earlier if finding.since_baseline == "changed" else None
    if earlier and earlier.found not in (None, finding.found):
        texts["earlier"] = words.value(earlier.found, finding.unit)
    if finding.earlier_law:
        provision, until = citation([finding.earlier_law], words.lang), finding.earlier_law.until
        changed = until and until + datetime.timedelta(days=1)
        key = "earlier_wording" if changed else "earlier_law"
        texts["earlier_law"] = words.say(f"report.mark_text.{key}", provision=provision, changed=changed)
    return tuple(Badge(kind, words.say(f"report.mark.{kind}"), one_line(text)) for kind, text in texts.items())


def _also(finding: Finding, words: Catalogue) -> tuple[Related, ...]:
    """One entry for each other clause. A table's many cells are a single place to the reader."""
    others: dict[str, Related] = {}
    for source in finding.also:
        place = place_of(source.model_copy(update={"item": None}), words)
        if place and (source.clause or source.page) != (finding.clause or finding.page):
            others.setdefault(place, Related(place, one_line(source.quote)))
    return tuple(others.values())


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
