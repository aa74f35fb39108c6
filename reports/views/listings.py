"""The views of `read`, `extract` and `rules`."""

from typing import TYPE_CHECKING

from reports.views.base import ShownSheet, View

if TYPE_CHECKING:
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
