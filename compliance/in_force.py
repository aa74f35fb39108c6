"""What the law lays down for a tariff that is approved on a given day."""

import datetime
from decimal import Decimal

from compliance.checking.dating import date_tariff
from compliance.remarks import remark
from compliance.results import LawApplied, Remark, Result
from compliance.settings import Settings
from compliance.version import VERSION
from extract.records.base import Record
from extract.records.identity import Decision
from rules.fixes.credits import amount_due
from rules.fixes.wording import after, cited_in_full, failure
from rules.law import Law
from rules.statutory import wages
from rules.statutory.citations import latest_journal
from rules.verdicts import Provision

INCOMPLETE = 4
_RESTED_ON = ("energy_law", "tariff_regulation", "system_regulation", "excise_act")


class WageDue(Record):
    series: str
    year: int
    amount: Decimal | None = None
    """None if the law data does not have it yet."""
    notice: Provision | None = None


class CreditDue(Record):
    kind: str
    failure: str
    """In Polish, as a tariff may word it."""
    divisor: Decimal
    amount: Decimal | None = None
    activities: tuple[str, ...] = ()
    """Those whose tariffs must grant it."""
    provision: Provision


class ValueInForce(Record):
    parameter: str
    value: Decimal | str | bool | tuple[str, ...]
    since: datetime.date
    until: datetime.date | None = None
    provision: Provision


class LawInForce(Result):
    law: LawApplied
    activity: str | None = None
    """The one to which the credits are narrowed."""
    wage: WageDue | None = None
    credits: tuple[CreditDue, ...] = ()
    values: tuple[ValueInForce, ...] = ()
    citations: tuple[str, ...] = ()
    """The acts in force, in Polish, as a tariff cites them."""
    gaps: tuple[Remark, ...] = ()
    notices: tuple[Remark, ...] = ()

    def exit_code(self) -> int:
        return INCOMPLETE if self.gaps else 0


def law_in_force(settings: Settings, activity: str | None = None) -> LawInForce:
    dating = date_tariff(Decision(), settings)
    law, applied = dating.law, dating.applied(settings)
    if not law.state:
        return LawInForce(program_version=VERSION, law=applied, gaps=(remark("no_law_for_date", as_of=law.as_of),))
    series, year = wages.series_of(law), law.as_of.year - 1
    wage = law.wage(series, year)
    amount = wage.amount if wage else None
    notices = [remark("law_opened_matters")] if law.opened_matters else []
    notices += [remark("law_wage_by_start")] if law["credit_wage_year"].value != "approval" else []
    notices += [remark("law_wage_unverified")] if wage and not wage.verified else []
    founding = (act for act in law.acts.values() if act.subject in _RESTED_ON and not act.amends)
    acts = (act for act in founding if act.since <= law.as_of <= (act.until or law.as_of))
    return LawInForce(
        program_version=VERSION,
        law=applied,
        activity=activity,
        wage=WageDue(series=series, year=year, amount=amount, notice=wage and wage.provision),
        credits=tuple(each for each in _credits(law, amount) if activity in (None, *each.activities)),
        values=tuple(
            ValueInForce(parameter=name, value=each.value, since=each.since, until=each.until, provision=each.provision)
            for name in law.data.parameters
            if (each := law.get(name))
        ),
        citations=tuple(cited_in_full(act, latest_journal(act, law), law) for act in acts),
        gaps=() if wage else (remark("law_wage_unknown", year=year),),
        notices=tuple(notices),
    )


def _credits(law: Law, wage: Decimal | None) -> list[CreditDue]:
    owed = law.family("credits_owed")
    return [
        CreditDue(
            kind=kind,
            failure=after("za", failure(kind, law)),
            divisor=share.number,
            amount=wage and amount_due(wage, share),
            activities=tuple(activity for activity, entry in owed.items() if kind in entry.names),
            provision=share.provision,
        )
        for kind, share in law.family("credit_share").items()
    ]
