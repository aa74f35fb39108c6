"""What is worth a look between a tariff and the one that it replaces."""

import calendar
import datetime
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from rules.law import LawEntry, history
from rules.peers.market import Market, PeerBreach, RateMove, Succession
from rules.registry import rule
from rules.verdicts import Breach, Comparison, Value

JUMP = Decimal(25)
"""In per cent a year, up or down."""
FEWEST_STALE_CREDITS = 2
LONGEST_GAP = 300
"""In days. A longer one more likely means that a tariff in between was not given."""


@rule("rate-jump", "review", reads="peers")
def rate_jump(market: Market) -> Iterator[PeerBreach]:
    for step in market.successions:
        years = max(1, round((step.new.day - step.old.day).days / 365))
        low, high = (((1 + sign * JUMP / 100) ** years - 1) * 100 for sign in (-1, 1))
        if not (jumps := [each for each in step.rates if not low < each.percent < high]):
            continue
        top = max(jumps, key=lambda each: (_is_certain(each), abs(each.percent)))
        values = top.new.model_dump(include={"group", "area", "kind"}) | {"certain": _is_certain(top)}
        values |= {"percent": abs(top.percent), "old_unit": top.old.unit, "others": len(jumps) - 1}
        rows = [
            Comparison(
                label=", ".join(filter(None, (new.group, new.area))),
                found=new.amount.value,
                expected=old.value,
                unit=old.unit,
            )
            for old, new, _ in jumps
            if old.unit == new.amount.unit
        ]
        key, now = "rise" if top.percent > 0 else "fall", top.new.amount
        yield _after(step, Breach(key, now.source, now.value, top.old.value, now.unit, values=values, rows=rows))


@rule("credit-not-updated", "warning", law=["credit_share"], reads="peers")
def credit_not_updated(market: Market) -> Iterator[PeerBreach]:
    for step in market.successions:
        if not step.new.is_whole or step.old.wage_year == step.new.wage_year:
            continue
        earlier = {each.name: each for each in step.old.fixed if each.topic == "credit"}
        credits = [each for each in step.new.fixed if each.topic == "credit" and each.name in earlier]
        stale = [each for each in credits if each.value == earlier[each.name].value and each.value != each.due]
        if len(stale) < max(FEWEST_STALE_CREDITS, len(credits) / 2) or (first := stale[0]).standing == "lawful":
            continue
        sources = [each.source for credit in stale for each in (credit, earlier[credit.name])]
        due = [each for each in stale if each.due]
        breach = Breach(
            key="stale",
            source=first.source,
            also=[source for source in sources if not source.certain],
            found=first.value,
            expected=first.due,
            unit=first.unit,
            basis=first.basis,
            rows=[Comparison(label=each.name, found=each.value, expected=each.due, unit=each.unit) for each in due],
            values={"count": len(stale), "wage_year": step.new.wage_year},
            severity=None if first.standing == "open" and step.new.law_is_certain else "review",
        )
        yield _after(step, breach)


@rule("group-changed", "note", reads="peers")
def group_changed(market: Market) -> Iterator[PeerBreach]:
    for step in market.successions:
        for key, groups in (("dropped", step.dropped), ("redrawn", step.redrawn)):
            if names := list(dict.fromkeys(group.name for group in groups)):
                source = groups[0].source if key == "redrawn" else None
                yield _after(step, Breach(key, source, values={"groups": names}, subject=" ".join(names)))


@rule("validity-gap", "review", law=["old_tariff_continues"], reads="peers")
def validity_gap(market: Market) -> Iterator[PeerBreach]:
    for days, breach in _seams(market):
        if days > LONGEST_GAP:
            yield replace(breach, key="long", severity="note")
        elif days > 0:
            basis = [entry.provision for entry in _in_force("old_tariff_continues", breach.tariff.day)]
            yield replace(breach, basis=basis, values={**breach.values, "continues": bool(basis)})


@rule("validity-overlap", "note", reads="peers")
def validity_overlap(market: Market) -> Iterator[PeerBreach]:
    return (replace(breach, key="overlap") for days, breach in _seams(market) if days < 0)


@rule("late-filing", "review", law=["filing_months_ahead"], reads="peers")
def late_filing(market: Market) -> Iterator[PeerBreach]:
    """The regulator may have called for the tariff instead, which no document shows."""
    for step in market.successions:
        if not (end := step.end) or not (filed := step.filed) or (filed.value - end.value).days > LONGEST_GAP:
            continue
        for entry in _in_force("filing_months_ahead", filed.value):
            if filed.value > (due := _months_before(end.value, int(entry.number))) >= entry.since:
                values: dict[str, Value] = {"filed": filed.value, "end": end.value, "due": due}
                yield _after(step, Breach("late", filed.source, basis=[entry.provision], values=values))


def _in_force(parameter: str, day: datetime.date) -> list[LawEntry]:
    return [replace(entry, cited_on=day) for entry in history(parameter) if entry.in_force(day, day)]


def _months_before(last_day: datetime.date, months: int) -> datetime.date:
    """A term runs out as its last day ends, so the count starts from the day after."""
    after = last_day + datetime.timedelta(days=1)
    year, month = divmod(after.year * 12 + after.month - 1 - months, 12)
    return datetime.date(year, month + 1, min(after.day, calendar.monthrange(year, month + 1)[1]))


def _seams(market: Market) -> Iterator[tuple[int, PeerBreach]]:
    """The days between each tariff's term and the next one's."""
    for step in market.successions:
        if (end := step.end) and (start := step.start):
            days = (start.value - end.value - datetime.timedelta(days=1)).days
            certain = end.source.certain and start.source.certain
            values: dict[str, Value] = {"end": end.value, "start": start.value, "days": abs(days), "certain": certain}
            yield days, _after(step, Breach("gap", start.source, values=values))


def _is_certain(move: RateMove) -> bool:
    return move.old.source.certain and move.new.amount.source.certain


def _after(step: Succession, breach: Breach) -> PeerBreach:
    dated = vars(breach) | {"values": {**breach.values, "earlier": step.old.date}}
    in_doubt = not (step.old.date_is_certain and step.new.date_is_certain)
    return PeerBreach(**dated, tariff=step.new, peers=[step.old], date_in_doubt=in_doubt)
