"""The section on revenue under two tariffs."""

from compliance.diffing.results import Revenue, RevenueLine
from compliance.results import Remark
from reports.views.changes import change_chart
from reports.views.page import Block, Callout, Charts, ShownCell, ShownSection, ShownTable, ShownText
from reports.views.phrases import Phrases, messages
from reports.wording import citation


def revenue_section(revenue: Revenue, caption: str, say: Phrases) -> ShownSection:
    blocks: list[Block] = [ShownText(revenue_legend(revenue, say))]
    blocks.append(Callout("incomplete", say("missing"), [lack_in_words(lack, say) for lack in revenue.missing]))
    charts = []
    for total in revenue.totals:
        lines = [line for line in revenue.lines if line.activity == total.activity]
        header = [say.name(total.activity), say("revenue_old"), say("revenue_new"), say("change_zl"), say("change")]
        rows = [_row(line, say) for line in (*lines, total)]
        blocks.append(ShownTable(header, rows, numbers=[1, 2, 3, 4], totals=1, style="effect"))
        changes = [(row_name(line, say), line.percent, line.certain) for line in (*lines, total)]
        charts.append(change_chart(say("revenue_change", activity=total.activity), changes, caption, say))
    blocks += [*map(ShownText, messages(revenue.notices)), *say.conversions(revenue.conversions)]
    return ShownSection(say("revenue"), [*blocks, Charts(list(filter(None, charts)))])


def revenue_legend(revenue: Revenue, say: Phrases) -> str:
    return say("revenue_legend", year=revenue.year, hours=revenue.hours, basis=citation(revenue.provisions, say.lang))


def row_name(line: RevenueLine, say: Phrases) -> str:
    if (volume := line.volume) is None:
        return say("total")
    return say.joined(
        " → ".join(filter(None, (volume.group, volume.new_group))),
        volume.area,
        volume.point and say(f"point.{volume.point}"),
        volume.variant,
    )


def lack_in_words(lack: Remark, say: Phrases) -> str:
    return say("revenue_lack", message=lack.message, **lack.values) if "side" in lack.values else lack.message


def _row(line: RevenueLine, say: Phrases) -> list[str | ShownCell]:
    volume = line.volume
    meters = say("meters", count=volume.meters) if volume and volume.meters is not None else None
    basis = (
        say.joined(meters, *(say.quantity(each) for each in (volume.use, volume.capacity) if each)) if volume else ""
    )
    return [
        ShownCell(row_name(line, say), basis),
        say.number(line.old, certain=line.certain),
        say.number(line.new, certain=line.certain),
        say.signed(line.difference),
        say.change(line.percent),
    ]
