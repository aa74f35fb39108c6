"""A customer's rates in one tariff: which of several sets holds on a day, and what speaks against them."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations, takewhile
from operator import attrgetter
from typing import get_args

from compliance.billing.captions import caption_of
from compliance.billing.choosing import fitting, group_assumptions, group_doubts, the_only
from compliance.billing.conventions import Rounding
from compliance.billing.measures import Converter, Lacking, conversion_for
from compliance.billing.names import captions_meant, name_key, split_code
from compliance.billing.offers import KINDS, RETAIL, Offer, by_kind, is_by_quantity, offers_of
from compliance.billing.orders import Order
from compliance.billing.pricing import BOOKED, PRICES
from compliance.billing.results import BillLine
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Quantity, Range, Source
from extract.records.identity import Activity, Unread
from extract.records.rates import Rate, RateKind, activity_of
from extract.records.tariff import Tariff
from extract.subjects.shapes.tables import is_with_vat
from rules.law import Law
from rules.registry import built_in_rules
from rules.verdicts import Breach

Sets = Mapping[str | None, Sequence[Rate]]
ON_RATES = ("rate-magnitude", "rate-conflict", "rate-unit", "gross-amount", "excise-difference")
ON_FORMULAS = "rate-without-formula"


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


def rate_doubts(
    tariff: Tariff, offer: Offer, lines: Sequence[BillLine], order: Order, law: Law
) -> tuple[list[Remark], list[Remark]]:
    """What the tariff lacks, and what is in doubt."""
    lacks, doubts, group = [], list(_unread(tariff, offer, order)), offer.group.name
    for name, breach in _breaches(tariff, law):
        if name == ON_FORMULAS:
            lacks += [remark("bill_no_formula", group=group)] if _leaves_out(breach, group, lines) else []
        elif breach.severity != "note":
            # The excise is judged by both prices, but it is the one with excise that stands out.
            others = () if name == "excise-difference" else breach.also
            suspect = (line for line in lines if line.rate.source in (breach.source, *others))
            doubts += (remark("bill_rate_suspect", group=group, kind=line.kind, rule=name) for line in suspect)
    return lacks, doubts


def is_borne_out(source: Source, tariff: Tariff) -> bool:
    """A transcript or a page break loses a merged cell, so a value carried down a column is marked as a guess.

    For a price, a variable rate or a group's bound, an empty cell can hardly mean anything else.
    """
    ranges = [limits for group in tariff.groups for limits in (group.capacity, group.annual) if limits]
    if tariff.reading.form == "scan":
        return _is_read_twice(source, tariff.rates, ranges)
    columns: dict[object, list[Quantity]] = defaultdict(list)
    for rate in tariff.rates:
        if is_by_quantity(rate.kind):
            columns[rate.kind, rate.area, rate.variant].append(rate.amount)
    for side in ("above", "up_to"):
        for bound in filter(None, map(attrgetter(side), ranges)):
            columns[side, bound.unit].append(bound)
    own = [(column, place) for column in columns.values() for place, each in enumerate(column) if each.source == source]
    return bool(own) and all(_is_carried_down(*each) for each in own)


def _is_read_twice(source: Source, rates: Sequence[Rate], ranges: Sequence[Range]) -> bool:
    """A rate gives its gross amount, and a group ends where the next one starts."""
    own = [rate for rate in rates if rate.amount.source == source]
    agree = [bool(rate.gross and is_with_vat(rate.gross.value, rate.amount.value)) for rate in own]
    for side, opposite in permutations(("above", "up_to")):
        met = {(bound.value, bound.unit) for bound in map(attrgetter(opposite), ranges) if bound}
        bounds = (bound for bound in map(attrgetter(side), ranges) if bound and bound.source == source)
        agree += [(bound.value, bound.unit) in met for bound in bounds]
    return bool(agree) and all(agree)


def _is_carried_down(column: Sequence[Quantity], place: int) -> bool:
    run = takewhile(lambda above: above.value == column[place].value, reversed(column[:place]))
    return any(above.source.certain for above in run)


def _unread(tariff: Tariff, offer: Offer, order: Order) -> Iterator[Remark]:
    subjects = ("rates",) if order.customer.group else ("rates", "groups")
    sources = [gap.source for gap in tariff.reading.unread if gap.subject in subjects and _bears_on(gap, offer, order)]
    if sources or not tariff.was_read():
        clauses = list(dict.fromkeys(source.clause for source in sources if source.clause))
        yield remark("bill_partly_read", file=tariff.file, clauses=clauses, pages=tariff.reading.unread_pages)
    if tariff.kind == "amendment":
        yield remark("bill_amendment_alone", file=tariff.file)
    name = name_key(offer.group.name)
    own = {activity_of(rate.kind) for rate in tariff.rates if rate.group and name_key(rate.group) == name}
    if not order.activity and (further := [each for each in KINDS if each in own - {offer.activity, *RETAIL}]):
        yield remark("bill_further_service", group=offer.group.name, activity=further[0])


def _bears_on(gap: Unread, offer: Offer, order: Order) -> bool:
    """Unless it is known to be for another group, area, service or excise."""
    own = {split_code(name)[0] for name in offer.names}
    if all(gap.groups) and gap.groups and own.isdisjoint(split_code(name)[0] for name in gap.groups):
        return False
    if gap.area and offer.area and gap.area != offer.area:
        return False
    kind = next((kind for kind in get_args(RateKind) if kind == gap.kind), None)
    return kind is None or (kind in KINDS[offer.activity] and not is_idle(kind, order))


def _breaches(tariff: Tariff, law: Law) -> Iterator[tuple[str, Breach]]:
    for rule in built_in_rules():
        applies = (not rule.law or any(map(law.has, rule.law))) and (tariff.kind == "tariff" or not rule.needs_whole)
        if rule.name in (*ON_RATES, ON_FORMULAS) and applies:
            yield from ((rule.name, each) for each in rule.judge(tariff, law) if isinstance(each, Breach))


def _leaves_out(breach: Breach, group: str, lines: Sequence[BillLine]) -> bool:
    groups, kinds = breach.values["groups"], breach.values["kinds"]
    assert isinstance(groups, list) and isinstance(kinds, list)
    return breach.severity in (None, "violation") and group in groups and any(line.kind in kinds for line in lines)
