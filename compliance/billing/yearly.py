"""Customers' yearly charges under a tariff, for each activity, gas and area."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from compliance.billing.choosing import fitting, has_limits, is_small
from compliance.billing.measures import Converter, Lacking, conversion_for
from compliance.billing.names import names_point
from compliance.billing.offers import RETAIL, Offer, charged_activities, offers_of
from compliance.billing.orders import period_of
from compliance.billing.pricing import Usage, price, uncertain_limits
from compliance.billing.results import Conversion, Customer, Measure
from compliance.results import Remark
from extract.collecting import grouped
from extract.records.base import Record, Source
from extract.records.identity import Activity, Gas
from extract.records.tariff import Tariff

POINTS = {"entry": "wejście", "exit": "wyjście"}
# Each lies well inside the bands that tariffs commonly draw, so that the calorific value does not decide the group.
STANDARD_CUSTOMERS = tuple(
    Customer(name=name, use=Measure(value=use, unit="kWh"), capacity=Measure(value=capacity, unit="kWh/h"))
    for name, use, capacity in (
        ("cooking", 1_200, 10),
        ("water_heating", 7_000, 25),
        ("house_heating", 22_000, 40),
        ("small_business", 500_000, 300),
        ("industry", 12_000_000, 3_000),
    )
)


class YearlyCharge(Record):
    customer: str
    activity: Activity
    gas: Gas | None = None
    area: str | None = None
    group: str | None = None
    variant: str | None = None
    net: Decimal | None = None
    """In złoty, without VAT and excise."""
    alternatives: tuple[Decimal, ...] = ()
    """Under the other groups and sets of rates that the customer may fall under."""
    conversion: Conversion | None = None
    certain: bool = True
    source: Source | None = None
    """The rate that makes up most of the charge."""
    missing: Remark | None = None


def yearly_charges(
    tariff: Tariff, customers: Sequence[Customer], calorific_value: Decimal | None = None
) -> Iterator[YearlyCharge]:
    for activity in charged_activities(tariff):
        markets = grouped(offers_of(tariff, activity), lambda offer: (offer.gas, _market(offer)))
        for (gas, area), offers in markets.items():
            if not any(offer.rates for offer in offers):
                continue
            conversion = conversion_for(tariff, gas, calorific_value)
            for customer in _users(activity, customers, Converter(conversion or conversion_for(tariff, "E"))):
                blank = YearlyCharge(customer=customer.name, activity=activity, gas=gas, area=area)
                try:
                    yield _charge(blank, offers, customer, Converter(conversion))
                except Lacking as lack:
                    yield blank.model_copy(update={"missing": lack.remark})


def _market(offer: Offer) -> str | None:
    """A point of a transmission network, or a form of storage, is bought on its own as gas in an area is."""
    if offer.activity in RETAIL or has_limits(offer):
        return offer.area
    side = POINTS[offer.point] if offer.point and not names_point(offer.group.name) else None
    return ", ".join(filter(None, (offer.area, offer.group.name, side))) or None


def _users(activity: Activity, customers: Sequence[Customer], converter: Converter) -> Sequence[Customer]:
    """Households buy no transmission, storage or regasification."""
    if activity in RETAIL:
        return customers
    large = [each for each in customers if not is_small(each, converter)]
    return [_in_store(each) if activity == "storage" and not each.booked else each for each in large or customers]


def _in_store(customer: Customer) -> Customer:
    """It stores a quarter of a year's use, draws it at its whole capacity, and injects at half of that."""

    def part(measure: Measure | None, share: int) -> Measure | None:
        return measure and Measure(value=measure.value / share, unit=measure.unit)

    booking = {"working_volume": part(customer.use, 4), "injection": part(customer.capacity, 2)}
    return customer.model_copy(update={**booking, "withdrawal": customer.capacity})


def _charge(blank: YearlyCharge, offers: list[Offer], customer: Customer, converter: Converter) -> YearlyCharge:
    chosen = fitting(offers, customer, customer.use, lambda _: converter)
    usage = Usage(period_of(), customer.use, customer.capacity, booked=customer.booked)
    charge, *others = (price(offer, usage, converter) for offer in chosen)
    main = max(charge.lines, key=lambda line: line.amount, default=None)
    return blank.model_copy(
        update={
            "group": charge.group,
            "variant": chosen[0].variant,
            "net": charge.net,
            "alternatives": tuple(other.net for other in others if other.net not in (None, charge.net)),
            "conversion": charge.conversion,
            "certain": not charge.uncertain and not uncertain_limits(chosen[0]),
            "source": main.rate.source if main else None,
            "missing": charge.missing[0] if charge.missing else None,
        }
    )
