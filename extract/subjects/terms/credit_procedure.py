"""Whether credits wait for a request, and how soon they are granted."""

from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.terms import CreditProcedure, CreditScope
from extract.subjects.terms.deadlines import deadline
from extract.subjects.terms.searching import Mark, days, quantity, readable, sections_on
from extract.subjects.terms.wording import weighed


def credit_procedures(body: Body) -> Iterator[CreditProcedure]:
    for section in sections_on(body, "topics.credits"):
        if not section.is_under("topics.connection"):
            for sentence in readable(sentence for paragraph in section.paragraphs for sentence in paragraph.sentences):
                if procedure := _procedure(sentence, section):
                    yield procedure


def _procedure(sentence: Passage, section: Section) -> CreditProcedure | None:
    if not sentence.has("terms_credits.procedure") or sentence.has("terms_credits.not_procedure"):
        return None
    if not sentence.has("topics.credits") and not section.whole.has("topics.credits"):
        return None
    is_unasked = sentence.has("terms_credits.unasked")
    requests = _requests(sentence) if sentence.has("terms_credits.on_request") and not is_unasked else []
    granting = sentence.has("terms_credits.granting") and not sentence.has("terms_credits.time_to_ask")
    limit = deadline(sentence, days(sentence), "credit_days", "terms_deadlines.within") if granting else None
    if not requests and not limit and not is_unasked:
        return None
    return CreditProcedure(
        scope=_scope(sentence, section),
        on_request=bool(requests),
        days=quantity(sentence, limit, "dni") if limit else None,
        source=sentence.source(certain=not requests or any(mark.plain for mark in requests)),
    )


def _requests(sentence: Passage) -> list[Mark[None]]:
    """A request that only follows the operator's failure to grant a credit is no condition of it."""
    if sentence.has("terms_credits.after_failure"):
        return []
    return weighed(sentence, [Mark(None, span) for span in sentence.find("terms_credits.request")], "on_request")


def _scope(sentence: Passage, section: Section) -> CreditScope:
    """By the nearest words that name a kind of credit."""
    for words in (sentence, section.whole, *section.titles):
        if scopes := words.kinds("terms_credits.scope"):
            return cast(CreditScope, scopes[0]) if len(scopes) == 1 or words is sentence else "any"
    return "any"
