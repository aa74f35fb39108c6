"""What a tariff charges for, as the rows of its workbook."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar, get_args

from compliance.application.form import head, labels
from compliance.billing.names import name_key
from compliance.billing.offers import Offer, offers_of
from extract.records.base import Range, Source
from extract.records.connection import ConnectionBand
from extract.records.fees import Fee
from extract.records.identity import Activity
from extract.records.rates import Rate, RateKind
from extract.records.tariff import Tariff

T = TypeVar("T")
Labels = tuple[str, ...]
NEEDED: dict[Activity, RateKind] = {"sales": "gas_price", "distribution": "distribution_variable"}
AMOUNT = re.compile(r"\d[\d\s]*,\d\d")
LONGEST_SCOPE = 120
MEASURE = re.compile(r"[^/]+/(?:\((.+?)\)|([^/]+))")


@dataclass(frozen=True)
class RateList:
    """The rates that one set of customers pays for one activity."""

    rates: tuple[Rate, ...]
    source: Source
    whole: bool
    """No rate is missing from it, and none is printed twice with different amounts."""


def activities_of(tariff: Tariff) -> list[Activity]:
    return [activity for activity in get_args(Activity) if any(offer.rates for offer in offers_of(tariff, activity))]


def price_lists(tariff: Tariff, activity: Activity) -> dict[Labels, RateList]:
    """By group, area and variant."""
    return _told_apart((_names(offer), _price_list(offer)) for offer in offers_of(tariff, activity) if offer.rates)


def bands(tariff: Tariff) -> dict[Labels, ConnectionBand]:
    several = len({band.schedule for band in tariff.connection}) > 1
    labelled = (((_range(band.capacity), str(band.schedule) if several else ""), band) for band in tariff.connection)
    return _told_apart(labelled)


def services(tariff: Tariff) -> dict[Labels, Fee]:
    fees: list[Fee] = []
    for fee in tariff.fees:
        if fee.occasion == "ordered" and fee.amount and not any(_restates(fee, earlier) for earlier in fees):
            fees.append(fee)
    names = labels()["service_names"]
    kinds = Counter(fee.services for fee in fees)

    def labelled(fee: Fee) -> Labels:
        """The tariff's own words only where the name does not tell which fee it is."""
        name = ", ".join(names.get(each, names["other"]) for each in fee.services or ["other"])
        scope = fee.scope or AMOUNT.sub("", fee.source.quote).strip(" |")
        return name, scope[:LONGEST_SCOPE] if kinds[fee.services] > 1 or not fee.services else ""

    return _told_apart((labelled(fee), fee) for fee in fees)


def quantity_for(rate: Rate) -> str:
    return str(labels()["rates"][rate.kind]["times"])


def charged_by(unit: str) -> str:
    """What a rate of this unit is charged by: kWh/h for gr/(kWh/h)/h."""
    match = MEASURE.match(unit)
    return (match[1] or match[2]) if match else ""


def joined_names(names: Labels) -> str:
    return ", ".join(filter(None, names))


def _names(offer: Offer) -> Labels:
    variant = joined_names((head(offer.point) if offer.point else "", offer.variant or ""))
    return offer.group.name or head("everybody"), offer.area or "", variant


def _price_list(offer: Offer) -> RateList:
    """Revenue is net of excise, so the prices that include it are left out."""
    counted = [offer.rates[kind] for kind in labels()["rates"] if kind in offer.rates]
    agree = all(len({rate.amount.value for rate in same_kind}) == 1 for same_kind in counted)
    has_needed = offer.activity not in NEEDED or NEEDED[offer.activity] in offer.rates
    source = next(iter(offer.rates.values()))[0].amount.source
    return RateList(tuple(same_kind[0] for same_kind in counted), source, agree and has_needed)


def _restates(fee: Fee, earlier: Fee) -> bool:
    same_price = fee.amount and earlier.amount and fee.amount.value == earlier.amount.value
    return bool(same_price and fee.scope == earlier.scope and fee.services and {*fee.services} <= {*earlier.services})


def _range(limits: Range | None) -> str:
    if limits is None or not limits.unit:
        return head("everybody")
    ends = (("above", limits.above), ("up_to", limits.up_to))
    words = " ".join(f"{head(word)} {bound.value}".replace(".", ",") for word, bound in ends if bound)
    return f"{words} {limits.unit.replace('m3', 'm³')}"


def _told_apart(rows: Iterable[tuple[Labels, T]]) -> dict[Labels, T]:
    """A row is found again by its labels, so one that repeats another's is numbered."""
    seen: Counter[Labels] = Counter()
    distinct = {}
    for names, content in rows:
        seen[key := tuple(map(name_key, names))] += 1
        distinct[(f"{names[0]} (poz. {seen[key]})", *names[1:]) if seen[key] > 1 else names] = content
    return distinct
