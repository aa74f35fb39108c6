"""Rates that do not agree with each other."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from extract.records.base import Quantity, Source
from extract.records.identity import Gas
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.consistency.caution import absent, if_scanned, unread
from rules.consistency.magnitudes import slipped_commas
from rules.consistency.services import MEASURES, measure
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Comparison, Satisfied, Verdict

VAT_PERCENTS = (23, 22, 8, 5, 0)
EXCISE_TOLERANCE = Decimal("0.05")
"""The spread that the calorific values in use give."""
VARIANT_IN_ID = 120
"""Characters. Stored waivers hold ids that were made so."""
GROSZ_PER_KWH = Decimal("0.01")


@rule("rate-magnitude", "warning")
def rate_magnitude(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    judged = list(slipped_commas(tariff))
    if not judged:
        yield absent(tariff, "rates") if tariff.rates else unread("rates")
        return
    for rate, expected in judged:
        if expected:
            amount = rate.amount
            yield Breach(
                "shifted",
                amount.source,
                amount.value,
                expected,
                amount.unit,
                values=_about(rate),
                subject=_subject(rate),
            )
    yield Satisfied([rate.amount.source for rate, expected in judged if not expected])


@rule("rate-conflict", "warning")
def rate_conflict(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.rates:
        yield unread("rates")
    repeated = {name for name, count in Counter(group.name for group in tariff.groups).items() if count > 1}
    first: dict[object, Rate] = {}
    agreeing: list[Source] = []
    for rate in (rate for rate in tariff.rates if rate.group not in repeated):
        earlier = first.setdefault((_subject(rate), rate.point, rate.amount.unit), rate).amount
        for amount in (rate.amount, *rate.restated):
            expected = _in_unit(earlier, amount)
            if expected is None:
                continue
            if abs(expected - amount.value) < max(last_place(amount.value), last_place(expected)):
                agreeing.append(amount.source)
                continue
            yield Breach(
                "twice",
                amount.source,
                amount.value,
                expected,
                amount.unit,
                values=_about(rate),
                also=[earlier.source],
                subject=_subject(rate),
                # Only a sentence repeats a rate in its own unit. Two tables may differ in something that was not read.
                severity=if_scanned(tariff) if amount is not rate.amount and amount.unit == earlier.unit else "review",
            )
    if agreeing:
        yield Satisfied(agreeing)


@rule("gross-amount", "warning")
def gross_amount(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The tax rate is taken from the amounts themselves, since it has changed by decree, and for gas alone."""
    rates = [_Taxed(r.amount, r.gross, r) for r in tariff.rates if r.gross and r.gross.unit == r.amount.unit]
    fees = [_Taxed(side.net, side.amount) for side in tariff.side_amounts if side.net]
    if not rates and not fees:
        yield absent(tariff, "rates")
    for pairs in filter(None, (rates, fees)):
        percent = min(VAT_PERCENTS, key=lambda each: sum(not pair.adds_up(each) for pair in pairs))
        yield from (pair.breach(percent) for pair in pairs if not pair.adds_up(percent))
        yield Satisfied([pair.gross.source for pair in pairs if pair.adds_up(percent)])


@dataclass(frozen=True)
class _Taxed:
    net: Quantity
    gross: Quantity
    rate: Rate | None = None

    def due(self, percent: int) -> Decimal:
        return self.net.value * (100 + percent) / 100

    def adds_up(self, percent: int) -> bool:
        return abs(self.gross.value - self.due(percent)) < last_place(self.gross.value)

    def breach(self, percent: int) -> Breach:
        return Breach(
            "wrong" if self.rate else "wrong_fee",
            self.gross.source,
            self.gross.value,
            _rounded(self.due(percent), self.gross.value),
            self.net.unit,
            values={**(_about(self.rate) if self.rate else {}), "net": self.net.value, "percent": percent},
            also=[self.net.source],
            subject=_subject(self.rate) if self.rate else str(self.net.value),
        )


