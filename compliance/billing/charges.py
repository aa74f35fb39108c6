"""From a schedule of rates to the lines of a charge."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.billing.measures import Converter, Lacking
from compliance.billing.orders import DAY, Order, period_before
from compliance.billing.pricing import Usage, exact_amount, factors_of, uncertain_limits
from compliance.billing.rate_doubts import is_borne_out, rate_doubts
from compliance.billing.results import BillLine, Charge, Measure
from compliance.billing.schedules import RateSpell, Schedule
from compliance.remarks import remark
from extract.collecting import once_each
from extract.errors import UsageError
from extract.records.base import Source
from rules.law import Law

Readings = Mapping[datetime.date, Measure]
"""The use from the start of the period up to a day."""


def readings_for(schedules: Sequence[Schedule], order: Order) -> Readings:
    if not order.use_before:
        return {}
    changed = sorted({run.start for each in schedules for run in each.runs if run.start})
    for days in (order.changes, changed):
        if len(days) == len(order.use_before):
            return dict(zip(days, order.use_before, strict=True))
    raise UsageError("use_before_unmatched", given=len(order.use_before), days=", ".join(map(str, changed)))


def charge_of(schedule: Schedule, order: Order, readings: Readings, law: Law) -> Charge:
    prices, lines, missing = schedule.lists[-1], [], list(schedule.missing)
    offer, converter = prices.offer, prices.converter
    for run in schedule.runs:
        try:
            lines.append(_line(run, schedule, order, readings))
        except Lacking as lack:
            missing.append(lack.remark)
    is_priced = not missing
    uncertain = _uncertain(schedule, lines, order)
    doubts = [doubt for each in schedule.lists for doubt in each.doubts]
    for each in schedule.lists:
        lacks, doubted = rate_doubts(each.tariff, each.offer, lines, order, law)
        missing, doubts = [*missing, *lacks], [*doubts, *doubted]
    if not all(any(is_borne_out(source, each.tariff) for each in schedule.lists) for source in uncertain):
        doubts.append(remark("bill_reading_uncertain"))
    by_energy = any(factor.unit in ("kWh", "MWh") for line in lines for factor in line.factors)
    rounded = (each for each in schedule.rounding.notices if by_energy or each.key != "bill_rounded_energy")
    return Charge(
        activity=schedule.activity,
        file=prices.tariff.file,
        operator=prices.tariff.operator.value if prices.tariff.operator else None,
        group=offer.group.name,
        group_source=offer.group.source,
        area=offer.area,
        gas=offer.gas,
        point=offer.point,
        lines=tuple(lines),
        net=sum((line.amount for line in lines), Decimal(0)) if is_priced else None,
        conversion=converter.used,
        missing=once_each(missing),
        doubts=once_each(doubts),
        notices=once_each((*(notice for each in schedule.lists for notice in each.notices), *rounded)),
        uncertain=uncertain,
    )


def _uncertain(schedule: Schedule, lines: Sequence[BillLine], order: Order) -> tuple[Source, ...]:
    sources = [] if order.customer.group else [own for each in schedule.lists for own in uncertain_limits(each.offer)]
    sources += (line.rate.source for line in lines)
    if (used := schedule.lists[-1].converter.used) and used.source:
        sources.append(used.source)
    return once_each(source for source in sources if not source.certain)


def _line(run: RateSpell, schedule: Schedule, order: Order, readings: Readings) -> BillLine:
    """The quantities up to each end are rounded and then subtracted, so that the parts add up to the whole."""
    due, converter, period = run.due, schedule.lists[-1].converter, order.period

    def factors_until(day: datetime.date | None) -> tuple[Measure, ...]:
        return factors_of(due.kind, due.rate.unit, _usage(order, day, readings, converter), converter)

    *factors, last = factors_until(run.end)
    if run.start:
        last = Measure(value=last.value - factors_until(run.start)[-1].value, unit=last.unit)
    factors += [last, *([Measure(value=due.factor, unit="")] if due.factor is not None else [])]
    is_part = bool(run.start or run.end)
    return BillLine(
        kind=due.kind,
        rate=due.rate,
        variant=due.variant,
        factors=tuple(factors),
        amount=schedule.rounding.money(exact_amount(due.rate, factors)),
        file=due.file,
        first_day=(run.start or period.first_day) if is_part else None,
        last_day=(run.end - DAY if run.end else period.last_day) if is_part else None,
        provision=due.provision,
    )


def _usage(order: Order, day: datetime.date | None, readings: Readings, converter: Converter) -> Usage:
    """Up to the day, or of the whole period. Between readings, each day has the same use."""
    customer, first, last = order.customer, order.period.first_day, order.period.last_day
    whole = Usage(order.period, customer.use, customer.capacity, booked=customer.booked)
    if day is None or first is None or last is None:
        return whole
    known = [(first, Decimal(0)), *_in_unit(readings, customer.use, converter), (last + DAY, customer.use.value)]
    before, after = max(each for each in known if each[0] <= day), min(each for each in known if each[0] > day)
    used = before[1] + (after[1] - before[1]) * (day - before[0]).days / (after[0] - before[0]).days
    use = Measure(value=used, unit=customer.use.unit)
    return replace(whole, period=period_before(order.period, day), use=use, goes_on=True)


def _in_unit(readings: Readings, use: Measure, converter: Converter) -> Iterator[tuple[datetime.date, Decimal]]:
    earlier = Decimal(0)
    for day, measure in readings.items():
        value = converter.convert(measure, use.unit)
        if not earlier <= value <= use.value:
            raise UsageError("use_before_out_of_order")
        yield day, (earlier := value)
