"""The rates as a tariff prints them: a row for each group and a column for each kind."""

from typing import Literal, NamedTuple, get_args

from extract.collecting import grouped
from extract.records.base import Source
from extract.records.rates import Rate, RateKind
from reports import locale
from reports.catalogue import Catalogue
from reports.plain import capitalised, one_line

Certainty = Literal["certain", "uncertain", "corrected"]
SIGNS = {"certain": "", "uncertain": "?", "corrected": "*"}


class Column(NamedTuple):
    name: str
    unit: str


class GroupRow(NamedTuple):
    group: str
    cells: tuple[str, ...]


class RateTable(NamedTuple):
    caption: str
    """The area and the variant, where the tariff has several."""
    columns: tuple[Column, ...]
    rows: tuple[GroupRow, ...]


def certainty(source: Source) -> Certainty:
    return "corrected" if source.corrected else "certain" if source.certain else "uncertain"


def rate_tables(rates: tuple[Rate, ...], words: Catalogue) -> tuple[RateTable, ...]:
    by_caption = grouped(rates, lambda rate: one_line(" · ".join(filter(None, (rate.area, rate.variant)))))
    return tuple(_table(caption, same, words) for caption, same in by_caption.items())


def rate_legend(rates: tuple[Rate, ...], words: Catalogue) -> str:
    present = {certainty(rate.amount.source) for rate in rates}
    keys = ["rates_are_net", *(f"{state}_legend" for state in ("uncertain", "corrected") if state in present)]
    return " ".join(words.say(f"report.{key}") for key in keys)


def _table(caption: str, rates: list[Rate], words: Catalogue) -> RateTable:
    kinds = sorted({(rate.kind, rate.amount.unit) for rate in rates}, key=lambda k: (get_args(RateKind).index(k[0]), k))
    cells: dict[str, dict[tuple[str, str], list[str]]] = {}
    for rate in rates:
        text = locale.number(rate.amount.value, words.lang) + SIGNS[certainty(rate.amount.source)]
        cells.setdefault(one_line(rate.group), {}).setdefault((rate.kind, rate.amount.unit), []).append(text)
    columns = (Column(capitalised(words.name(kind)), one_line(locale.unit(unit, words.lang))) for kind, unit in kinds)
    rows = (GroupRow(group, tuple(" / ".join(row.get(kind, ["–"])) for kind in kinds)) for group, row in cells.items())
    return RateTable(caption, tuple(columns), tuple(rows))
