"""A provision in the shape of a statement, and the one comparison of the two."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from extract.records.base import Quantity
from extract.records.statements import WORKING_DAYS, Bound, Mode, Side, Statement

Departure = Literal[
    "denied", "allowed", "optional", "party", "case", "narrowed", "amount", "bound", "since", "base", "lacks",
    "working_days",
]  # fmt: skip
HOLIDAYS = 3


@dataclass(frozen=True)
class Norm:
    matter: str
    parameter: str
    """Of the law data, which gives its place, its dates and its amount."""
    mode: Mode | None = "must"
    """None where the provision only says how a thing is done, if it is done."""
    party: Side | None = None
    amount: Bound | Literal["exactly"] | None = None
    base: tuple[str, ...] = ()
    """The lawful bases. Any other that the matter knows is wrong, unless it is `beside`."""
    beside: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    """Bases without which the provision is not restated."""
    since: tuple[str, ...] = ()
    """The events that the period may be counted from: the statutory one, and any kinder to the customer."""
    when: Mapping[str, bool] = field(default_factory=dict)
    only: bool = False
    """Outside that case the opposite holds."""
    unless: tuple[str, ...] = ()
    """Cases in which the provision does not bind."""
    barred: tuple[str, ...] = ()
    """Conditions that the provision does not let a tariff add."""
    protects: bool = True
    """It is for the customer's good. Otherwise a tariff that gives it up is only for review."""
    keys: Mapping[Departure, str] = field(default_factory=dict)
    """The rule's own messages, in place of the shared ones."""


def days_norm(name: str, bound: Bound, *since: str) -> Norm:
    """For a period whose matter, parameter and message all have one name."""
    return Norm(name, name, None, amount=bound, since=since, keys={"amount": name})


class Difference(NamedTuple):
    departure: Departure
    found: Decimal | str | None = None
    expected: Decimal | str | None = None
    firm: bool = True
    """False where the two may both hold, so that a person must decide."""


Comparison = Sequence[Difference] | None
"""Empty if the statement restates the norm; None if it is about a case that the norm is silent on."""


def compare(statement: Statement, norm: Norm, limit: Decimal | None = None) -> Comparison:
    if statement.cases.get("other_party"):
        return [Difference("party", firm=False)]
    if any(statement.cases.get(case) for case in norm.unless):
        return [] if statement.mode == "must_not" and "elsewhere" not in statement.cases else None
    stance = _stance(statement, norm)
    if stance is None or stance:
        return stance
    differences = [*_of_party(statement, norm), *_of_amount(statement, norm, limit), *_of_base(statement, norm)]
    if statement.mode != "must_not" and any(statement.cases.get(case) for case in norm.barred):
        differences.append(Difference("narrowed"))
    elif statement.narrowed and norm.protects and norm.mode:
        differences.append(Difference("narrowed", firm=False))
    is_partial = not set(norm.needs) <= set(statement.base) or (norm.amount and not statement.amount)
    return differences or (None if is_partial or _is_open(statement, limit) else [])


def _is_open(statement: Statement, limit: Decimal | None) -> bool:
    """Working days may come to either side of the limit."""
    shortest, longest = _extent(statement.amount) if statement.amount else (0, 0)
    return limit is not None and shortest <= limit <= longest and shortest != longest


def _extent(amount: Quantity) -> tuple[Decimal, Decimal]:
    """Working days in calendar days: with the fewest weekends among them, and with the most and some holidays."""
    days = amount.value
    return (
        (days + (days - 1) // 5 * 2, days + (days // 5 + 1) * 2 + HOLIDAYS)
        if amount.unit == WORKING_DAYS
        else (days, days)
    )


def _stance(statement: Statement, norm: Norm) -> Comparison:
    """Whether the statement commands what the norm does, in the case in which it does."""
    if norm.mode is None:
        return None if statement.mode == "must_not" else []
    is_opposite = (statement.mode == "must_not") != (norm.mode == "must_not")
    told = [statement.cases[case] == holds for case, holds in norm.when.items() if case in statement.cases]
    is_within = all(told) if told or not norm.when else None
    if statement.scope == "even" and told:
        is_wrong = is_opposite or norm.only
        return [Difference(_opposite(norm) if is_opposite else "case", firm=norm.protects)] if is_wrong else []
    if is_within is None:
        return None
    if is_opposite:
        return [Difference(_opposite(norm), firm=norm.protects)] if is_within else []
    if not is_within:
        return [Difference("case", firm=norm.protects and (norm.only or statement.scope == "only"))]
    if statement.mode == "must" and norm.mode == "may":
        return None
    if statement.mode == "may" and norm.mode == "must":
        return [Difference("optional")] if norm.protects else None
    return []


def _opposite(norm: Norm) -> Departure:
    return "allowed" if norm.mode == "must_not" else "denied"


def _of_party(statement: Statement, norm: Norm) -> Iterator[Difference]:
    if norm.party and statement.party not in (None, norm.party):
        yield Difference("party")


def _of_amount(statement: Statement, norm: Norm, limit: Decimal | None) -> Iterator[Difference]:
    if norm.amount and statement.amount and limit is not None:
        found, (least, most) = statement.amount.value, _extent(statement.amount)
        if {"at_most": least > limit, "at_least": most < limit, "exactly": found != limit}[norm.amount]:
            yield Difference("working_days" if least > limit >= found else "amount", found, limit)
        elif norm.amount == "at_most" and statement.bound == "at_least":
            yield Difference("bound")
    if norm.since and statement.since not in (None, *norm.since):
        yield Difference("since", f"since_{statement.since}", f"since_{norm.since[0]}")


def _of_base(statement: Statement, norm: Norm) -> Iterator[Difference]:
    wrong = [name for name in statement.base if norm.base and name not in (*norm.base, *norm.beside)]
    if wrong:
        is_alone = not set(norm.base) & set(statement.base) or bool(norm.needs)
        yield Difference("base", f"base_{wrong[0]}", firm=is_alone)
    elif statement.whole and statement.base and (lacking := [n for n in norm.needs if n not in statement.base]):
        yield Difference("lacks", expected=f"base_{lacking[0]}", firm=False)
