"""What is worth a look between a tariff and the one that it replaces."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from compliance.billing.periods import DAY, months_later
from compliance.comparing.profiles import Profile
from compliance.diffing.groups import group_changes
from compliance.diffing.rates import rate_changes
from compliance.diffing.results import GroupChange, RateChange
from compliance.results import Finding
from extract.records.base import Source, Stated
from extract.records.identity import Decision
from extract.records.tariff import Tariff
from rules.verdicts import Breach, Comparison, Severity, Value

JUMP = Decimal(25)
"""In per cent a year, up or down."""
FEWEST_STALE_CREDITS = 2
LONGEST_SUCCESSION = datetime.timedelta(days=300)
"""A longer gap more likely means that a tariff in between was not given."""

Case = tuple[str, Severity, Breach]


def step_findings(old: Profile, new: Profile, calorific_value: Decimal | None) -> Iterator[Finding]:
    before, after = old.tariff(), new.tariff()
    groups = group_changes(before, after)
    years = max(1, round((new.day - old.day).days / 365))
    cases = [*_jumps(rate_changes(before, after, groups, calorific_value), years)]
    if new.is_whole:
        cases += _stale_credits(old, new)
    if old.is_whole and new.is_whole:
        cases += _validity(before.decision, after.decision)
        if _scope(before) <= _scope(after):
            cases += _groups(groups)
    for rule, severity, breach in cases:
        dated = replace(breach, values={**breach.values, "earlier": old.peer.date})
        yield new.finding(rule, severity, dated, [old], doubt=not (old.date_is_certain and new.date_is_certain))


def _scope(tariff: Tariff) -> set[str]:
    return {*(stated.value for stated in tariff.activities), *(stated.value for stated in tariff.gases)}


def _jumps(changes: Sequence[RateChange], years: int) -> Iterator[Case]:
    low, high = (((1 + sign * JUMP / 100) ** years - 1) * 100 for sign in (-1, 1))
    jumps = [each for each in changes if each.percent is not None and not low < each.percent < high]
    if not jumps:
        return
    top = max(jumps, key=lambda each: (each.certain, abs(each.percent or 0)))
    assert top.old and top.new and top.percent
    values = top.model_dump(include={"group", "area", "kind", "certain"})
    values |= {"percent": abs(top.percent), "old_unit": top.old.unit, "others": len(jumps) - 1}
    rows = [
        Comparison(
            label=", ".join(filter(None, (each.group, each.area))),
            found=each.new.value,
            expected=each.old.value,
            unit=each.new.unit,
        )
        for each in jumps
        if each.old and each.new and each.old.unit == each.new.unit
    ]
    key = "rise" if top.percent > 0 else "fall"
    breach = Breach(key, top.new.source, top.new.value, top.old.value, top.new.unit, values=values, rows=rows)
    yield "rate-jump", "review", breach


def _stale_credits(old: Profile, new: Profile) -> Iterator[Case]:
    earlier = {each.name: each for each in old.fixed if each.topic == "credit"}
    credits = [each for each in new.fixed if each.topic == "credit" and each.name in earlier]
    stale = [each for each in credits if each.value == earlier[each.name].value and each.value != each.due]
    if old.peer.wage_year == new.peer.wage_year or len(stale) < max(FEWEST_STALE_CREDITS, len(credits) / 2):
        return
    first = stale[0]
    if first.standing == "lawful":
        return
    sources = [each.source for credit in stale for each in (credit, earlier[credit.name])]
    breach = Breach(
        key="stale",
        source=first.source,
        also=[source for source in sources if not source.certain],
        found=first.value,
        expected=first.due,
        unit=first.unit,
        basis=first.basis,
        rows=[
            Comparison(label=each.name, found=each.value, expected=each.due, unit=each.unit)
            for each in stale
            if each.due
        ],
        values={"count": len(stale), "wage_year": new.peer.wage_year},
    )
    yield "credit-not-updated", "warning" if first.standing == "open" and new.law_is_certain else "review", breach


def _groups(changes: Sequence[GroupChange]) -> Iterator[Case]:
    dropped = list(dict.fromkeys(each.old.name for each in changes if each.status == "removed" and each.old))
    redrawn = [each.new for each in changes if each.status == "changed" and each.new]
    if dropped:
        yield "group-changed", "note", Breach("dropped", values={"groups": dropped}, subject=" ".join(dropped))
    if redrawn:
        names = list(dict.fromkeys(group.name for group in redrawn))
        yield (
            "group-changed",
            "note",
            Breach("redrawn", redrawn[0].source, values={"groups": names}, subject=" ".join(names)),
        )


def _validity(old: Decision, new: Decision) -> Iterator[Case]:
    end, start = _last_day(old), new.valid_from
    if end is None or start is None:
        return
    gap = start.value - end.value - DAY
    values: dict[str, Value] = {
        "end": end.value,
        "start": start.value,
        "days": abs(gap.days),
        "certain": _certain(end.source, start.source),
    }
    if gap.days > 0:
        key = "long" if gap > LONGEST_SUCCESSION else "gap"
        yield "validity-gap", "note" if key == "long" else "review", Breach(key, start.source, values=values)
    elif gap.days < 0:
        yield "validity-overlap", "note", Breach("overlap", start.source, values=values)


def _last_day(decision: Decision) -> Stated[datetime.date] | None:
    if decision.valid_until or not (decision.valid_from and decision.period):
        return decision.valid_until
    day = months_later(decision.valid_from.value, int(decision.period.value)) - DAY
    return Stated(value=day, source=Source(certain=_certain(decision.valid_from.source, decision.period.source)))


def _certain(*sources: Source) -> bool:
    return all(source.certain for source in sources)
