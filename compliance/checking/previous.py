"""What is new, changed or gone since the operator's previous tariff, an excerpt at a time."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

from compliance.results import ChangedWords
from extract.records.excerpts import Excerpt
from extract.records.outline import Clause
from extract.records.tariff import Tariff

_CITED = re.compile(r"(?<![\d.,])\d+(?:\.\d+)+(?![\d,])")


class PassageChange(NamedTuple):
    status: Literal["new", "changed", "removed"]
    wording: tuple[ChangedWords, ...] = ()


def passage_changes(
    old: Tariff, old_excerpts: Sequence[Excerpt], new: Tariff, new_excerpts: Sequence[Excerpt]
) -> tuple[dict[int, PassageChange], list[Excerpt]]:
    """The changes by their places among the new excerpts, and the old ones that are gone.

    Excerpts are compared within a clause and its successor: the same words under another clause say something else.
    """
    from compliance.alignment.clauses import clause_changes, new_numbers

    numbers = new_numbers(old.clauses, new.clauses)
    is_noisy = "scan" in (old.reading.form, new.reading.form)
    before: defaultdict[str | None, list[Clause]] = defaultdict(list)
    after: defaultdict[str | None, list[Clause]] = defaultdict(list)
    for place, excerpt in enumerate(old_excerpts):
        clause = excerpt.source.clause
        text = _CITED.sub(lambda cited: numbers.get(cited[0], cited[0]), excerpt.text)
        before[numbers.get(clause, f"gone {clause}") if clause else None].append(Clause(number=str(place), text=text))
    for place, excerpt in enumerate(new_excerpts):
        after[excerpt.source.clause].append(Clause(number=str(place), text=excerpt.text))
    changes, removed = {}, []
    for clause in dict.fromkeys([*after, *before]):
        if [each.text for each in before[clause]] == [each.text for each in after[clause]]:
            continue
        for change in clause_changes(before[clause], after[clause], noisy=is_noisy)[0]:
            if change.status == "removed":
                removed.append(int(str(change.old_number)))
            elif change.status == "added":
                changes[int(str(change.new_number))] = PassageChange("new")
            elif change.status == "changed":
                wording = (
                    ChangedWords(change="kept" if p.change == "same" else p.change, text=p.text) for p in change.pieces
                )
                changes[int(str(change.new_number))] = PassageChange("changed", tuple(wording))
    return changes, [old_excerpts[place] for place in sorted(removed)]
