"""One customer's itemised bill."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from operator import attrgetter

from compliance.billing.choosing import fitting, named, readings_of, the_only
from compliance.billing.measures import Converter, Lacking, conversion_for, rounded, trimmed
from compliance.billing.offers import KINDS, Offer, charged_activities, offers_of, plain
from compliance.billing.pricing import PRICES, Usage, amount_of, price, uncertain_limits
from compliance.billing.results import Bill, Charge, Charged, Customer, Excise, Line, Measure, Period
from compliance.checking.dating import Dating, date_tariff
from compliance.checking.judging import judge
from compliance.checking.selection import all_rules
from compliance.remarks import remark
from compliance.results import Remark
from compliance.settings import Settings
from compliance.version import VERSION
from extract.errors import UsageError
from extract.records.base import Quantity
from extract.records.tariff import Tariff


@dataclass(frozen=True)
class Order:
    """What is to be billed."""

    customer: Customer
    period: Period
    activity: Charged | None = None
    """None bills every activity that the tariff has."""
    excise: Excise = "none"
    vat_percent: Decimal | None = None
    calorific_value: Decimal | None = None

    @property
    def yearly_use(self) -> Measure:
        use = self.customer.use
        return self.customer.yearly_use or Measure(value=trimmed(use.value * 12 / self.period.months, 0), unit=use.unit)


def bill_for(tariff: Tariff, order: Order, settings: Settings) -> Bill:
    priced = charged_activities(tariff)
    activities = (
        [order.activity] if order.activity else [each for each in KINDS if each in priced or tariff.covers(each)]
    )
    offers = {activity: offers_of(tariff, activity) for activity in activities}
    _refuse_unknown_names(order.customer, [offer for own in offers.values() for offer in own])
    dating = date_tariff(tariff.decision, settings, tariff.links.citations)
    charges = tuple(_charge(tariff, activity, own, order, dating) for activity, own in offers.items())
    nets = [charge.net for charge in charges if charge.net is not None]
    net = sum(nets, Decimal(0)) if nets and len(nets) == len(charges) else None
    vat = None if net is None or order.vat_percent is None else rounded(net * order.vat_percent / 100)
    return Bill(
        program_version=VERSION,
        file=tariff.file,
        sha256=tariff.sha256,
        operator=tariff.operator.value if tariff.operator else None,
        customer=order.customer,
        period=order.period,
        excise=order.excise,
        charges=charges,
        net=net,
        vat_percent=order.vat_percent,
        vat=vat,
        gross=None if net is None or vat is None else net + vat,
        missing=() if charges else (remark("bill_no_rates_at_all"),),
        notices=tuple(_notices(tariff, order, charges)),
    )


def billing_unit(tariff: Tariff) -> str:
    """The unit of an amount that a user gives without one."""
    in_volume = [("m3" in rate.amount.unit) for rate in tariff.rates if "m-c" not in rate.amount.unit]
    return "m3" if in_volume and all(in_volume) else "kWh"


def _charge(tariff: Tariff, activity: Charged, offers: list[Offer], order: Order, dating: Dating) -> Charge:
    converters = {offer.gas: Converter(conversion_for(tariff, offer.gas, order.calorific_value)) for offer in offers}
    if not any(offer.rates for offer in offers):
        return Charge(activity=activity, missing=(remark("bill_activity_unpriced", activity=activity),))
    try:
        candidates = fitting(offers, order.customer, order.yearly_use, lambda offer: converters[offer.gas])
        offer = the_only(candidates)
    except Lacking as lack:
        return Charge(activity=activity, missing=(lack.remark,))
    charge = _priced(offer, order, converters[offer.gas], dating)
    doubted_limits = () if order.customer.group else uncertain_limits(offer)
    no_formula = [remark("bill_no_formula", group=charge.group)] if _lacks_formula(tariff, charge, dating) else []
    return charge.model_copy(
        update={
            "uncertain": (*doubted_limits, *charge.uncertain),
            "notices": (*charge.notices, *_assumptions(offer, candidates, order)),
            "missing": (*charge.missing, *no_formula),
        }
    )


def _priced(offer: Offer, order: Order, converter: Converter, dating: Dating) -> Charge:
    """Where a tariff prints no heating price, the excise is a line of its own, at the usual amount."""
    usage = Usage(order.period, order.customer.use, order.customer.capacity)
    usual = dating.law.family("excise_difference").get(str(offer.gas))
    if order.excise != "heating" or PRICES["heating"] in offer.rates or "gas_price" not in offer.rates or not usual:
        return price(offer, usage, converter, order.excise)
    rate = Quantity(value=usual.number, unit="gr/kWh")
    factors = (Measure(value=trimmed(converter.convert(usage.use, "kWh"), 2), unit="kWh"),)
    excise = Line(kind="excise", rate=rate, factors=factors, amount=amount_of(rate, factors))
    charge = price(offer, usage, converter)
    net = None if charge.net is None else charge.net + excise.amount
    notice = remark("bill_excise_assumed", rate=usual.number)
    return charge.model_copy(update={"lines": (*charge.lines, excise), "net": net, "notices": (notice,)})


def _lacks_formula(tariff: Tariff, charge: Charge, dating: Dating) -> bool:
    rules = (rule for rule in all_rules() if rule.name == "rate-without-formula")
    findings = (finding for rule in rules for finding in judge(rule, tariff, dating).findings)
    for finding in (finding for finding in findings if finding.severity == "violation"):
        groups, kinds = finding.values["groups"], finding.values["kinds"]
        assert isinstance(groups, list) and isinstance(kinds, list)
        if charge.group in groups and any(line.kind in kinds for line in charge.lines):
            return True
    return False


def _assumptions(offer: Offer, candidates: Sequence[Offer], order: Order) -> Iterator[Remark]:
    customer, group = order.customer, offer.group
    if not customer.group:
        if customer.capacity is None and group.capacity and group.capacity.up_to:
            yield remark("bill_capacity_assumed", limit=group.capacity.up_to.value, unit=group.capacity.unit)
        if customer.yearly_use is None and order.period.months != 12 and group.annual:
            yield remark("bill_yearly_use_assumed", use=order.yearly_use.value, unit=order.yearly_use.unit)
    if others := dict.fromkeys(other.group.name for other in candidates if readings_of(other) != readings_of(offer)):
        yield remark("bill_readings_assumed", group=group.name, others=list(others))
    if variants := [other.variant for other in candidates if other.group is group and other.variant != offer.variant]:
        yield remark("bill_other_variants", variants=variants)


def _notices(tariff: Tariff, order: Order, charges: Sequence[Charge]) -> Iterator[Remark]:
    activities = {charge.activity for charge in charges}
    by_hours = any(factor.unit == "h" for charge in charges for line in charge.lines for factor in line.factors)
    if by_hours and order.period.first_day is None and order.period.months % 12 == 0:
        yield remark("bill_hours_counted", hours=order.period.hours)
    if order.excise != "none" and "sales" not in activities:
        yield remark("bill_excise_without_sales")
    if not order.activity and activities in ({"sales"}, {"distribution"}):
        yield remark(f"bill_only_{activities.pop()}")
    if not tariff.was_read("rates") or not tariff.was_read("groups"):
        yield remark("bill_partly_read")
    first, last, decision = order.period.first_day, order.period.last_day, tariff.decision
    start, end = decision.valid_from or decision.date, decision.valid_until
    if first and last and ((start and first < start.value) or (end and last > end.value)):
        yield remark("bill_outside_validity")


def _refuse_unknown_names(customer: Customer, offers: Sequence[Offer]) -> None:
    groups = list(dict.fromkeys(offer.group.name for offer in offers))
    if customer.group and groups and plain(customer.group) not in map(plain, groups):
        raise UsageError("not_in_tariff", name="--group", value=customer.group, choices=", ".join(groups))
    for field, wanted in (("area", customer.area), ("variant", customer.variant)):
        captioned = [offer for offer in offers if getattr(offer, field)]
        if captioned and not named(captioned, wanted, attrgetter(field)):
            choices = "; ".join(dict.fromkeys(map(attrgetter(field), captioned)))
            raise UsageError("not_in_tariff", name=f"--{field}", value=wanted, choices=choices)
