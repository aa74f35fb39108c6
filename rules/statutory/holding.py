"""Holding a tariff's statements against the norms of a rule."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from extract.records.base import Source
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.norms import Difference, Norm, compare
from rules.statutory.breaches import entry_for, if_side_case, nothing_found, surest
from rules.verdicts import Breach, NotApplicable, Satisfied, Severity, Undetermined, Verdict


def stated(tariff: Tariff, *matters: str) -> list[Statement]:
    """Without examples, the past, and sentences that only touch the matter."""
    return [each for each in tariff.statements if each.matter in matters and each.mode and each.force == "norm"]


def raised(tariff: Tariff, subject: str) -> Source | None:
    return next((each.source for each in tariff.statements if each.matter == f"subject.{subject}"), None)


def held_against(
    tariff: Tariff, law: Law, *norms: Norm, subject: str | None = None, severity: Severity | None = None
) -> list[Verdict]:
    """The whole of a rule that has nothing but norms. `subject` is one that would call for such a statement."""
    in_force = [norm for norm in norms if entry_for(tariff, law, norm.parameter)]
    if not in_force:
        return [NotApplicable("not_in_force")]
    verdicts = [each for norm in in_force for each in verdicts_on(tariff, law, norm, severity=severity)]
    verdicts += not_understood(tariff, *(norm.matter for norm in in_force))
    return verdicts or [nothing_stated(tariff, subject)]


def verdicts_on(
    tariff: Tariff,
    law: Law,
    norm: Norm,
    statements: Iterable[Statement] | None = None,
    severity: Severity | None = None,
) -> list[Verdict]:
    """Only what is understood passes. One fault in several places is one finding."""
    if not (entry := entry_for(tariff, law, norm.parameter)):
        return []
    limit = entry.value if isinstance(entry.value, Decimal) else None
    chosen = stated(tariff, norm.matter) if statements is None else statements
    compared = [(statement, compare(statement, norm, limit)) for statement in chosen]
    right = [statement for statement, differences in compared if differences == []]
    faults: dict[Difference, list[Statement]] = {}
    for statement, differences in compared:
        for difference in differences or ():
            faults.setdefault(difference, []).append(statement)
    given = {name for statement, _ in compared for name in statement.base}
    if not right and not faults and given and (lacking := [name for name in norm.needs if name not in given]):
        # A tariff that names some of the provision's terms, and nowhere names this one.
        partial = [statement for statement, _ in compared if len(statement.base) > 2 and statement.mode != "must_not"]
        faults |= {Difference("lacks", expected=f"base_{lacking[0]}", firm=False): partial} if partial else {}
    lawful = [each.source for each in right if is_understood(each)]
    breaches = [_breach(norm, entry, difference, places, lawful, severity) for difference, places in faults.items()]
    return [*breaches, *passes(right, entry)]


def passes(statements: Sequence[Statement], *entries: LawEntry) -> Iterator[Verdict]:
    if understood := [statement for statement in statements if is_understood(statement)]:
        yield Satisfied([each.source for each in understood], [entry.provision for entry in entries], understood)
    elif statements:
        yield Undetermined("sentence_not_understood", {"clause": statements[0].source.clause or "—"})


def is_understood(statement: Statement) -> bool:
    is_legible = statement.amount is None or statement.amount.source.certain
    return statement.source.certain and is_legible and not statement.widened


def not_understood(tariff: Tariff, *matters: str) -> Iterator[Undetermined]:
    """What was read may be right, and yet a sentence that was not understood may be wrong."""
    if touch := next((each for each in tariff.statements if each.matter in matters and not each.mode), None):
        yield Undetermined("sentence_not_understood", {"clause": touch.source.clause or "—"})


def nothing_stated(tariff: Tariff, subject: str | None = None) -> Undetermined | NotApplicable:
    return Undetermined("not_found") if subject and raised(tariff, subject) else nothing_found(tariff)


def omission(tariff: Tariff, key: str, source: Source, entry: LawEntry, severity: Severity = "note") -> Verdict:
    """Most provisions apply whether or not the tariff repeats them, so silence is only worth a note."""
    if tariff.kind != "tariff":
        return NotApplicable("needs_whole_tariff", {"kind": tariff.kind})
    if not tariff.was_read():
        return Undetermined("not_found")
    return Breach(key, source, basis=[entry.provision], severity=severity)


def has_breach(verdicts: Iterable[Verdict]) -> bool:
    return any(isinstance(verdict, Breach) for verdict in verdicts)


def _breach(
    norm: Norm,
    entry: LawEntry,
    difference: Difference,
    statements: list[Statement],
    lawful: list[Source],
    severity: Severity | None,
) -> Breach:
    is_amount = difference.departure == "amount"
    source, also = surest([each.amount.source if is_amount and each.amount else each.source for each in statements])
    # Where every word is understood, none can hide a case of its own.
    is_side_case = is_amount and if_side_case(source, lawful) and not any(each.whole for each in statements)
    own_key = norm.keys.get(difference.departure)
    breach = Breach(
        own_key or difference.departure,
        source,
        difference.found,
        difference.expected,
        basis=[entry.provision],
        also=also,
        severity=severity or ("review" if is_side_case or not difference.firm else None),
    )
    if own_key:
        return breach if is_amount else replace(breach, found=None, expected=None)
    unit = statements[0].amount.unit if is_amount and statements[0].amount else ""
    return replace(breach, subject=norm.matter, unit=unit, values={"norm": f"norm_{norm.parameter.partition('.')[0]}"})
