"""Which law a tariff is judged by, and which other law it might fall under when a date is in doubt."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, replace

from compliance.checking.date_evidence import (
    EARLIEST_DECISION,
    DateSpan,
    certain,
    decision_span,
    is_approved,
    opening_span,
)
from compliance.checking.older import OlderFit, older_fit
from compliance.remarks import remark
from compliance.results import DateOrigin, LawApplied, Remark
from compliance.settings import Settings
from extract.records.identity import Decision
from extract.records.links import Citation
from extract.records.tariff import Tariff
from rules.law import Law, law_for

SAMPLING_STEP = datetime.timedelta(days=30)


@dataclass(frozen=True)
class Dating:
    law: Law
    origin: DateOrigin
    rivals: tuple[Law, ...]
    """The other laws that the dates allow, one for each legal state and wage year."""
    later: tuple[Law, ...]
    """The laws of the later changes of the tariff, which its text may rightly follow."""
    notices: tuple[Remark, ...]
    older: OlderFit | None = None
    earlier: tuple[Law, ...] = ()
    """The laws of the days that `older` gives, which it may rightly follow too."""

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


def date_tariff(decision: Decision, settings: Settings, citations: Iterable[Citation] = ()) -> Dating:
    span = decision_span(decision, citations)
    as_of, origin = _decision_date(decision, span, settings)
    opened = settings.opened or (decision.opened.value if decision.opened and decision.opened.value <= as_of else None)
    law = law_for(as_of, opened, settings.overlays)
    notices, rivals = [], []
    if origin == "today":
        notices.append(remark("judged_as_of_today", as_of=as_of))
    if origin == "uncertain":
        key = "decision_date_uncertain" if decision.date and decision.date.value == as_of else "decision_date_unread"
        notices.append(remark(key, as_of=as_of, first=span.first, last=span.last))
        rivals += [law_for(day, opened, settings.overlays) for day in _days(span.first, span.last)]
    if by_opening := _rivals_by_opening(decision, law, settings):
        notices.append(remark("opened_in_doubt", other=by_opening[0].state))
    changes = [change.date.value for change in decision.changes if change.date.value > as_of and origin != "option"]
    if later := _distinct((law_for(day, day, settings.overlays) for day in changes), law):
        notices.append(remark("changed_under_later_law", changed=max(changes)))
    return Dating(law, origin, _distinct([*rivals, *by_opening], law), later, tuple(notices))


def with_older_laws(dating: Dating, tariff: Tariff, settings: Settings) -> Dating:
    """Today's law still judges it, so that a draft is told all. Only a draft comes with what goes before approval."""
    is_draft = settings.draft or settings.previous or settings.application
    if dating.origin != "today" or is_draft or not (older := older_fit(tariff, dating.law)):
        return dating
    laws = (
        law_for(day, opened, settings.overlays)
        for day in _days(older.first, older.last)
        for opened in ([dating.law.opened] if dating.law.opened else opening_span(tariff.decision, day))
    )
    return replace(dating, earlier=_distinct((law for law in laws if law.state), dating.law), older=older)


def _decision_date(decision: Decision, span: DateSpan, settings: Settings) -> tuple[datetime.date, DateOrigin]:
    if settings.as_of:
        return settings.as_of, "option"
    if day := certain(decision.date):
        return day, "decision"
    if decision.date and decision.date.value in span:
        return decision.date.value, "uncertain"
    if decision.date or (is_approved(decision) and not settings.draft):
        return span.likely, "uncertain"
    return datetime.date.today(), "today"


def _rivals_by_opening(decision: Decision, law: Law, settings: Settings) -> list[Law]:
    known = settings.opened or (law.opened and certain(decision.opened))
    if known or not (law.opened or law.opened_matters):
        return []
    laws = (law_for(law.as_of, day, settings.overlays) for day in opening_span(decision, law.as_of))
    return [other for other in laws if other.state != law.state]


def _days(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    first = max(first, EARLIEST_DECISION)
    return [*(first + SAMPLING_STEP * step for step in range((last - first) // SAMPLING_STEP + 1)), last]


def _distinct(others: Iterable[Law], law: Law) -> tuple[Law, ...]:
    by_content = {(other.state, other.wage_year): other for other in others}
    by_content.pop((law.state, law.wage_year), None)
    return tuple(by_content.values())
