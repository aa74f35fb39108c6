"""What a check could not cover. A gap makes it incomplete; a notice only tells the reader."""

from collections.abc import Iterator, Sequence

from compliance.remarks import remark
from compliance.results import Remark
from extract.records.identity import Omission
from extract.records.tariff import Tariff
from rules.law import Law
from rules.verdicts import Value

ESSENTIAL_SUBJECTS = ("rates", "groups", "credits", "connection")


def gaps_in(tariff: Tariff, law: Law) -> Iterator[Remark]:
    if law.state is None:
        yield remark("no_law_for_date", as_of=law.as_of)
    if tariff.reading.unread_pages:
        yield remark("pages_unread", pages=tariff.reading.unread_pages)
    if parts := tariff.reading.unread_parts:
        yield remark("part_unread", **omitted(parts))
    for subject in ESSENTIAL_SUBJECTS:
        if sources := [gap.source for gap in tariff.reading.unread if gap.subject == subject]:
            clauses = list(dict.fromkeys(source.clause for source in sources if source.clause))
            pages = sorted({source.page for source in sources if source.page})
            yield remark("subject_unread", subject=subject, clauses=clauses, pages=pages)
    if lost := [amount.source for excerpt in tariff.excerpts if excerpt.in_table for amount in excerpt.loose_amounts]:
        clauses = list(dict.fromkeys(source.clause for source in lost if source.clause))
        pages = sorted({source.page for source in lost if source.page})
        yield remark("amounts_unclaimed", count=len(lost), clauses=clauses, pages=pages)
    if tariff.kind != "tariff":
        return
    if not tariff.activities:
        yield remark("activity_unread")
    if not tariff.rates:
        yield remark("no_rates_read")


def notices_on(tariff: Tariff, law: Law) -> Iterator[Remark]:
    if law.as_of > law.verified_until:
        yield remark("past_verified_law", as_of=law.as_of, verified_until=law.verified_until)
    if tariff.kind != "tariff":
        yield remark(f"only_an_{tariff.kind}")
    for cause in ("invisible", "covered", "struck"):
        if found := [omission for omission in tariff.reading.omissions if omission.cause == cause]:
            yield remark(f"text_{cause}", **omitted(found))
    if tariff.covers("transmission"):
        yield remark("transmission_partly_covered")


def omitted(omissions: Sequence[Omission]) -> dict[str, Value]:
    sources = [omission.source for omission in omissions]
    texts = list(dict.fromkeys(source.quote for source in sources if source.quote))[:10]
    return {"texts": texts, "pages": sorted({source.page for source in sources if source.page}), "count": len(sources)}
