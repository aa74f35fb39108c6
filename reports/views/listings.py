"""The views of `read`, `extract` and `rules`."""

from typing import TYPE_CHECKING

from reports.views.base import Cell, ShownSheet, View

if TYPE_CHECKING:
    from compliance.batch.rates import RateRow
    from extract.records.tariff import Tariff
    from reports.listings.reading import ListedOutline
    from reports.listings.rulebook import RuleDescription


class ReadingView(View):
    formats = ("text", "json")
    layout = "reading"
    record: "ListedOutline"


class RecordsView(View):
    formats = ("json", "csv")
    record: "Tariff"

    def sheets(self) -> list[ShownSheet]:
        from extract.facts import COLUMNS, flat_facts

        return [ShownSheet("facts", COLUMNS, [fact.row() for fact in flat_facts(self.record)])]


class RulebookView(View):
    formats = ("text", "json", "md")
    template, layout = "rules", "rulebook"
    record: list["RuleDescription"]

    def context(self) -> dict[str, object]:
        return {"rules": self.record}


class RateTableView(View):
    formats = ("csv", "xlsx", "json")
    record: list["RateRow"]

    def sheets(self) -> list[ShownSheet]:
        from compliance.batch.rates import RateRow

        rows = [[_cell(value) for _, value in row] for row in self.record]
        return [ShownSheet("rates", list(RateRow.model_fields), rows)]


def _cell(value: Cell) -> Cell:
    """As the flat facts of one tariff spell it."""
    return ("yes" if value else "no") if isinstance(value, bool) else value
