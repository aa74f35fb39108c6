"""What is to be billed, and for which months and hours by the Polish calendar and clock."""

import calendar
import datetime
import re
from dataclasses import dataclass
from decimal import Decimal
from zoneinfo import ZoneInfo

from compliance.billing.measures import trimmed
from compliance.billing.results import Customer, Excise, Measure, Period
from extract.errors import UsageError
from extract.records.identity import Activity

DAY = datetime.timedelta(days=1)
GAS_DAY_STARTS = datetime.time(6)
HOURS_A_YEAR = 8760
SHORTEST_MONTH, LONGEST_MONTH = 28 * 24, 31 * 24 + 1
LONGEST_PERIOD = 120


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


def period_of(
    first_day: datetime.date | None = None,
    last_day: datetime.date | None = None,
    months: int | None = None,
    hours: Decimal | int | None = None,
) -> Period:
    """A year of 365 days when nothing is given. The last day belongs to the period."""
    if last_day and not first_day:
        raise UsageError("period_without_start")
    if months is not None and not 0 < months <= LONGEST_PERIOD:
        raise UsageError("value_out_of_range", name="--months", low=1, high=LONGEST_PERIOD)
    if hours is not None and not 0 < hours <= LONGEST_PERIOD * LONGEST_MONTH:
        raise UsageError("value_out_of_range", name="--hours", low=1, high=LONGEST_PERIOD * LONGEST_MONTH)
    if first_day:
        period = _dated(first_day, last_day or months_later(first_day, months or 1) - DAY)
        if months and abs(period.months - months) >= 1:
            raise UsageError("period_given_twice")
        if hours and hours != period.hours:
            raise UsageError("hours_against_calendar", given=hours, hours=period.hours)
        # Meters are not read on the very day, and an invoice charges whole months all the same.
        return period.model_copy(update={"months": Decimal(months)}) if months else period
    if hours:
        return Period(months=Decimal(months) if months else _months_in(Decimal(hours)), hours=Decimal(hours))
    years, rest = divmod(months or 12, 12)
    return Period(months=Decimal(months or 12), hours=None if rest else Decimal(years * HOURS_A_YEAR))


def period_before(period: Period, day: datetime.date) -> Period:
    """The part of a dated period that precedes the day."""
    assert period.first_day and period.last_day
    part, whole = _dated(period.first_day, day - DAY), _dated(period.first_day, period.last_day)
    return part.model_copy(update={"months": trimmed(part.months * period.months / whole.months, 6)})


def months_later(day: datetime.date, months: int) -> datetime.date:
    """A month from 31 January ends with February, so the next one starts on 1 March."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    length = calendar.monthrange(year, month + 1)[1]
    return datetime.date(year, month + 1, min(day.day, length)) + DAY * (day.day > length)


def _dated(first_day: datetime.date, last_day: datetime.date) -> Period:
    if last_day < first_day:
        raise UsageError("period_reversed", first=first_day, last=last_day)
    end = last_day + DAY
    whole = 0
    while months_later(first_day, whole + 1) <= end:
        whole += 1
    rest_from, rest_to = months_later(first_day, whole), months_later(first_day, whole + 1)
    months = whole + Decimal((end - rest_from).days) / (rest_to - rest_from).days
    hours = Decimal(round((_start_of(end) - _start_of(first_day)) / 3600))
    return Period(months=trimmed(months, 6), hours=hours, first_day=first_day, last_day=last_day)


def _start_of(day: datetime.date) -> float:
    return datetime.datetime.combine(day, GAS_DAY_STARTS, ZoneInfo("Europe/Warsaw")).timestamp()


def _months_in(hours: Decimal) -> Decimal:
    months = hours * 12 / HOURS_A_YEAR
    whole = round(months)
    return Decimal(whole) if whole * SHORTEST_MONTH <= hours <= whole * LONGEST_MONTH else trimmed(months, 6)
