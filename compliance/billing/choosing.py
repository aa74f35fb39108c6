"""Which of a tariff's offers a customer falls under."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from operator import attrgetter

from compliance.billing.captions import caption_of
from compliance.billing.measures import Converter, Lacking
from compliance.billing.names import closest, name_key, split_code
from compliance.billing.offers import RETAIL, Offer
from compliance.billing.orders import HOURS_A_YEAR, several
from compliance.billing.results import Customer, Measure
from extract.records.base import Range
from extract.records.groups import Group

SMALL_CAPACITY = 110
"""In kWh/h. Nobody that small takes gas at high pressure."""

ConverterFor = Callable[[Offer], Converter]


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
