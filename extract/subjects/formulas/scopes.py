"""Whom a formula is for, by the words that announce it."""

import re
from collections.abc import Sequence
from typing import Any

from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.records.base import Range
from extract.records.formulas import Formula, Role
from extract.records.groups import Group
from extract.subjects.labels.gases import gas_among
from extract.subjects.labels.group_names import groups_named, runs
from extract.subjects.labels.group_traits import says_prepaid
from extract.subjects.shapes.ranges import ranges_in

_BY_SIZE = {"monthly_rate", "capacity_rate"}
_FIXED = {"subscription", *_BY_SIZE}
_CLOSES = re.compile(r"[;:)]|,(?! (?:tj\.|czyli|to jest|któr))")


class Scopes:
    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups, self._names = groups, list(dict.fromkeys(group.name for group in groups))

    def of(self, lead: Passage, title: Passage | None, roles: set[Role | None]) -> dict[str, Any]:
        """The fields of a formula that say so."""
        cut, resume = self._exception(lead)
        own = Passage(f"{lead.text[:cut]} ; {lead.text[resume:]}")
        if own.has("formulas.by_comparison"):
            return {}
        included = groups_named(own.text, self._names) or groups_named(title.text if title else "", self._names)
        excluded = groups_named(lead.text[cut:resume], self._names)
        among = included or (self._rest(lead.part(0, cut), lead, excluded, roles) if excluded else [])
        groups = tuple(name for name in among if name not in excluded)
        return {"groups": groups, "prepaid": says_prepaid(lead.part(0, cut)) and len(groups) <= 2}

    def with_ordinary_kept(self, formulas: list[Formula]) -> list[Formula]:
        """The only formula with a fixed rate is for the groups that pay one, whatever its lead says of meters."""
        prepaid = {group.name for group in self._groups if group.prepaid}
        tied = [each for each in formulas if (each.groups and prepaid.issuperset(each.groups)) or each.prepaid]
        lacking = _FIXED - {role for each in formulas if each not in tied for role in each.roles}
        untied = [each for each in tied if each.roles & lacking and len(prepaid) < len(self._names)]
        return [
            each.model_copy(update={"prepaid": False, "groups": ()}) if each in untied else each for each in formulas
        ]

    def _exception(self, lead: Passage) -> Span:
        """It ends with its first list of names, or where its phrase does."""
        cut = next((start for start, _ in lead.find("formulas.except")), len(lead.text))
        closed = found.start() if (found := _CLOSES.search(lead.text, cut)) else len(lead.text)
        lists = (span for _, span in runs(lead.text, self._names) if cut <= span[0] <= closed + 2)
        return cut, next(lists, (cut, closed))[1]

    def _rest(self, before: Passage, lead: Passage, excluded: list[str], roles: set[Role | None]) -> list[str]:
        """The groups of the size and the gas that it names. Empty if it may be for a size that was not understood."""
        capacity, gas = ranges_in(lead, [], []).get("capacity"), gas_among([before])
        parts_sizes = any(group.name in excluded and group.capacity and group.capacity.above for group in self._groups)
        if roles & _BY_SIZE and not (capacity or parts_sizes):
            return []
        fitting = (group for group in self._groups if gas in (None, group.gas) and _holds(capacity, group.capacity))
        return list(dict.fromkeys(group.name for group in fitting))


def _holds(outer: Range | None, inner: Range | None) -> bool:
    if outer is None or inner is None:
        return outer is None
    is_above = not outer.above or (inner.above and inner.above.value >= outer.above.value)
    is_below = not outer.up_to or (inner.up_to and inner.up_to.value <= outer.up_to.value)
    return bool(is_above and is_below and outer.unit == inner.unit)
