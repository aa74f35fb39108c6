"""What is to be billed."""

import datetime
import re
from dataclasses import dataclass
from decimal import Decimal

from compliance.billing.measures import trimmed
from compliance.billing.results import Customer, Excise, Measure, Period
from extract.records.identity import Activity


@dataclass(frozen=True)
class Order:
    customer: Customer
    period: Period
    activity: Activity | None = None
    """None bills what the tariffs are chiefly for."""
    excise: Excise = "none"
    vat_percent: Decimal | None = None
    calorific_value: Decimal | None = None
    correction: Decimal | None = None
    """The value of the tariff's own correction factor."""
    changes: tuple[datetime.date, ...] = ()
    """The first days of new rates, in order, where the tariffs do not give them."""
    use_before: tuple[Measure, ...] = ()
    """From the start of the period to each change of rates."""

    @property
    def yearly_use(self) -> Measure:
        use = self.customer.use
        return self.customer.yearly_use or Measure(value=trimmed(use.value * 12 / self.period.months, 0), unit=use.unit)

    def variant_on(self, day: datetime.date | None) -> str | None:
        """Each change moves on to the next of the sets named."""
        variants = several(self.customer.variant)
        passed = sum(day is not None and change <= day for change in self.changes)
        return variants[min(passed, len(variants) - 1)] if variants else None


def several(names: str | None) -> list[str]:
    """`W-3+W-3.6` names a seller's group and an operator's."""
    return [name for name in re.split(r" ?\+ ?", (names or "").strip()) if name]
