"""A formula against what the tariff itself says of it."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import combinations

from extract.polish.text import for_quoting
from extract.polish.units import is_capacity
from extract.records.formulas import Formula, Operation, Role
from extract.records.tariff import Tariff
from rules.consistency.algebra import collected, not_understood, places_of, used_symbols
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned
from rules.consistency.services import ROLES
from rules.consistency.symbols import formula_excuses, printed
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Verdict

UNITS: Mapping[Role | None, Callable[[str], bool]] = {
    "hours": lambda unit: unit in ("h", "doba") or unit.startswith("h/"),
    "months": lambda unit: unit == "m-c",
    "capacity": lambda unit: is_capacity(unit) or unit == "kW",
    "length": lambda unit: unit == "m",
    "conversion": lambda unit: unit in ("kWh/m3", "MWh/m3"),
}
"""`formula-units` leaves time out, and so cannot tell these apart."""
FIXED: set[Role] = {"monthly_rate", "capacity_rate"}


@rule("formula-legend", "warning")
def formula_legend(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from formula_excuses(tariff)
    symbols = {symbol.source: symbol for formula in tariff.formulas if formula.terms for symbol in formula.symbols}
    judged = [symbol for symbol in symbols.values() if symbol.unit and symbol.role in UNITS]
    for symbol in judged:
        if not UNITS[symbol.role](symbol.unit):
            values = {"symbol": printed(symbol), "role": f"role_{symbol.role}"}
            unit = symbol.unit.replace("m3", "m³")
            yield Breach(
                "unit", symbol.source, unit, values=values, subject=printed(symbol), severity=if_scanned(tariff)
            )
    yield Satisfied([symbol.source for symbol in judged if symbol.source]) if judged else NOTHING_TO_CHECK


@rule("formula-wording", "warning")
def formula_wording(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    judged = [formula for formula in tariff.formulas if formula.in_words or (formula.terms and formula.worded_as)]
    if not judged:
        yield NOTHING_TO_CHECK
    for formula in judged:
        said = formula.worded_as
        if formula.in_words and any("yearly" in symbol.traits for symbol in formula.symbols):
            yield Breach("yearly", formula.source, subject=" ".join(sorted(formula.roles)), severity="review")
        elif formula.in_words and said and said.value == "quotient":
            yield Breach("divided", formula.source, subject=" ".join(sorted(formula.roles)), severity="review")
        elif said and formula.terms and not _does(formula, said.value):
            values = {"operation": f"operation_{said.value}"}
            found, also = for_quoting(formula.text), [formula.source]
            yield Breach("other", said.source, found, values=values, also=also, severity=if_scanned(tariff))
        else:
            yield Satisfied([said.source if said else formula.source])


@rule("formula-scope", "warning")
def formula_scope(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Each group is billed by one kind of fixed rate: the one that the table gives it."""
    written = [formula for formula in tariff.formulas if formula.charge == "supply" and formula.terms]
    named = [formula for formula in written if formula.groups and len(formula.roles & FIXED) == 1]
    # Formulas under one announcement are alternatives, of which it is not known which is whose.
    announced = Counter((formula.source.clause, formula.groups) for formula in named)
    named = [formula for formula in named if announced[formula.source.clause, formula.groups] == 1]
    if not named:
        yield NOTHING_TO_CHECK
    reported: set[str] = set()
    for one, other in combinations(named, 2):
        shared = [name for name in one.groups if name in other.groups and name not in reported]
        if shared and one.roles & FIXED != other.roles & FIXED and len({one.activity, other.activity} - {None}) < 2:
            reported.update(shared)
            values = {"groups": shared, "other": one.source.clause}
            yield Breach(
                "two",
                other.source,
                values=values,
                also=[one.source],
                subject=" ".join(shared),
                severity=if_scanned(tariff),
            )
    charged: dict[str, set[Role]] = {}
    for rate in (rate for rate in tariff.rates if rate.amount.value and ROLES[rate.kind] in FIXED):
        charged.setdefault(rate.group, set()).add(ROLES[rate.kind])
    for formula in named:
        strays = [name for name in formula.groups if name in charged and not charged[name] & formula.roles]
        if strays := [name for name in strays if name not in reported]:
            values = {"groups": strays, "other": next(iter(formula.roles & FIXED))}
            yield Breach("no_rate", formula.source, values=values, subject=" ".join(strays), severity="review")
        else:
            yield Satisfied([formula.source])


@rule("calorific-correction-formula", "warning")
def calorific_correction_formula(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """No act gives this formula, but a price that is corrected for the heat in the gas must fall with it."""
    formulas = [formula for formula in tariff.formulas if formula.special == "calorific_correction" and formula.terms]
    if not formulas:
        yield NOTHING_TO_CHECK
    for formula in formulas:
        symbols, terms = used_symbols(formula), collected(formula.terms)
        sides = [("actual" in symbol.traits) - ("limit" in symbol.traits) for symbol in symbols]
        if len(sides) == 2 and sum(map(abs, sides)) == 1:
            sides = [side or -sum(sides) for side in sides]
        if sorted(sides) not in ([1], [-1, 1]):
            yield not_understood(symbols or formula.symbols, formula)
            continue
        due = {symbol.name: side for symbol, side in zip(symbols, sides, strict=True)}
        found = for_quoting(formula.text.partition("=")[2].strip())
        if (
            len(terms) == 1
            and terms[0].powers == due
            and (terms[0].factor == 1 or (len(due) == 1 and terms[0].factor > 0))
        ):
            yield Satisfied(places_of(formula))
        elif len(terms) == 1 and terms[0].powers == {name: -power for name, power in due.items()}:
            yield Breach("inverted", formula.source, found, severity=if_scanned(tariff))
        else:
            yield Breach("no_ratio", formula.source, found, severity="review")


def _does(formula: Formula, operation: Operation) -> bool:
    """A division by a power of ten only changes the unit."""
    terms = formula.terms
    if operation == "product":
        return any(sum(power > 0 for power in term.powers.values()) + (term.factor != 1) > 1 for term in terms)
    if operation == "quotient":
        return any(min(term.powers.values(), default=0) < 0 or term.divisor.log10() % 1 != 0 for term in terms)
    if operation == "sum":
        return sum(term.factor > 0 for term in terms) > 1 or bool({"Σ", "∑"} & set(formula.text))
    return any(term.factor < 0 for term in terms)
