"""Terms that no provision allows, and amounts that nothing accounts for."""

from collections.abc import Iterator

from extract.records.tariff import Tariff
from rules.law import Law
from rules.norms import Norm
from rules.registry import rule
from rules.statutory.breaches import nothing_found
from rules.statutory.holding import held_against, stated, verdicts_on
from rules.verdicts import Breach, Satisfied, Verdict

ADDED_CHARGE = Norm("added_charge", "closed_list_of_charges", "must_not", keys={"allowed": "added"})
PRICE_CHANGE = Norm(
    "price_change", "change_needs_approval", "must_not", unless=("approved",), keys={"allowed": "unapproved"}
)
SWITCHING_FEE = Norm("switching_fee", "switching_is_free", "must_not", keys={"allowed": "charged"})


@rule("unlisted-charge", "review", law=["closed_list_of_charges"])
def unlisted_charge(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """Each sentence is a matter of its own, so each is a finding."""
    statements = [each for each in stated(tariff, ADDED_CHARGE.matter) if not each.amount or each.amount.value]
    firsts = {(each.source.clause, each.source.quote): each for each in reversed(statements)}
    verdicts = [
        each for statement in reversed(firsts.values()) for each in verdicts_on(tariff, law, ADDED_CHARGE, [statement])
    ]
    yield from verdicts or [nothing_found(tariff)]


@rule("unapproved-change", "review", law=["change_needs_approval"])
def unapproved_change(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from held_against(tariff, law, PRICE_CHANGE)


@rule("switching-fee", "violation", law=["switching_is_free"])
def switching_fee(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """A fixed-term contract may lay down a cost of leaving it, though a tariff may not."""
    verdicts: list[Verdict] = []
    for statement in stated(tariff, SWITCHING_FEE.matter):
        is_plain = statement.cases.get("switching") and not statement.cases.get("fixed_term")
        verdicts += verdicts_on(tariff, law, SWITCHING_FEE, [statement], None if is_plain else "review")
    yield from verdicts or [nothing_found(tariff)]


@rule("excluded-right", "review", law=["closed_list_of_charges"])
def excluded_right(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    basis = [law["closed_list_of_charges"].provision]
    statements = stated(tariff, "excluded_right", "optional_right")
    yield from (Breach("excluded", each.source, basis=basis) for each in statements)
    rights = stated(tariff, "credit_owed", "overpayment_refund", "correction", "resumption")
    kept = [each.source for each in rights if each.mode == "must" and each.whole]
    yield Satisfied(kept, basis) if kept else nothing_found(tariff)


@rule("unexplained-amount", "review", law=["bill_computable"])
def unexplained_amount(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    basis = [law["bill_computable"].provision]
    prose = [excerpt for excerpt in tariff.excerpts if not excerpt.in_table]
    for first, *others in (excerpt.loose_amounts for excerpt in prose if excerpt.loose_amounts):
        rest = {"others": len(others)}
        yield Breach("loose", first.source, first.value, unit=first.unit, basis=basis, values=rest)
    priced = [excerpt for excerpt in prose if "money" in excerpt.stakes and excerpt.claim in ("records", "statements")]
    if priced:
        yield Satisfied([each.source.model_copy(update={"quote": each.text}) for each in priced[:3]], basis)
    else:
        yield nothing_found(tariff)
