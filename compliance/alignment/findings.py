"""Following findings from one draft to the next. An id will not do: it holds the clause's number and the amount."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from typing import Literal, NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import Indel

from compliance.alignment.clauses import new_numbers
from compliance.alignment.operators import are_two_operators
from compliance.alignment.pairing import paired
from compliance.results import DocumentResult, Finding
from extract.polish.text import fold

NAMING = ("group", "groups", "kind", "kinds", "parameter", "service", "services", "act", "symbol", "term")
"""The blanks of a message that say what the finding is about."""
ALIKE = 0.6
"""The share of words that two quotes have in common, in order, for one to be the other rewritten."""
ALIKE_IN_PLACE = 0.25
SAME_WORDING = 95
WORD = re.compile(r"[^\W\d_]{4,}|\bnie\b")
"""Shorter words stand in any sentence."""
CLAUSE_NUMBER = re.compile(r"\d+(?:\.\d+)+")


class Followed(NamedTuple):
    """A finding of the new draft."""

    state: Literal["new", "changed", "open"]
    earlier: Finding | None = None


@dataclass(frozen=True)
class Progress:
    findings: Mapping[str, Followed]
    """By the ids of the new draft."""
    mended: tuple[Finding, ...] = ()
    undecided: tuple[Finding, ...] = ()
    """Gone, but only because the rule did not run or could not tell."""
    other_operator: bool = False
    """Then every finding is new, and none is mended."""

    def new_ids(self, *states: str) -> dict[str, str]:
        """The new id of each old finding that is still there; with `states`, of those in these states."""
        kept = ((key, each) for key, each in self.findings.items() if not states or each.state in states)
        return {each.earlier.id: key for key, each in kept if each.earlier}


@dataclass(frozen=True, eq=False)
class _Trace:
    """What a finding can be known by in another draft."""

    finding: Finding
    clause: str | None
    """In the new draft's numbering, as far as that is known."""
    stems: tuple[str, ...]
    names: frozenset[str]
    fault: Hashable


def follow_findings(before: DocumentResult, now: DocumentResult) -> Progress:
    """Surest when both results have their records. A stored report has none, and its quotes must do."""
    followed = {finding.id: Followed("new") for finding in now.findings}
    is_same_file = bool(now.sha256) and before.sha256 == now.sha256
    if are_two_operators(before.operator, now.operator) and not is_same_file:
        return Progress(followed, other_operator=True)
    # In the same file, a finding that a later version of the program tells otherwise has not changed.
    left = {finding.id: finding for finding in before.findings}
    for finding in now.findings if is_same_file else ():
        if name := next((name for name in finding.ids if name in left), None):
            followed[finding.id] = Followed("open", left.pop(name))
    numbers = new_numbers(before.tariff.clauses, now.tariff.clauses) if before.tariff and now.tariff else None
    olds = [_trace(finding, numbers) for finding in left.values()]
    news = [_trace(finding, None) for finding in now.findings if followed[finding.id].earlier is None]
    pairs = dict(_pairs(olds, news, aligned=numbers is not None))
    for old, new in pairs.items():
        followed[new.finding.id] = Followed("changed" if _differs(old, new) else "open", old.finding)
    gone = [old.finding for old in olds if old not in pairs]
    decided = _decided_rules(now)
    return Progress(
        followed,
        mended=tuple(finding for finding in gone if finding.rule in decided),
        undecided=tuple(finding for finding in gone if finding.rule not in decided),
    )


def _decided_rules(result: DocumentResult) -> set[str]:
    """Where a part of the tariff was left out or not read, a fault that no longer shows may stand there."""
    if result.tariff and (result.tariff.kind != "tariff" or result.tariff.reading.unread_pages):
        return set()
    return {outcome.rule for outcome in result.outcomes if outcome.status != "undetermined"}


