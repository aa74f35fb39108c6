"""Two tariffs, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.alignment.clauses import clause_changes
from compliance.alignment.operators import are_two_operators
from compliance.alignment.pairing import paired
from compliance.billing.names import name_key
from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge, yearly_charges
from compliance.checking.engine import check_tariff
from compliance.diffing.changes import amount_changes, group_changes, growth, rate_changes
from compliance.diffing.results import CustomerChange, Diff, Volume
from compliance.diffing.revenue import revenue_of
from compliance.remarks import remark
from compliance.results import DocumentResult, Finding, Remark, Report
from compliance.settings import Settings
from compliance.stored.baseline import against_baseline
from compliance.version import VERSION
from extract.records.tariff import Tariff
from rules.law import law_for


def diff_tariffs(
    old: Tariff,
    new: Tariff,
    settings: Settings,
    customers: Sequence[Customer],
    volumes: Sequence[Volume] | None = None,
    calorific_value: Decimal | None = None,
    notices: Sequence[Remark] = (),
    paths: tuple[str, str] = ("", ""),
) -> Diff:
    """The dates in `settings` are the new tariff's. They hold for the old one only if it has no date of its own.

    An amendment is applied to the old tariff, and the result is what is compared.
    """
    before = check_tariff(old, replace(settings, as_of=None, opened=None) if old.decision.date else settings, paths[0])
    if new.kind == "amendment":
        after = check_tariff(new, replace(settings, previous=old), paths[1])
    else:
        after = against_baseline(check_tariff(new, settings, paths[1]), Report(documents=(before,)), alone=True)
    assert after.law and after.tariff
    new = after.tariff
    law = law_for(after.law.as_of, after.law.opened, settings.overlays)
    groups = group_changes(old, new)
    noisy = "scan" in (old.reading.form, new.reading.form)
    clauses, unchanged = clause_changes(old.clauses, new.clauses, noisy=noisy)
    # Instructions are no clauses of the tariff, and what an extract leaves out was not removed or added.
    hidden = {"removed": new.kind != "tariff", "added": old.kind != "tariff"}
    clauses = () if new.kind == "amendment" else tuple(each for each in clauses if not hidden.get(each.status))
    of_check = [each for each in after.notices if each.key.startswith(("baseline_undecided", "amendment_"))]
    return Diff(
        program_version=VERSION,
        old=before,
        new=after,
        rates=rate_changes(old, new, groups, calorific_value),
        groups=groups,
        amounts=amount_changes(old, new),
        clauses=clauses,
        unchanged_clauses=unchanged,
        customers=tuple(customers),
        bills=customer_changes(*(list(yearly_charges(each, customers, calorific_value)) for each in (old, new))),
        new_findings=_findings(after, "new"),
        changed_findings=_findings(after, "changed"),
        open_findings=_findings(after, "open"),
        mended_findings=after.mended,
        revenue=None if volumes is None else revenue_of(old, new, volumes, groups, law, calorific_value),
        notices=(*notices, *_notices(old, new, noisy), *of_check),
    )


def customer_changes(old: Sequence[YearlyCharge], new: Sequence[YearlyCharge]) -> tuple[CustomerChange, ...]:
    by_area = any(len({charge.area for charge in charges}) > 1 for charges in (old, new))
    pairs = paired(old, new, [lambda each: (each.customer, each.activity, each.gas, by_area and name_key(each.area))])
    return tuple(_customer_change(before, after) for before, after in pairs)


def _findings(result: DocumentResult, state: str) -> tuple[Finding, ...]:
    return tuple(finding for finding in result.findings if (finding.since_baseline or "new") == state)


def _customer_change(old: YearlyCharge | None, new: YearlyCharge | None) -> CustomerChange:
    return CustomerChange(old=old, new=new, **growth(old.net if old else None, new.net if new else None))


def _notices(old: Tariff, new: Tariff, noisy: bool) -> Iterator[Remark]:
    if old.sha256 and old.sha256 == new.sha256:
        yield remark("diff_same_file")
    if old.operator and new.operator and are_two_operators(old.operator.value, new.operator.value):
        yield remark("diff_other_operator", old=old.operator.value, new=new.operator.value)
    if old.decision.date and new.decision.date and old.decision.date.value > new.decision.date.value:
        yield remark("diff_reversed")
    if kinds := [tariff.kind for tariff in (old, new) if tariff.kind != "tariff"]:
        yield remark("diff_partial", kind=kinds[0])
    if noisy:
        yield remark("diff_scan")
