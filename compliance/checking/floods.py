"""Authors mistype a cell or two. Where much of a table seems wrong, it was more likely misunderstood."""

from collections import Counter

from extract.collecting import gathered
from rules.verdicts import Breach, Comparison, Satisfied, Verdict

ON_CELLS = ("gross-amount", "rate-conflict", "rate-magnitude")
FEWEST_VALUES = 4
"""Different ones: a merged cell is one mistake, however many groups it is for."""
COLUMNS = 3
"""One wrong column of so many is enough."""


def without_floods(rule: str, verdicts: list[Verdict]) -> list[Verdict]:
    """The breaches of each such table become one, for review, that lists them."""
    if rule not in ON_CELLS:
        return verdicts
    right = Counter(source.clause for each in verdicts if isinstance(each, Satisfied) for source in each.sources)
    wrong = gathered((each.source.clause, each) for each in verdicts if isinstance(each, Breach) and each.source)
    floods = [
        breaches
        for clause, breaches in wrong.items()
        if len({each.found for each in breaches}) >= FEWEST_VALUES
        and COLUMNS * len(breaches) >= len(breaches) + right[clause]
    ]
    gone = {id(breach) for breaches in floods for breach in breaches}
    return [*(each for each in verdicts if id(each) not in gone), *map(_as_one, floods)]


def _as_one(breaches: list[Breach]) -> Breach:
    rows = [
        Comparison(label=str(each.values.get("group") or "—"), found=each.found, expected=each.expected, unit=each.unit)
        for each in breaches
    ]
    first = breaches[0]
    return Breach("many", first.source, values={"count": len(rows)}, rows=rows, also=first.also, severity="review")
