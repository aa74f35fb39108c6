"""The page of a difference between two tariffs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from compliance.diffing.results import AmountChange, Change, ClauseChange, Diff, RateChange
from compliance.results import DocumentResult, Finding
from reports.peers.changes import bills_blocks, change_chart
from reports.peers.charts import MOST_BARS
from reports.peers.page import Block, Callout, Cell, Charts, Findings, Folded, Page, Redline, Section, Table, Text
from reports.peers.phrases import NOTHING, Phrases, messages
from reports.peers.revenue import revenue_section
from reports.plain import one_line
from reports.views.documents import Count, DocumentView, Fact, file_name
from reports.views.findings import finding_views

MOST_RENUMBERINGS = 12


def diff_page(diff: Diff) -> Page:
    say = Phrases(diff.lang)
    old, new = (DocumentView(each, say.words) for each in (diff.old, diff.new))
    counts = _counts(diff, say)
    caption = _caption(diff, new.title, say)
    gaps = [f"{view.name}: {gap}" for view in (old, new) for gap in view.gaps]
    sections = [
        revenue_section(diff.revenue, caption, say) if diff.revenue else None,
        Section(say("effect"), bills_blocks(diff.bills, diff.customers, caption, say)),
        Section(say.name("rates"), _rates(diff.rates, caption, say)),
        Section(say.name("groups"), _groups(diff, say)),
        Section(say("other_amounts"), _amounts(diff.amounts, say)),
        Section(say("new_findings"), _findings(diff.new_findings, say)),
        Section(say("mended_findings"), _mended(diff.mended_findings, say)),
        Section(say("clauses"), _clauses(diff, say)),
    ]
    differs = any(count.count for count in counts)
    return Page(
        eyebrow=say("diff_title"),
        title=new.title,
        facts=[Fact(say("old_tariff"), _described(diff.old, say)), Fact(say("new_tariff"), _described(diff.new, say))],
        tone="incomplete" if gaps else "note",
        headline=say("differ" if differs else "no_differences"),
        counts=counts if differs else (),
        callouts=[
            Callout("incomplete", say.words.say("report.gaps"), gaps),
            Callout("note", say.words.say("report.notices"), messages(diff.notices)),
        ],
        sections=[section for section in sections if section and section.blocks],
        footer=[say("doubt_legend"), say("made_by", version=diff.program_version)],
    )


def amount_name(change: AmountChange, say: Phrases) -> str:
    first, *others = change.names
    return say.joined(say.name(first), *map(say.words.name, others))


def _counts(diff: Diff, say: Phrases) -> list[Count]:
    statuses: dict[str, list[str]] = {
        "rates": [each.status for each in diff.rates],
        "groups": [each.status for each in diff.groups],
        "amounts": [each.status for each in diff.amounts],
        "clauses": [each.status for each in diff.clauses],
    }
    tally = {key: sum(each not in ("unchanged", "unread") for each in own) for key, own in statuses.items()}
    tally |= {"new": len(diff.new_findings), "mended": len(diff.mended_findings)}
    tones = {"new": "warning", "mended": "clean"}
    return [Count(tones.get(key, "note"), count, say(f"counted.{key}", count=count)) for key, count in tally.items()]


def _described(document: DocumentResult, say: Phrases) -> str:
    view = DocumentView(document, say.words)
    return " · ".join(
        filter(None, (view.subtitle.partition(" · ")[0], *(fact.text for fact in view.facts[:1]), view.name))
    )


def _caption(diff: Diff, operator: str, say: Phrases) -> str:
    """Says under a chart's title which two tariffs it is about: by their dates or, failing that, their files."""
    dates = [each.tariff.decision.date for each in (diff.old, diff.new) if each.tariff]
    days = list(dict.fromkeys(date.value for date in dates if date))
    names = [file_name(each.file) for each in (diff.old, diff.new)]
    old, new = [say("tariff_of", date=day) for day in days] if len(days) == 2 else names
    return say("change_note", operator=operator, old=old, new=new)


def _rates(changes: Sequence[RateChange], caption: str, say: Phrases) -> list[Block]:
    def table(own: Sequence[RateChange]) -> Table:
        header = [say.words.say("report.group"), say("rate"), say("before"), say("after"), say("change")]
        rows = [
            [
                Cell(_group(each), say.joined(each.area, each.variant)),
                _named(say.name(each.kind), each, say),
                *_values(each, say),
            ]
            for each in own
        ]
        return Table(header, rows, numbers=[2, 3, 4])

    changed = [each for each in changes if each.status != "unchanged"]
    blocks: list[Block] = [_rate_charts(changes, caption, say), table(changed)] if changed else []
    blocks += say.conversions(each.conversion for each in changes)
    return [*blocks, *_unchanged(table([each for each in changes if each.status == "unchanged"]), say)]


