"""What a tariff's other dates say about a date that is missing or in doubt. Only certain readings count."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass

from extract.records.base import Stated
from extract.records.identity import Decision
from extract.records.links import Citation
from rules.law.lookup import LONGEST_PROCEEDINGS

EARLIEST_DECISION = datetime.date(2008, 1, 1)
USUAL_PROCEEDINGS = datetime.timedelta(days=120)
LONGEST_POST = datetime.timedelta(days=30)
"""From the date of an application to its arrival, which opens the proceedings."""
CASE_YEAR = re.compile(r"(?<=[./])20\d\d(?!\d)")


@dataclass(frozen=True)
class DateSpan:
    first: datetime.date
    last: datetime.date
    likely: datetime.date

    def __contains__(self, day: datetime.date) -> bool:
        return self.first <= day <= self.last


def decision_span(decision: Decision, citations: Iterable[Citation]) -> DateSpan:
    """When the decision may have been taken."""
    today = datetime.date.today()
    begun, over = _begun_by(decision), _over_by(decision)
    first = begun or (over - LONGEST_PROCEEDINGS if over else EARLIEST_DECISION)
    last = min(over or (begun + LONGEST_PROCEEDINGS if begun else today), today)
    # An act cannot be cited before it is published, unless a later change put it there.
    cited = None if decision.changes else _latest_citation(citations)
    first = min(max(first, cited or first), last)
    likely = first + USUAL_PROCEEDINGS if not over and (begun or cited) else last
    return DateSpan(first, last, min(likely, last))


def opening_span(decision: Decision, as_of: datetime.date) -> tuple[datetime.date, datetime.date]:
    """The first and the last day on which the proceedings may have opened."""
    first, last = as_of - LONGEST_PROCEEDINGS, as_of
    if filed := certain(decision.filed):
        first, last = filed, filed + LONGEST_POST
    elif year := _case_year(decision):
        first, last = year, year.replace(month=12, day=31)
    return min(first, as_of), min(last, as_of)


def is_approved(decision: Decision) -> bool:
    """A draft may bear the number of its case or a planned first day, but not from years ago."""
    if decision.undated or decision.attached or decision.published or decision.changes:
        return True
    sign = _over_by(decision) or _begun_by(decision)
    return sign is not None and sign + LONGEST_PROCEEDINGS < datetime.date.today()


def certain(stated: Stated[datetime.date] | None) -> datetime.date | None:
    return stated.value if stated and stated.source.certain else None


def _begun_by(decision: Decision) -> datetime.date | None:
    earlier = map(certain, (decision.opened, decision.filed, decision.resolved))
    return max(filter(None, (*earlier, _case_year(decision))), default=None)


def _over_by(decision: Decision) -> datetime.date | None:
    later = (decision.published, decision.valid_from, *(change.date for change in decision.changes))
    return min(filter(None, map(certain, later)), default=None)


def _case_year(decision: Decision) -> datetime.date | None:
    """The regulator's case numbers hold the year in which the case was opened."""
    number = decision.case_number
    years = CASE_YEAR.findall(number.value) if number and number.source.certain else []
    return next(filter(None, (_new_year(int(year)) for year in years)), None)


def _latest_citation(citations: Iterable[Citation]) -> datetime.date | None:
    journals = (citation.journal for citation in citations if citation.source.certain)
    return max(
        filter(None, (_new_year(journal.year) for journal in journals if journal and journal.year)), default=None
    )


def _new_year(year: int) -> datetime.date | None:
    return datetime.date(year, 1, 1) if 1900 < year <= datetime.date.today().year else None
