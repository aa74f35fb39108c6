"""Groups added, dropped, renamed and redrawn."""

from collections.abc import Hashable

from compliance.alignment.pairing import paired
from compliance.billing.names import plain
from compliance.diffing.results import GroupChange, one_sided
from extract.records.base import Range
from extract.records.groups import Group
from extract.records.tariff import Tariff


def group_changes(old: Tariff, new: Tariff) -> tuple[GroupChange, ...]:
    pairs = paired(
        old.groups,
        new.groups,
        [lambda group: (plain(group.name), plain(group.area))],
        [
            lambda group: plain(group.name),
            lambda group: (_criteria(group), group.gas, plain(group.area)) if group.capacity or group.annual else None,
        ],
    )
    return tuple(_change(before, after, old, new) for before, after in pairs)


def _change(before: Group | None, after: Group | None, old: Tariff, new: Tariff) -> GroupChange:
    if before is None or after is None:
        status = one_sided(added=before is None, old=old, new=new, subject="groups")
        return GroupChange(status=status, old=before, new=after)
    if _criteria(before) != _criteria(after):
        return GroupChange(status="changed", old=before, new=after)
    return GroupChange(
        status="unchanged" if plain(before.name) == plain(after.name) else "renamed", old=before, new=after
    )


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
