"""Successive tariffs of one operator."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby, product

from compliance.billing.offers import plain
from compliance.comparing.profiles import Profile
from compliance.comparing.results import Series, Step
from compliance.comparing.succession import step_findings
from compliance.diffing.diff import customer_changes
from compliance.results import Finding

LONGEST_LOOK_BACK = 30


def series_of(profiles: Sequence[Profile], calorific_value: Decimal | None) -> tuple[list[Series], list[Finding]]:
    operators: dict[str, list[Profile]] = defaultdict(list)
    # A tariff whose date was not read has no place in the order.
    for profile in sorted(profiles, key=lambda each: each.day):
        if profile.date_is_certain or profile.peer.date:
            operators[profile.operator].append(profile)
    series, findings = [], list[Finding]()
    for own in operators.values():
        pairs = list(_successions(own))
        for old, new in pairs:
            findings += step_findings(old, new, calorific_value)
        if pairs:
            steps = [
                Step(old=old.file, new=new.file, bills=customer_changes(old.charges, new.charges)) for old, new in pairs
            ]
            linked = {profile for pair in pairs for profile in pair}
            files = tuple(profile.file for profile in own if profile in linked)
            series.append(Series(operator=own[-1].name, files=files, steps=tuple(steps)))
    return series, findings


def _successions(profiles: Sequence[Profile]) -> Iterator[tuple[Profile, Profile]]:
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
    before, after = ({plain(charge.area) for charge in profile.charges if charge.area} for profile in (old, new))
    return not before or not after or any(was in now or now in was for was in before for now in after)
