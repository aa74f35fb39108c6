"""One customer's itemised bill, under one tariff or several."""

import datetime
from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from compliance.billing.charges import charge_of, readings_for
from compliance.billing.choosing import in_area, of_group
from compliance.billing.freeze import freeze_remarks
from compliance.billing.measures import Lacking, rounded
from compliance.billing.names import captions_meant, closest
from compliance.billing.offers import (
    KINDS,
    RETAIL,
    Offer,
    charged_activities,
    is_by_quantity,
    main_activities,
    offers_of,
)
from compliance.billing.orders import Order, several
from compliance.billing.pricing import PER_CAPACITY
from compliance.billing.results import Bill, Charge, Customer
from compliance.billing.schedules import Schedule, schedule_of
from compliance.remarks import remark
from compliance.results import Remark
from compliance.settings import Settings
from compliance.version import VERSION
from extract.errors import UsageError
from extract.records.identity import Activity
from extract.records.rates import activity_of
from extract.records.tariff import Tariff
from rules.consistency.group_rates import needs_no_price
from rules.law import Law, law_for

MOST_CHOICES = 60


def bill_for(tariffs: Sequence[Tariff], order: Order, settings: Settings, doubts: Sequence[Remark] = ()) -> Bill:
    """`doubts` are those about the tariffs themselves."""
    activities = activities_billed(tariffs, order.activity, order.customer.group)
    offers = [offer for each in tariffs for activity in activities for offer in offers_of(each, activity)]
    _refuse_unknown_names(order.customer, offers)
    decided = max((each.decision.date.value for each in tariffs if each.decision.date), default=datetime.date.today())
    law = law_for(settings.as_of or decided, settings.opened, settings.overlays)
    schedules, unpriced = dict[Activity, Schedule](), {}
    for activity in activities:
        try:
            schedules[activity] = schedule_of(tariffs, activity, order, law)
        except Lacking as lack:
            unpriced[activity] = Charge(activity=activity, missing=(lack.remark,))
    agreed = None if order.activity or unpriced else _with_agreed_price(schedules, law)
    if agreed:
        activities.remove("sales")
        del schedules["sales"]
    readings = {} if unpriced else readings_for(list(schedules.values()), order)
    charges = tuple(unpriced.get(each) or charge_of(schedules[each], order, readings, law) for each in activities)
    nets = [charge.net for charge in charges if charge.net is not None]
    net = sum(nets, Decimal(0)) if nets and len(nets) == len(charges) else None
    vat = None if net is None or order.vat_percent is None else rounded(net * order.vat_percent / 100)
    remarks = [*freeze_remarks(law, order, activities), *_on_days(schedules, order, whole=not unpriced)]
    remarks += ((False, notice) for notice in _notices(tariffs, offers, order, charges, agreed))
    return Bill(
        program_version=VERSION,
        file=tariffs[0].file,
        files=tuple(tariff.file for tariff in tariffs),
        sha256=tariffs[0].sha256,
        operator=tariffs[0].operator.value if tariffs[0].operator else None,
        customer=order.customer,
        period=order.period,
        excise=order.excise,
        charges=charges,
        net=net,
        vat_percent=order.vat_percent,
        vat=vat,
        gross=None if net is None or vat is None else net + vat,
        missing=() if charges else (remark("bill_no_rates_at_all"),),
        doubts=(*doubts, *(each for is_doubt, each in remarks if is_doubt)),
        notices=tuple(each for is_doubt, each in remarks if not is_doubt),
    )


def activities_billed(tariffs: Sequence[Tariff], activity: Activity | None, group: str | None) -> list[Activity]:
    """What the tariffs are chiefly for, unless the group named has rates only for another service."""
    if activity:
        return [activity]
    main = [each for each in KINDS if any(each in main_activities(tariff) for tariff in tariffs)]
    if not group:
        return main
    priced = {each: [own for tariff in tariffs for own in offers_of(tariff, each) if own.rates] for each in KINDS}
    having = [each for each in KINDS if of_group(priced[each], group)]
    return having[:1] if having and not set(having) & set(main) else main


def _with_agreed_price(schedules: Mapping[Activity, Schedule], law: Law) -> str | None:
    """The group, if it is too large to need an approved price, and a seller's tariff that was read whole sets none."""
    lists = schedules["sales"].lists if {"sales", "distribution"} <= schedules.keys() else []
    is_agreed = lists and all(
        each.tariff.was_read("rates")
        and each.offer.usual_kinds
        and not each.offer.rates
        and needs_no_price(each.offer.group, law)
        for each in lists
    )
    return lists[-1].offer.group.name if is_agreed else None


