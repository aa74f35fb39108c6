"""The dates of the decision and of the tariff's start."""

import operator
from collections.abc import Iterator
from itertools import combinations

from extract.records.tariff import Tariff
from rules.law import Law
from rules.registry import rule
from rules.statutory.breaches import figure_breaches, nothing_found
from rules.verdicts import Breach, Verdict

ORDER = ("filed", "opened", "date", "published", "valid_from", "valid_until")


@rule("tariff-start-date", "violation", law=["start_earliest_days", "start_latest_days"])
def tariff_start_date(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    decision, figures = tariff.decision, tariff.terms.figures
    # The regulator sets the start of a transmission tariff.
    has_latest = not tariff.covers("transmission")
    yield from figure_breaches(tariff, law, "start_earliest_days", operator.lt)
    if has_latest:
        yield from figure_breaches(tariff, law, "start_latest_days", operator.gt)
    start, published = decision.valid_from, decision.published
    if start is None or published is None or _was_changed(tariff):
        if not figures.keys() & {"start_earliest_days", "start_latest_days"}:
            yield nothing_found(tariff)
        return
    days, earliest, latest = (start.value - published.value).days, law["start_earliest_days"], law["start_latest_days"]
    if days < earliest.number or (has_latest and days > latest.number):
        key, limit = ("too_soon", earliest) if days < earliest.number else ("too_late", latest)
        values = {"start": start.value, "published": published.value}
        yield Breach(key, start.source, days, limit.number, "", [limit.provision], values, also=[published.source])


@rule("decision-dates", "warning")
def decision_dates(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    known = [(name, stated) for name in ORDER if (stated := getattr(tariff.decision, name))]
    if _was_changed(tariff):
        known = [(name, stated) for name, stated in known if name != "valid_from"]
    if len(known) < 2:
        yield nothing_found(tariff)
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


def _was_changed(tariff: Tariff) -> bool:
    """Then its dates may belong to different decisions."""
    return tariff.kind == "amendment" or bool(tariff.decision.changes)
