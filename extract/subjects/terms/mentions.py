"""The subjects that a tariff deals with, and the statements in it that a rule may object to."""

from collections.abc import Iterator
from typing import cast

from extract import vocabulary
from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.base import Source
from extract.records.terms import Declaration, Mention
from extract.subjects.terms.searching import saying


def mentions(body: Body) -> dict[Mention, Source]:
    sections = [section for section in body.sections if not _only_announces(section)]
    found: dict[Mention, Source] = {}
    for concept in vocabulary.concepts("terms_mentions.subject"):
        if section := next((section for section in sections if section.whole.has(concept)), None):
            place = next((statement for statement in section.statements if statement.has(concept)), section.whole)
            found[cast(Mention, concept.rpartition(".")[2])] = place.source()
    return found


def declarations(body: Body) -> dict[Declaration, tuple[Source, ...]]:
    found = {
        cast(Declaration, name): tuple(
            statement.source(certain=not _is_hedged(statement, name))
            for _, statement in saying(body, concept, unless=f"terms_declarations.unless.{name}")
        )
        for concept in vocabulary.concepts("terms_declarations.says")
        for name in [concept.rpartition(".")[2]]
    }
    found["other_suspension_ground"] = tuple(_other_suspension_grounds(body))
    return {name: sources for name, sources in found.items() if sources}


def _is_hedged(statement: Passage, name: str) -> bool:
    doubt = f"terms_declarations.doubt.{name}"
    is_doubtful = doubt in vocabulary.concepts("terms_declarations.doubt") and statement.has(doubt)
    return is_doubtful or statement.has("terms_wording.hedge")


def _only_announces(section: Section) -> bool:
    """A list of what the tariff contains, or a definition, does not lay anything down."""
    return section.whole.has("terms_mentions.announcement") or (
        section.is_under("topics.definitions") and not section.whole.has("terms_mentions.operative_definition")
    )


def _other_suspension_grounds(body: Body) -> Iterator[Source]:
    concept, lawful = "terms_mentions.subject.suspension_grounds", "terms_declarations.lawful_ground"
    for _, statement in saying(body, concept, unless=lawful):
        if statement.has("terms_declarations.conditional"):
            yield statement.source()
