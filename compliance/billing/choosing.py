"""Which of a tariff's offers a customer falls under, what was assumed in picking it, and what speaks against it."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import permutations
from operator import attrgetter

from compliance.billing.captions import caption_of
from compliance.billing.measures import Converter, Lacking, trimmed
from compliance.billing.names import closest, name_key, split_code
from compliance.billing.offers import RETAIL, Offer
from compliance.billing.orders import HOURS_A_YEAR, LONGEST_MONTH, Order, several
from compliance.billing.results import Customer, Measure
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Range
from extract.records.groups import Group

SMALL_CAPACITY = 110
"""In kWh/h. Nobody that small takes gas at high pressure."""

ConverterFor = Callable[[Offer], Converter]
SEASONAL_SPREAD = Decimal("1.25")
"""A year's use scaled from a part of the year is taken to be at least this far off."""
CALORIFIC_SPREAD = Decimal("1.06")
"""Gas E is billed at about 11.0 to 11.6 kWh/m³, so an assumed value may be this far off."""


def fitting(offers: Sequence[Offer], customer: Customer, yearly: Measure, converter: ConverterFor) -> list[Offer]:
    """Every offer that the description allows, the basic one first."""
    left = in_area(offers, customer.area)
    left = named(left, next(iter(several(customer.variant)), None), attrgetter("variant")) or left
    left = [each for each in left if _is_for_gas(each, customer) and (customer.point or each.point) == each.point]
    if customer.group:
        left = of_group(left, customer.group)
        if not left:
            raise Lacking("bill_group_elsewhere", group=customer.group, activity=offers[0].activity)
    else:
        left = [offer for offer in left if offer.group.prepaid == customer.prepaid and _has_booked(offer, customer)]
        # A group whose limits are unknown would take in everybody.
        left = [offer for offer in left if has_limits(offer)] or left
        left = [offer for offer in left if within_limits(offer, customer, yearly, converter(offer))]
        if customer.readings:
            left = [offer for offer in left if readings_of(offer) in (0, customer.readings)]
        left = _by_pressure(left, customer, converter)
    if not left:
        sized = customer.capacity or offers[0].activity == "storage"
        raise Lacking("bill_no_group" if sized else "bill_no_group_without_capacity")
    # Each activity may have groups of its own.
    return sorted([offer for offer in left if offer.rates] or left, key=_distance_from_basic)


def the_only(offers: Sequence[Offer]) -> Offer:
    """Of groups that differ only in the number of readings, the one with the fewest. Any other choice is the user's."""
    for field in ("gas", "area", "point"):
        if len(choices := list(dict.fromkeys(filter(None, map(attrgetter(field), offers))))) > 1:
            raise Lacking("bill_needs_choice", option=f"--{field}", choices=choices)
    if len(set(map(needs_high_pressure, offers))) > 1:
        raise Lacking("bill_needs_choice", option="--pressure / --group", choices=_described(offers))
    # A group that names no number of readings differs from the others in something else.
    fewest = min(filter(None, map(readings_of, offers)), default=0)
    basic = [offer for offer in offers if readings_of(offer) in (0, fewest)]
    if len({offer.group.name for offer in basic}) > 1:
        raise Lacking("bill_needs_choice", option="--group", choices=_described(basic))
    return next((offer for offer in basic if offer.area is None), basic[0])


def named(offers: Sequence[Offer], wanted: str | None, name_of: Callable[[Offer], str | None]) -> list[Offer]:
    """Those whose name fits best. Those with no name hold wherever their group has nothing else."""
    if not wanted:
        return list(offers)
    names = set(closest(wanted, map(name_of, offers)))
    found = [offer for offer in offers if name_of(offer) in names]
    covered = {offer.group.name for offer in found}
    return found + [offer for offer in offers if not name_of(offer) and offer.group.name not in covered]


