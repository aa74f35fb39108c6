"""Closing the account of a check: the state in which each excerpt ends, and the reading list."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

from compliance.checking.ids import numbered
from compliance.checking.previous import PassageChange, passage_changes
from compliance.results import Account, Unexamined, located
from extract.layout.passage import Passage
from extract.polish.text import fold
from extract.records.base import Source
from extract.records.excerpts import Excerpt
from extract.records.tariff import Tariff
from rules.verdicts import Satisfied

State = Literal["examined", "recorded", "no_norm", "unchanged", "unexamined"]
OPENING = 50
"""So many characters of an excerpt are sought in a quote, which may be cut."""


def account_of(
    tariff: Tariff,
    passes: Sequence[Satisfied],
    accused: Iterable[Source],
    previous: Tariff | None = None,
    *,
    is_trusted: bool = True,
) -> tuple[Account, tuple[Unexamined, ...]]:
    """`accused` are the places of the findings. A previous tariff that is not trusted takes nothing off the list."""
    excerpts = _excerpts(tariff)
    states = _states(tariff, excerpts, passes, accused)
    changes: dict[int, PassageChange] = {}
    removed: list[Excerpt] = []
    if previous:
        changes, removed = passage_changes(previous, _excerpts(previous), tariff, excerpts)
        states = [
            "unexamined" if place in changes else "unchanged" if state == "unexamined" and is_trusted else state
            for place, state in enumerate(states)
        ]
    words: Counter[str] = Counter()
    for excerpt, state in zip(excerpts, states, strict=True):
        words[state] += len(excerpt.text.split())
    listed = [(excerpts[place], changes.get(place)) for place, state in enumerate(states) if state == "unexamined"]
    listed += [(excerpt, PassageChange("removed")) for excerpt in removed]
    return Account(**words, previous=previous.file if previous else None), _reading_list(listed)


def _excerpts(tariff: Tariff) -> Sequence[Excerpt]:
    """Records that were saved without an account have only their clauses, and nothing in them counts as examined."""
    return tariff.excerpts or [
        Excerpt(text=sentence.text, source=clause.source.model_copy(update={"quote": "", "box": None}))
        for clause in tariff.clauses
        for line in clause.text.splitlines()
        for sentence in ([Passage(line)] if " | " in line else Passage(line).sentences)
    ]


def _states(
    tariff: Tariff, excerpts: Sequence[Excerpt], passes: Sequence[Satisfied], accused: Iterable[Source]
) -> list[State]:
    passed = {id(statement) for each in passes for statement in each.statements}
    judged = {place for place, statement in enumerate(tariff.statements) if id(statement) in passed}
    lawful = _Quotes(source for each in passes if each.basis for source in each.sources)
    faulty = _Quotes(accused)

    def state(excerpt: Excerpt) -> State:
        if excerpt.claim in ("none", "no_norm"):
            return "unexamined" if excerpt.claim == "none" else "no_norm"
        if excerpt.claim in ("records", "formula"):
            unjudged: State = "recorded" if excerpt.claim == "records" else "unexamined"
            return "examined" if excerpt in lawful or excerpt in faulty else unjudged
        is_judged = judged.issuperset(excerpt.statements) or excerpt in faulty
        if excerpt.claim == "formula_lead":
            return "examined" if is_judged and excerpt.source.clause not in unjudged_formulas else "unexamined"
        return "examined" if is_judged and excerpt.statements else "unexamined"

    unjudged_formulas = {
        each.source.clause for each in excerpts if each.claim == "formula" and state(each) != "examined"
    }
    states = list(map(state, excerpts))
    # An item of a list cannot be read without the words that open it.
    for excerpt, each in zip(reversed(excerpts), reversed(states), strict=True):
        if each == "unexamined" and excerpt.lead is not None and excerpt.lead < len(states):
            states[excerpt.lead] = "unexamined"
    return states


class _Quotes:
    def __init__(self, sources: Iterable[Source]) -> None:
        by_clause: defaultdict[str | None, dict[str, None]] = defaultdict(dict)
        for source in sources:
            by_clause[source.clause][source.quote] = None
        self._text = {clause: "\n".join(quotes) for clause, quotes in by_clause.items()}

    def __contains__(self, excerpt: Excerpt) -> bool:
        return excerpt.text.rstrip(",.;")[:OPENING] in self._text.get(excerpt.source.clause, "")


def _reading_list(listed: list[tuple[Excerpt, PassageChange | None]]) -> tuple[Unexamined, ...]:
    seen: Counter[str] = Counter()
    passages = []
    for excerpt, change in listed:
        is_gone = change is not None and change.status == "removed"
        digest = hashlib.sha256(f"{is_gone}{fold(excerpt.text)}".encode(errors="replace")).hexdigest()[:10]
        source = Source(clause=excerpt.source.clause) if is_gone else excerpt.source
        lines = [(source.page, source.box), *excerpt.overleaf] if source.page and source.box else []
        passages.append(
            Unexamined(
                id=numbered(digest, seen),
                **located(source),
                lines=tuple(lines),
                text=excerpt.text,
                stakes=excerpt.stakes,
                since_previous=change.status if change else None,
                wording=change.wording if change else (),
            )
        )
    return tuple(sorted(passages, key=lambda passage: not passage.stakes))
