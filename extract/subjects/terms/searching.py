"""Finding the statements on a subject, and the words that go with each value in them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from typing import Generic, TypeVar

from extract import vocabulary
from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.polish.text import Span
from extract.records.base import Quantity

T = TypeVar("T")
LONGEST_STATEMENT = 4000
"""Pairing values with words takes quadratic time, and a longer text is no one sentence."""
NEIGHBOURHOOD = 20
"""In characters."""
DAYS_IN = {"days": 1, "weeks": 7, "months": 30}


@dataclass(frozen=True)
class Mark(Generic[T]):
    """A value, and where in a statement it stands."""

    value: T
    span: Span
    plain: bool = True
    """False where it is only a guess what the value is for."""


def readable(statements: Iterable[Passage]) -> list[Passage]:
    return [statement for statement in statements if len(statement.text) <= LONGEST_STATEMENT]


def saying(body: Body, concept: str, unless: str | None = None) -> Iterator[tuple[Section, Passage]]:
    """The concept must hold for a clause whenever it does for a sentence of it, so it has no `!` and no `^`."""
    for section in body.sections:
        if section.whole.has(concept):
            for statement in readable(section.statements):
                if statement.has(concept) and not (unless and statement.has(unless)):
                    yield section, statement


def sections_on(body: Body, topic: str) -> Iterator[Section]:
    return (section for section in body.sections if section.whole.has(topic) or section.is_under(topic))


def marks(statement: Passage, table: str) -> list[Mark[str]]:
    """The places of the concepts of a vocabulary table, by their short names. Of two that overlap the first wins."""
    found: list[Mark[str]] = []
    for concept in vocabulary.concepts(table):
        if statement.has(concept):
            for span in statement.find(concept):
                if not any(overlap(span, mark.span) for mark in found):
                    found.append(Mark(concept.rpartition(".")[2], span))
    return sorted(found, key=lambda mark: mark.span)


def numbers(statement: Passage, table: str, digits: Sequence[Mark[Decimal]]) -> list[Mark[Decimal]]:
    """Those already read, and those that a table keyed by numbers finds in the other words."""
    worded = [Mark(Decimal(mark.value.replace("_", ".")), mark.span) for mark in marks(statement, table)]
    others = [mark for mark in worded if not any(overlap(mark.span, known.span) for known in digits)]
    return sorted([*digits, *others], key=lambda mark: mark.span)


def days(statement: Passage) -> list[Mark[Decimal]]:
    counted = [
        Mark(count.value * DAYS_IN[count.unit], count.span) for count in counts(statement.text) if count.unit in DAYS_IN
    ]
    return numbers(statement, "terms_deadlines.days", counted)


def quantity(statement: Passage, mark: Mark[Decimal], unit: str = "", *, certain: bool = True) -> Quantity:
    source = statement.source(mark.span, certain=certain and mark.plain and is_legible(statement, mark.span))
    return Quantity(value=mark.value, unit=unit, source=source)


def is_legible(statement: Passage, span: Span) -> bool:
    """A value rests on the words around it too: a misread "¼" before "the outlay" leaves the whole of it."""
    around = max(0, span[0] - NEIGHBOURHOOD), min(len(statement.text), span[1] + NEIGHBOURHOOD)
    return statement.is_certain() and statement.is_certain(around)


def nearest(found: Sequence[Mark[T]], anchors: Sequence[Span]) -> Mark[T] | None:
    return min(found, key=lambda mark: distance(mark.span, anchors), default=None)


def distance(span: Span, anchors: Sequence[Span]) -> int:
    return min((max(start - span[1], span[0] - end, 0) for start, end in anchors), default=0)


def overlap(first: Span, second: Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def stretches(
    statement: Passage, found: Sequence[Mark[T]], has_label: Callable[[Passage], bool]
) -> Iterator[tuple[Mark[T], Passage]]:
    """Each value with its own words: "a month in A, a year in B" or, label first, "in A a month, in B a year".

    A sentence that turns that order round with no clear joint, or pairs by "respectively", leaves only a guess.
    """
    if len(found) < 2:
        yield from ((mark, statement) for mark in found)
        return
    label_first = has_label(statement.part(0, found[0].span[0]))
    keeps_order = label_first != has_label(statement.part(found[-1].span[1]))
    gaps = [(left.span[1], right.span[0]) for left, right in pairwise(found)]
    joints = [_joint(statement, *gap) for gap in gaps]
    is_clear = (keeps_order or None not in joints) and not statement.has("terms_billing.respectively")
    cuts = [joint or gap[not label_first] for joint, gap in zip(joints, gaps, strict=True)]
    for mark, start, end in zip(found, [0, *cuts], [*cuts, len(statement.text)], strict=True):
        yield replace(mark, plain=mark.plain and is_clear), statement.part(start, end)


def before_exception(stretch: Passage) -> Passage:
    """The words up to "except for", since what follows names those whom the clause is not for."""
    places = [start for start, _ in stretch.find("terms_billing.exception") if start]
    return stretch.part(0, places[0]) if places else stretch


def _joint(statement: Passage, start: int, end: int) -> int | None:
    signs = (statement.text.find(sign, start, end) for sign in (";", ", a "))
    turns = (place for place, _ in statement.find("terms_billing.turn") if start <= place < end)
    bracket = statement.text.rfind("(", start, end)
    is_bracketed = bracket > statement.text.rfind(")", start, end)
    return next((place for place in signs if place >= 0), next(turns, bracket if is_bracketed else None))
