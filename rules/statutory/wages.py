"""Which wage the credits are due from, and which wage the printed amounts come from."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import cast

from extract.records.base import Quantity
from extract.records.credits import Credit
from extract.records.tariff import Tariff
from rules.law import AverageWage, Law, LawEntry
from rules.law.entries import WageSeries

GROSZ = Decimal("0.01")
LONGEST_WAIT_TO_START = datetime.timedelta(days=14 + 45)
"""From the decision to its publication, and from there to the tariff's first day."""
USUAL_PROCEEDINGS = datetime.timedelta(days=60)
FEWEST_FOR_A_WAGE = 3


@dataclass(frozen=True)
class Printed:
    """A statutory credit with its amount in zł."""

    kind: str
    amount: Quantity
    share: LawEntry

    def follows_from(self, wage: Decimal, divisor: Decimal | None = None) -> bool:
        """Rounded either way."""
        return abs(self.amount.value - wage / (divisor or self.share.number)) < GROSZ

    def due(self, wage: Decimal) -> Decimal:
        return (wage / self.share.number).quantize(GROSZ, ROUND_HALF_UP)


def printed_credits(tariff: Tariff, law: Law) -> list[Printed]:
    shares = law.family("credit_share")
    return [
        Printed(credit.kind, amount, shares[credit.kind])
        for credit in tariff.credits
        if credit.kind and credit.kind in shares and (amount := _in_zloty(credit))
    ]


def series_of(law: Law) -> WageSeries:
    return cast(WageSeries, law["credit_wage"].value)


def due_years(tariff: Tariff, law: Law) -> list[int]:
    """A tariff approved late in the year may start in the next, which matters where the start decides."""
    if law["credit_wage_year"].value == "approval":
        return [law.as_of.year - 1]
    start = tariff.decision.valid_from
    if start and start.source.certain and start.value >= law.as_of:
        return [start.value.year - 1]
    return sorted({law.as_of.year - 1, (law.as_of + LONGEST_WAIT_TO_START).year - 1})


def was_unpublished(tariff: Tariff, law: Law, year: int) -> bool:
    """Whether the tariff may have been written before that year's wage was known."""
    wage = law.wage(series_of(law), year)
    published = (wage and wage.published) or datetime.date(year + 1, 2, 20)
    decision = tariff.decision
    starts = [day for day in (law.opened, decision.filed and decision.filed.value) if day]
    is_draft = decision.date is None and not starts
    return min(starts, default=law.as_of if is_draft else law.as_of - USUAL_PROCEEDINGS) < published


def source_wage(credit: Printed, law: Law, divisor: Decimal) -> AverageWage | None:
    """The published wage whose share gives this amount."""
    return next((wage for wage in law.data.wages.values() if credit.follows_from(wage.amount, divisor)), None)


def common_wage(credits: Sequence[Printed]) -> Decimal | None:
    """The one wage, published or not, that all these amounts follow from."""
    lowest = max((credit.amount.value - GROSZ) * credit.share.number for credit in credits)
    highest = min((credit.amount.value + GROSZ) * credit.share.number for credit in credits)
    return ((lowest + highest) / 2).quantize(GROSZ) if lowest < highest else None


def prevailing_wage(credits: Sequence[Printed]) -> Decimal | None:
    """The wage that most of the amounts follow from."""
    finest = sorted(credits, key=lambda credit: credit.share.number)
    for credit in finest:
        alike = [other for other in credits if common_wage([credit, other])]
        if 2 * len(alike) > len(credits):
            return common_wage(alike)
    return None


def _in_zloty(credit: Credit) -> Quantity | None:
    amount = credit.amount
    if amount and amount.unit.startswith("gr"):
        return amount.model_copy(update={"value": amount.value / 100, "unit": "zł"})
    return amount
