"""How customers' bills change from one tariff to the next, as a table and as a chart."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge
from compliance.diffing.results import CustomerChange
from reports.views.charts import Bar, Chart, bar_chart, most_telling
from reports.views.page import Block, Charts, Folded, ShownCell, ShownTable, ShownText
from reports.views.phrases import DOUBT, Phrases, direction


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
    markets: dict[str, list[CustomerChange]] = {}
    for change in changes:
        markets.setdefault(market_of(charge_of(change), say), []).append(change)
    charts = [
        change_chart(
            say("bill_change", market=market),
            [(say.name(charge_of(each).customer), each.percent, _is_certain(each)) for each in own],
            caption,
            say,
        )
        for market, own in markets.items()
    ]
    blocks: list[Block] = [Charts(list(filter(None, charts)))]
    for market, own in markets.items():
        header = [
            market,
            say.words.say("report.group"),
            say("before_zl"),
            say("after_zl"),
            say("change_zl"),
            say("change"),
        ]
        blocks.append(ShownTable(header, [_row(each, say) for each in own], numbers=[2, 3, 4, 5], style="effect"))
    return blocks


def change_chart(
    title: str, changes: Iterable[tuple[str, Decimal | None, bool]], caption: str, say: Phrases
) -> Chart | None:
    """From labels, percentages and whether each is certain. None if nothing changed."""
    bars = [
        Bar(label, percent, say.percent(percent) + ("" if certain else DOUBT), direction(percent) or "plain")
        for label, percent, certain in changes
        if percent is not None
    ]
    if not any(bar.value for bar in bars):
        return None
    shown = most_telling(bars)
    note = caption + (f" {say('bars_shown', shown=len(shown), count=len(bars))}" * (len(shown) < len(bars)))
    return bar_chart(title, note, shown, say.lang, suffix="%")


def charge_of(change: CustomerChange) -> YearlyCharge:
    charge = change.new or change.old
    assert charge
    return charge


def market_of(charge: YearlyCharge, say: Phrases) -> str:
    return say.joined(say.name(charge.activity), say.words.name(charge.gas or ""), charge.area)


def _is_certain(change: CustomerChange) -> bool:
    return all(charge.certain for charge in (change.old, change.new) if charge)


def _row(change: CustomerChange, say: Phrases) -> list[str | ShownCell]:
    name, sides = charge_of(change).customer, (change.old, change.new)
    return [
        say.name(name),
        say.joined(" → ".join(dict.fromkeys(each.group for each in sides if each and each.group))),
        *(say.number(each.net if each else None, certain=not each or each.certain) for each in sides),
        say.signed(change.difference),
        say.change(change.percent),
    ]
