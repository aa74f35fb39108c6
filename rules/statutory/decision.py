"""The dates of the decision and of the tariff's start."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from extract.records.base import Stated
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.norms import days_norm
from rules.registry import rule
from rules.statutory.breaches import nothing_found
from rules.statutory.holding import stated, verdicts_on
from rules.verdicts import Breach, Satisfied, Value, Verdict

Day = Stated[datetime.date]
ORDER = ("filed", "opened", "date", "published", "valid_from", "valid_until")
EARLIEST, LATEST = (
    days_norm("start_earliest_days", "at_least", "publication"),
    days_norm("start_latest_days", "at_most", "publication"),
)


@rule("tariff-start-date", "violation", law=["start_earliest_days", "start_latest_days", "transmission_start_days"])
def tariff_start_date(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """The regulator sets the start of a transmission tariff, so that has no latest day."""
    is_set = tariff.covers("transmission")
    earliest = (law.get("transmission_start_days") if is_set else None) or law["start_earliest_days"]
    latest = None if is_set else law["start_latest_days"]
    too_soon = verdicts_on(tariff, law, EARLIEST)
    verdicts = [
        replace(each, basis=[earliest.provision]) if isinstance(each, Breach | Satisfied) else each for each in too_soon
    ]
    if latest:
        # A start that must wait past the last day is too late as well.
        late = [each for each in stated(tariff, EARLIEST.matter) if each.amount and each.amount.value > latest.number]
        verdicts += verdicts_on(tariff, law, LATEST, [*stated(tariff, LATEST.matter), *late])
    yield from verdicts
    start, published = tariff.decision.valid_from, tariff.decision.published
    if start and published and not _was_changed(tariff):
        yield _start(start, published, earliest, latest)
    elif not verdicts:
        yield nothing_found(tariff)


@rule("price-approval-period", "review", law=["price_approval_last_year"], activities=["sales"])
def price_approval_period(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    last_year, decision = law["price_approval_last_year"], tariff.decision
    last_day = datetime.date(int(last_year.number), 12, 31)
    if decision.valid_until:
        source, runs_past = decision.valid_until.source, decision.valid_until.value > last_day
    elif decision.period:
        # It cannot start before the decision.
        start = decision.valid_from.value if decision.valid_from else law.as_of
        months_left = 12 * (last_day.year - start.year) + last_day.month - start.month + (start.day == 1)
        source, runs_past = decision.period.source, decision.period.value > months_left
    else:
        yield nothing_found(tariff)
        return
    basis = [last_year.provision]
    yield (
        Breach("too_long", source, basis=basis, values={"last": last_day}) if runs_past else Satisfied([source], basis)
    )


@rule("decision-dates", "warning")
def decision_dates(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    known = [(name, day) for name in ORDER if (day := getattr(tariff.decision, name))]
    if _was_changed(tariff):
        known = [(name, day) for name, day in known if name != "valid_from"]
    if len(known) < 2:
        yield nothing_found(tariff)
        return
    for (first, earlier), (second, later) in combinations(known, 2):
        # An application is often supplemented after the case has opened.
        if earlier.value > later.value and (first, second) != ("filed", "opened"):
            values = {
                "first": f"day_{first}",
                "second": f"day_{second}",
                "earlier": earlier.value,
                "later": later.value,
            }
            yield Breach("out_of_order", later.source, values=values, also=[earlier.source], subject=first + second)
            return
    yield Satisfied([day.source for _, day in known])


def _start(start: Day, published: Day, earliest: LawEntry, latest: LawEntry | None) -> Verdict:
    """The days have passed when the last of them ends, so a start on that last day is arguable."""
    days = (start.value - published.value).days
    if latest and days > latest.number:
        key, limit = "too_late", latest
    elif days <= earliest.number:
        key, limit = "too_soon" if days < earliest.number else "day_early", earliest
    else:
        return Satisfied([start.source, published.source], [earliest.provision])
    values: dict[str, Value] = {
        "start": start.value,
        "published": published.value,
        "first": published.value + datetime.timedelta(int(earliest.number) + 1),
        "last": published.value + datetime.timedelta(int(latest.number)) if latest else None,
        "wait": earliest.number,
    }
    return Breach(
        key,
        start.source,
        days,
        limit.number + (limit is earliest),
        basis=[limit.provision],
        values=values,
        also=[published.source],
        severity="review" if key == "day_early" else None,
    )


def _was_changed(tariff: Tariff) -> bool:
    """Then its dates may belong to different decisions."""
    return tariff.kind == "amendment" or bool(tariff.decision.changes)
