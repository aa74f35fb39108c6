"""The figures behind a tariff: revenue against cost by group, and the plan against the base year."""

from collections.abc import Sequence
from decimal import Decimal

from compliance.application.results import ApplicationResult, Balance, Deviation
from extract.collecting import grouped
from reports.locale import Lang
from reports.plain import file_name, one_line
from reports.views.base import ShownSheet
from reports.views.charts import Bar, Chart, bar_chart
from reports.views.page import Block, Charts, ShownCell, ShownSection, ShownTable, ShownText
from reports.views.phrases import Phrases

AMOUNTS = ("revenue", "cost", "difference", "tolerance", "fixed_share")
MOST_GROUPS = 15


class _Phrases(Phrases):
    def __call__(self, key: str, /, **values: object) -> str:
        return one_line(self.words.say(f"report.application.{key}", **values))


def application_sections(result: ApplicationResult, lang: Lang) -> tuple[ShownSection, ...]:
    say = _Phrases(lang)
    source = ShownText(source_of(result, lang), "plain")
    balances: list[Block] = []
    for activity, own in grouped((*result.groups, *result.totals), lambda each: each.activity).items():
        groups = [each for each in own if each.group is not None]
        header = [say.name(activity), *map(say, AMOUNTS), say("state")]
        rows = [_balance_row(each, say) for each in own]
        balances.append(ShownTable(header, rows, numbers=range(1, len(header) - 1), totals=len(own) - len(groups)))
        if charted := [each for each in groups or own if each.revenue is not None and each.cost is not None]:
            balances.append(Charts([_chart(charted, say)]))
    sections = [ShownSection(say("balance"), [source, ShownText(say("legend")), *balances])] if balances else []
    if result.deviations:
        blocks: list[Block] = [ShownText(say("no_limit"))] if balances else [source, ShownText(say("no_limit"))]
        for activity, deviations in grouped(result.deviations, lambda each: each.activity).items():
            rows = [_deviation_row(each, say) for each in deviations]
            blocks.append(ShownTable([say.name(activity), *_periods(result, say)], rows, numbers=[1, 2, 3]))
        sections.append(ShownSection(say("deviations"), blocks))
    return tuple(sections)


def application_sheets(result: ApplicationResult, lang: Lang) -> list[ShownSheet]:
    say = _Phrases(lang)
    group, item, unit = (say.report(f"{key}") for key in ("group", "position", "unit"))
    balances = [
        [say.name(each.activity), _group(each, say), *(getattr(each, name) for name in AMOUNTS), _state(each, say)]
        for each in (*result.groups, *result.totals)
    ]
    deviations = [
        [say.name(each.activity), each.group, say.name(each.item), say.unit(each.unit), *_figures(each)]
        for each in result.deviations
    ]
    header = [say("activity"), group, *map(say, AMOUNTS), say("state")]
    sheets = [
        ShownSheet(say("balance"), header, balances, charted=(1, 2, 3), charted_rows=len(result.groups)),
        ShownSheet(say("deviations"), [say("activity"), group, item, unit, *_periods(result, say)], deviations),
    ]
    return [sheet for sheet in sheets if sheet.rows]


def source_of(result: ApplicationResult, lang: Lang) -> str:
    return _Phrases(lang)("source", file=file_name(result.file), year=result.year)


def _group(balance: Balance, say: Phrases) -> str:
    return one_line(balance.group or say("total"))


def _state(balance: Balance, say: Phrases) -> str:
    if balance.balanced is None or balance.difference is None:
        return say("unknown")
    return say("balanced" if balance.balanced else "surplus" if balance.difference > 0 else "shortfall")


def _balance_row(balance: Balance, say: Phrases) -> list[str | ShownCell]:
    tone = "marked" if balance.balanced is False else ""
    return [
        _group(balance, say),
        say.number(balance.revenue),
        say.number(balance.cost),
        ShownCell(say.signed(balance.difference), tone=tone),
        say.number(balance.tolerance),
        say.number(balance.fixed_share),
        ShownCell(_state(balance, say), tone=tone),
    ]


def _chart(balances: Sequence[Balance], say: Phrases) -> Chart:
    ranked = sorted(balances, key=lambda each: (each.balanced is not False, -abs(each.difference or Decimal(0))))
    furthest = ranked[:MOST_GROUPS]
    bars = []
    for each in (each for each in balances if each in furthest):
        group, revenue, cost = _group(each, say), each.revenue or Decimal(0), each.cost or Decimal(0)
        tone = "marked" if each.balanced is False else "plain"
        bars.append(Bar(say("revenue_bar", group=group), revenue, say.number(revenue, 0), tone))
        bars.append(Bar(say("cost_bar", group=group), cost, say.number(cost, 0), "second"))
    note = say("chart_note", marked=any(bar.tone == "marked" for bar in bars))
    if len(furthest) < len(balances):
        note += " " + say("chart_cut", shown=len(furthest), count=len(balances))
    return bar_chart(say("chart", activity=balances[0].activity), note, bars, say.lang)


def _periods(result: ApplicationResult, say: Phrases) -> list[str]:
    return [say("actual", year=result.base_year), say("plan", year=result.year), say("percent")]


def _figures(deviation: Deviation) -> tuple[Decimal, Decimal, Decimal | None]:
    return deviation.actual, deviation.plan, deviation.percent


def _deviation_row(deviation: Deviation, say: Phrases) -> list[str | ShownCell]:
    name = say.joined(say.name(deviation.item), deviation.group)
    places = 2 if deviation.unit == "zł" else 0
    amounts = (say.number(value, places) for value in (deviation.actual, deviation.plan))
    label = f"{name} [{say.unit(deviation.unit)}]" if deviation.unit else name
    return [label, *amounts, say.signed(deviation.percent, 1)]
