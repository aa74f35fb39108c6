"""Whether credits wait for a request, and how soon they are granted."""

from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.terms import CreditProcedure, CreditScope
from extract.subjects.terms.searching import days, nearest, quantity, readable, sections_on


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
    on_request = sentence.has("terms_credits.on_request") and not sentence.has("terms_credits.unasked")
    granting = sentence.has("terms_credits.granting") and not sentence.has("terms_credits.time_to_ask")
    deadline = nearest(days(sentence), sentence.find("terms_deadlines.within")) if granting else None
    if not on_request and not deadline and not sentence.has("terms_credits.unasked"):
        return None
    return CreditProcedure(
        scope=_scope(sentence, section),
        on_request=on_request,
        days=quantity(sentence, deadline, "dni") if deadline else None,
        source=sentence.source(),
    )


def _scope(sentence: Passage, section: Section) -> CreditScope:
    """By the nearest words that name a kind of credit."""
    for words in (sentence, section.whole, *section.titles):
        if scopes := words.kinds("terms_credits.scope"):
            return cast(CreditScope, scopes[0]) if len(scopes) == 1 or words is sentence else "any"
    return "any"
