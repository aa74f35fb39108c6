"""The changes between two tariffs."""

from decimal import Decimal
from typing import Literal

from compliance.billing.results import Booking, Conversion, Customer, Measure
from compliance.billing.yearly import YearlyCharge
from compliance.results import ClauseChange, DocumentResult, FailOn, Finding, Remark, Report, Result
from extract.records.base import Quantity, Record
from extract.records.groups import Group
from extract.records.identity import Activity
from extract.records.rates import Point, RateKind
from rules.verdicts import Provision

Status = Literal["unchanged", "changed", "added", "removed", "unread"]
"""`unread` stands for added or removed where the other tariff was not wholly read, so that it may be neither."""
Subject = Literal["credits", "fees", "penalties", "connection", "quality"]


class ValueChange(Record):
    status: Status
    old: Quantity | None = None
    new: Quantity | None = None
    percent: Decimal | None = None
    """Worked out in one unit, where the two tariffs use different ones."""
    certain: bool = True


class RateChange(ValueChange):
    group: str
    old_group: str | None = None
    """If the group was renamed."""
    area: str | None = None
    variant: str | None = None
    kind: RateKind
    point: Point | None = None
    conversion: Conversion | None = None


class AmountChange(ValueChange):
    subject: Subject
    names: tuple[str, ...]
    """What the amount is for: names from the catalogue, or the tariff's own words."""
    scope: str | None = None


class GroupChange(Record):
    status: Status | Literal["renamed"]
    old: Group | None = None
    new: Group | None = None


class CustomerChange(Record):
    old: YearlyCharge | None = None
    new: YearlyCharge | None = None
    difference: Decimal | None = None
    percent: Decimal | None = None

    @property
    def charge(self) -> YearlyCharge:
        charge = self.new or self.old
        assert charge
        return charge


class Volume(Booking):
    """One group's sales in the year before the tariff was filed."""

    group: str
    new_group: str | None = None
    """The group that these customers fall under in the new tariff, if it has another name."""
    area: str | None = None
    variant: str | None = None
    activity: Activity | None = None
    """None for every activity."""
    use: Measure
    meters: Decimal | None = None
    capacity: Measure | None = None
    """The sum of the capacities ordered, on average over the year."""


class RevenueLine(Record):
    activity: Activity
    volume: Volume | None = None
    """None in an activity's total."""
    old: Decimal | None = None
    new: Decimal | None = None
    difference: Decimal | None = None
    percent: Decimal | None = None
    certain: bool = True


class Revenue(Record):
    """The same volumes at the old rates (Pn-1) and at the new (Pn), in złoty, without VAT and excise."""

    year: int
    hours: int
    lines: tuple[RevenueLine, ...]
    totals: tuple[RevenueLine, ...]
    """For each activity. A total is None when one of its lines is."""
    provisions: tuple[Provision, ...] = ()
    conversions: tuple[Conversion, ...] = ()
    missing: tuple[Remark, ...] = ()
    notices: tuple[Remark, ...] = ()


class Diff(Result):
    old: DocumentResult
    new: DocumentResult
    rates: tuple[RateChange, ...] = ()
    groups: tuple[GroupChange, ...] = ()
    amounts: tuple[AmountChange, ...] = ()
    clauses: tuple[ClauseChange, ...] = ()
    unchanged_clauses: int = 0
    customers: tuple[Customer, ...] = ()
    bills: tuple[CustomerChange, ...] = ()
    new_findings: tuple[Finding, ...] = ()
    changed_findings: tuple[Finding, ...] = ()
    """The text was altered, and is still wrong."""
    open_findings: tuple[Finding, ...] = ()
    mended_findings: tuple[Finding, ...] = ()
    revenue: Revenue | None = None
    notices: tuple[Remark, ...] = ()

    def exit_code(self, fail_on: FailOn = "violation") -> int:
        """As for a check of the new tariff, except that findings that stand as they stood do not count."""
        gaps = (*self.old.gaps, *self.new.gaps, *(self.revenue.missing if self.revenue else ()))
        judged = self.new.model_copy(update={"findings": (*self.new_findings, *self.changed_findings), "gaps": gaps})
        return Report(documents=(judged,)).exit_code(fail_on)
