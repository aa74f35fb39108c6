"""The quality of the gas."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity, Record
from extract.records.identity import Gas

QualityParameter = Literal[
    "hydrogen_sulphide",
    "mercury",
    "total_sulphur",
    "mercaptan_sulphur",
    "oxygen",
    "carbon_dioxide",
    "dust",
    "dew_point_summer",
    "dew_point_winter",
    "calorific_value",
]


class QualityLimit(Record):
    parameter: QualityParameter
    maximum: Quantity | None = None
    minimum: Quantity | None = None
    gas: Gas | None = None


class CalorificValue(Record):
    """The gross calorific value that the tariff's prices or conversions assume."""

    amount: Quantity
    gas: Gas | None = None

    @property
    def kwh_per_m3(self) -> Decimal:
        return self.amount.value / Decimal("3.6") if self.amount.unit == "MJ/m3" else self.amount.value