def _on_days(schedules: Mapping[Activity, Schedule], order: Order, *, whole: bool) -> Iterator[tuple[bool, Remark]]:
    """Each with whether it is a doubt."""
    first, last = order.period.first_day, order.period.last_day
    if first is None or last is None:
        return
    changed = {run.start for each in schedules.values() for run in each.runs if run.start}
    if changed and len(order.use_before) < len(changed):
        yield False, remark("bill_use_split", days=sorted(changed), read=bool(order.use_before))
    handovers = any(len(each.lists) > 1 for each in schedules.values())
    idle = [day for day in order.changes if day not in changed]
    if idle and whole:
        yield not (handovers and len(order.changes) == 1), remark("bill_nothing_changes", days=idle)
    ends = {id(each.lists[0].tariff): (each.lists[0].tariff, each.lists[-1].tariff) for each in schedules.values()}
    for oldest, newest in ends.values():
        start, end = oldest.decision.valid_from or oldest.decision.date, newest.decision.valid_until
        if start and start is oldest.decision.valid_from and first < start.value <= last:
            yield True, remark("bill_starts_within", file=oldest.file, day=start.value)
        elif (start and first < start.value) or (end and last > end.value):
            outside = oldest if start and first < start.value else newest
            yield False, remark("bill_outside_validity", file=outside.file)


def _notices(
    tariffs: Sequence[Tariff], offers: Sequence[Offer], order: Order, charges: Sequence[Charge], agreed: str | None
) -> Iterator[Remark]:
    activities, customer = {charge.activity for charge in charges}, order.customer
    lines = [line for charge in charges for line in charge.lines]
    by_hours = any(factor.unit == "h" for line in lines for factor in line.factors)
    if by_hours and order.period.first_day is None and order.period.months % 12 == 0:
        yield remark("bill_hours_counted", hours=order.period.hours)
    if order.excise != "none" and "sales" not in activities:
        yield remark("bill_excise_without_sales")
    has_areas = any(each.area or closest(customer.area or "", [each.variant]) for each in offers)
    if customer.area and not has_areas and len(in_area(offers, customer.area)) == len(offers):
        yield remark("bill_option_idle", option="--area")
    if customer.variant and not any(offer.variant for offer in offers):
        yield remark("bill_option_idle", option="--variant")
    if order.correction not in (None, 1) and not any(line.factors[-1].unit == "" for line in lines):
        yield remark("bill_option_idle", option="--correction")
    if order.activity:
        return
    used = {charge.file for charge in charges} | {line.file for line in lines}
    idle = [each.file for each in tariffs if each.file not in used]
    if idle and charges and all(charge.lines for charge in charges):
        yield remark("bill_files_unused", files=idle)
    if agreed:
        yield remark("bill_price_agreed", group=agreed)
        activities.add("sales")
    if len(activities) == 1 and activities <= set(RETAIL):
        yield remark(f"bill_only_{charges[0].activity}")
    charged = {activity for tariff in tariffs for activity in charged_activities(tariff)}
    if others := [each for each in KINDS if each in charged - activities]:
        yield remark("bill_other_activities", activities=others)


def _refuse_unknown_names(customer: Customer, offers: Sequence[Offer]) -> None:
    def refusal(field: str, value: str, known: Sequence[str | None]) -> UsageError:
        names = list(dict.fromkeys(filter(None, known)))
        choices = ("; " if field != "group" else ", ").join(names[:MOST_CHOICES] + ["…"] * (len(names) > MOST_CHOICES))
        return UsageError("not_in_tariff", name=f"--{field}", value=value, choices=choices)

    for group in several(customer.group):
        if offers and not of_group(offers, group):
            raise refusal("group", group, [offer.group.name for offer in offers])
    placed = [offer for offer in offers if offer.area]
    if customer.area and placed and not in_area(placed, customer.area):
        raise refusal("area", customer.area, [offer.area for offer in placed])
    variants = [rate.variant for offer in offers for own in offer.rates.values() for rate in own if rate.variant]
    for variant in several(customer.variant):
        if variants and not captions_meant(variant, variants):
            raise refusal("variant", variant, variants)


class Units(NamedTuple):
    amount: str
    capacity: str


def own_units(tariffs: Sequence[Tariff], activities: Collection[Activity]) -> Units:
    """A household counts in kWh even where gas is priced by the MWh. A terminal's or a store's customer does not."""
    rates = [rate for tariff in tariffs for rate in tariff.rates if activity_of(rate.kind) in activities]
    units = [rate.amount.unit for rate in rates if "m3" in rate.amount.unit or "Wh" in rate.amount.unit]
    retail = bool(set(activities) & set(RETAIL))
    carriers = ("m3",) if retail else ("m3", "MWh")
    amount = next((each for each in carriers if units and all(each in unit for unit in units)), "kWh")
    capacities = {match[1] for unit in units if (match := PER_CAPACITY.search(unit))}
    capacity = capacities.pop() if len(capacities) == 1 and not retail else f"{amount}/h"
    return Units(amount, capacity)


def needs_use(
    tariffs: Sequence[Tariff], activities: Collection[Activity], group: str | None, point: str | None
) -> bool:
    """Not so at a point, or for a service, that is paid for by capacity alone."""
    if set(activities) & set(RETAIL):
        return True
    offers = [offer for tariff in tariffs for activity in activities for offer in offers_of(tariff, activity)]
    offers = [offer for offer in offers if point is None or offer.point in (None, point)]
    return any(is_by_quantity(kind) for offer in (of_group(offers, group) if group else offers) for kind in offer.rates)
