"""Which of the tariffs given prices an activity on which day."""

import datetime
from collections.abc import Sequence
from typing import NamedTuple

from compliance.alignment.operators import are_two_operators
from compliance.billing.measures import Lacking
from compliance.billing.offers import charged_activities, main_activities
from compliance.billing.orders import Order
from extract.records.identity import Activity
from extract.records.tariff import Tariff

# A tariff starts 14 to 45 days after it is published, which may be a fortnight after the decision.
SOONEST_START, LATEST_START = datetime.timedelta(days=14), datetime.timedelta(days=60)


class Edition(NamedTuple):
    tariff: Tariff
    since: datetime.date


def editions_of(tariffs: Sequence[Tariff], activity: Activity, order: Order) -> list[Edition]:
    """The oldest first. It stands for all earlier days too."""
    own = [tariff for tariff in tariffs if activity in charged_activities(tariff)]
    if not own:
        raise Lacking("bill_activity_unpriced", activity=activity)
    # Beside a seller's tariff, an operator's own gas prices are not the customer's; and the other way round.
    if narrow := [tariff for tariff in own if main_activities(tariff) == [activity]]:
        own = [each for each in own if main_activities(each) == [activity] or not are_rivals(each, narrow[0])]
    own.sort(key=lambda tariff: _start(tariff, SOONEST_START) or datetime.date.max)
    editions = [Edition(own[0], datetime.date.min)]
    for tariff in own[1:]:
        editions.append(Edition(tariff, _takes_over(editions[-1], tariff, activity, order)))
    return editions


def in_force(editions: Sequence[Edition], day: datetime.date | None) -> Tariff:
    return next(each.tariff for each in reversed(editions) if day is None or each.since <= day)


def known_in_force(editions: Sequence[Edition], day: datetime.date, current: Tariff) -> Tariff | None:
    """For a day long before the period. An older tariff that was given for the purpose gets the benefit of a doubt."""
    tariffs = [each.tariff for each in reversed(editions)]
    surely = [each for each in tariffs if (_start(each, LATEST_START) or datetime.date.max) <= day]
    likely = [each for each in tariffs if (_start(each, SOONEST_START) or datetime.date.max) <= day]
    return next((each for each in likely if each in surely or each is not current), None)


def _takes_over(before: Edition, tariff: Tariff, activity: Activity, order: Order) -> datetime.date:
    first, last = order.period.first_day, order.period.last_day
    soonest, latest = _start(tariff, SOONEST_START), _start(tariff, LATEST_START)
    files = [before.tariff.file, tariff.file]
    if first is None or last is None:
        raise Lacking("bill_two_tariffs", activity=activity, files=files, option="--from")
    follows = not are_rivals(before.tariff, tariff) and soonest != _start(before.tariff, SOONEST_START)
    if follows and soonest and soonest == latest:
        return soonest
    if changes := [day for day in order.changes if day > before.since]:
        return next((day for day in changes if soonest is None or day >= soonest), changes[-1])
    if follows and soonest and latest and (latest <= first or soonest > last):
        return latest
    raise Lacking("bill_two_tariffs", activity=activity, files=files, option="--change")


def _start(tariff: Tariff, delay: datetime.timedelta) -> datetime.date | None:
    stated, decided = tariff.decision.valid_from, tariff.decision.date
    if stated and stated.source.certain:
        return stated.value
    return decided.value + delay if decided else None


def are_rivals(one: Tariff, other: Tariff) -> bool:
    return are_two_operators(*(each.operator.value if each.operator else None for each in (one, other)))


def decided_on(tariff: Tariff) -> datetime.date:
    """A draft comes after everything that was approved."""
    return tariff.decision.date.value if tariff.decision.date else datetime.date.max
