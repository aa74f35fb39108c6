"""Which customers a clause is for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.polish.bounds import bounds
from extract.polish.units import is_capacity
from extract.records.base import Range
from extract.records.terms import Customers
from extract.subjects.labels.group_names import groups_named, runs
from extract.subjects.terms.searching import before_exception, saying


@dataclass(frozen=True)
class Audience:
    body: Body
    section: Section
    group_names: Sequence[str]

    def is_named_in(self, words: Passage) -> bool:
        customers = self._named(words)
        is_a_class = words.has("terms_billing.class_of_customers") or words.has("terms_billing.the_rest")
        return bool(customers.groups or customers.capacity) or is_a_class

    def of(self, stretch: Passage, statement: Passage, context: Passage) -> Customers:
        """Words that name nobody are for those whom a heading names, or else for everyone."""
        customers = self._named(stretch)
        is_general = not customers.groups and not customers.capacity
        if is_general and (title := next(filter(self.is_named_in, self.section.titles), None)):
            customers = self._named(title)
        qualified = (
            customers.qualified
            or (stretch is statement and statement.has("terms_billing.exception"))
            or context.has("terms_billing.condition")
            or (is_general and self._may_be_narrowed(statement))
        )
        return customers.model_copy(update={"qualified": qualified})

    def _named(self, stretch: Passage) -> Customers:
        words = before_exception(stretch)
        groups, capacity = tuple(groups_named(words.text, self.group_names)), _capacity(words)
        qualified = (
            (not groups and not capacity and words.has("terms_billing.class_of_customers"))
            or not all(words.is_certain(figure.span) for figure in words.figures)
            or _hides_a_period(words, self.group_names)
            or words is not stretch
        )
        return Customers(groups=groups, capacity=capacity, qualified=qualified)

    def _may_be_narrowed(self, statement: Passage) -> bool:
        """By a sentence that introduces the clause's customers, or by one that sets the clause aside for some."""
        earlier = takewhile(lambda other: other is not statement, self.section.statements)
        refers_back = statement.has("terms_billing.the_same")
        if any(
            (refers_back or other.has("terms_billing.introduction")) and self.is_named_in(other) for other in earlier
        ):
            return True
        number = re.compile(rf"(?<![\w.-]){re.escape(self.section.number)}(?!\.?\d)")
        return any(
            section is self.section or number.search(other.text)
            for section, other in saying(self.body, "terms_billing.set_aside")
        )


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
    if lower and not upper and words.has("terms_billing.not_above"):
        return Range(up_to=words.quantity(lower.figure))
    return Range(
        above=words.quantity(lower.figure) if lower else None,
        up_to=words.quantity(upper.figure) if upper else None,
        includes_lower=bool(lower and lower.inclusive),
        includes_upper=not upper or upper.inclusive,
    )
