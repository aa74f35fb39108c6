"""Revenue as § 9 ust. 3 and 4 of the 2018 tariff regulation define it.

For each activity, both tariffs' rates are applied to the same meters, energy and capacities: those of the calendar
year before the new tariff was filed.
"""

import calendar
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from operator import attrgetter

from compliance.billing.choosing import in_area, named
from compliance.billing.measures import Converter, Lacking, conversion_for
from compliance.billing.names import name_key
from compliance.billing.offers import KINDS, Offer, charged_activities, offers_of
from compliance.billing.pricing import Usage, price
from compliance.billing.results import Charge, Period
from compliance.diffing.changes import growth
from compliance.diffing.results import GroupChange, Revenue, RevenueLine, Volume
from compliance.remarks import remark
from compliance.results import Remark
from extract.errors import UsageError
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law


class _Prices:
    """One tariff's rates, ready to be applied to volumes."""

    def __init__(self, tariff: Tariff, period: Period, calorific_value: Decimal | None) -> None:
        self._tariff, self._period, self._calorific_value = tariff, period, calorific_value
        self.offers: dict[tuple[Activity, str], list[Offer]] = defaultdict(list)
        for offer in (offer for activity in KINDS for offer in offers_of(tariff, activity) if offer.rates):
            for name in offer.names:
                self.offers[offer.activity, name_key(name)].append(offer)

    def has(self, activity: Activity, group: str) -> bool:
        """Rates for no group in particular are for all."""
        return (activity, name_key(group)) in self.offers or (activity, "") in self.offers

    def charge(self, activity: Activity, group: str, volume: Volume) -> Charge:
        try:
            offer = self._offer(activity, group, volume)
        except Lacking as lack:
            return Charge(activity=activity, missing=(lack.remark,))
        converter = Converter(conversion_for(self._tariff, offer.gas, self._calorific_value))
        return price(offer, Usage(self._period, volume.use, volume.capacity, volume.meters, volume.booked), converter)

    def _offer(self, activity: Activity, group: str, volume: Volume) -> Offer:
        if not self.has(activity, group):
            raise Lacking("revenue_no_group", group=group)
        offers = self.offers.get((activity, name_key(group))) or self.offers[activity, ""]
        for field in ("area", "point", "variant"):
            wanted = getattr(volume, field)
            chosen = in_area(offers, wanted) if field == "area" else named(offers, wanted, attrgetter(field))
            if len({getattr(offer, field) for offer in chosen}) != 1:
                choices = list(dict.fromkeys(filter(None, map(attrgetter(field), offers))))
                chosen = [offer for offer in chosen if getattr(offer, field) is None]
                if not chosen:
                    raise Lacking(f"revenue_needs_{field}", choices=choices)
            offers = chosen
        return offers[0]


def revenue_of(
    old: Tariff,
    new: Tariff,
    volumes: Sequence[Volume],
    groups: Sequence[GroupChange],
    law: Law,
    calorific_value: Decimal | None = None,
) -> Revenue:
    year = (new.decision.filed.value if new.decision.filed else law.opened or law.as_of).year - 1
    hours = 24 * (365 + calendar.isleap(year))
    period = Period(months=Decimal(12), hours=Decimal(hours))
    before, after = (_Prices(tariff, period, calorific_value) for tariff in (old, new))
    renamed = _renamed(groups)
    names = [_names(volume, renamed) for volume in volumes]
    _refuse_unknown_groups(old, new, volumes)
    activities = [each for each in KINDS if each in {*charged_activities(old), *charged_activities(new)}]
    lines, missing, conversions = [], list[Remark](), []
    for activity in activities:
        for volume, (was, now) in zip(volumes, names, strict=True):
            priced = before.has(activity, was) or after.has(activity, now)
            if volume.activity == activity or (volume.activity is None and priced):
                charges = before.charge(activity, was, volume), after.charge(activity, now, volume)
                certain = not any(charge.uncertain for charge in charges)
                lines.append(_line(activity, charges[0].net, charges[1].net, certain, volume))
                missing += _missing(volume, charges)
                conversions += [charge.conversion for charge in charges if charge.conversion]
    billed = {id(line.volume) for line in lines}
    missing += [remark("revenue_unpriced", group=volume.group) for volume in volumes if id(volume) not in billed]
    basis = law.get("revenue_change")
    return Revenue(
        year=year,
        hours=hours,
        lines=tuple(lines),
        totals=tuple(_total(own) for each in activities if (own := [line for line in lines if line.activity == each])),
        provisions=(basis.provision,) if basis else (),
        conversions=tuple(dict.fromkeys(conversions)),
        missing=tuple(missing),
        notices=tuple(_notices(old, names, groups)),
    )


