"""The sections on changed rates, groups and other amounts, and on revenue."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from compliance.billing.names import names_point
from compliance.diffing.results import AmountChange, Diff, RateChange, Revenue, RevenueLine, ValueChange
from compliance.results import Remark
from reports.plain import one_line
from reports.views.changes import change_charts
from reports.views.charts import MOST_BARS
from reports.views.page import Block, Callout, Charts, Folded, ShownCell, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases, messages
from reports.wording import citation


def amount_name(change: AmountChange, say: Phrases) -> str:
    first, *others = change.names
    return say.joined(say.name(first), *map(say.words.name, others))


def rate_blocks(changes: Sequence[RateChange], caption: str, say: Phrases) -> list[Block]:
    def table(own: Sequence[RateChange]) -> ShownTable:
        header = [say.report("group"), say("rate"), say("before"), say("after"), say("change")]
        rows = [
            [
                ShownCell(_group(each, say), say.joined(each.area, each.variant)),
                _named(say.name(each.kind), each, say),
                *_values(each, say),
            ]
            for each in own
        ]
        return ShownTable(header, rows, numbers=[2, 3, 4])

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
        label = say.joined(_group(each, say), None if by_area else each.area, each.variant)
        bars.setdefault(what, []).append((label, each.percent, each.certain))
    titled = {say("change_by_group", what=what): own for what, own in bars.items()}
    return Charts([chart for title, own in titled.items() for chart in change_charts(title, own, caption, say)])


def _group(change: RateChange, say: Phrases) -> str:
    name = f"{change.old_group} → {change.group}" if change.old_group else change.group
    return say.joined(name, say(f"point.{change.point}") if change.point and not names_point(name) else None) or NOTHING


def _values(change: ValueChange, say: Phrases) -> list[str | ShownCell]:
    verdict = say.change(change.percent) if change.percent is not None else say(f"status.{change.status}")
    return [*(say.quantity(each, unit=len(_units(change)) > 1) for each in (change.old, change.new)), verdict]


def _named(name: str, change: ValueChange, say: Phrases) -> str:
    """A unit that both values share is said once."""
    units = _units(change)
    return f"{name} [{say.unit(*units)}]" if len(units) == 1 and any(units) else name


def _units(change: ValueChange) -> set[str]:
    return {each.unit for each in (change.old, change.new) if each}


def _unchanged(table: ShownTable, say: Phrases) -> list[Block]:
    return [Folded(say("unchanged", count=len(table.rows)), [table])] if table.rows else []


def group_blocks(diff: Diff, say: Phrases) -> list[Block]:
    tables: dict[bool, list[list[str | ShownCell]]] = {True: [], False: []}
    for change in diff.groups:
        groups = list(filter(None, (change.old, change.new)))
        name = ShownCell(one_line(" → ".join(dict.fromkeys(each.name for each in groups))), say.joined(groups[-1].area))
        criteria = map(say.criteria, (change.old, change.new))
        tables[change.status == "unchanged"].append([name, *criteria, say(f"status.{change.status}")])
    header = [say.report("group"), say("before"), say("after"), say("change")]
    changed = [ShownTable(header, tables[False])] if tables[False] else []
    return [*changed, *_unchanged(ShownTable(header, tables[True]), say)]


def amount_blocks(changes: Sequence[AmountChange], say: Phrases) -> list[Block]:
    def table(title: str, own: Iterator[AmountChange]) -> ShownTable:
        rows = [
            [ShownCell(_named(amount_name(each, say), each, say), say.joined(each.scope)), *_values(each, say)]
            for each in own
        ]
        return ShownTable([title, say("before"), say("after"), say("change")], rows, numbers=[1, 2, 3], style="amounts")

    changed = groupby((each for each in changes if each.status != "unchanged"), lambda each: each.subject)
    same = table(say("item"), (each for each in changes if each.status == "unchanged"))
    return [*(table(say(f"subject.{subject}"), own) for subject, own in changed), *_unchanged(same, say)]


def revenue_blocks(revenue: Revenue, caption: str, say: Phrases) -> list[Block]:
    blocks: list[Block] = [ShownText(revenue_legend(revenue, say))]
    blocks.append(Callout("incomplete", say("missing"), [lack_in_words(lack, say) for lack in revenue.missing]))
    charts = []
    for total in revenue.totals:
        lines = [line for line in revenue.lines if line.activity == total.activity]
        header = [say.name(total.activity), say("revenue_old"), say("revenue_new"), say("change_zl"), say("change")]
        rows = [_row(line, say) for line in (*lines, total)]
        blocks.append(ShownTable(header, rows, numbers=[1, 2, 3, 4], totals=1, style="effect"))
        changes = [(_line_name(line, say), line.percent, line.certain) for line in (*lines, total)]
        charts += change_charts(say("revenue_change", activity=total.activity), changes, caption, say)
    blocks += [*map(ShownText, messages(revenue.notices)), *say.conversions(revenue.conversions)]
    return [*blocks, Charts(charts)]


def revenue_legend(revenue: Revenue, say: Phrases) -> str:
    return say("revenue_legend", year=revenue.year, hours=revenue.hours, basis=citation(revenue.provisions, say.lang))


def _line_name(line: RevenueLine, say: Phrases) -> str:
    if (volume := line.volume) is None:
        return say("total")
    groups = " → ".join(filter(None, (volume.group, volume.new_group)))
    return say.joined(groups, volume.area, volume.point and say(f"point.{volume.point}"), volume.variant)


def lack_in_words(lack: Remark, say: Phrases) -> str:
    return say("revenue_lack", message=lack.message, **lack.values) if "side" in lack.values else lack.message


def _row(line: RevenueLine, say: Phrases) -> list[str | ShownCell]:
    volume = line.volume
    meters = say("meters", count=volume.meters) if volume and volume.meters is not None else None
    basis = say.joined(meters, *map(say.quantity, filter(None, (volume.use, volume.capacity)))) if volume else ""
    amounts = (say.number(each, certain=line.certain) for each in (line.old, line.new))
    return [ShownCell(_line_name(line, say), basis), *amounts, say.signed(line.difference), say.change(line.percent)]
