"""A document with no date, and no sign of being either approved or a draft, may be a tariff of an earlier year."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from compliance.checking.date_evidence import certain, decision_span
from extract.polish.text import fold
from extract.records.tariff import Tariff
from rules.law import Law, history
from rules.law.lookup import LONGEST_PROCEEDINGS
from rules.statutory.wages import printed_credits

DRAFT_NAME = re.compile(r"(?<![a-z])(?:projekt|draft)")


class _Sign(NamedTuple):
    """Something in the text that was right only for a decision between these days."""

    name: str
    first: datetime.date
    last: datetime.date


@dataclass(frozen=True)
class OlderFit:
    first: datetime.date
    last: datetime.date
    signs: tuple[str, ...]


def older_fit(tariff: Tariff, law: Law) -> OlderFit | None:
    """When it would have been approved. `law` is today's. What the text knows of later days rules a sign out."""
    if tariff.decision.draft or DRAFT_NAME.search(fold(tariff.file)):
        return None
    signs = list(_signs(tariff, law))
    known = decision_span(tariff.decision, tariff.links.citations).first
    first = max(known, law.opened or known, *(sign.first for sign in signs))
    fitting = [sign for sign in signs if first <= sign.last < law.as_of]
    if not fitting:
        return None
    return OlderFit(first, min(sign.last for sign in fitting), tuple(dict.fromkeys(sign.name for sign in fitting)))


def _signs(tariff: Tariff, law: Law) -> Iterator[_Sign]:
    if year := max((year for year in _wage_years(tariff, law) if year < law.as_of.year), default=None):
        yield _Sign("wage", datetime.date(year + 1, 1, 1), datetime.date(year + 1, 12, 31))
    for citation in (each for each in tariff.links.citations if each.source.certain and not each.historical):
        printed = citation.journal and (citation.journal.year, citation.journal.position)
        for act in (act for act in law.acts.values() if act.subject == citation.subject and not act.amends):
            texts = [(act.year, act.position), *((text.year, text.position) for text in act.consolidated)]
            if citation.signed == act.signed or printed in texts:
                yield _Sign("acts", act.signed, act.until or law.as_of)
    if (year := tariff.decision.cover_year) and year <= law.as_of.year:
        # It may have been approved in the year after it was written, but this year's law is today's.
        last = year + 1 if year + 1 < law.as_of.year else year
        yield _Sign("years", datetime.date(year, 1, 1), datetime.date(last, 12, 31))
    if until := certain(tariff.decision.valid_until):
        yield _Sign("years", min(until, law.as_of) - 2 * LONGEST_PROCEEDINGS, until)


def _wage_years(tariff: Tariff, law: Law) -> Iterator[int]:
    """Of the wages that the credits are said to come from, or do by a share that the law has ever given them."""
    if tariff.wage and tariff.wage.year:
        yield tariff.wage.year
    stated = tariff.wage and tariff.wage.amount and tariff.wage.amount.value
    shares = [(each, entry) for each in printed_credits(tariff, law) for entry in history(f"credit_share.{each.kind}")]
    for wage in law.data.wages.values():
        if wage.amount == stated or any(credit.follows_from(wage.amount, share.number) for credit, share in shares):
            yield wage.year
