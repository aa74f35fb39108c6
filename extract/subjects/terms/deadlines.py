"""Deadlines in days."""

from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from extract import vocabulary
from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.records.base import Quantity
from extract.records.terms import FigureName
from extract.subjects.terms.searching import Mark, days, distance, nearest, quantity, saying

FARTHEST_ANCHOR = 45
"""How many characters may part a number of days from the words that say what it counts."""


def figures(body: Body) -> Iterator[tuple[FigureName, Quantity]]:
    for concept in vocabulary.concepts("terms_deadlines.subject"):
        name = concept.rpartition(".")[2]
        for _, statement in saying(body, concept, unless=f"terms_deadlines.unless.{name}"):
            if mark := _counted(statement, name):
                certain = not statement.has("terms_deadlines.working_days") and not _has_rival(statement, name, mark)
                yield cast(FigureName, name), quantity(statement, mark, "dni", certain=certain)
    yield from _start(body)


def _counted(statement: Passage, name: str) -> Mark[Decimal] | None:
    found = days(statement)
    if name == "warning_days" and statement.has("terms_deadlines.subject.arrears_days"):
        arrears = _counted(statement, "arrears_days")
        found = [mark for mark in found if mark != arrears]
    anchors = statement.find(f"terms_deadlines.anchor.{name}")
    mark = nearest(found, anchors)
    return mark if mark and anchors and distance(mark.span, anchors) <= FARTHEST_ANCHOR else None


def _has_rival(statement: Passage, name: str, chosen: Mark[Decimal]) -> bool:
    """Arrears and the warning share a sentence as a rule, and the arrears are the longer."""
    others = [mark.value for mark in days(statement) if mark.value != chosen.value]
    if name == "arrears_days":
        return any(value > chosen.value for value in others)
    return len(others) > (name == "warning_days" and statement.has("terms_deadlines.subject.arrears_days"))


def _start(body: Body) -> Iterator[tuple[FigureName, Quantity]]:
    """The days from publication within which the tariff says it will start."""
    for _, statement in saying(body, "terms_deadlines.start", unless="terms_deadlines.not_start"):
        found = [Mark(count.value, count.span) for count in counts(statement.text) if count.unit == "days"]
        latest = len(found) == 1 and statement.has("terms_deadlines.at_the_latest")
        if found and not latest:
            yield "start_earliest_days", quantity(statement, found[0], "dni")
        if latest or len(found) > 1:
            yield "start_latest_days", quantity(statement, found[-1], "dni")
