"""Which law a tariff is judged by, and which other law it might fall under when a date is in doubt."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass

from compliance.findings import remark
from compliance.results import DateOrigin, LawApplied, Remark
from compliance.settings import Settings
from extract.records.base import Stated
from extract.records.identity import Decision
from rules.law import Law, law_for
from rules.law.lookup import LONGEST_PROCEEDINGS

EARLIEST_DECISION = datetime.date(2008, 1, 1)
SAMPLING_STEP = datetime.timedelta(days=30)
CASE_YEAR = re.compile(r"(?<=[./])20\d\d(?!\d)")

Span = tuple[datetime.date, datetime.date]


@dataclass(frozen=True)
class Dating:
    law: Law
    origin: DateOrigin
    rivals: tuple[Law, ...]
    """The other laws that the dates allow, one for each legal state and wage year."""
    notices: tuple[Remark, ...]

    def applied(self, settings: Settings) -> LawApplied:
        return LawApplied(
            state=self.law.state,
            as_of=self.law.as_of,
            as_of_origin=self.origin,
            opened=self.law.opened,
            verified_until=self.law.verified_until,
            data_version=self.law.data_version,
            overlays=tuple(path.name for path in settings.overlays),
        )


def date_tariff(decision: Decision, settings: Settings) -> Dating:
    as_of, origin = _decision_date(decision, settings)
    opened = settings.opened or (decision.opened.value if decision.opened else None)
    if opened and opened > as_of and not settings.opened:
        opened = None
    law = law_for(as_of, opened, settings.overlays)
    notices = []
    others = []
    if origin == "today":
        notices.append(remark("judged_as_of_today", as_of=as_of))
    if origin == "uncertain":
        first, last = _plausible_span(decision, as_of)
        key = "decision_date_uncertain" if decision.date else "decision_date_unread"
        notices.append(remark(key, as_of=as_of, first=first, last=last))
        others += [law_for(day, opened, settings.overlays) for day in _days(first, last)]
    if settings.opened is None and (opened is None or not _certain(decision.opened)):
        starts = _plausible_starts(decision, law)
        by_start = [other for day in starts if (other := law_for(as_of, day, settings.overlays)).state != law.state]
        if by_start:
            notices.append(remark("opened_in_doubt", state=law.state, other=by_start[0].state))
        others += by_start
    return Dating(law, origin, _distinct(others, law), tuple(notices))


def _decision_date(decision: Decision, settings: Settings) -> tuple[datetime.date, DateOrigin]:
    today = datetime.date.today()
    if settings.as_of:
        return settings.as_of, "option"
    if decision.date:
        return decision.date.value, "decision" if decision.date.source.certain else "uncertain"
    if decision.undated is None and not decision.attached:
        return today, "today"
    earliest, latest = _earliest(decision), _latest(decision)
    return latest or (min(earliest + LONGEST_PROCEEDINGS / 4, today) if earliest else today), "uncertain"


def _plausible_span(decision: Decision, guess: datetime.date) -> Span:
    """When the decision may have been taken, going by what else was read with certainty."""
    earliest, latest, today = _earliest(decision), _latest(decision), datetime.date.today()
    first = earliest or (latest - LONGEST_PROCEEDINGS if latest else EARLIEST_DECISION)
    last = latest or (min(earliest + LONGEST_PROCEEDINGS, today) if earliest else today)
    return min(first, guess), max(last, guess)


def _plausible_starts(decision: Decision, law: Law) -> list[datetime.date]:
    """The earliest and the latest day on which the proceedings may have opened."""
    if law.opened is None and not law.opened_matters:
        return []
    filed, year = _certain(decision.filed), _case_year(decision)
    if filed:
        return [filed, min(filed + SAMPLING_STEP, law.as_of)]
    if year:
        return [year, min(year.replace(month=12, day=31), law.as_of)]
    return [law.as_of - LONGEST_PROCEEDINGS, law.as_of]


def _earliest(decision: Decision) -> datetime.date | None:
    days = (_certain(decision.opened), _certain(decision.filed), _case_year(decision))
    return max(filter(None, days), default=None)


def _latest(decision: Decision) -> datetime.date | None:
    later = (decision.published, decision.valid_from, *(change.date for change in decision.changes))
    return min(filter(None, map(_certain, later)), default=None)


def _case_year(decision: Decision) -> datetime.date | None:
    """The regulator's case numbers hold the year in which the case was opened."""
    number = decision.case_number
    years = CASE_YEAR.findall(number.value) if number and number.source.certain else []
    possible = [int(year) for year in years if int(year) <= datetime.date.today().year]
    return datetime.date(possible[0], 1, 1) if possible else None


def _certain(stated: Stated[datetime.date] | None) -> datetime.date | None:
    return stated.value if stated and stated.source.certain else None


def _days(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    first = min(max(first, EARLIEST_DECISION), last)
    last = max(min(last, datetime.date.today() + LONGEST_PROCEEDINGS), first)
    return [*(first + SAMPLING_STEP * step for step in range((last - first) // SAMPLING_STEP + 1)), last]


def _distinct(others: Iterable[Law], law: Law) -> tuple[Law, ...]:
    by_content = {(other.state, other.wage_year): other for other in others}
    by_content.pop((law.state, law.wage_year), None)
    return tuple(by_content.values())
