"""Successive tariffs of one operator."""

import datetime
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby, product

from compliance.billing.names import name_key
from compliance.billing.orders import DAY, months_later
from compliance.comparing.profiles import Profile
from compliance.comparing.results import Series, SeriesStep
from compliance.diffing.changes import group_changes, rate_changes
from compliance.diffing.diff import customer_changes
from extract.collecting import grouped
from extract.records.base import Source, Stated
from extract.records.identity import Decision
from extract.records.rates import Rate
from rules.peers.market import RateMove, Succession

LONGEST_LOOK_BACK = 30


def series_of(profiles: Sequence[Profile], calorific_value: Decimal | None) -> tuple[list[Series], list[Succession]]:
    # A tariff whose date was not read has no place in the order.
    dated = sorted((each for each in profiles if each.date_is_certain or each.peer.date), key=lambda each: each.day)
    series, successions = [], list[Succession]()
    for own in grouped(dated, lambda each: each.operator).values():
        pairs = list(_pairs(own))
        successions += (_succession(old, new, calorific_value) for old, new in pairs)
        if pairs:
            steps = [
                SeriesStep(old=old.file, new=new.file, bills=customer_changes(old.charges, new.charges))
                for old, new in pairs
            ]
            linked = {profile for pair in pairs for profile in pair}
            files = tuple(profile.file for profile in own if profile in linked)
            series.append(Series(operator=own[-1].name, files=files, steps=tuple(steps)))
    return series, successions


def _succession(old: Profile, new: Profile, calorific_value: Decimal | None) -> Succession:
    before, after = old.tariff(), new.tariff()
    groups = group_changes(before, after)
    moves = [
        RateMove(each.old, Rate(group=each.group, kind=each.kind, area=each.area, amount=each.new), each.percent)
        for each in rate_changes(before, after, groups, calorific_value)
        if each.old and each.new and each.percent
    ]
    whole = old.is_whole and new.is_whole
    was, now = ({*each.peer.activities, *each.peer.gases} for each in (old, new))
    # A tariff for fewer activities or gases has not dropped the groups of the others.
    comparable = groups if whole and was <= now else ()
    dropped = [each.old for each in comparable if each.status == "removed" and each.old]
    redrawn = [each.new for each in comparable if each.status == "changed" and each.new]
    end = _last_day(before.decision) if whole else None
    return Succession(old, new, moves, dropped, redrawn, end, after.decision.valid_from, after.decision.filed)


def _last_day(decision: Decision) -> Stated[datetime.date] | None:
    start, period = decision.valid_from, decision.period
    if decision.valid_until or not (start and period):
        return decision.valid_until
    day = months_later(start.value, int(period.value)) - DAY
    return Stated(value=day, source=Source(certain=start.source.certain and period.source.certain))


def _pairs(profiles: Sequence[Profile]) -> Iterator[tuple[Profile, Profile]]:
    """Each tariff follows the latest earlier one for the same activity, gas and area. Two of one day have no order."""
    history: dict[Hashable, list[Profile]] = defaultdict(list)
    for _, group in groupby(profiles, lambda profile: profile.day):
        same_day = list(group)
        for profile in same_day:
            earlier = dict.fromkeys(_predecessor(profile, history[part]) for part in _scope(profile))
            yield from ((old, profile) for old in earlier if old)
        for profile in same_day:
            for part in _scope(profile):
                history[part].append(profile)


def _predecessor(profile: Profile, earlier: Sequence[Profile]) -> Profile | None:
    """A whole tariff, rather than an amendment or an extract of it."""
    fitting = [old for old in reversed(earlier[-LONGEST_LOOK_BACK:]) if _share_an_area(old, profile)]
    return max(fitting, key=lambda old: old.is_whole, default=None)


def _scope(profile: Profile) -> list[Hashable]:
    return list(product(profile.peer.activities or [None], profile.peer.gases or [None]))


def _share_an_area(old: Profile, new: Profile) -> bool:
    """An operator may have a tariff for each of its sites."""
    before, after = ({name_key(charge.area) for charge in profile.charges if charge.area} for profile in (old, new))
    return not before or not after or any(was in now or now in was for was in before for now in after)