def in_area(offers: Sequence[Offer], wanted: str | None) -> list[Offer]:
    """By the area's name, or by the code that its groups carry."""
    code = name_key(wanted)
    coded = [offer for offer in offers if code and code in _codes(offer)]
    return coded or named(offers, wanted, attrgetter("area"))


def of_group(offers: Sequence[Offer], wanted: str) -> list[Offer]:
    """A seller's W-3.6 is an operator's W-3.6_TA. A point or a service has a name, of which a part is enough."""
    for name in several(wanted):
        if exact := [offer for offer in offers if name_key(name) in map(name_key, offer.names)]:
            return exact
    for name in several(wanted):
        base, code = split_code(name)
        forms = [(offer, [split_code(each) for each in offer.names]) for offer in offers]
        if alike := [offer for offer, own in forms if own[0][0] == base and not (code and own[-1][1])]:
            return alike
    services = [offer for offer in offers if offer.activity not in RETAIL and " " in offer.group.name]
    return named(services, wanted, lambda offer: offer.group.name)


def has_limits(offer: Offer) -> bool:
    return bool(offer.group.capacity or offer.group.annual)


def within_limits(offer: Offer, customer: Customer, yearly: Measure, converter: Converter) -> bool:
    """With no capacity given, the customer is taken to have the least that can carry the year's use."""
    capacity = customer.capacity or Measure(value=yearly.value / HOURS_A_YEAR, unit=f"{yearly.unit}/h")
    limits = offer.group.capacity
    if customer.capacity is None and limits and limits.above and limits.above.value:
        return False
    return holds(limits, capacity, converter) and holds(offer.group.annual, yearly, converter)


def is_small(customer: Customer, converter: Converter) -> bool:
    capacity = customer.capacity
    return not capacity or Converter(converter.conversion).convert(capacity, "kWh/h") <= SMALL_CAPACITY


def holds(limits: Range | None, measure: Measure, converter: Converter) -> bool:
    if limits is None or not (limits.above or limits.up_to):
        return True
    # Nobody is left out for using nothing.
    return max(converter.convert(measure, limits.unit), Decimal("1e-9")) in limits


def needs_high_pressure(offer: Offer) -> bool:
    limits = offer.group.pressure
    return bool(limits and limits.above and limits.above.value)


def readings_of(offer: Offer) -> Decimal:
    return offer.group.readings_per_year.value if offer.group.readings_per_year else Decimal(0)


def _codes(offer: Offer) -> set[str]:
    return {name_key(offer.group.area_code), *(split_code(name)[1] for name in offer.names)}


def _by_pressure(offers: Sequence[Offer], customer: Customer, converter: ConverterFor) -> list[Offer]:
    if (pressure := customer.pressure) is not None:
        return [offer for offer in offers if not offer.group.pressure or pressure in offer.group.pressure]
    low = [offer for offer in offers if not needs_high_pressure(offer)]
    return low if low and len(low) < len(offers) and is_small(customer, converter(low[0])) else list(offers)


def _distance_from_basic(offer: Offer) -> tuple[object, ...]:
    caption = caption_of(offer.variant)
    variant = bool(caption.protected), offer.variant is not None, caption.until is not None
    return needs_high_pressure(offer), readings_of(offer), *variant


def _has_booked(offer: Offer, customer: Customer) -> bool:
    return offer.activity != "storage" or customer.booked.keys() <= offer.rates.keys()


def _is_for_gas(offer: Offer, customer: Customer) -> bool:
    if customer.gas is None or offer.gas in (None, customer.gas):
        return True
    gases = {str(customer.gas), str(offer.gas)}
    return "nitrogen_rich" in gases and any(gas.startswith("L") for gas in gases)


def _described(offers: Sequence[Offer]) -> list[str]:
    def described(group: Group) -> str:
        criteria = "; ".join(f"{heading}: {text}" if heading else text for heading, text in group.criteria.items())
        return f"{group.name} ({criteria})" if criteria else group.name

    return list(dict.fromkeys(described(offer.group) for offer in offers))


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
