"""Which of a tariff's offers a customer falls under."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from compliance.billing.measures import Converter, Lacking
from compliance.billing.offers import Offer, plain
from compliance.billing.periods import HOURS_A_YEAR
from compliance.billing.results import Customer, Measure
from extract.records.base import Range

ConverterFor = Callable[[Offer], Converter]


def fitting(offers: Sequence[Offer], customer: Customer, yearly: Measure, converter: ConverterFor) -> list[Offer]:
    """Every offer that the description allows, the basic one first."""
    left = named(offers, customer.area, lambda offer: offer.area)
    left = named(left, customer.variant, lambda offer: offer.variant)
    left = [offer for offer in left if _is_for_gas(offer, customer)]
    if customer.group:
        left = [offer for offer in left if plain(offer.group.name) == plain(customer.group)]
    else:
        left = [offer for offer in left if offer.group.prepaid == customer.prepaid]
        # A group whose limits are unknown would take in everybody.
        left = [offer for offer in left if offer.group.capacity or offer.group.annual] or left
        left = [offer for offer in left if within_limits(offer, customer, yearly, converter(offer))]
        if customer.readings:
            left = [offer for offer in left if readings_of(offer) in (0, customer.readings)]
    if not left:
        raise Lacking("bill_no_group" if customer.capacity or customer.group else "bill_no_group_without_capacity")
    # Sales and distribution may each have groups of their own.
    return sorted([offer for offer in left if offer.rates] or left, key=readings_of)


def the_only(offers: Sequence[Offer]) -> Offer:
    """Of groups that differ only in the number of readings, the one with the fewest. Any other choice is the user's."""
    for option, names in (
        ("--gas", [offer.gas for offer in offers]),
        ("--area", [offer.area for offer in offers]),
    ):
        if len(set(filter(None, names))) > 1:
            raise Lacking("bill_needs_choice", option=option, choices=list(dict.fromkeys(filter(None, names))))
    basic = [offer for offer in offers if readings_of(offer) == readings_of(offers[0])]
    if len({offer.group.name for offer in basic}) > 1:
        raise Lacking("bill_needs_choice", option="--group", choices=list(dict.fromkeys(map(_described, basic))))
    # Rates with no caption are the general ones.
    general = [offer for offer in basic if offer.variant is None]
    if not general and len(variants := list(dict.fromkeys(offer.variant for offer in basic))) > 1:
        raise Lacking("bill_needs_choice", option="--variant", choices=variants)
    return (general or basic)[0]


def named(offers: Sequence[Offer], wanted: str | None, name_of: Callable[[Offer], str | None]) -> list[Offer]:
    """Those of that name or, failing that, with it in their name. Those with no name hold everywhere."""
    if not wanted:
        return list(offers)
    exact = [offer for offer in offers if plain(name_of(offer)) == plain(wanted)]
    found = exact or [offer for offer in offers if plain(wanted) in plain(name_of(offer))]
    covered = {offer.group.name for offer in found}
    return found + [offer for offer in offers if not name_of(offer) and offer.group.name not in covered]


def within_limits(offer: Offer, customer: Customer, yearly: Measure, converter: Converter) -> bool:
    """With no capacity given, the customer is taken to have the least that can carry the year's use."""
    capacity = customer.capacity or Measure(value=yearly.value / HOURS_A_YEAR, unit=f"{yearly.unit}/h")
    limits = offer.group.capacity
    if customer.capacity is None and limits and limits.above and limits.above.value:
        return False
    return _holds(limits, capacity, converter) and _holds(offer.group.annual, yearly, converter)


def readings_of(offer: Offer) -> Decimal:
    return offer.group.readings_per_year.value if offer.group.readings_per_year else Decimal(0)


def _holds(limits: Range | None, measure: Measure, converter: Converter) -> bool:
    if limits is None or not (limits.above or limits.up_to):
        return True
    # Nobody is left out for using nothing.
    return max(converter.convert(measure, limits.unit), Decimal("1e-9")) in limits


def _is_for_gas(offer: Offer, customer: Customer) -> bool:
    if customer.gas is None or offer.gas in (None, customer.gas):
        return True
    gases = {str(customer.gas), str(offer.gas)}
    return "nitrogen_rich" in gases and any(gas.startswith("L") for gas in gases)


def _described(offer: Offer) -> str:
    criteria = "; ".join(f"{heading}: {text}" if heading else text for heading, text in offer.group.criteria.items())
    return f"{offer.group.name} ({criteria})" if criteria else offer.group.name