@rule("excise-difference", "warning")
def excise_difference(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    plain = {(rate.group, rate.area, rate.variant): rate for rate in tariff.rates if rate.kind == "gas_price"}
    gases = {group.name: group.gas for group in reversed(tariff.groups)}
    by_gas: dict[tuple[Gas | None, str], list[tuple[Rate, Rate]]] = {}
    for rate in tariff.rates:
        base = plain.get((rate.group, rate.area, rate.variant))
        if rate.kind == "gas_price_heating" and base and base.amount.unit == rate.amount.unit:
            by_gas.setdefault((_gas_of(gases.get(rate.group), tariff), rate.amount.unit), []).append((base, rate))
    if not by_gas:
        yield absent(tariff, "rates")
    for (gas, unit), pairs in by_gas.items():
        yield from _excise(pairs, _usual_differences(gas, unit, tariff, law), gas)


def last_place(value: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(value.as_tuple().exponent))


def _rounded(value: Decimal, like: Decimal) -> Decimal:
    return value.quantize(last_place(like), ROUND_HALF_UP)


def _about(rate: Rate) -> dict[str, str | None]:
    return {"group": rate.group, "kind": rate.kind, "area": rate.area}


def _subject(rate: Rate) -> str:
    return " ".join(filter(None, (rate.group, rate.kind, rate.area, (rate.variant or "")[:VARIANT_IN_ID])))


def _in_unit(amount: Quantity, like: Quantity) -> Decimal | None:
    """None where the two units do not convert, as those for energy and for volume do not."""
    if amount.unit == like.unit:
        return amount.value
    (powers, size), (wanted, wanted_size) = measure(amount.unit), measure(like.unit)
    times = [[part for part in re.findall(r"[^/()]+", each.unit) if part not in MEASURES] for each in (amount, like)]
    return amount.value * (size / wanted_size).normalize() if powers == wanted and times[0] == times[1] else None


def _gas_of(gas: Gas | None, tariff: Tariff) -> Gas | None:
    named = [stated.value for stated in tariff.gases]
    if gas == "nitrogen_rich":
        named = [each for each in named if each != "E"]
    return named[0] if len(named) == 1 and gas in (None, "nitrogen_rich") else gas


def _usual_differences(gas: Gas | None, unit: str, tariff: Tariff, law: Law) -> list[Decimal]:
    """In the unit of the prices: one figure for a known gas, or those of all the gases that it may be."""
    powers, size = measure(unit)
    if powers != measure("gr/kWh")[0]:
        return []
    usual = law.family("excise_difference")
    gases = [gas] if gas not in (None, "nitrogen_rich") else [each for each in usual if gas is None or each != "E"]
    return [usual[each].number * GROSZ_PER_KWH / size for each in gases if each in usual]


def _excise(pairs: list[tuple[Rate, Rate]], usual: list[Decimal], gas: Gas | None) -> Iterator[Verdict]:
    differences = [heating.amount.value - base.amount.value for base, heating in pairs]

    def is_usual(difference: Decimal) -> bool:
        return any(abs(difference - each) <= each * EXCISE_TOLERANCE for each in usual)

    common = max(differences, key=lambda each: (is_usual(each), each > 0, differences.count(each), each in usual))
    expected = common if is_usual(common) or not usual else _rounded(usual[0], common)
    several_gases = gas in (None, "nitrogen_rich") and len(usual) > 1
    wrong = [
        (base, heating, difference)
        for (base, heating), difference in zip(pairs, differences, strict=True)
        if abs(difference - expected) > last_place(difference) and not (several_gases and difference in usual)
    ]
    if wrong:
        base, heating, difference = wrong[0]
        unit = heating.amount.unit
        yield Breach(
            "uneven" if expected == common else "unusual",
            heating.amount.source,
            difference,
            expected,
            unit,
            values={"groups": [rate.group for _, rate, _ in wrong], "due": base.amount.value + expected},
            rows=[
                Comparison(label=rate.group, found=rate.amount.value, expected=net.amount.value + expected, unit=unit)
                for net, rate, _ in wrong
            ],
            also=[base.amount.source] if base.amount.source != heating.amount.source else [],
            subject=gas or "",
        )
    else:
        yield Satisfied([heating.amount.source for _, heating in pairs])
