"""How customers' bills change from one tariff to the next, as a table and as a chart."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge
from compliance.comparing.results import PeerReport, Series
from compliance.diffing.results import CustomerChange
from extract.collecting import grouped
from reports.plain import file_name
from reports.views.charts import Bar, Chart, bar_chart, most_telling
from reports.views.page import Block, Charts, Folded, ShownCell, ShownTable, ShownText
from reports.views.phrases import DOUBT, NOTHING, Phrases, direction


def bills_blocks(
    changes: Sequence[CustomerChange], customers: Sequence[Customer], caption: str, say: Phrases
) -> list[Block]:
    """Charges that stay as they were are folded away."""
    priced = [change for change in changes if any(each and each.net is not None for each in (change.old, change.new))]
    moved, same = ([change for change in priced if (change.difference == 0) == stays] for stays in (False, True))
    if not priced:
        return []
    blocks: list[Block] = (
        [say.customers(customers), *_tables(moved, caption, say)] if moved else [ShownText(say("bills_same"), "plain")]
    )
    if same:
        blocks.append(Folded(say("bills_unchanged", count=len(same)), _tables(same, caption, say)))
    charges = [charge for change in moved for charge in (change.old, change.new) if charge]
    return [*blocks, *say.conversions(charge.conversion for charge in charges)]


def _tables(changes: Sequence[CustomerChange], caption: str, say: Phrases) -> list[Block]:
    charts, tables = [], []
    for market, own in grouped(changes, lambda change: _market_of(change.charge, say)).items():
        percents = [(say.name(each.charge.customer), each.percent, _is_certain(each)) for each in own]
        charts += change_charts(say("bill_change", market=market), percents, caption, say)
        header = [market, say.report("group"), *map(say, ("before_zl", "after_zl", "change_zl", "change"))]
        tables.append(ShownTable(header, [_row(each, say) for each in own], numbers=[2, 3, 4, 5], style="effect"))
    return [Charts(charts), *tables]


def change_charts(
    title: str, changes: Iterable[tuple[str, Decimal | None, bool]], caption: str, say: Phrases
) -> list[Chart]:
    """From labels, percentages and whether each is certain. There is none if nothing changed."""
    bars = [
        Bar(label, percent, say.percent(percent) + ("" if certain else DOUBT), direction(percent) or "plain")
        for label, percent, certain in changes
        if percent is not None
    ]
    if not any(bar.value for bar in bars):
        return []
    shown = most_telling(bars)
    note = caption + (f" {say('bars_shown', shown=len(shown), count=len(bars))}" * (len(shown) < len(bars)))
    return [bar_chart(title, note, shown, say.lang, suffix="%")]


def _market_of(charge: YearlyCharge, say: Phrases) -> str:
    return say.joined(say.name(charge.activity), say.words.name(charge.gas or ""), charge.area)


def _is_certain(change: CustomerChange) -> bool:
    return all(charge.certain for charge in (change.old, change.new) if charge)


def _row(change: CustomerChange, say: Phrases) -> list[str | ShownCell]:
    name, sides = change.charge.customer, (change.old, change.new)
    return [
        say.name(name),
        say.joined(" → ".join(dict.fromkeys(each.group for each in sides if each and each.group))),
        *(say.number(each.net if each else None, certain=not each or each.certain) for each in sides),
        say.signed(change.difference),
        say.change(change.percent),
    ]


def series_blocks(report: PeerReport, say: Phrases) -> Iterator[Block]:
    when = {peer.file: peer.date.isoformat() if peer.date else file_name(peer.file) for peer in report.tariffs}
    customers = [customer.name for customer in report.customers]
    if report.series:
        yield ShownText(say("series_legend"))
    for series in report.series:
        yield ShownText(say.joined(series.operator), "heading")
        for market, steps in _changes(series, when, say).items():
            rows = [[step, *(cells.get(name, NOTHING) for name in customers)] for step, cells in steps.items()]
            header = [market, *map(say.name, customers)]
            yield ShownTable(header, rows, numbers=range(1, len(header)), style="wide")


def _changes(series: Series, when: dict[str, str], say: Phrases) -> dict[str, dict[str, dict[str, ShownCell]]]:
    """By market, step and customer."""
    markets: dict[str, dict[str, dict[str, ShownCell]]] = {}
    for step in series.steps:
        for change in (change for change in step.bills if change.percent is not None):
            charge = change.charge
            steps = markets.setdefault(_market_of(charge, say), {})
            steps.setdefault(f"{when[step.old]} → {when[step.new]}", {})[charge.customer] = say.change(change.percent)
    return markets
