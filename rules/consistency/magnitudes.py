"""Finding a slipped decimal comma by the rates that stand around it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from statistics import median

from extract.collecting import grouped
from extract.records.groups import Group
from extract.records.rates import Rate, activity_of
from extract.records.tariff import Tariff
from rules.consistency.intervals import Interval

OUT_OF_COLUMN = Decimal(5)
"""A rate this many times above or below every other one is nearer to a slipped comma than to any of them."""
OUT_OF_STEP = Decimal("3.5")
ALIKE = Decimal(2)
MOST_PREPAID = 8
_FAMILY = re.compile(r"\D*")


def slipped_commas(tariff: Tariff) -> Iterator[tuple[Rate, Decimal | None]]:
    """Each rate that has enough others to be judged by, with its likely value if its comma has slipped.

    The same group's rate in another area or period is the best witness. Failing that, it must be out of line both
    with its neighbours in the table and with the groups next to it in size.
    """
    rates = [rate for rate in tariff.rates if rate.amount.value > 0]
    twins = grouped(rates, _twin_key)
    by_column = {id(rate): shifted for column in _columns(tariff, rates) for rate, shifted in column}
    for rate in rates:
        value = rate.amount.value
        others = [twin.amount.value for twin in twins[_twin_key(rate)] if twin is not rate]
        is_confirmed = any(value / ALIKE <= other <= value * ALIKE for other in others)
        is_retail = activity_of(rate.kind) in ("sales", "distribution")
        if is_retail and len(others) > 1 and max(others) <= ALIKE * min(others):
            yield rate, _moved(value, others, OUT_OF_COLUMN)
        elif id(rate) in by_column:
            yield rate, None if is_confirmed else by_column[id(rate)]


def _twin_key(rate: Rate) -> object:
    return rate.group.partition("_")[0], rate.kind, rate.amount.unit, rate.point


def _columns(tariff: Tariff, rates: list[Rate]) -> Iterator[list[tuple[Rate, Decimal | None]]]:
    """Rates of one kind for one family of groups. Points and stores form no ladder."""
    groups = {group.name: group for group in reversed(tariff.groups)}
    columns: defaultdict[object, list[tuple[Rate, Group]]] = defaultdict(list)
    for rate in rates:
        group = groups.get(rate.group) or Group(name=rate.group)
        if activity_of(rate.kind) not in ("transmission", "storage"):
            columns[rate.kind, rate.amount.unit, rate.area, rate.variant, group.gas].append((rate, group))
    for column in columns.values():
        families = grouped(column, lambda pair: _FAMILY.findall(pair[1].name)[0])
        # Names such as A, B, C are one ladder and not three.
        for ladder in [column] if len(families) == len(column) else families.values():
            if len(ladder) > 2:
                yield _judged(ladder)


def _judged(ladder: list[tuple[Rate, Group]]) -> list[tuple[Rate, Decimal | None]]:
    prepaid = [rate for rate, group in ladder if group.prepaid and rate.kind == "distribution_variable"]
    ladder = [(rate, group) for rate, group in ladder if not any(rate is other for other in prepaid)]
    dearest = max((rate.amount.value for rate, _ in ladder), default=None)
    all_in = [(rate, _all_in(rate.amount.value, dearest)) for rate in prepaid if dearest]
    if len(ladder) < 3:
        return all_in
    by_size = sorted(ladder, key=lambda pair: (Interval.of(pair[1].capacity), Interval.of(pair[1].annual)))
    printed, sized = (_shifts([rate for rate, _ in order]) for order in (ladder, by_size))
    return all_in + [(rate, printed[id(rate)] and sized[id(rate)]) for rate, _ in ladder]


def _all_in(value: Decimal, dearest: Decimal) -> Decimal | None:
    """A prepaid rate covers the fixed costs too, so it may be several times any other, and is never much lower."""
    return value.scaleb(-1) if value > dearest * MOST_PREPAID else value.scaleb(1) if value * ALIKE < dearest else None


def _shifts(column: list[Rate]) -> dict[int, Decimal | None]:
    values = [rate.amount.value for rate in column]
    monthly = column[0].kind in ("subscription", "distribution_monthly")
    return {id(rate): _shifted(place, values, monthly=monthly) for place, rate in enumerate(column)}


def _shifted(place: int, values: list[Decimal], *, monthly: bool) -> Decimal | None:
    value = values[place]
    if 0 < place < len(values) - 1:
        before, after = values[place - 1], values[place + 1]
        # Where a monthly column falls, a new run of groups begins, and each run climbs steeply to its top.
        starts_again = monthly and after * ALIKE < before
        return None if starts_again else _moved(value, [before, after], OUT_OF_STEP)
    others = values[1:] if place == 0 else values[:-1]
    if not monthly:
        return _moved(value, others, OUT_OF_COLUMN)
    # Monthly amounts grow steeply with the group, so at an end only a step backwards tells.
    beside = others[0] if place == 0 else others[-1]
    steps_back = value > beside * ALIKE if place == 0 else value * ALIKE < beside
    power = round((beside / value).log10())
    return value.scaleb(power) if steps_back and power and others == sorted(others) else None


def _moved(value: Decimal, others: list[Decimal], margin: Decimal) -> Decimal | None:
    """The value with its comma moved, if it is far from the others and that brings it among them."""
    if min(others) / margin <= value <= max(others) * margin:
        return None
    shifted = value.scaleb(round((median(others) / value).log10()))
    return shifted if shifted != value and min(others) / ALIKE <= shifted <= max(others) * ALIKE else None
