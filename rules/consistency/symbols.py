"""Formulas against their legends."""

from collections.abc import Iterator

from extract.polish.text import for_quoting
from extract.records.formulas import Formula, Symbol
from extract.records.tariff import Tariff
from rules.consistency.caution import absent, if_scanned, unread
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Undetermined, Verdict


@rule("formula-undefined-symbol", "warning")
def formula_undefined_symbol(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from formula_excuses(tariff)
    reported = set()
    for formula in (formula for formula in tariff.formulas if formula.terms):
        missing = _undefined(formula)
        if missing and not any(symbol.meaning for symbol in formula.symbols) and not formula.unused:
            yield Undetermined("legend_not_found", {"clause": formula.source.clause})
            continue
        if not missing:
            yield Satisfied([formula.source])
        for symbol in missing:
            if (formula.source.clause, name := printed(symbol)) in reported:
                continue
            reported.add((formula.source.clause, name))
            instead = formula.unused[0] if len(formula.unused) == len(missing) == 1 else None
            yield Breach(
                "mismatch" if instead else "undefined",
                formula.source,
                name,
                printed(instead) if instead else None,
                also=[instead.source] if instead and instead.source else [],
                subject=name,
                severity=if_scanned(tariff) or (None if tariff.kind == "tariff" else "review"),
            )


@rule("formula-unused-symbol", "note")
def formula_unused_symbol(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Beside a symbol that the legend lacks, a spare one is the same slip seen from its other side."""
    yield from formula_excuses(tariff)
    if tariff.reading.form == "scan":
        yield Undetermined("scan_loses_detail")
        return
    misspelt = {
        symbol.source
        for formula in tariff.formulas
        if _undefined(formula) or any(symbol.borrowed for symbol in formula.symbols)
        for symbol in formula.unused
    }
    yield Satisfied([formula.source for formula in tariff.formulas if formula.terms and not formula.unused])
    spare = {symbol.source: symbol for formula in tariff.formulas for symbol in formula.unused}
    for source, symbol in spare.items():
        if source not in misspelt:
            yield Breach("unused", source, printed(symbol), subject=printed(symbol))


def formula_excuses(tariff: Tariff) -> Iterator[Verdict]:
    if any(formula.unread for formula in tariff.formulas):
        yield unread("formulas")
    elif not any(formula.terms for formula in tariff.formulas):
        yield absent(tariff, "formulas")


def printed(symbol: Symbol) -> str:
    return for_quoting(symbol.name).replace(" _", "_")


def _undefined(formula: Formula) -> list[Symbol]:
    """The sentence before a formula names its result, so that needs no entry unless the legend offers another."""
    missing = [symbol for symbol in formula.symbols if not symbol.meaning]
    result = formula.result
    if result and not result.meaning and len(formula.unused) > len(missing):
        missing.append(result)
    # One that another clause explains is still a slip when this legend has a spare entry for the same letter.
    spare = {symbol.name[0] for symbol in formula.unused}
    return missing + [s for s in formula.symbols if s.borrowed and s.role and s.name[0] in spare]
