"""What was assumed in picking a group, and what speaks against it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import permutations

from compliance.billing.choosing import has_limits, holds, needs_high_pressure, readings_of
from compliance.billing.measures import Converter, Lacking, trimmed
from compliance.billing.offers import RETAIL, Offer
from compliance.billing.orders import LONGEST_MONTH, Order
from compliance.billing.results import Measure
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Range

SEASONAL_SPREAD = Decimal("1.25")
"""A year's use scaled from a part of the year is taken to be at least this far off."""
CALORIFIC_SPREAD = Decimal("1.06")
"""Gas E is billed at about 11.0 to 11.6 kWh/m³, so an assumed value may be this far off."""


def group_assumptions(
    offer: Offer, candidates: Sequence[Offer], offers: Sequence[Offer], order: Order
) -> Iterator[Remark]:
    customer, group = order.customer, offer.group
    if offer.area is None and (areas := list(dict.fromkeys(each.area for each in candidates if each.area))):
        yield remark("bill_other_areas", areas=areas)
    if customer.group:
        return
    if customer.capacity is None and group.capacity and group.capacity.up_to:
        yield remark("bill_capacity_assumed", limit=group.capacity.up_to.value, unit=group.capacity.unit)
    if _is_scaled(order) and group.annual:
        yield remark("bill_yearly_use_assumed", use=order.yearly_use.value, unit=order.yearly_use.unit)
    if others := dict.fromkeys(other.group.name for other in candidates if readings_of(other) != readings_of(offer)):
        yield remark("bill_readings_assumed", group=group.name, others=list(others))
    if criteria := [": ".join(filter(None, each)) for each in group.criteria.items() if each[0] not in group.measured]:
        yield remark("bill_criteria_unchecked", group=group.name, criteria=criteria)
    near = (each for each in offers if each.rates and (each.area, each.gas) == (offer.area, offer.gas))
    open_ended = [each.group.name for each in near if not has_limits(each) and not each.group.prepaid]
    if open_ended and has_limits(offer):
        yield remark("bill_groups_without_limits", groups=list(dict.fromkeys(open_ended)))


def group_doubts(offer: Offer, offers: Sequence[Offer], order: Order, converter: Converter) -> Iterator[Remark]:
    # These conversions are for checking only, and the bill need not mention them.
    converter = Converter(converter.conversion)
    try:
        yield from _impossible_use(offer, order, converter)
        yield from _named_wrongly(offer, order, converter) if order.customer.group else _guessed(offer, offers, order)
        yield from () if order.customer.group else _near_a_bound(offer, order, converter)
    except Lacking:
        return


def _impossible_use(offer: Offer, order: Order, converter: Converter) -> Iterator[Remark]:
    customer, limits = order.customer, offer.group.capacity
    ceiling = Measure(value=limits.up_to.value, unit=limits.unit) if limits and limits.up_to else None
    if capacity := customer.capacity or ceiling:
        hours = order.period.hours or order.period.months * LONGEST_MONTH
        most = converter.convert(capacity, f"{customer.use.unit}/h") * hours
        if customer.use.value > most * (CALORIFIC_SPREAD if converter.used else 1):
            units = {"capacity_unit": capacity.unit, "unit": customer.use.unit}
            yield remark(
                "bill_use_impossible", use=customer.use.value, most=trimmed(most, 0), capacity=capacity.value, **units
            )


def _named_wrongly(offer: Offer, order: Order, converter: Converter) -> Iterator[Remark]:
    customer, group = order.customer, offer.group
    # The use billed says nothing against a group, which goes by the year before.
    fits = {
        "capacity": not customer.capacity or holds(group.capacity, customer.capacity, converter),
        "yearly_use": not customer.yearly_use or holds(group.annual, customer.yearly_use, converter),
        "prepaid": group.prepaid or not customer.prepaid or offer.activity not in RETAIL,
        "pressure": customer.pressure is None or not group.pressure or customer.pressure in group.pressure,
        "readings": not customer.readings or readings_of(offer) in (0, customer.readings),
    }
    yield from (remark("bill_group_ruled_out", group=group.name, by=by) for by, fit in fits.items() if not fit)


def _guessed(offer: Offer, offers: Sequence[Offer], order: Order) -> Iterator[Remark]:
    """That only one area or gas has a group of the customer's size does not put the customer there."""
    if order.customer.pressure is None and needs_high_pressure(offer):
        yield remark("bill_pressure_guessed", group=offer.group.name)
    if offer.group.unevenness:
        yield remark("bill_unevenness_unknown", group=offer.group.name)
    for field, other in permutations(("area", "gas")):
        # An area that was named may have one gas only, and a gas one area.
        is_named = getattr(order.customer, other) is not None and getattr(offer, other) is not None
        near = (each for each in offers if not is_named or getattr(each, other) in (None, getattr(offer, other)))
        own, choices = getattr(offer, field), {getattr(each, field) for each in near if each.rates} - {None}
        if own and len(choices) > 1 and getattr(order.customer, field) is None:
            yield remark("bill_place_guessed", group=offer.group.name, option=f"--{field}", choice=own)


def _near_a_bound(offer: Offer, order: Order, converter: Converter) -> Iterator[Remark]:
    group = offer.group
    if _is_scaled(order) and _is_near(group.annual, order.yearly_use, SEASONAL_SPREAD, converter):
        yield remark("bill_near_bound", group=group.name, option="--yearly-use")
    for limits, measure in ((group.annual, order.yearly_use), (group.capacity, order.customer.capacity)):
        own = Converter(converter.conversion)
        is_near = measure and _is_near(limits, measure, CALORIFIC_SPREAD, own)
        if is_near and own.used and own.used.origin in ("assumed", "minimum"):
            yield remark("bill_near_bound", group=group.name, option="--calorific-value")


def _is_near(limits: Range | None, measure: Measure, spread: Decimal, converter: Converter) -> bool:
    ends = (Measure(value=value, unit=measure.unit) for value in (measure.value * spread, measure.value / spread))
    return not all(holds(limits, end, converter) for end in ends)


def _is_scaled(order: Order) -> bool:
    return order.customer.yearly_use is None and order.period.months % 12 != 0
