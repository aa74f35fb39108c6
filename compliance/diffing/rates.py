"""Each rate beside its predecessor."""

from collections.abc import Sequence
from decimal import Decimal

from compliance.alignment.pairing import paired
from compliance.billing.measures import Converter, conversion_for, gases_of, in_unit_of, percent_change
from compliance.billing.names import plain
from compliance.diffing.results import GroupChange, RateChange, Status, one_sided
from extract.records.rates import Rate
from extract.records.tariff import Tariff


def rate_changes(
    old: Tariff, new: Tariff, groups: Sequence[GroupChange], calorific_value: Decimal | None = None
) -> tuple[RateChange, ...]:
    renamed = {plain(each.old.name): each.new.name for each in groups if each.old and each.new}
    names = {id(rate): plain(renamed.get(plain(rate.group), rate.group)) for rate in old.rates}
    names |= {id(rate): plain(rate.group) for rate in new.rates}
    by_area = not _has_one_area(old, new)
    pairs = paired(
        old.rates,
        new.rates,
        [lambda rate: (names[id(rate)], rate.kind, rate.point, plain(rate.area), plain(rate.variant))],
        [lambda rate: (names[id(rate)], rate.kind, rate.point, by_area and plain(rate.area))],
    )
    gas_of = {plain(group.name): group.gas for group in (*old.groups, *new.groups)}
    sole_gas = next(iter(gases_of(new)), None)
    changes = []
    for before, after in pairs:
        rate = after or before
        assert rate
        gas = gas_of.get(plain(rate.group)) or sole_gas
        converter = Converter(conversion_for(old, gas, calorific_value))
        changes.append(_change(rate, before, after, old, new, converter))
    return tuple(changes)


def _has_one_area(old: Tariff, new: Tariff) -> bool:
    """Then its name, or the lack of one, does not matter."""
    return all(len({rate.area for rate in tariff.rates}) < 2 for tariff in (old, new))


def _change(
    rate: Rate, before: Rate | None, after: Rate | None, old: Tariff, new: Tariff, converter: Converter
) -> RateChange:
    status: Status
    percent = None
    if before and after:
        value = in_unit_of(before.amount, after.amount.unit, converter)
        status = "unchanged" if value == after.amount.value else "changed"
        percent = percent_change(value, after.amount.value)
    else:
        status = one_sided(added=before is None, old=old, new=new, subject="rates")
    return RateChange(
        status=status,
        group=rate.group,
        old_group=before.group if before and plain(before.group) != plain(rate.group) else None,
        area=rate.area,
        variant=rate.variant,
        kind=rate.kind,
        point=rate.point,
        old=before.amount if before else None,
        new=after.amount if after else None,
        percent=percent,
        certain=all(each.amount.source.certain for each in (before, after) if each),
        conversion=converter.used,
    )
