"""Units that do not work out."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from extract.records.base import Quantity
from extract.records.formulas import Formula, Symbol, Term
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, absent, if_scanned, unread
from rules.consistency.rate_values import last_place
from rules.consistency.services import ROLES, measure
from rules.consistency.symbols import formula_excuses, printed
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Undetermined, Value, Verdict

FREEZING = Decimal("273.15")
PLAIN_NUMBERS = ("hours", "months", "meters", "packages", "factor")
LARGEST_MULTIPLE = 6
"""No credit or penalty is a larger multiple of a price, so a larger one lacks its change of unit."""


@rule("formula-units", "warning")
def formula_units(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from formula_excuses(tariff)
    written = [(formula, formula.result) for formula in tariff.formulas if formula.terms and formula.result]
    judged = [(formula, result) for formula, result in written if result.role == "charge" or formula.charge != "other"]
    if written and not judged:
        yield NOTHING_TO_CHECK
    for formula, result in judged:
        unit = result.unit or ("kWh" if formula.charge == "conversion" else "zł")
        verdicts = [verdict for term in formula.terms if (verdict := _judge_term(term, formula, unit, tariff))]
        breaches = [verdict for verdict in verdicts if isinstance(verdict, Breach)]
        yield next(iter(breaches or verdicts), Satisfied([formula.source]))


@rule("rate-unit", "warning")
def rate_unit(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A table in one unit and a legend in another make the bill a hundred times off."""
    symbols = [s for formula in tariff.formulas if formula.charge == "supply" for s in formula.symbols if s.unit]
    compared = False
    for role in dict.fromkeys(ROLES.values()):
        explained = [symbol for symbol in symbols if symbol.role == role and "/" in symbol.unit]
        rates = [rate for rate in tariff.rates if ROLES[rate.kind] == role and "/" in rate.amount.unit]
        if not explained or not rates:
            continue
        compared = True
        if all(measure(rate.amount.unit) != measure(symbol.unit) for rate in rates for symbol in explained):
            symbol, rate = explained[0], rates[0]
            values = {"symbol": printed(symbol), "kind": rate.kind}
            found, expected = (unit.replace("m3", "m³") for unit in (symbol.unit, rate.amount.unit))
            yield Breach(
                "differs",
                symbol.source,
                found,
                expected,
                values=values,
                also=[rate.amount.source],
                subject=role,
                severity=if_scanned(tariff),
            )
        else:
            yield Satisfied([rates[0].amount.source, *(symbol.source for symbol in explained if symbol.source)])
    if not compared:
        yield absent(tariff, "formulas") if tariff.rates else unread("rates")