def _rate_charts(changes: Sequence[RateChange], caption: str, say: Phrases) -> Charts:
    """One for each kind of rate and, in a large tariff, for each area."""
    by_area = len(changes) > MOST_BARS
    bars: dict[str, list[tuple[str, Decimal | None, bool]]] = {}
    for each in changes:
        what = say.joined(say.name(each.kind), each.area if by_area else None)
        label = say.joined(_group(each), None if by_area else each.area, each.variant)
        bars.setdefault(what, []).append((label, each.percent, each.certain))
    charts = (change_chart(say("change_by_group", what=what), own, caption, say) for what, own in bars.items())
    return Charts(list(filter(None, charts)))


def _group(change: RateChange) -> str:
    return one_line(f"{change.old_group} → {change.group}" if change.old_group else change.group)


def _values(change: Change, say: Phrases) -> list[str | Cell]:
    verdict = say.change(change.percent) if change.percent is not None else say(f"status.{change.status}")
    return [*(say.quantity(each, unit=len(_units(change)) > 1) for each in (change.old, change.new)), verdict]


def _named(name: str, change: Change, say: Phrases) -> str:
    """A unit that both values share is said once."""
    units = _units(change)
    return f"{name} [{say.unit(*units)}]" if len(units) == 1 and any(units) else name


def _units(change: Change) -> set[str]:
    return {each.unit for each in (change.old, change.new) if each}


def _unchanged(table: Table, say: Phrases) -> list[Block]:
    return [Folded(say("unchanged", count=len(table.rows)), [table])] if table.rows else []


def _groups(diff: Diff, say: Phrases) -> list[Block]:
    tables: dict[bool, list[list[str | Cell]]] = {True: [], False: []}
    for change in diff.groups:
        groups = list(filter(None, (change.old, change.new)))
        name = Cell(one_line(" → ".join(dict.fromkeys(each.name for each in groups))), say.joined(groups[-1].area))
        row: list[str | Cell] = [
            name,
            say.criteria(change.old),
            say.criteria(change.new),
            say(f"status.{change.status}"),
        ]
        tables[change.status == "unchanged"].append(row)
    header = [say.words.say("report.group"), say("before"), say("after"), say("change")]
    changed = [Table(header, tables[False])] if tables[False] else []
    return [*changed, *_unchanged(Table(header, tables[True]), say)]


def _amounts(changes: Sequence[AmountChange], say: Phrases) -> list[Block]:
    def table(title: str, own: Iterator[AmountChange]) -> Table:
        rows = [
            [Cell(_named(amount_name(each, say), each, say), say.joined(each.scope)), *_values(each, say)]
            for each in own
        ]
        return Table([title, say("before"), say("after"), say("change")], rows, numbers=[1, 2, 3], style="amounts")

    changed = groupby((each for each in changes if each.status != "unchanged"), lambda each: each.subject)
    same = table(say("item"), (each for each in changes if each.status == "unchanged"))
    return [*(table(say(f"subject.{subject}"), own) for subject, own in changed), *_unchanged(same, say)]


def _findings(findings: Sequence[Finding], say: Phrases) -> list[Block]:
    plain = [finding.model_copy(update={"since_baseline": None}) for finding in findings]
    return [Findings(finding_views(plain, say.words))] if findings else []


def _mended(findings: Sequence[Finding], say: Phrases) -> list[Block]:
    rows: list[list[str | Cell]] = [
        [Cell(each.title, each.message), each.place, each.label] for each in finding_views(findings, say.words)
    ]
    header = [say.words.say("report.finding"), say("old_place"), say.words.say("report.weight")]
    return [Table(header, rows)] if rows else []


def _clauses(diff: Diff, say: Phrases) -> list[Block]:
    if not diff.clauses:
        return [Text(say("clauses_same"), "plain")] if diff.unchanged_clauses else []
    tally = Counter(each.status for each in diff.clauses)
    counts = {status: tally[status] for status in ("changed", "added", "removed", "renumbered")}
    blocks: list[Block] = [Text(say("clause_counts", unchanged=diff.unchanged_clauses, **counts), "plain")]
    blocks += [Redline(_heading(each, say), each.pieces) for each in diff.clauses if each.pieces]
    moved = [f"{each.old_number} → {each.new_number}" for each in diff.clauses if each.status == "renumbered"]
    if len(moved) > MOST_RENUMBERINGS:
        blocks.append(Folded(say("renumbered", moves=len(moved)), [Text(one_line("; ".join(moved)))]))
    elif moved:
        blocks.append(Text(say("renumbered", moves="; ".join(moved))))
    return blocks


def _heading(change: ClauseChange, say: Phrases) -> str:
    numbers = " → ".join(dict.fromkeys(filter(None, (change.old_number, change.new_number)))) or NOTHING
    page = change.new_page or change.old_page
    where = say.joined(numbers, say.words.say("report.at_page", page=page) if page else "")
    return f"{where} · {say(f'clause_status.{change.status}')}"
