"""What the rules on formulas share."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from extract.records.base import Source
from extract.records.formulas import Formula, Symbol, Term
from rules.consistency.symbols import printed
from rules.verdicts import Undetermined


def collected(terms: Iterable[Term]) -> list[Term]:
    """With like terms added up."""
    totals: dict[tuple[tuple[str, int], ...], Decimal] = {}
    for term in terms:
        key = tuple(sorted(term.powers.items()))
        totals[key] = totals.get(key, Decimal(0)) + term.factor / term.divisor
    return [Term(factor=total, powers=dict(key)) for key, total in totals.items() if total]


def value_of(terms: Iterable[Term], values: Mapping[str, Decimal]) -> Decimal:
    """A symbol that is given no value counts as 1."""
    total = Decimal(0)
    for term in terms:
        product = term.factor / term.divisor
        for name, power in term.powers.items():
            product *= values.get(name, Decimal(1)) ** power
        total += product
    return total


def used_symbols(formula: Formula) -> list[Symbol]:
    """A part that could not be multiplied out is one of them, with no meaning."""
    return [formula.symbol(name) for name in dict.fromkeys(name for term in formula.terms for name in term.powers)]


def written(term: Term, formula: Formula) -> str:
    symbols = [symbol for symbol in formula.symbols if symbol.name in term.powers]
    return " · ".join(printed(symbol) for symbol in symbols) or f"{term.factor:f}"


def places_of(formula: Formula) -> list[Source]:
    """The formula, and the lines of its legend."""
    symbols = [*filter(None, [formula.result]), *formula.symbols]
    return list(dict.fromkeys([formula.source, *(s.source for s in symbols if s.source and not s.borrowed)]))


def not_understood(symbols: Iterable[Symbol], formula: Formula) -> Undetermined:
    return Undetermined(
        "symbol_not_understood", {"symbol": min(map(printed, symbols)), "clause": formula.source.clause}
    )