@rule("unit-conversion", "warning")
def unit_conversion(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.links.equivalences:
        yield NOTHING_TO_CHECK
    for pair in tariff.links.equivalences:
        first, second = pair.first, pair.second
        # Either figure may be the rounded one.
        if not (_agrees(first, second) or _agrees(second, first)):
            expected = _converted(first, second.unit).quantize(min(last_place(second.value), last_place(first.value)))
            values: dict[str, Value] = {"given": first.value, "given_unit": first.unit}
            also = [] if first.source.certain else [first.source]
            yield Breach(
                "wrong",
                second.source,
                second.value,
                expected,
                second.unit,
                values=values,
                also=also,
                subject=str(first.value),
            )
        else:
            yield Satisfied([second.source])


def _converted(quantity: Quantity, unit: str) -> Decimal:
    if unit in ("K", "°C"):
        return quantity.value + (FREEZING if unit == "K" else -FREEZING)
    return quantity.value * measure(quantity.unit)[1] / measure(unit)[1]


def _agrees(exact: Quantity, rounded: Quantity) -> bool:
    """A last digit may be cut off and not rounded, but a whole number is taken to be nearly exact."""
    step = last_place(rounded.value)
    return abs(_converted(exact, rounded.unit) - rounded.value) < (step if step < 1 else Decimal("0.2"))


def _judge_term(term: Term, formula: Formula, unit: str, tariff: Tariff) -> Verdict | None:
    symbols = {name: formula.symbol(name) for name in term.powers}
    units = {name: _unit_of(symbol, tariff) for name, symbol in symbols.items()}
    if not any(units.values()):
        return None
    # A ratio of two like values, such as a measured one to its limit, needs no unit.
    unknown = [
        name
        for name, symbol in symbols.items()
        if not units[name] and symbol.role not in PLAIN_NUMBERS and not _is_ratio(name, term, symbols)
    ]
    if unknown:
        return Undetermined(
            "symbol_without_unit", {"symbol": printed(symbols[unknown[0]]), "clause": formula.source.clause}
        )
    powers, size = _product({name: unit for name, unit in units.items() if not _is_ratio(name, term, symbols)}, term)
    wanted, wanted_size = measure(unit)
    values: dict[str, Value] = {
        "term": " · ".join(printed(symbols[name]) for name, power in term.powers.items() if power > 0),
        "result": unit,
    }
    severity, subject = if_scanned(tariff), formula.text
    if powers != wanted or _lacks_hours(symbols, formula):
        given = [units[name] for name, power in term.powers.items() if power > 0 and units[name]]
        product = " · ".join(f"[{each}]" for each in given).replace("m3", "m³")
        if formula.charge == "other" and not all(symbol.role for symbol in symbols.values()):
            return Undetermined("symbol_without_unit", {"symbol": values["term"], "clause": formula.source.clause})
        return Breach("dimension", formula.source, product, unit, values=values, subject=subject, severity=severity)
    due = wanted_size / size
    if "%" in units.values() or _is_scaled(term, due, formula):
        return None
    found = (term.divisor / term.factor if formula.charge != "other" else term.divisor).copy_abs()
    return Breach("scale", formula.source, _tidy(found), _tidy(due), values=values, subject=subject, severity=severity)


def _unit_of(symbol: Symbol, tariff: Tariff) -> str:
    """Where the legend gives a rate no unit, the table does."""
    if symbol.unit or symbol.role is None:
        return symbol.unit
    in_table = {rate.amount.unit for rate in tariff.rates if ROLES[rate.kind] == symbol.role}
    usual = {"conversion": "kWh/m3", "length": "m"}
    return in_table.pop() if len(in_table) == 1 else usual.get(symbol.role, "")


def _is_ratio(name: str, term: Term, symbols: dict[str, Symbol]) -> bool:
    role = symbols[name].role
    return sum(power for other, power in term.powers.items() if symbols[other].role == role) == 0


def _product(units: dict[str, str], term: Term) -> tuple[dict[str, int], Decimal]:
    total: Counter[str] = Counter()
    size = Decimal(1)
    for name, unit in units.items():
        powers, scale = measure(unit)
        total.update({base: power * term.powers[name] for base, power in powers.items()})
        size *= scale ** term.powers[name]
    return {base: power for base, power in total.items() if power}, size


def _lacks_hours(symbols: dict[str, Symbol], formula: Formula) -> bool:
    hourly = any(symbol.unit.endswith(")/h") for symbol in symbols.values())
    return (
        hourly and formula.charge == "supply" and all(symbol.role not in (None, "hours") for symbol in symbols.values())
    )


def _is_scaled(term: Term, due: Decimal, formula: Formula) -> bool:
    """`due` is what the term must be divided by. Any other number in it is for the statutory rules to judge."""
    if not term.factor:
        return True
    divisor = _tidy(term.divisor / abs(term.factor))
    if formula.charge != "other":
        return divisor == _tidy(due) or divisor.log10() % 1 != 0
    # A credit or a penalty has a multiplier of its own: 0,03 may be 3/100, and 10/100 may be a tenth.
    if term.divisor == 1:
        return due <= 1 or due / divisor <= LARGEST_MULTIPLE
    return term.divisor == _tidy(due) or term.divisor.log10() % 1 != 0 or (due == 1 and term.divisor == 10)


def _tidy(value: Decimal) -> Decimal:
    """Without the endless digits that a division by 3,6 leaves."""
    return Decimal(f"{value:.10g}").normalize()
