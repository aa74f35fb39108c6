"""One fact that the tariff states twice, with two values."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from decimal import Decimal

from extract.records.base import Source
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Severity, Verdict

ONE_VALUE = {
    "billing_period": "billing_period",
    "lump_sum_length": "base_length",
    "per_metre_length": "base_length",
    "normal_temperature": "normal_temperature",
    "normal_pressure": "normal_pressure",
    "conversion_places": "conversion_places",
    "arrears_days": "arrears_days",
    "complaint_days": "complaint_days",
    "vat": "vat",
}
"""The matters that have one value for the same customers in the same case, by the name of their fact."""
ROUNDING = Decimal("0.005")


@rule("conflicting-terms", "warning")
def conflicting_terms(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    told: defaultdict[tuple[str, Hashable], list[tuple[Decimal | str, str, Source]]] = defaultdict(list)
    judged: list[Statement] = []
    listing = {excerpt.source.clause for excerpt in tariff.excerpts if excerpt.lead is not None}
    for statement in tariff.statements:
        if (fact := ONE_VALUE.get(statement.matter)) and _is_plain(statement):
            amount, customers = statement.amount, statement.customers
            stated: tuple[Decimal | str, str] = (
                (amount.value, amount.unit) if amount else (f"{fact}_{statement.mode}", "")
            )
            # Each ground in a list may have a period of its own.
            ground = statement.source.quote if statement.since and statement.source.clause in listing else None
            is_a_warning = statement.matter == "arrears_days" and statement.since not in (None, "due_date")
            case = (customers.groups, customers.capacity, ground, is_a_warning, *statement.cases.items())
            told[fact, case].append((*stated, statement.source))
            judged += [statement] if statement.matter == "vat" and statement.mode == "must" else []
    for each in tariff.calorific_values:
        if each.gas or len({stated.value for stated in tariff.gases}) < 2:
            told["calorific_value", each.gas].append((each.amount.value, each.amount.unit, each.amount.source))
    yield from _groups_against_capacity(tariff)
    for (fact, _), ((value, unit, source), *others) in told.items():
        if other := next((each for each in others if each[1] == unit and _differ(value, each[0])), None):
            values = {"fact": f"fact_{fact}", "clause": source.clause or "—"}
            severity: Severity | None = (
                "review" if fact in ("billing_period", "base_length") and source.clause != other[2].clause else None
            )
            yield Breach(
                "twice", other[2], other[0], value, unit, values=values, also=[source], subject=fact, severity=severity
            )
    repeated = [source for places in told.values() if places[1:] for _, _, source in places]
    yield (
        Satisfied([*repeated, *(each.source for each in judged)], (), judged)
        if repeated or judged
        else NOTHING_TO_CHECK
    )


def _groups_against_capacity(tariff: Tariff) -> Iterator[Breach]:
    """A clause for named groups that also gives their capacity gives one of the bounds in the table."""
    for statement in tariff.statements:
        named = [group.capacity for group in tariff.groups if group.name in statement.customers.groups]
        known = [bound for each in named if each for bound in (each.above, each.up_to) if bound]
        own = statement.customers.capacity
        for bound in filter(None, (own.above, own.up_to) if own and statement.whole else ()):
            alike = [each for each in known if each.unit == bound.unit]
            if alike and all(each.value != bound.value for each in alike):
                values = {"fact": "fact_capacity", "clause": alike[0].source.clause or "—"}
                also = [alike[0].source]
                yield Breach(
                    "twice", bound.source, bound.value, None, bound.unit, (), values, also=also, severity="review"
                )


def _is_plain(statement: Statement) -> bool:
    """A bound and a value within it are two facts, and so may be two sentences that are not understood whole."""
    is_clear = statement.whole or statement.matter.startswith("normal_") or statement.matter == "vat"
    is_bound = statement.bound == "at_most" and statement.matter == "billing_period"
    return bool(statement.mode) and statement.force == "norm" and statement.source.certain and is_clear and not is_bound


def _differ(first: Decimal | str, second: Decimal | str) -> bool:
    if isinstance(first, Decimal) and isinstance(second, Decimal):
        return abs(first - second) > ROUNDING * abs(first)
    return first != second
