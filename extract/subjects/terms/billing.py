"""Billing periods and the reach of corrections, with the customers that each is for."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import cast

from extract.layout.body import Body, Grid
from extract.layout.passage import Passage
from extract.polish.bounds import bounds
from extract.polish.numbers import counts
from extract.polish.units import is_capacity
from extract.records.base import Range, Stated
from extract.records.terms import BillingPeriod, Correction, Customers, Reach
from extract.subjects.group_names import groups_named, runs
from extract.subjects.terms.searching import (
    Mark,
    before_exception,
    is_legible,
    marks,
    numbers,
    overlap,
    quantity,
    readable,
    saying,
    sections_on,
    stretches,
)

LONGEST_HEADER = 80
HEADER_DEPTH = 3


def billing_periods(body: Body, group_names: Sequence[str]) -> Iterator[BillingPeriod]:
    for section, statement in saying(body, "terms_billing.period", unless="terms_billing.not_period"):
        if " | " not in statement.text and not section.is_under("terms_billing.other_periods"):
            yield from _periods_in(statement, group_names)
    for section, grid in body.grids():
        if section.whole.has("terms_billing.period_header"):
            yield from _tabled_periods(grid, group_names)


def corrections(body: Body, group_names: Sequence[str]) -> Iterator[Correction]:
    for section in sections_on(body, "terms_billing.correction"):
        for statement in readable(section.statements):
            if statement.has("terms_billing.correction") and not statement.has("terms_billing.not_correction"):
                yield from _corrections_in(statement, group_names)


def _periods_in(statement: Passage, group_names: Sequence[str]) -> Iterator[BillingPeriod]:
    spans = statement.find("terms_billing.other_span")
    found = [mark for mark in _months(statement) if not any(overlap(mark.span, span) for span in spans)]
    scope_first = bool(found) and _singles_out(statement.part(0, found[0].span[0]), group_names)
    for mark, stretch in stretches(statement, found, scope_first):
        yield BillingPeriod(
            months=quantity(statement, mark, "m-c"),
            at_most=stretch.has("terms_billing.at_most"),
            customers=_customers(stretch, group_names, statement),
        )


def _months(passage: Passage) -> list[Mark[Decimal]]:
    counted = [Mark(count.value, count.span) for count in counts(passage.text) if count.unit == "months"]
    return numbers(passage, "terms_billing.months", counted)


def _tabled_periods(grid: Grid, group_names: Sequence[str]) -> Iterator[BillingPeriod]:
    """The groups may run down the table or across it."""
    for rows in (grid.rows, [list(column) for column in zip(*grid.rows, strict=False)]):
        headers = {
            column: cell
            for row in rows[:HEADER_DEPTH]
            for column, cell in enumerate(row)
            if len(cell.text) < LONGEST_HEADER and cell.has("terms_billing.period_header")
        }
        for column, header in headers.items():
            for row in (row for row in rows if column < len(row) and row[column] is not header):
                names = [name for cell in dict.fromkeys(row) for name in groups_named(cell.text, group_names)]
                if names and (mark := _cell_months(row[column], header)):
                    yield BillingPeriod(
                        months=quantity(row[column], mark, "m-c"),
                        at_most=row[column].has("terms_billing.at_most"),
                        customers=Customers(groups=tuple(names)),
                    )


def _cell_months(cell: Passage, header: Passage) -> Mark[Decimal] | None:
    if found := _months(cell) or numbers(cell, "terms_billing.bare_months", []):
        return found[0]
    if cell.text.isdecimal() and cell.figures and header.has("terms_billing.in_months"):
        return Mark(cell.figures[0].value, cell.figures[0].span)
    return None


def _corrections_in(statement: Passage, group_names: Sequence[str]) -> Iterator[Correction]:
    every = marks(statement, "terms_billing.reach")
    found = [mark for index, mark in enumerate(every) if not index or mark.value != every[index - 1].value]
    opening = statement.part(0, found[0].span[0]) if found else statement
    scope_first = bool(opening.kinds("terms_billing.direction")) or _singles_out(opening, group_names)
    for mark, stretch in stretches(statement, found, scope_first):
        directions = before_exception(stretch).kinds("terms_billing.direction")
        directions = directions or before_exception(opening).kinds("terms_billing.direction")
        is_certain = is_legible(statement, mark.span)
        yield Correction(
            reach=Stated(value=cast(Reach, mark.value), source=statement.source(mark.span, certain=is_certain)),
            direction=directions[0] if len(directions) == 1 else None,
            customers=_customers(stretch, group_names, stretch),
        )


def _singles_out(words: Passage, group_names: Sequence[str]) -> bool:
    customers = _customers(words, group_names, words)
    return bool(customers.groups or customers.capacity) or words.has("terms_billing.class_of_customers")


def _customers(stretch: Passage, group_names: Sequence[str], context: Passage) -> Customers:
    words = before_exception(stretch)
    groups, capacity = tuple(groups_named(words.text, group_names)), _capacity(words)
    unknown_class = not groups and not capacity and words.has("terms_billing.class_of_customers")
    is_misread = not all(words.is_certain(figure.span) for figure in words.figures)
    qualified = (
        unknown_class
        or is_misread
        or _hides_a_period(words, group_names)
        or words is not stretch
        or context.has("terms_billing.condition")
    )
    return Customers(groups=groups, capacity=capacity, qualified=qualified)


def _hides_a_period(words: Passage, group_names: Sequence[str]) -> bool:
    """A word of time between two lists of groups is a period that was not read, and the second list is its own."""
    spans = [span for _, span in runs(words.text, group_names)]
    return any(words.part(end, start).has("terms_billing.time_word") for (_, end), (start, _) in pairwise(spans))


def _capacity(words: Passage) -> Range | None:
    """Of bounds for several gases, those that leave the range narrowest."""
    hourly = [bound for bound in bounds(words.text) if is_capacity(bound.figure.unit)]
    hourly = [bound for bound in hourly if "Wh" in bound.figure.unit] or hourly
    lower = max((bound for bound in hourly if bound.lower), key=lambda bound: bound.figure.value, default=None)
    upper = min((bound for bound in hourly if not bound.lower), key=lambda bound: bound.figure.value, default=None)
    if not hourly:
        return None
    return Range(
        above=words.quantity(lower.figure) if lower else None,
        up_to=words.quantity(upper.figure) if upper else None,
        includes_lower=bool(lower and lower.inclusive),
        includes_upper=not upper or upper.inclusive,
    )
