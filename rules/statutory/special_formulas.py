"""Credits and penalties as formulas: a value, times how far something went past its limit.

The acts give these in words, so only their shape is judged. Multipliers have rules of their own.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from extract.polish.text import for_quoting
from extract.records.formulas import Formula, Role, Symbol
from extract.records.tariff import Tariff
from rules.consistency.algebra import collected, not_understood, places_of, used_symbols, value_of
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned, unread
from rules.consistency.symbols import printed
from rules.law import Law, LawEntry
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Verdict

Shape = Sequence[Role]

GAS_VALUES: list[Shape] = [
    (*quantity, price)
    for price in ("price", "reference_price")
    for quantity in (("energy",), ("volume",), ("volume", "conversion"))
]  # fmt: skip
FIXED_CHARGES: list[Shape] = [("capacity_rate", "capacity", "hours"), ("monthly_rate", "months"), ("charge",)]
LIMIT, STEP = Decimal(1), Decimal("0.25")
CERTAIN_FAULTS = ("sign", "no_difference", "divides")


@rule("quality-credit-formula", "violation", law=["quality_credit_in_proportion"])
def quality_credit_formula(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    formulas = [formula for formula in tariff.formulas if formula.special == "quality_credit"]
    if not formulas:
        yield NOTHING_TO_CHECK
    for formula in formulas:
        yield _judge(formula, [*GAS_VALUES, *FIXED_CHARGES], law["quality_credit_in_proportion"], tariff)


@rule("penalty-formula", "violation", law=["overrun_multiplier", "illegal_consumption_multiplier"])
def penalty_formula(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    formulas = [each for each in tariff.formulas if each.special in ("overrun", "restriction", "illegal_consumption")]
    if not formulas:
        yield NOTHING_TO_CHECK
    for formula in formulas:
        shapes = GAS_VALUES if formula.special == "illegal_consumption" else FIXED_CHARGES[:1]
        yield _judge(formula, shapes, law[f"{formula.special}_multiplier"], tariff)


def _judge(formula: Formula, shapes: list[Shape], entry: LawEntry, tariff: Tariff) -> Verdict:
    if formula.unread:
        return unread("formulas")
    fault, symbol = _fault(formula, shapes)
    if fault == "unknown":
        return not_understood([symbol] if symbol else formula.symbols, formula)
    if not fault:
        return Satisfied(places_of(formula), [entry.provision])
    return Breach(
        fault,
        formula.source,
        for_quoting(formula.text.partition("=")[2].strip()),
        basis=[entry.provision],
        values={"symbol": printed(symbol) if symbol else ""},
        subject=printed(formula.result) if formula.result else "",
        severity=if_scanned(tariff) if fault in CERTAIN_FAULTS else "review",
    )


def _fault(formula: Formula, shapes: list[Shape]) -> tuple[str, Symbol | None]:
    """The key of a breach, `unknown`, or nothing; and the symbol that it is about."""
    symbols = used_symbols(formula)
    measured = [symbol for symbol in formula.symbols if "actual" in symbol.traits]
    divisors = [name for term in formula.terms for name, power in term.powers.items() if power < 0 and " - " in name]
    if inverted := [symbol for symbol in measured if any(symbol.name in name for name in divisors)]:
        return "uneven", inverted[0]
    compared = _compared(formula, symbols)
    others = [symbol for symbol in symbols if symbol not in compared]
    if unknown := [symbol for symbol in others if not symbol.role]:
        return "unknown", unknown[0]
    return _fault_of_value(formula, others, compared, shapes) or _fault_of_deviation(formula, compared)


def _compared(formula: Formula, symbols: list[Symbol]) -> list[Symbol]:
    """The measured value and its limit, in this order, or a lone factor that stands for their ratio."""
    if formula.special == "illegal_consumption":
        return []
    kinds = (None, "calorific_value") if formula.special == "quality_credit" else ("capacity",)
    pair = [symbol for symbol in symbols if symbol.role in kinds and not symbol.name.startswith("(")]
    sides = [("actual" in symbol.traits) - ("limit" in symbol.traits) for symbol in pair]
    if len(pair) == 2 and sides[0] != sides[1]:
        return pair if sides[0] > sides[1] else pair[::-1]
    varying = [symbol for symbol in symbols if len({term.powers.get(symbol.name) for term in formula.terms}) > 1]
    return varying if [symbol.role for symbol in varying] == ["factor"] else []


def _fault_of_value(
    formula: Formula, others: list[Symbol], compared: list[Symbol], shapes: list[Shape]
) -> tuple[str, Symbol | None] | None:
    """What the deviation multiplies must be one product of the right things."""
    if not compared and sum(symbol.role in ("calorific_value", "capacity") for symbol in others) > 1:
        return "unknown", None
    terms = collected(formula.terms)
    if not terms:
        return "no_difference", None
    if uneven := [symbol for symbol in others if len({term.powers.get(symbol.name) for term in terms}) > 1]:
        return "extra_term", uneven[0]
    powers = {symbol: terms[0].powers.get(symbol.name, 0) for symbol in others if symbol.role != "factor"}
    roles: Counter[Role | None] = Counter()
    for symbol, power in powers.items():
        roles[symbol.role] += power
    if len(compared) == 2 and formula.special != "quality_credit":
        roles["capacity"] += 1
    if dividing := [symbol for symbol in powers if roles[symbol.role] < 0]:
        return "unknown" if dividing[0].role in ("hours", "months") else "divides", dividing[0]
    if not any(+roles == Counter(shape) for shape in shapes):
        return "unknown" if "charge" in roles or "pressure" in _traits(compared) else "factors", None
    if compared or formula.special == "illegal_consumption":
        return None
    if formula.special == "quality_credit":
        return None if "factor" in formula.roles else ("flat", None)
    return None if "excess" in _traits([each for each in others if each.role == "capacity"]) else ("factors", None)


def _fault_of_deviation(formula: Formula, compared: list[Symbol]) -> tuple[str, Symbol | None]:
    """It must be nothing at the limit, and grow evenly as the fault does."""
    if not compared:
        return "sign" if value_of(formula.terms, {}) < 0 else "", None
    measured = compared[0]
    falls = {"calorific_value", "factor"} & {symbol.role for symbol in compared} or "pressure" in _traits(compared)
    at_limit, worse, worst = (
        value_of(formula.terms, {measured.name: LIMIT + steps * (-STEP if falls else STEP)}) for steps in range(3)
    )
    if at_limit:
        return "no_difference", measured
    if worse <= 0:
        return "sign", measured
    return "" if abs(worst / worse - 2) < STEP / 100 else "uneven", measured


def _traits(symbols: list[Symbol]) -> set[str]:
    return {trait for symbol in symbols for trait in symbol.traits}
