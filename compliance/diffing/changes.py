"""Each group, rate, credit, fee, multiplier and quality limit beside its predecessor."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import get_args

from compliance.alignment.pairing import paired
from compliance.billing.measures import Converter, conversion_for, gases_of, in_unit_of, percent_change
from compliance.billing.names import name_key
from compliance.diffing.results import AmountChange, GroupChange, RateChange, Status, Subject
from extract.records.base import Quantity, Range
from extract.records.groups import Group
from extract.records.rates import Rate
from extract.records.tariff import Tariff

LONGEST_NAME = 120


def group_changes(old: Tariff, new: Tariff) -> tuple[GroupChange, ...]:
    pairs = paired(
        old.groups,
        new.groups,
        [lambda group: (name_key(group.name), name_key(group.area))],
        [
            lambda group: name_key(group.name),
            lambda group: (
                (_criteria(group), group.gas, name_key(group.area)) if group.capacity or group.annual else None
            ),
        ],
    )
    return tuple(GroupChange(status=_status(was, now, old, new), old=was, new=now) for was, now in pairs)


def _status(before: Group | None, after: Group | None, old: Tariff, new: Tariff) -> str:
    if before is None or after is None:
        return _one_sided("groups", old, new, added=before is None)
    if _criteria(before) != _criteria(after):
        return "changed"
    return "unchanged" if name_key(before.name) == name_key(after.name) else "renamed"


def _criteria(group: Group) -> Hashable:
    """The criteria in prose are left out: they are reworded more often than changed, and the clauses show them."""
    readings = group.readings_per_year.value if group.readings_per_year else None
    return *map(_limits, (group.capacity, group.annual, group.pressure, group.unevenness)), group.prepaid, readings


def _limits(limits: Range | None) -> Hashable:
    if limits is None:
        return None
    low = (limits.above.value, limits.includes_lower) if limits.above and limits.above.value else None
    high = (limits.up_to.value, limits.includes_upper) if limits.up_to else None
    return (low, high, limits.unit) if low or high else None


def rate_changes(
    old: Tariff, new: Tariff, groups: Sequence[GroupChange], calorific_value: Decimal | None = None
) -> tuple[RateChange, ...]:
    renamed = {name_key(each.old.name): each.new.name for each in groups if each.old and each.new}
    names = {id(rate): name_key(renamed.get(name_key(rate.group), rate.group)) for rate in old.rates}
    names |= {id(rate): name_key(rate.group) for rate in new.rates}
    # The name of a sole area, or the lack of one, does not matter.
    by_area = any(len({rate.area for rate in tariff.rates}) > 1 for tariff in (old, new))
    pairs = paired(
        old.rates,
        new.rates,
        [lambda rate: (names[id(rate)], rate.kind, rate.point, name_key(rate.area), name_key(rate.variant))],
        [lambda rate: (names[id(rate)], rate.kind, rate.point, by_area and name_key(rate.area))],
    )
    gas_of = {name_key(group.name): group.gas for group in (*old.groups, *new.groups)}
    sole_gas = next(iter(gases_of(new)), None)
    changes = []
    for before, after in pairs:
        rate = after or before
        assert rate
        gas = gas_of.get(name_key(rate.group)) or sole_gas
        converter = Converter(conversion_for(old, gas, calorific_value))
        changes.append(_rate_change(rate, before, after, old, new, converter))
    return tuple(changes)


def _rate_change(
    rate: Rate, before: Rate | None, after: Rate | None, old: Tariff, new: Tariff, converter: Converter
) -> RateChange:
    status: Status
    percent = None
    if before and after:
        value = in_unit_of(before.amount, after.amount.unit, converter)
        status = "unchanged" if value == after.amount.value else "changed"
        percent = percent_change(value, after.amount.value)
    else:
        status = _one_sided("rates", old, new, added=before is None)
    return RateChange(
        status=status,
        group=rate.group,
        old_group=before.group if before and name_key(before.group) != name_key(rate.group) else None,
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


@dataclass(frozen=True)
class ComparedAmount:
    subject: Subject
    names: tuple[str, ...]
    quantity: Quantity | None
    """None for a credit or a fee that the tariff has, but gives no figure for."""
    scope: str | None = None


def amount_changes(old: Tariff, new: Tariff) -> tuple[AmountChange, ...]:
    pairs = paired(
        list(amounts_of(old)),
        list(amounts_of(new)),
        [lambda amount: (amount.subject, tuple(map(name_key, amount.names)), name_key(amount.scope))],
        [lambda amount: None if amount.subject == "connection" else (amount.subject, amount.names)],
    )
    changes = [_amount_change(before, after, old, new) for before, after in pairs]
    return tuple(sorted(changes, key=lambda change: get_args(Subject).index(change.subject)))


def amounts_of(tariff: Tariff) -> Iterator[ComparedAmount]:
    for credit in tariff.credits:
        yield ComparedAmount("credits", (credit.kind or _own_words(credit.source.quote),), credit.amount)
    for fee in tariff.fees:
        occasion = () if fee.occasion == "ordered" else (fee.occasion,)
        for service in fee.services or (_own_words(fee.source.quote),):
            yield ComparedAmount("fees", tuple(dict.fromkeys((service, *occasion))), fee.amount, fee.scope)
    for penalty in tariff.penalties:
        if penalty.factor and not penalty.past_technical_limits:
            yield ComparedAmount("penalties", (penalty.kind,), penalty.factor)
    for band in tariff.connection:
        for part in ("lump_sum", "per_capacity", "per_metre"):
            if quantity := getattr(band, part):
                yield ComparedAmount(
                    "connection", (f"connection_{part}", *filter(None, [band.gas])), quantity, _band(band.capacity)
                )
    for limit in tariff.quality:
        for bound in filter(None, (limit.maximum, limit.minimum)):
            yield ComparedAmount("quality", (limit.parameter, *filter(None, [limit.gas])), bound)


def _amount_change(
    before: ComparedAmount | None, after: ComparedAmount | None, old: Tariff, new: Tariff
) -> AmountChange:
    amount = after or before
    assert amount
    was, now = (each.quantity if each else None for each in (before, after))
    status: Status
    if before and after:
        status = "unchanged" if (was and (was.value, was.unit)) == (now and (now.value, now.unit)) else "changed"
    else:
        status = _one_sided(amount.subject, old, new, added=before is None)
    return AmountChange(
        status=status,
        subject=amount.subject,
        names=amount.names,
        scope=amount.scope,
        old=was,
        new=now,
        percent=percent_change(was.value, now.value) if was and now and was.unit == now.unit else None,
        certain=all(each.source.certain for each in (was, now) if each),
    )


def _own_words(quote: str) -> str:
    """Without the figures, which are what may change."""
    return " ".join(word for word in quote[:LONGEST_NAME].split() if any(map(str.isalpha, word)))


def _band(limits: Range | None) -> str | None:
    if limits is None or not limits.unit:
        return None
    low = f"{limits.above.value:f} {'≤' if limits.includes_lower else '<'} " if limits.above else ""
    high = f" {'≤' if limits.includes_upper else '<'} {limits.up_to.value:f}" if limits.up_to else ""
    return f"{low}b{high} {limits.unit.replace('m3', 'm³')}"


def _one_sided(subject: str, old: Tariff, new: Tariff, *, added: bool) -> Status:
    """The status of something that only one tariff shows."""
    silent = old if added else new
    if silent.kind != "tariff" or not silent.was_read(subject):
        return "unread"
    return "added" if added else "removed"


def growth(old: Decimal | None, new: Decimal | None) -> dict[str, Decimal | None]:
    return {"difference": None if old is None or new is None else new - old, "percent": percent_change(old, new)}
