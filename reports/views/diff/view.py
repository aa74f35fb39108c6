"""The page of a difference between two tariffs."""

from collections import Counter
from collections.abc import Mapping, Sequence

from compliance.diffing.results import Diff
from compliance.results import ClauseChange, Finding
from reports.plain import file_name, one_line
from reports.views.base import Count, HeadFact, ShownSheet
from reports.views.changes import bills_blocks
from reports.views.diff.sections import amount_blocks, group_blocks, rate_blocks, revenue_blocks
from reports.views.diff.sheets import diff_sheets
from reports.views.documents import DocumentView
from reports.views.findings import finding_views
from reports.views.page import (
    Block,
    Callout,
    Findings,
    Folded,
    PageView,
    Redline,
    ShownCell,
    ShownPage,
    ShownSection,
    ShownTable,
    ShownText,
)
from reports.views.phrases import NOTHING, Phrases, messages
from reports.views.sheets import SheetPhrases

MOST_RENUMBERINGS = 12
TONES = {"new": "warning", "changed": "warning", "open": "review", "mended": "clean"}


class DiffView(PageView):
    formats = (*PageView.formats, "xlsx")
    record: Diff

    def page(self) -> ShownPage:
        diff, say = self.record, Phrases(self.lang)
        namesakes = file_name(diff.old.file) == file_name(diff.new.file)
        old, new = (
            DocumentView(each, say.words, name=one_line(each.file) * namesakes) for each in (diff.old, diff.new)
        )
        counts = _counts(diff, say)
        caption = _caption(diff, new.title, say)
        gaps = [f"{view.name}: {gap}" for view in (old, new) for gap in view.gaps]
        findings = [
            ShownSection(say("new_findings"), _findings(diff.new_findings, say)),
            ShownSection(say("changed_findings"), _findings(diff.changed_findings, say)),
            ShownSection(say("mended_findings"), _listed(diff.mended_findings, say("old_place"), say)),
            ShownSection(say("open_findings"), _listed(diff.open_findings, say.report("place"), say)),
        ]
        money = [
            ShownSection(say("revenue"), revenue_blocks(diff.revenue, caption, say) if diff.revenue else []),
            ShownSection(say("effect"), bills_blocks(diff.bills, diff.customers, caption, say)),
            ShownSection(say.name("rates"), rate_blocks(diff.rates, caption, say)),
            ShownSection(say.name("groups"), group_blocks(diff, say)),
            ShownSection(say("other_amounts"), amount_blocks(diff.amounts, say)),
        ]
        # Between two tariffs the news is in the rates; between two drafts of one, in the findings.
        rates_first = any(each.status != "unchanged" for each in diff.rates)
        sections = money + findings if rates_first else findings + money
        return ShownPage(
            eyebrow=say("diff_title"),
            title=new.title,
            facts=[HeadFact(say("old_tariff"), _described(old)), HeadFact(say("new_tariff"), _described(new))],
            tone="incomplete" if gaps else "note",
            headline=say("differ" if counts else "no_differences"),
            counts=[*counts, *_counted({"open": len(diff.open_findings)}, say)],
            callouts=[
                Callout("incomplete", say.report("gaps"), gaps),
                Callout("note", say.report("notices"), messages(diff.notices)),
            ],
            sections=[*sections, ShownSection(say("clauses"), _clauses(diff, say))],
            footer=[say("doubt_legend"), say("made_by", version=diff.program_version)],
        )

    def sheets(self) -> list[ShownSheet]:
        return diff_sheets(self.record, SheetPhrases(self.lang))


def _counts(diff: Diff, say: Phrases) -> list[Count]:
    statuses = {key: [each.status for each in getattr(diff, key)] for key in ("rates", "groups", "amounts", "clauses")}
    tally = {key: sum(each not in ("unchanged", "unread") for each in own) for key, own in statuses.items()}
    return _counted(tally | {key: len(getattr(diff, f"{key}_findings")) for key in ("new", "changed", "mended")}, say)


def _counted(tally: Mapping[str, int], say: Phrases) -> list[Count]:
    return [Count(TONES.get(key, "note"), n, say(f"counted.{key}", count=n)) for key, n in tally.items() if n]


def _described(view: DocumentView) -> str:
    parts = view.subtitle.partition(" · ")[0], *(fact.text for fact in view.facts[:1]), view.name
    return " · ".join(dict.fromkeys(filter(None, parts)))


def _caption(diff: Diff, operator: str, say: Phrases) -> str:
    """Says under a chart's title which two tariffs it is about: by their dates or, failing that, their files."""
    dates = [each.tariff.decision.date for each in (diff.old, diff.new) if each.tariff]
    days = list(dict.fromkeys(date.value for date in dates if date))
    names = [file_name(each.file) for each in (diff.old, diff.new)]
    old, new = [say("tariff_of", date=day) for day in days] if len(days) == 2 else names
    return say("change_note", operator=operator, old=old, new=new)


def _findings(findings: Sequence[Finding], say: Phrases) -> list[Block]:
    # The section's title already says that a finding is new.
    plain = [each if each.earlier else each.model_copy(update={"since_baseline": None}) for each in findings]
    return [Findings(finding_views(plain, say.words))] if findings else []


def _listed(findings: Sequence[Finding], place: str, say: Phrases) -> list[Block]:
    rows: list[list[str | ShownCell]] = [
        [ShownCell(each.title, each.message), each.place, each.label] for each in finding_views(findings, say.words)
    ]
    header = [say.report("finding"), place, say.report("weight")]
    return [ShownTable(header, rows)] if rows else []


def _clauses(diff: Diff, say: Phrases) -> list[Block]:
    if not diff.clauses:
        return [ShownText(say("clauses_same"), "plain")] if diff.unchanged_clauses else []
    tally = Counter(each.status for each in diff.clauses)
    counts = {status: tally[status] for status in ("changed", "added", "removed", "renumbered")}
    blocks: list[Block] = [ShownText(say("clause_counts", unchanged=diff.unchanged_clauses, **counts), "plain")]
    blocks += [Redline(_heading(each, say), each.pieces) for each in diff.clauses if each.pieces]
    moved = [f"{each.old_number} → {each.new_number}" for each in diff.clauses if each.status == "renumbered"]
    if len(moved) > MOST_RENUMBERINGS:
        blocks.append(Folded(say("renumbered", moves=len(moved)), [ShownText(one_line("; ".join(moved)))]))
    elif moved:
        blocks.append(ShownText(say("renumbered", moves="; ".join(moved))))
    return blocks


def _heading(change: ClauseChange, say: Phrases) -> str:
    numbers = " → ".join(dict.fromkeys(filter(None, (change.old_number, change.new_number)))) or NOTHING
    page = change.new_page or change.old_page
    where = say.joined(numbers, say.report("at_page", page=page) if page else "")
    return f"{where} · {say(f'clause_status.{change.status}')}"
