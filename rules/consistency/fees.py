"""One-off charges: services and connection."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, pairwise

from extract.records.base import Source
from extract.records.connection import ConnectionBand
from extract.records.fees import Fee
from extract.records.tariff import Tariff
from rules.consistency.caution import absent, if_partly_read
from rules.consistency.intervals import Interval
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Comparison, Satisfied, Verdict


@rule("fee-conflict", "warning")
def fee_conflict(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Within one clause two amounts are usually for two cases that the wording tells apart."""
    fees = [(fee, fee.amount) for fee in tariff.fees if fee.services and fee.amount]
    if not fees:
        yield absent(tariff, "fees")
    else:
        yield Satisfied([amount.source for _, amount in fees])
    for (one, first), (other, second) in combinations(fees, 2):
        if first.value == second.value or first.unit != second.unit or not _same_work(one, other):
            continue
        alike = [fee for fee, _ in fees if _same_work(one, fee, whatever_scope=True)]
        if len({fee.source.clause for fee in alike}) == len(alike):
            service = next(service for service in one.services if service in other.services)
            values = {"service": service, "other": first.source.clause}
            yield Breach(
                "two_amounts",
                second.source,
                second.value,
                first.value,
                second.unit,
                values=values,
                also=[first.source],
                subject=service,
            )


@rule("connection-fee-drop", "warning")
def connection_fee_drop(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    ladders = _ladders(tariff)
    if not ladders:
        yield absent(tariff, "connection")
    for ladder in ladders:
        steps = [_Step(lower, upper) for lower, upper in pairwise(ladder) if lower.capacity and lower.capacity.up_to]
        if drops := [step for step in steps if step.lump_sums[1] < step.lump_sums[0]]:
            yield _drop("lump_sum", {step: step.lump_sums for step in drops}, "zł")
        elif drops := [step for step in steps if step.metre_rates[1] < step.metre_rates[0]]:
            yield _drop("per_metre", {step: step.metre_rates for step in drops}, "zł/m")
        else:
            yield Satisfied([band.source for band in ladder])


@rule("connection-band-gap", "warning")
def connection_band_gap(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    ladders = _ladders(tariff)
    if not ladders:
        yield absent(tariff, "connection")
    for lower, upper in (pair for ladder in ladders for pair in pairwise(ladder)):
        below, above = Interval.of(lower.capacity), Interval.of(upper.capacity)
        between = Interval(below.high, above.low)
        stretch = between if between and between.is_orderable else below & above
        if stretch:
            yield Breach(
                "gap" if between else "overlap",
                upper.source,
                stretch.written("b", upper.capacity.unit if upper.capacity else "").replace("m3", "m³"),
                also=[lower.source, *_doubtful(lower), *_doubtful(upper)],
                subject=f"{upper.schedule} {above.low[0]}",
                severity=if_partly_read(tariff, "connection"),
            )
        else:
            yield Satisfied([lower.source, upper.source])


def _same_work(one: Fee, other: Fee, *, whatever_scope: bool = False) -> bool:
    same_terms = (one.occasion, one.at_cost) == (other.occasion, other.at_cost)
    return same_terms and bool({*one.services} & {*other.services}) and (whatever_scope or one.scope == other.scope)


def _ladders(tariff: Tariff) -> list[list[ConnectionBand]]:
    schedules: dict[object, list[ConnectionBand]] = {}
    for band in tariff.connection:
        if band.capacity:
            schedules.setdefault((band.schedule, band.gas, band.capacity.unit), []).append(band)
    ladders = (sorted(bands, key=lambda band: Interval.of(band.capacity)) for bands in schedules.values())
    return [ladder for ladder in ladders if len(ladder) > 1]


def _doubtful(band: ConnectionBand) -> list[Source]:
    bounds = (band.capacity.above, band.capacity.up_to) if band.capacity else ()
    values = (*bounds, band.lump_sum, band.per_capacity, band.capacity_offset, band.per_metre)
    return [value.source for value in values if value and not value.source.certain]


class _Step:
    """From the last whole unit of capacity in one band to the first in the next."""

    def __init__(self, lower: ConnectionBand, upper: ConnectionBand) -> None:
        self.lower, self.upper = lower, upper
        (top, included), (bottom, excluded) = Interval.of(lower.capacity).high, Interval.of(upper.capacity).low
        self.last, self.first = top - (not included), max(bottom + excluded, top + included)
        nothing = (Decimal(0), Decimal(0))
        both = lower.lump_sum and upper.lump_sum
        self.lump_sums = (_lump_sum(lower, self.last), _lump_sum(upper, self.first)) if both else nothing
        self.metre_rates = (
            (lower.per_metre.value, upper.per_metre.value) if lower.per_metre and upper.per_metre else nothing
        )


def _lump_sum(band: ConnectionBand, capacity: Decimal) -> Decimal:
    base, slope, offset = (
        part.value if part else Decimal(0) for part in (band.lump_sum, band.per_capacity, band.capacity_offset)
    )
    return base + slope * (capacity - offset)


def _drop(key: str, drops: dict[_Step, tuple[Decimal, Decimal]], unit: str) -> Breach:
    worst = max(drops, key=lambda step: drops[step][0] - drops[step][1])
    capacity_unit = worst.upper.capacity.unit.replace("m3", "m³") if worst.upper.capacity else ""
    return Breach(
        key,
        worst.upper.source,
        found=drops[worst][1],
        unit=unit,
        values={
            "before": drops[worst][0],
            "last": worst.last,
            "first": worst.first,
            "capacity_unit": capacity_unit,
            "count": len(drops),
        },
        rows=[
            Comparison(label=f"{capacity:f} {capacity_unit}", found=amount, unit=unit)
            for step, amounts in drops.items()
            for capacity, amount in zip((step.last, step.first), amounts, strict=True)
        ],
        also=[worst.lower.source, *_doubtful(worst.lower), *_doubtful(worst.upper)],
        subject=str(worst.upper.schedule),
    )
