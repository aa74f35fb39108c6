"""The view of `extract` for many tariffs."""

from compliance.batch.rates import RateRow
from reports.views.base import Cell, ShownSheet, View


class RateTableView(View):
    formats = ("csv", "xlsx", "json")
    record: list[RateRow]

    def sheets(self) -> list[ShownSheet]:
        rows = [[_cell(value) for _, value in row] for row in self.record]
        return [ShownSheet("rates", list(RateRow.model_fields), rows)]


def _cell(value: Cell) -> Cell:
    """As the flat facts of one tariff spell it."""
    return ("yes" if value else "no") if isinstance(value, bool) else value
