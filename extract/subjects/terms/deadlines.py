"""Deadlines in days."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import cast

from extract import vocabulary
from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.records.base import Quantity
from extract.records.terms import FigureName
from extract.subjects.labels.group_names import groups_named
from extract.subjects.terms.searching import DAYS_IN, Mark, days, distance, nearest, numbers, overlap, quantity, saying
from extract.subjects.terms.wording import weighed

FARTHEST_ANCHOR = 45
"""How many characters may part a number of days from the words that say what it counts."""


def figures(body: Body, group_names: Sequence[str]) -> Iterator[tuple[FigureName, Quantity]]:
    for concept in vocabulary.concepts("terms_deadlines.subject"):
        name = concept.rpartition(".")[2]
        for _, statement in saying(body, concept, unless=f"terms_deadlines.unless.{name}"):
            if mark := _counted(statement, name):
                # Only households are owed the warning, and a group may hold none.
                is_for_some = name == "warning_days" and bool(groups_named(statement.text, group_names))
                certain = not statement.has("terms_deadlines.working_days") and not is_for_some
                yield cast(FigureName, name), quantity(statement, mark, "dni", certain=certain)
    yield from _start(body)


def deadline(statement: Passage, found: list[Mark[Decimal]], subject: str, anchor: str) -> Mark[Decimal] | None:
    """Of the numbers of days beside the anchor, the one that is plainly the subject's, or else a guess."""
    anchors = statement.find(anchor)
    near = [mark for mark in found if anchors and distance(mark.span, anchors) <= FARTHEST_ANCHOR]
    near = weighed(statement, near, subject)
    plain = [mark for mark in near if mark.plain]
    mark = nearest(plain or near, anchors)
    return mark and replace(mark, plain=len({other.value for other in plain}) == 1)


def _counted(statement: Passage, name: str) -> Mark[Decimal] | None:
    found = days(statement)
    if name == "warning_days" and statement.has("terms_deadlines.subject.arrears_days"):
        arrears = _counted(statement, "arrears_days")
        found = [mark for mark in found if not arrears or mark.span != arrears.span]
    mark = deadline(statement, found, name, f"terms_deadlines.anchor.{name}")
    # Supply may be cut only after the longest of the delays that the sentence names.
    has_longer = mark and name == "arrears_days" and any(other.value > mark.value for other in found)
    return replace(mark, plain=False) if mark and has_longer else mark


def _start(body: Body) -> Iterator[tuple[FigureName, Quantity]]:
    """The days from publication within which the tariff says it will start."""
    for _, statement in saying(body, "terms_deadlines.start", unless="terms_deadlines.not_start"):
        others = statement.find("terms_deadlines.not_from_publication")
        counted = [
            Mark(count.value * DAYS_IN[count.unit], count.span)
            for count in counts(statement.text)
            if count.unit in ("days", "weeks") and not any(overlap(count.span, span) for span in others)
        ]
        found = sorted(counted or numbers(statement, "terms_deadlines.start_days", []), key=lambda mark: mark.value)
        latest = len(found) == 1 and statement.has("terms_deadlines.at_the_latest")
        if found and not latest:
            yield "start_earliest_days", quantity(statement, found[0], "dni", certain=len(found) < 3)
        if latest or len(found) > 1:
            yield "start_latest_days", quantity(statement, found[-1], "dni", certain=len(found) < 3)
