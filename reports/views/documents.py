"""A checked document as its reader sees it: what it is, the verdict, and what the verdict rests on."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from compliance.results import DocumentResult, Finding
from extract.records.tariff import Tariff
from reports import locale
from reports.catalogue import Catalogue
from reports.plain import capitalised, file_name, one_line
from reports.views.account import AccountView, PassageView, ReadingGroup, account_view, passage_views, reading_groups
from reports.views.base import Count, HeadFact
from reports.views.findings import TONES, FindingView, RuleGroup, finding_views, rule_groups, tone_of
from reports.views.rates import RateTable, rate_legend, rate_tables

if TYPE_CHECKING:
    from reports.views.page import ShownSection

STANDING_NOTICE = "no_findings_is_not_approval"


class DocumentView:
    """The larger parts are worked out when a format first asks for them."""

    def __init__(self, record: DocumentResult, words: Catalogue, program_version: str = "", name: str = "") -> None:
        """`name` tells it from other documents, where that of its file does not."""
        self.record = record
        self._words = words
        self.file = one_line(record.file)
        self.name = name or file_name(record.file)
        self.tone: str = record.verdict
        self.title = one_line(record.operator or self.name)
        self.error = one_line(record.error.message) if record.error else ""
        self.law = one_line(record.law.description) if record.law else ""
        standing = (notice.key for notice in record.notices if notice.key.startswith(STANDING_NOTICE))
        self.limits = words.say(f"reasons.{next(standing, STANDING_NOTICE)}")
        law_version = record.law.data_version if record.law else ""
        self.provenance = self._facts(sha256=record.sha256, program_version=program_version, law_version=law_version)
        self.counts = counts_of(record.findings, words)

        excused = any(each.severity == "violation" and each.waived is not None for each in record.findings)
        verdict = "waived" if excused and self.tone in ("warning", "review", "clean") else self.tone
        self.verdict = words.say(f"report.verdict.{verdict}", count=record.count("violation"))
        states = Counter(finding.since_baseline for finding in record.findings)
        since = {state: states[state] for state in ("new", "changed", "open")} | {"mended": len(record.mended)}
        self.baseline = words.say("report.baseline_counts", **since) if any(since.values()) else ""
        compared = any(passage.since_previous for passage in record.unexamined)
        self.reading_intro = words.say("report.account.intro_changes" if compared else "report.account.intro")

        crashes = [f"{each.rule}: {each.reason.message}" for each in record.outcomes if each.crashed and each.reason]
        self.gaps = tuple(map(one_line, [*(gap.message for gap in record.gaps), *crashes]))
        """Why the check is incomplete, crashed rules included."""
        notices = [notice.message for notice in record.notices if not notice.key.startswith(STANDING_NOTICE)]
        notices += [words.say("report.stale_waiver", **dict(waiver)) for waiver in record.stale_waivers]
        self.notices = tuple(map(one_line, notices))
        """With the stale waivers, and without the notice that holds for every report, which is `limits`."""

    @cached_property
    def subtitle(self) -> str:
        """What the document is: Taryfa nr 3 · dystrybucja · gaz wysokometanowy E."""
        tariff, words = self.record.tariff, self._words
        if tariff is None:
            return ""
        kind = capitalised(words.name(tariff.kind))
        parts = [words.say("report.numbered", kind=kind, number=tariff.number.value) if tariff.number else kind]
        for stated in (tariff.activities, tariff.gases):
            parts.append(", ".join(dict.fromkeys(words.name(each.value) for each in stated)))
        return one_line(" · ".join(filter(None, parts)))

    @cached_property
    def facts(self) -> tuple[HeadFact, ...]:
        tariff = self.record.tariff
        return self._facts(
            decision=_decision(tariff, self._words) if tariff else "",
            file=", ".join([self.name, *(_form(tariff, self._words) if tariff else ())]),
            baseline=self.baseline,
        )

    @cached_property
    def findings(self) -> tuple[FindingView, ...]:
        return finding_views(self.record.findings, self._words)

    @cached_property
    def mended(self) -> tuple[FindingView, ...]:
        return finding_views(self.record.mended, self._words)

    @cached_property
    def corrections(self) -> tuple[str, ...]:
        """Each value that a person changed or confirmed. A correction that removed a finding shows only here."""
        if self.record.tariff is None:
            return ()
        from reports.views.values import corrections_in

        return corrections_in(self.record.tariff, self._words)

    @cached_property
    def outcomes(self) -> tuple[RuleGroup, ...]:
        return rule_groups(self.record.outcomes, self._words)

    @cached_property
    def account(self) -> AccountView | None:
        own = self.record
        return account_view(own.account, own.unexamined, self._words, own.read_passages) if own.account else None

    @cached_property
    def passages(self) -> tuple[PassageView, ...]:
        return passage_views(self.record.unexamined, self._words)

    @cached_property
    def reading(self) -> tuple[ReadingGroup, ...]:
        return reading_groups(self.passages, self._words)

    @cached_property
    def coverage(self) -> str:
        """How many rules ended in each way."""
        return ", ".join(f"{group.label.lower()}:\N{NO-BREAK SPACE}{len(group.rules)}" for group in self.outcomes)

    @cached_property
    def rates(self) -> tuple[RateTable, ...]:
        return rate_tables(self.record.tariff.rates, self._words) if self.record.tariff else ()

    @cached_property
    def rates_legend(self) -> str:
        return rate_legend(self.record.tariff.rates, self._words) if self.record.tariff else ""

    @cached_property
    def sections(self) -> tuple["ShownSection", ...]:
        """What follows the findings, laid out in blocks that every format can show."""
        if self.record.application is None:
            return ()
        from reports.views.application import application_sections

        return application_sections(self.record.application, self._words.lang)

    def _facts(self, **texts: str) -> tuple[HeadFact, ...]:
        return tuple(HeadFact(self._words.say(f"report.{key}"), one_line(text)) for key, text in texts.items() if text)


def counts_of(findings: Sequence[Finding], words: Catalogue) -> tuple[Count, ...]:
    """Each severity, and the waived findings if there are any."""
    tally = Counter(map(tone_of, findings))
    tones = [tone for tone in TONES if tone != "waived" or tally[tone]]
    return tuple(Count(tone, tally[tone], words.say(f"report.counted.{tone}", count=tally[tone])) for tone in tones)


def tally(counts: Sequence[Count]) -> str:
    return ", ".join(f"{each.count}\N{NO-BREAK SPACE}{each.noun}" for each in counts if each.count)


def _decision(tariff: Tariff, words: Catalogue) -> str:
    number, date = tariff.decision.case_number, tariff.decision.date
    parts = number.value if number else "", locale.date(date.value, words.lang) if date else ""
    return ", ".join(filter(None, parts))


def _form(tariff: Tariff, words: Catalogue) -> list[str]:
    pages = [words.say("report.pages", count=tariff.reading.pages)] if tariff.reading.pages else []
    return [*pages, words.say("report.scan")] if tariff.reading.form == "scan" else pages
