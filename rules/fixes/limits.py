"""A figure that the law lays down: a multiplier, a deadline, a length or a limit."""

from collections.abc import Iterator
from functools import partial

from extract.records.tariff import Tariff
from rules.edits import Edit, Rewrite
from rules.fixes.breaches import amounts, clauses, places
from rules.fixes.figures import with_days, with_factor, with_multiple, with_number
from rules.law import Law
from rules.registry import fixes
from rules.statutory import billing, connection, credits, customers, deadlines, penalties, quality
from rules.verdicts import Breach


@fixes(
    penalties.overrun_multiplier,
    penalties.restriction_multiplier,
    penalties.illegal_consumption_multiplier,
    penalties.lng_storage_multiplier,
)
def multiplier(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """Also where the clause says it again, and in the formula of the same penalty."""
    old, new = amounts(breach)
    own = places(breach)
    yield from (Rewrite(place, partial(with_multiple, old=old, new=new)) for place in own)
    kinds = {each.kind for each in tariff.penalties if each.factor and each.factor.source in own}
    shared = {each.source.clause for each in tariff.penalties if each.kind not in kinds}
    for clause in (clause for clause in clauses(breach) if clause.clause not in shared):
        yield Rewrite(clause, partial(with_multiple, old=old, new=new, sure=False))
    for formula in (formula for formula in tariff.formulas if formula.special in kinds):
        yield Rewrite(formula.source, partial(with_factor, old=old, new=new))


@fixes(
    credits.credit_deadline,
    deadlines.complaint_deadline,
    deadlines.meter_check_deadline,
    deadlines.suspension_arrears,
    deadlines.suspension_warning,
    billing.overpayment_refund,
    customers.switching_deadline,
)
def deadline(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    old, new = amounts(breach)
    yield from (Rewrite(place, partial(with_days, old=old, new=new)) for place in places(breach))


@fixes(credits.service_credit_days)
def days_of_a_credit(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """A credit has one period, however often its entry names it."""
    old, new = amounts(breach)
    for credit in (credit for credit in tariff.credits if credit.days and credit.days.source == breach.source):
        yield Rewrite(credit.source, partial(with_days, old=old, new=new, everywhere=True))


@fixes(quality.gas_quality_limit, billing.conversion_factor_rounding, connection.connection_base_length)
def figure(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    old, new = amounts(breach)
    yield from (Rewrite(place, partial(with_number, old=old, new=new)) for place in places(breach))
    if breach.unit == "m":
        yield from (Rewrite(clause, partial(with_number, old=old, new=new, unit="m")) for clause in clauses(breach))
        for formula in (formula for formula in tariff.formulas if formula.charge == "connection"):
            yield Rewrite(formula.source, partial(with_factor, old=old, new=new))
