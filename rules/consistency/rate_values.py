"""Rates that do not agree with each other."""

from collections import Counter
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from statistics import median

from extract.records.groups import Group
from extract.records.identity import Gas
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.consistency.caution import absent, unread
from rules.consistency.intervals import Interval
from rules.consistency.services import measure
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Comparison, Verdict

VAT_PERCENTS = (23, 22, 8, 5, 0)
OUT_OF_COLUMN = 5
"""A rate this many times above or below every other one is nearer to a slipped comma than to any of them."""
OUT_OF_STEP = Decimal("3.5")
EXCISE_TOLERANCE = Decimal("0.05")
"""The spread that the calorific values in use give."""
GROSZ_PER_KWH = Decimal("0.01")


@rule("rate-magnitude", "warning")
def rate_magnitude(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    columns = [column for column in _columns(tariff) if len(column) > 2]
    if not columns:
        yield absent(tariff, "rates") if tariff.rates else unread("rates")
    for column in columns:
        for place, rate in enumerate(column):
            if expected := _shifted(place, column):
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


@rule("rate-conflict", "warning")
def rate_conflict(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.rates:
        yield unread("rates")
    repeated = {name for name, count in Counter(group.name for group in tariff.groups).items() if count > 1}
    first: dict[tuple[str, str], Rate] = {}
    for rate in (rate for rate in tariff.rates if rate.group not in repeated):
        earlier = first.setdefault((_subject(rate), rate.amount.unit), rate).amount
        if earlier.value != rate.amount.value:
            yield Breach(
                "twice",
                rate.amount.source,
                rate.amount.value,
                earlier.value,
                earlier.unit,
                values=_about(rate),
                also=[earlier.source],
                subject=_subject(rate),
                severity="review",
            )


@rule("gross-amount", "warning")
def gross_amount(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The tax rate is taken from the table itself, since it has changed by decree."""
    pairs = [(rate, rate.gross) for rate in tariff.rates if rate.gross and rate.gross.unit == rate.amount.unit]
    if not pairs:
        yield absent(tariff, "rates")
        return

    def wrong(percent: int) -> list[tuple[Rate, Decimal, Decimal]]:
        due = ((rate, gross.value, rate.amount.value * (100 + percent) / 100) for rate, gross in pairs)
        return [
            (rate, gross, _rounded(exact, gross))
            for rate, gross, exact in due
            if abs(gross - exact) >= last_place(gross)
        ]

    percent = min(VAT_PERCENTS, key=lambda each: len(wrong(each)))
    for rate, gross, expected in wrong(percent):
        source = rate.gross.source if rate.gross else None
        values = {**_about(rate), "net": rate.amount.value, "percent": percent}
        yield Breach(
            "wrong",
            source,
            gross,
            expected,
            rate.amount.unit,
            values=values,
            also=[rate.amount.source],
            subject=_subject(rate),
        )


@rule("excise-difference", "warning")
def excise_difference(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    plain = {(rate.group, rate.area, rate.variant): rate for rate in tariff.rates if rate.kind == "gas_price"}
    by_gas: dict[tuple[Gas | None, str], list[tuple[Rate, Rate]]] = {}
    for rate in tariff.rates:
        base = plain.get((rate.group, rate.area, rate.variant))
        if rate.kind == "gas_price_heating" and base and base.amount.unit == rate.amount.unit:
            by_gas.setdefault((_gas_of(rate, tariff), rate.amount.unit), []).append((base, rate))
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
    return " ".join(filter(None, (rate.group, rate.kind, rate.area, rate.variant)))


def _group_of(rate: Rate, tariff: Tariff) -> Group:
    return next((group for group in tariff.groups if group.name == rate.group), Group(name=rate.group))


def _gas_of(rate: Rate, tariff: Tariff) -> Gas | None:
    gas, named = _group_of(rate, tariff).gas, [stated.value for stated in tariff.gases]
    if gas == "nitrogen_rich":
        named = [each for each in named if each != "E"]
    return named[0] if len(named) == 1 and gas in (None, "nitrogen_rich") else gas


def _columns(tariff: Tariff) -> list[list[Rate]]:
    """Rates of one kind for one gas and area, from the smallest customer to the largest."""
    columns: dict[object, list[Rate]] = {}
    groups = {rate.group: _group_of(rate, tariff) for rate in tariff.rates}
    for rate in tariff.rates:
        if rate.amount.value > 0:
            key = rate.kind, rate.amount.unit, rate.area, rate.variant, groups[rate.group].gas
            columns.setdefault(key, []).append(rate)

    def size(rate: Rate) -> tuple[Interval, Interval]:
        return Interval.of(groups[rate.group].capacity), Interval.of(groups[rate.group].annual)

    return [sorted(column, key=size) for column in columns.values()]


def _shifted(place: int, column: list[Rate]) -> Decimal | None:
    """The value with its comma moved, if that brings it into line."""
    values = [rate.amount.value for rate in column]
    value = values.pop(place)
    # Monthly amounts grow steeply with the group, so only a spike between two neighbours tells.
    monthly = column[place].kind in ("subscription", "distribution_monthly")
    if 0 < place < len(values):
        others, margin = values[place - 1 : place + 1], OUT_OF_STEP
    elif monthly:
        beside = values[0] if place == 0 else values[-1]
        steps_back = (value > beside * 2) if place == 0 else (value * 2 < beside)
        others, margin = [beside] if steps_back and values == sorted(values) else [], Decimal(2)
    else:
        others, margin = values, Decimal(OUT_OF_COLUMN)
    if not others or min(others) / margin <= value <= max(others) * margin:
        return None
    power = round((median(others) / value).log10())
    shifted = value.scaleb(power)
    fits = min(others) / 2 <= shifted <= max(others) * 2 or (monthly and len(others) == 1)
    return shifted if power and fits else None


def _usual_differences(gas: Gas | None, unit: str, tariff: Tariff, law: Law) -> list[Decimal]:
    """In the unit of the prices: one figure for a known gas, or those of all the gases that it may be."""
    powers, size = measure(unit)
    if powers != measure("gr/kWh")[0]:
        return []
    usual = law.family("excise_difference")
    gases = [gas] if gas not in (None, "nitrogen_rich") else [each for each in usual if gas is None or each != "E"]
    return [usual[each].number * GROSZ_PER_KWH / size for each in gases if each in usual]


def _excise(pairs: list[tuple[Rate, Rate]], usual: list[Decimal], gas: Gas | None) -> Iterator[Breach]:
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
