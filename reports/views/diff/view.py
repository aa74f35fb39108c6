"""The page of a difference between two tariffs."""

from collections import Counter
from collections.abc import Mapping, Sequence

from compliance.alignment.results import ClauseChange
from compliance.diffing.results import Diff
from compliance.results import Finding
from reports.plain import ChangedRun, file_name, one_line
from reports.spreadsheet import ShownSheet
from reports.views.base import Count, HeadFact
from reports.views.changes import bills_blocks
from reports.views.diff.amounts import amount_blocks, group_blocks, rate_blocks
from reports.views.diff.revenue import revenue_section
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

MOST_RENUMBERINGS = 12
TONES = {"new": "warning", "changed": "warning", "open": "review", "mended": "clean"}


class DiffView(PageView):
    formats = (*PageView.formats, "xlsx")
    record: Diff

    def page(self) -> ShownPage:
        return _page(self.record)

    def sheets(self) -> list[ShownSheet]:
        return diff_sheets(self.record)


def _page(diff: Diff) -> ShownPage:
    say = Phrases(diff.lang)
    namesakes = file_name(diff.old.file) == file_name(diff.new.file)
    old, new = (DocumentView(each, say.words, name=one_line(each.file) * namesakes) for each in (diff.old, diff.new))
    counts = _counts(diff, say)
    caption = _caption(diff, new.title, say)
    gaps = [f"{view.name}: {gap}" for view in (old, new) for gap in view.gaps]
    findings: list[ShownSection | None] = [
        ShownSection(say("new_findings"), _findings(diff.new_findings, say)),
        ShownSection(say("changed_findings"), _findings(diff.changed_findings, say)),
        ShownSection(say("mended_findings"), _listed(diff.mended_findings, say("old_place"), say)),
        ShownSection(say("open_findings"), _listed(diff.open_findings, say.words.say("report.place"), say)),
    ]
    money = [
        revenue_section(diff.revenue, caption, say) if diff.revenue else None,
        ShownSection(say("effect"), bills_blocks(diff.bills, diff.customers, caption, say)),
        ShownSection(say.name("rates"), rate_blocks(diff.rates, caption, say)),
        ShownSection(say.name("groups"), group_blocks(diff, say)),
        ShownSection(say("other_amounts"), amount_blocks(diff.amounts, say)),
    ]
    # Between two tariffs the news is in the rates; between two drafts of one, in the findings.
    rates_first = any(each.status != "unchanged" for each in diff.rates)
    sections = [
        *(money + findings if rates_first else findings + money),
        ShownSection(say("clauses"), _clauses(diff, say)),
    ]
    differs = bool(counts)
    return ShownPage(
        eyebrow=say("diff_title"),
        title=new.title,
        facts=[HeadFact(say("old_tariff"), _described(old)), HeadFact(say("new_tariff"), _described(new))],
        tone="incomplete" if gaps else "note",
        headline=say("differ" if differs else "no_differences"),
        counts=[*counts, *_counted({"open": len(diff.open_findings)}, say)],
        callouts=[
            Callout("incomplete", say.words.say("report.gaps"), gaps),
            Callout("note", say.words.say("report.notices"), messages(diff.notices)),
        ],
        sections=[section for section in sections if section and section.blocks],
        footer=[say("doubt_legend"), say("made_by", version=diff.program_version)],
    )


def _counts(diff: Diff, say: Phrases) -> list[Count]:
    statuses: dict[str, list[str]] = {
        "rates": [each.status for each in diff.rates],
        "groups": [each.status for each in diff.groups],
        "amounts": [each.status for each in diff.amounts],
        "clauses": [each.status for each in diff.clauses],
    }
    tally = {key: sum(each not in ("unchanged", "unread") for each in own) for key, own in statuses.items()}
    tally |= {"new": len(diff.new_findings), "changed": len(diff.changed_findings)}
    return _counted(tally | {"mended": len(diff.mended_findings)}, say)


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
    header = [say.words.say("report.finding"), place, say.words.say("report.weight")]
    return [ShownTable(header, rows)] if rows else []


def _clauses(diff: Diff, say: Phrases) -> list[Block]:
    if not diff.clauses:
        return [ShownText(say("clauses_same"), "plain")] if diff.unchanged_clauses else []
    tally = Counter(each.status for each in diff.clauses)
    counts = {status: tally[status] for status in ("changed", "added", "removed", "renumbered")}
    blocks: list[Block] = [ShownText(say("clause_counts", unchanged=diff.unchanged_clauses, **counts), "plain")]
    blocks += [Redline(_heading(each, say), _pieces(each)) for each in diff.clauses if each.pieces]
    moved = [f"{each.old_number} → {each.new_number}" for each in diff.clauses if each.status == "renumbered"]
    if len(moved) > MOST_RENUMBERINGS:
        blocks.append(Folded(say("renumbered", moves=len(moved)), [ShownText(one_line("; ".join(moved)))]))
    elif moved:
        blocks.append(ShownText(say("renumbered", moves="; ".join(moved))))
    return blocks


def _pieces(change: ClauseChange) -> list[ChangedRun]:
    return [ChangedRun(piece.change, piece.text) for piece in change.pieces]


def _heading(change: ClauseChange, say: Phrases) -> str:
    numbers = " → ".join(dict.fromkeys(filter(None, (change.old_number, change.new_number)))) or NOTHING
    page = change.new_page or change.old_page
    where = say.joined(numbers, say.words.say("report.at_page", page=page) if page else "")
    return f"{where} · {say(f'clause_status.{change.status}')}"
