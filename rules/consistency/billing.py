"""A customer must be able to work out the bill from the tariff."""

from collections.abc import Iterator

from extract.collecting import grouped
from extract.polish.text import for_quoting
from extract.records.formulas import Formula, Role
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from rules.consistency.caution import if_scanned, unread
from rules.consistency.services import ROLES
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Severity, Undetermined, Verdict


@rule("rate-without-formula", "violation", law=["bill_computable"], needs_whole=True)
def rate_without_formula(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    formulas = [formula for formula in tariff.formulas if formula.charge == "supply"]
    rates = [rate for rate in tariff.rates if rate.amount.value]
    if not rates or any(formula.unread and not formula.roles for formula in formulas):
        yield unread("formulas" if rates else "rates")
        return
    by_role = grouped(rates, lambda rate: ROLES[rate.kind])
    users = {role: [formula for formula in formulas if _uses(formula, role)] for role in by_role}
    unused = [rate for role, each in by_role.items() if not users[role] for rate in each]
    unexplained = [symbol.name for formula in formulas for symbol in formula.symbols if not symbol.meaning]
    if unused and not if_scanned(tariff) and len(unexplained) >= len({ROLES[rate.kind] for rate in unused}):
        # That symbol is most likely the rate, and `formula-undefined-symbol` reports it.
        yield Undetermined("symbol_not_understood", {"symbol": for_quoting(unexplained[0]), "clause": None})
        return
    if unused:
        is_worded = _may_be_in_words(tariff, ROLES[unused[0].kind])
        yield _breach("unused", unused, formulas, law, "review" if is_worded else _doubt(tariff, formulas))
        return
    # A group that the tariff does not define, or a fixed charge on a prepayment meter, is another rule's matter.
    billed = {group.name for group in tariff.groups if not group.prepaid}
    left_out = [
        rate
        for rate in rates
        if rate.group in billed
        and all(each.groups and rate.group not in each.groups for each in users[ROLES[rate.kind]])
    ]
    if left_out:
        yield _breach("group_left_out", left_out, formulas, law, "review")
    else:
        yield Satisfied(
            [each.source for users_of in users.values() for each in users_of], [law["bill_computable"].provision]
        )


def _may_be_in_words(tariff: Tariff, role: Role) -> bool:
    """A clause multiplies by a price or a rate, and no formula was read from it."""
    matter = "subject.worded_price" if role == "price" else "subject.worded_rate"
    read = {formula.source.clause for formula in tariff.formulas}
    return any(each.matter == matter and each.source.clause not in read for each in tariff.statements)


def _uses(formula: Formula, role: Role) -> bool:
    """A legend's spare entry stands for a symbol that the formula misspells."""
    misspelt = any(not symbol.meaning or symbol.borrowed for symbol in formula.symbols)
    return role in formula.roles or (misspelt and any(symbol.role == role for symbol in formula.unused))


def _doubt(tariff: Tariff, formulas: list[Formula]) -> Severity | None:
    """Any symbol that was not understood may be the missing rate."""
    written = [formula for formula in formulas if formula.terms]
    understood = all(symbol.role for formula in written for symbol in formula.symbols)
    sure = written and understood and all(formula.source.certain and not formula.unread for formula in formulas)
    return if_scanned(tariff) if sure else "review"


def _breach(key: str, rates: list[Rate], formulas: list[Formula], law: Law, severity: Severity | None) -> Breach:
    kinds = list(dict.fromkeys(rate.kind for rate in rates))
    return Breach(
        key,
        rates[0].amount.source,
        basis=[law["bill_computable"].provision],
        values={"kinds": kinds, "groups": list(dict.fromkeys(rate.group for rate in rates)), "role": ROLES[kinds[0]]},
        also=[formula.source for formula in formulas if formula.terms and formula.source.certain][:2],
        subject=" ".join(kinds),
        severity=severity,
    )
