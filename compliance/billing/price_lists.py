"""A customer's rates in one tariff, and which of several sets holds on a day."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from compliance.billing.captions import caption_of
from compliance.billing.choosing import fitting, the_only
from compliance.billing.conventions import Rounding
from compliance.billing.group_doubts import group_assumptions, group_doubts
from compliance.billing.measures import Converter, Lacking, conversion_for
from compliance.billing.names import captions_meant
from compliance.billing.offers import RETAIL, Offer, by_kind, offers_of
from compliance.billing.orders import Order
from compliance.billing.pricing import BOOKED, PRICES
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.identity import Activity
from extract.records.rates import Rate, RateKind
from extract.records.tariff import Tariff

Sets = Mapping[str | None, Sequence[Rate]]


@dataclass
class PriceList:
    tariff: Tariff
    offer: Offer
    sets: Mapping[RateKind, Sets]
    converter: Converter
    notices: list[Remark] = field(default_factory=list)
    doubts: list[Remark] = field(default_factory=list)

    def on(self, day: datetime.date | None, variant: str | None, *, protected: bool, lapsed: bool = False) -> Offer:
        """The offer with one set of each kind. `day` is None in a period that has no dates.

        `lapsed` says that rates for protected customers no longer hold, unless their caption gives the day.
        """
        rates = {}
        for kind, sets in self.sets.items():
            live = {name: own for name, own in sets.items() if not (lapsed and _is_undated_freeze(name))}
            rates[kind] = list(sets[self._set(sets if variant else live or sets, day, variant, protected)])
        return replace(self.offer, rates=rates)

    def _set(self, sets: Sets, day: datetime.date | None, variant: str | None, protected: bool) -> str | None:
        if variant and (named := captions_meant(variant, sets)):
            return _sole(named, sets)
        if variant and None not in sets and self.offer.activity not in RETAIL:
            raise Lacking("bill_needs_choice", option="--variant", choices=list(sets))
        valid = [name for name in sets if day is None or caption_of(name).holds_on(day)]
        if not valid and len(sets) > 1:
            raise Lacking("bill_no_rate_on_day", day=day, choices=list(sets))
        if not valid:
            self.doubts.append(remark("bill_rate_for_other_days", variant=next(iter(sets))))
            return next(iter(sets))
        left = _for_class(valid, protected)
        if not protected and caption_of(left[0]).protected and (len(sets) > 1 or self.offer.activity != "sales"):
            self.doubts.append(remark("bill_rate_for_protected", variant=left[0]))
        if day and (dated := _latest(left)):
            return dated
        if None not in left:
            return _sole(left, sets)
        # Rates with no caption are the general ones.
        others = [name for name in left if name and _values(sets[name]) != _values(sets[None])]
        timed = [name for name in others if caption_of(name).is_dated or caption_of(name).seasonal]
        if timed and not variant:
            self.doubts.append(remark("bill_variant_in_doubt", variants=timed, dated=day is not None))
        elif others and not variant:
            self.notices.append(remark("bill_other_variants", variants=others))
        return None


def price_list_of(tariff: Tariff, activity: Activity, order: Order, rounding: Rounding) -> PriceList:
    offers = offers_of(tariff, activity)
    converters = {
        gas: Converter(conversion_for(tariff, gas, order.calorific_value, rounding.conversion), rounding.energy)
        for gas in {offer.gas for offer in offers}
    }
    candidates = fitting(offers, order.customer, order.yearly_use, lambda offer: converters[offer.gas])
    offer = the_only(candidates)
    place = offer.area, offer.point
    siblings = (each for each in offers if each.group is offer.group and (each.area, each.point) == place)
    rates = {id(rate): rate for each in siblings for own in each.rates.values() for rate in own}
    converter = converters[offer.gas]
    return PriceList(
        tariff,
        offer,
        by_kind(rate for rate in rates.values() if not is_idle(rate.kind, order)) or by_kind(rates.values()),
        converter,
        notices=list(group_assumptions(offer, candidates, offers, order)),
        doubts=list(group_doubts(offer, offers, order, converter)),
    )


def is_idle(kind: RateKind, order: Order) -> bool:
    """No choice need be made among rates that this bill does not use."""
    other_price = kind.startswith("gas_price_") and kind != PRICES[order.excise]
    return other_price or (kind in BOOKED and kind not in order.customer.booked)


def _is_undated_freeze(name: str | None) -> bool:
    return bool(caption_of(name).protected) and not caption_of(name).until


def _for_class(names: Sequence[str | None], protected: bool) -> Sequence[str | None]:
    own = [name for name in names if caption_of(name).protected == protected]
    return own or [name for name in names if caption_of(name).protected is None] or names


def _latest(names: Sequence[str | None]) -> str | None:
    """Of sets that differ in nothing but their days, the one that started last."""
    dated = [name for name in names if caption_of(name).is_dated]
    if not dated or len({caption_of(name).conditions for name in names}) > 1:
        return None
    starts = {name: caption_of(name).since or datetime.date.min for name in dated}
    latest = [name for name in dated if starts[name] == max(starts.values())]
    return min(latest, key=lambda name: caption_of(name).until or datetime.date.max)


def _sole(names: Sequence[str | None], sets: Sets) -> str | None:
    if len({_values(sets[name]) for name in names}) > 1:
        raise Lacking("bill_needs_choice", option="--variant", choices=names)
    return names[0]


def _values(rates: Sequence[Rate]) -> frozenset[object]:
    return frozenset((rate.amount.value, rate.amount.unit) for rate in rates)
