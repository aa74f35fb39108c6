"""Billing periods and the reach of corrections, with the customers that each is for."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import cast

from extract.layout.body import Body, Grid
from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.records.base import Stated
from extract.records.terms import BillingPeriod, Correction, Customers, Reach
from extract.subjects.labels.group_names import groups_named
from extract.subjects.terms.audience import Audience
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
from extract.subjects.terms.wording import weighed

LONGEST_HEADER = 80
HEADER_DEPTH = 3
_NAME_ENDING = re.compile(r"[^\W\d]-|\w[._]")
_SERIES = re.compile(r"(?<![\w.-])\d{1,2}(?:,| lub| albo| i| do) $")


def billing_periods(body: Body, group_names: Sequence[str]) -> Iterator[BillingPeriod]:
    for section, statement in saying(body, "terms_billing.period", unless="terms_billing.not_period"):
        if " | " not in statement.text and not section.is_under("terms_billing.other_periods"):
            yield from _periods_in(statement, Audience(body, section, group_names))
    for section, grid in body.grids():
        if section.whole.has("terms_billing.period_header"):
            yield from _tabled_periods(grid, group_names)


def corrections(body: Body, group_names: Sequence[str]) -> Iterator[Correction]:
    for section in sections_on(body, "terms_billing.correction"):
        audience = Audience(body, section, group_names)
        for statement in readable(section.statements):
            is_named = statement.has("terms_billing.correction")
            if not statement.has("terms_billing.not_correction") and (is_named or audience.is_named_in(statement)):
                yield from _corrections_in(statement, audience, section.whole.has("terms_billing.correction"))


def _periods_in(statement: Passage, audience: Audience) -> Iterator[BillingPeriod]:
    found = weighed(statement, _months(statement), "months", audience.is_named_in)
    for mark, stretch in stretches(statement, found, audience.is_named_in):
        is_one_of_several = _SERIES.search(statement.text[max(0, mark.span[0] - 8) : mark.span[0]])
        yield BillingPeriod(
            months=quantity(statement, mark, "m-c", certain=not is_one_of_several),
            at_most=stretch.has("terms_billing.at_most"),
            customers=audience.of(stretch, statement, statement),
        )


def _months(passage: Passage) -> list[Mark[Decimal]]:
    """The 4 of "in group G-4 monthly" is no number of months."""
    counted = [
        Mark(count.value, count.span)
        for count in counts(passage.text)
        if count.unit == "months"
        and not _NAME_ENDING.fullmatch(passage.text[max(0, count.span[0] - 2) : count.span[0]])
    ]
    others = passage.find("terms_billing.other_span")
    found = numbers(passage, "terms_billing.months", counted)
    return [mark for mark in found if not any(overlap(mark.span, span) for span in others)]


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
                        months=quantity(row[column], mark, "m-c", certain=len(_months(row[column])) < 2),
                        at_most=row[column].has("terms_billing.at_most"),
                        customers=Customers(groups=tuple(names)),
                    )


def _cell_months(cell: Passage, header: Passage) -> Mark[Decimal] | None:
    if found := numbers(cell, "terms_billing.bare_months", _months(cell)):
        return found[0]
    if cell.text.isdecimal() and cell.figures and header.has("terms_billing.in_months"):
        return Mark(cell.figures[0].value, cell.figures[0].span)
    return None


def _corrections_in(statement: Passage, audience: Audience, is_named: bool) -> Iterator[Correction]:
    """A clause that does not itself name a correction may still be an exception to one."""

    def has_label(words: Passage) -> bool:
        return bool(words.kinds("terms_billing.direction")) or audience.is_named_in(words)

    every = weighed(statement, marks(statement, "terms_billing.reach"), "reach", has_label)
    found = [mark for index, mark in enumerate(every) if not index or mark.value != every[index - 1].value]
    opening = statement.part(0, found[0].span[0]) if found else statement
    for mark, stretch in stretches(statement, found, has_label):
        directions = before_exception(stretch).kinds("terms_billing.direction")
        directions = directions or before_exception(opening).kinds("terms_billing.direction")
        is_certain = is_named and mark.plain and is_legible(statement, mark.span)
        yield Correction(
            reach=Stated(value=cast(Reach, mark.value), source=statement.source(mark.span, certain=is_certain)),
            direction=directions[0] if len(directions) == 1 else None,
            customers=audience.of(stretch, statement, stretch),
        )
