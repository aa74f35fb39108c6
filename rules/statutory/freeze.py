"""The price freeze of 2023 and 2024. It goes by the days on which a tariff applies."""

import datetime
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from extract.records.base import Quantity
from extract.records.rates import activity_of
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.registry import rule
from rules.statutory.wages import LONGEST_WAIT_TO_START
from rules.verdicts import Breach, NotApplicable, Satisfied, Undetermined, Value, Verdict

IN_ZLOTY_PER_MWH = {"zł/MWh": Decimal(1), "gr/kWh": Decimal(10), "zł/kWh": Decimal(1000)}
DAYS_IN_A_MONTH = 30


@rule("price-freeze-price", "violation", law=["price_freeze"], activities=["sales"])
def price_freeze_price(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A tariff's own price may be higher: the seller's compensation was worked out from it."""
    caps = _in_its_term(tariff, law, "price_freeze.price")
    if not caps:
        yield NotApplicable("outside_freeze")
        return
    cap, stated = caps[0], tariff.freeze.price
    prices = [rate.amount for rate in tariff.rates if rate.kind == "gas_price" and rate.amount.unit in IN_ZLOTY_PER_MWH]
    above = [price for price in prices if _per_mwh(price) > cap.number]
    if stated and any(each.value == stated.value and each.source.clause != stated.source.clause for each in above):
        # The tariff's own price is for protected customers too, and is a maximum too.
        stated = None
    if stated and _per_mwh(stated) > cap.number:
        yield _above("wrong_cap", stated, cap)
    elif above and not tariff.freeze.named and not any(_per_mwh(price) == cap.number for price in prices):
        yield _above("cap_not_mentioned", above[0], cap)
    elif stated or (prices and not above):
        yield Satisfied([each.source for each in ([stated] if stated else prices)], [cap.provision])
    else:
        yield Undetermined("not_found")


@rule("price-freeze-rates", "review", law=["price_freeze"], activities=["distribution"], needs_whole=True)
def price_freeze_rates(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """For review, as a tariff does not show whether the network serves any protected customer."""
    entries = _in_its_term(tariff, law, "price_freeze.distribution_rates")
    rates = [rate for rate in tariff.rates if activity_of(rate.kind) == "distribution"]
    sets = Counter((rate.group, rate.area, rate.kind) for rate in rates)
    basis, said = [entry.provision for entry in entries], tariff.freeze.earlier_rates
    if not entries:
        yield NotApplicable("outside_freeze")
    elif said and max(sets.values(), default=0) > 1:
        yield Satisfied([said], basis)
    elif not rates or not tariff.was_read("rates"):
        yield Undetermined("not_read", {"subject": "rates"})
    else:
        values: dict[str, Value] = {"first": entries[0].since, "last": entries[-1].until}
        yield Breach("not_printed" if said else "missing", said or rates[0].amount.source, basis=basis, values=values)


def _in_its_term(tariff: Tariff, law: Law, parameter: str) -> list[LawEntry]:
    """Where the decision leaves a date open, the term is taken to be as short as it can be."""
    decision = tariff.decision
    first = decision.valid_from.value if decision.valid_from else law.as_of + LONGEST_WAIT_TO_START
    months = int(decision.period.value) if decision.period else 12
    last = (
        decision.valid_until.value if decision.valid_until else law.as_of + datetime.timedelta(DAYS_IN_A_MONTH * months)
    )
    return law.during(parameter, min(first, last), last)


def _per_mwh(price: Quantity) -> Decimal:
    return price.value * IN_ZLOTY_PER_MWH[price.unit]


def _above(key: str, price: Quantity, cap: LawEntry) -> Breach:
    return Breach(
        key,
        price.source,
        price.value,
        cap.number / IN_ZLOTY_PER_MWH[price.unit],
        price.unit,
        [cap.provision],
        {"first": cap.since, "last": cap.until},
        severity=None if key == "wrong_cap" else "note",
    )
