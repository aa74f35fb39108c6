"""From what a rule says to a finding."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from compliance.checking.ids import identifier, numbered
from compliance.remarks import plain_values
from compliance.results import Finding, Lowering, located
from extract.records.base import Source
from rules.verdicts import Breach, Severity


def finding_of(rule: str, severity: Severity, breach: Breach, *, date_in_doubt: bool = False) -> Finding:
    """`severity` is the rule's own. `date_in_doubt` says that another plausible date would give another result."""
    severity = breach.severity or severity
    source = breach.source or Source()
    sources = (source, *breach.also)
    lowered = _doubt(breach, sources, date_in_doubt) if severity in ("violation", "warning") else None
    return Finding(
        id=identifier(rule, breach),
        rule=rule,
        severity="review" if lowered else severity,
        **located(source),
        quote=source.quote,
        message=breach.message,
        found=_amount_or_text(breach.found),
        expected=_amount_or_text(breach.expected),
        unit=breach.unit,
        rows=tuple(breach.rows),
        provisions=tuple(dict.fromkeys(breach.basis)),
        earlier_law=breach.earlier_law,
        also=tuple(breach.also),
        lowered=lowered,
        corrected=any(place.corrected for place in sources),
        steps=tuple(breach.steps),
        cells=tuple(breach.cells),
        key=breach.key,
        values=plain_values(breach.values),
    )


def with_distinct_ids(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Number the findings that nothing else tells apart, so that a waiver accepts only one."""
    seen: Counter[str] = Counter()
    return tuple(each.model_copy(update={"id": numbered(each.id, seen)}) for each in findings)


def _doubt(breach: Breach, sources: tuple[Source, ...], date_in_doubt: bool) -> Lowering | None:
    if not all(source.certain for source in sources):
        return "uncertain_reading"
    if not all(provision.verified for provision in breach.basis):
        return "unverified_law"
    return "uncertain_date" if date_in_doubt else None


def _amount_or_text(value: Decimal | int | str | None) -> Decimal | str | None:
    # Through fixed notation, or 1E+2 would reach the JSON report.
    return Decimal(format(Decimal(value), "f")) if isinstance(value, Decimal | int) else value