def _trace(finding: Finding, numbers: Mapping[str, str] | None) -> _Trace:
    blanks = [finding.values[name] for name in NAMING if finding.values.get(name)]
    names = {str(name) for blank in blanks for name in (blank if isinstance(blank, list) else [blank])}
    rows = frozenset((row.label, _stated(row.found, numbers)) for row in finding.rows)
    lists = frozenset(str(each) for name, each in finding.values.items() if name in ("subjects", "cases"))
    return _Trace(
        finding,
        clause=numbers.get(finding.clause, "") if numbers is not None and finding.clause else finding.clause,
        stems=_stems(finding.quote),
        names=frozenset(names | {row.label for row in finding.rows}),
        fault=(finding.key, _stated(finding.found, numbers), rows, frozenset(names), lists),
    )


def _stems(quote: str) -> tuple[str, ...]:
    """A formula or a row of figures has no words, and is known by its signs."""
    folded = fold(quote)
    return tuple(word[:6] for word in WORD.findall(folded) or re.findall(r"\w+", folded))


def _stated(found: Decimal | str | None, numbers: Mapping[str, str] | None) -> Hashable:
    """A stored amount may come back as text, and a reference follows its clause to a new number."""
    if not isinstance(found, str):
        return found
    if re.fullmatch(r"-?\d+(\.\d+)?", found):
        return Decimal(found)
    return CLAUSE_NUMBER.sub(lambda number: (numbers or {}).get(number[0], number[0]), found)


def _pairs(olds: Sequence[_Trace], news: Sequence[_Trace], *, aligned: bool) -> Iterator[tuple[_Trace, _Trace]]:
    left: dict[str, tuple[list[_Trace], list[_Trace]]] = defaultdict(lambda: ([], []))
    for old, new in paired(
        olds,
        news,
        [
            lambda each: (each.finding.rule, each.fault, each.stems, each.clause),
            lambda each: (each.finding.rule, each.fault, each.stems) if len(each.stems) > 2 else None,
        ],
    ):
        if old and new:
            yield old, new
        elif one := old or new:
            left[one.finding.rule][one is new].append(one)
    for before, now in left.values():
        sole = len(before) == len(now) == 1
        scored = [(_likeness(old, new, aligned, sole), old, new) for old, new in product(before, now)]
        taken: set[_Trace] = set()
        for likeness, old, new in sorted(scored, key=lambda each: -each[0]):
            if likeness and not taken & {old, new}:
                taken |= {old, new}
                yield old, new


def _likeness(old: _Trace, new: _Trace, aligned: bool, sole: bool) -> float:
    """Zero for two findings of one rule that are not one fault."""
    if old.names and new.names and not old.names & new.names:
        return 0
    was, now = old.finding, new.finding
    wording = Indel.normalized_similarity(old.stems, new.stems) if old.stems and new.stems else 0
    in_place = old.clause == new.clause and (new.clause is not None or was.key == now.key)
    # A bare number proves little, since another clause may have moved into it.
    stayed = in_place and (aligned or wording >= ALIKE_IN_PLACE or not (old.stems and new.stems))
    # One provision is broken once in each draft, however the text was rewritten and moved.
    same_duty = sole and bool({each.place for each in was.provisions} & {each.place for each in now.provisions})
    shared = bool(old.names & new.names)
    same_fault = old.fault == new.fault
    known = (was.id == now.id and same_fault) or (shared and (sole or same_fault))
    if not (stayed or wording >= ALIKE or same_duty or known):
        return 0
    return 0.1 + wording + 0.5 * same_fault + (0.6 if aligned else 0.2) * in_place + 0.2 * shared


def _differs(old: _Trace, new: _Trace) -> bool:
    """The wording counts only where no value was found: another form of the file may quote more or less."""
    was, now = (" ".join(each.stems) for each in (old, new))
    reworded = new.finding.found is None and bool(was and now) and fuzz.partial_ratio(was, now) < SAME_WORDING
    return old.fault != new.fault or (reworded and not new.names)