def _renamed(groups: Sequence[GroupChange]) -> dict[str, tuple[str, str]]:
    """A renamed group may be given by either name."""
    pairs = [(each.old.name, each.new.name) for each in groups if each.status == "renamed" and each.old and each.new]
    return {name_key(name): pair for pair in reversed(pairs) for name in pair}


def _names(volume: Volume, renamed: Mapping[str, tuple[str, str]]) -> tuple[str, str]:
    own = volume.group, volume.new_group or volume.group
    return own if volume.new_group else renamed.get(name_key(volume.group), own)


def _refuse_unknown_groups(old: Tariff, new: Tariff, volumes: Sequence[Volume]) -> None:
    names = [name for each in (old, new) for name in _group_names(each)]
    known = set(map(name_key, names))
    for name in (name for volume in volumes for name in (volume.group, volume.new_group) if name):
        if known and "" not in known and name_key(name) not in known:
            raise UsageError("volumes_group_unknown", value=name[:60], choices=", ".join(dict.fromkeys(names)))


def _group_names(tariff: Tariff) -> Iterator[str]:
    yield from (group.name for group in tariff.groups)
    yield from (name for rate in tariff.rates for name in (rate.group, rate.printed_name) if name is not None)


def _missing(volume: Volume, charges: tuple[Charge, Charge]) -> list[Remark]:
    old, new = (charge.missing for charge in charges)
    sides = [("both" if lack in new else "old", lack) for lack in old]
    sides += [("new", lack) for lack in new if lack not in old]
    context = {"row": ", ".join(filter(None, (volume.group, volume.area))), "activity": charges[0].activity}
    return [
        Remark(key=lack.key.replace("bill_needs_", "revenue_needs_"), values={**lack.values, **context, "side": side})
        for side, lack in sides
    ]


def _notices(old: Tariff, names: Sequence[tuple[str, str]], groups: Sequence[GroupChange]) -> Iterator[Remark]:
    given = {"", *(name_key(was) for was, _ in names)}
    absent = (
        rate for rate in old.rates if given.isdisjoint(map(name_key, (rate.group, rate.printed_name or rate.group)))
    )
    if left_out := list(dict.fromkeys(rate.group for rate in absent)):
        yield remark("revenue_groups_left_out", groups=left_out)
    if redrawn := list(dict.fromkeys(each.old.name for each in groups if each.status == "changed" and each.old)):
        yield remark("revenue_groups_redrawn", groups=redrawn)


def _total(lines: Sequence[RevenueLine]) -> RevenueLine:
    old, new = _sum([line.old for line in lines]), _sum([line.new for line in lines])
    return _line(lines[0].activity, old, new, all(line.certain for line in lines))


def _sum(amounts: Sequence[Decimal | None]) -> Decimal | None:
    return None if None in amounts else sum(filter(None, amounts), Decimal("0.00"))


def _line(
    activity: Activity, old: Decimal | None, new: Decimal | None, certain: bool, volume: Volume | None = None
) -> RevenueLine:
    return RevenueLine(activity=activity, volume=volume, old=old, new=new, certain=certain, **growth(old, new))
