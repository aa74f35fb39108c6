"""What a check shows of an application, whatever the rules find. An amount is None if a cell it needs is empty."""

from decimal import Decimal

from extract.records.base import Record
from extract.records.identity import Activity


class Balance(Record):
    """Revenue against cost at the planned quantities, in zł."""

    activity: Activity
    group: str | None = None
    """With its area and variant, if it has any. None for the whole activity."""
    revenue: Decimal | None = None
    cost: Decimal | None = None
    """What the rates are to raise."""
    difference: Decimal | None = None
    tolerance: Decimal | None = None
    """What the rounding of the printed rates can explain."""
    balanced: bool | None = None
    fixed_share: Decimal | None = None
    """Of a network's revenue, in per cent."""


class Deviation(Record):
    """A figure of the plan against that of the base year. The law sets no limit to the difference."""

    activity: Activity
    group: str | None = None
    item: str
    """A name from the catalogue."""
    unit: str
    plan: Decimal
    actual: Decimal
    percent: Decimal | None = None


class ApplicationResult(Record):
    file: str
    year: int | None = None
    """The year that the rates are calculated for."""
    base_year: int | None = None
    groups: tuple[Balance, ...] = ()
    totals: tuple[Balance, ...] = ()
    """One for each activity."""
    deviations: tuple[Deviation, ...] = ()
    """Costs and quantities; also the revenue at the base year's quantities, under the new rates and under the old."""
