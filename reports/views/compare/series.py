"""The section on successive tariffs of one operator."""

from collections.abc import Iterator

from compliance.comparing.results import PeerReport, Series
from reports.plain import file_name
from reports.views.changes import charge_of, market_of
from reports.views.page import Block, ShownCell, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases


def series_blocks(report: PeerReport, say: Phrases) -> Iterator[Block]:
    when = {peer.file: peer.date.isoformat() if peer.date else file_name(peer.file) for peer in report.tariffs}
    customers = [customer.name for customer in report.customers]
    if report.series:
        yield ShownText(say("series_legend"))
    for series in report.series:
        yield ShownText(say.joined(series.operator), "heading")
        for market, steps in _changes(series, when, say).items():
            rows = [
                [ShownCell(step), *(cells.get(name, ShownCell(NOTHING)) for name in customers)]
                for step, cells in steps.items()
            ]
            yield ShownTable(
                [market, *map(say.name, customers)], rows, numbers=range(1, len(customers) + 1), style="wide"
            )


def _changes(series: Series, when: dict[str, str], say: Phrases) -> dict[str, dict[str, dict[str, ShownCell]]]:
    """By market, step and customer."""
    markets: dict[str, dict[str, dict[str, ShownCell]]] = {}
    for step in series.steps:
        for change in (change for change in step.bills if change.percent is not None):
            charge = charge_of(change)
            steps = markets.setdefault(market_of(charge, say), {})
            steps.setdefault(f"{when[step.old]} → {when[step.new]}", {})[charge.customer] = say.change(change.percent)
    return markets
