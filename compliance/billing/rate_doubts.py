"""What speaks against the rates on a bill: the tariff's own check, and the parts of it that were not read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations, takewhile
from operator import attrgetter
from typing import get_args

from compliance.billing.names import name_key, split_code
from compliance.billing.offers import KINDS, RETAIL, Offer, is_by_quantity
from compliance.billing.orders import Order
from compliance.billing.price_lists import is_idle
from compliance.billing.results import BillLine
from compliance.remarks import remark
from compliance.results import Remark
from extract.records.base import Quantity, Range, Source
from extract.records.identity import Unread
from extract.records.rates import Rate, RateKind, activity_of
from extract.records.tariff import Tariff
from extract.subjects.shapes.tables import is_with_vat
from rules.law import Law
from rules.registry import built_in_rules
from rules.verdicts import Breach

ON_RATES = ("rate-magnitude", "rate-conflict", "rate-unit", "gross-amount", "excise-difference")
ON_FORMULAS = "rate-without-formula"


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
