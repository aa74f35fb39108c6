"""For the other readers: which words lay nothing down."""

from extract.layout.passage import Passage
from extract.subjects.statements.acts import force_of
from extract.subjects.statements.propositions import propositions_of
from extract.subjects.statements.tokens import tokens_of


def is_example(passage: Passage) -> bool:
    tokens = tokens_of(passage.part(0, 40), ())
    return bool(tokens) and force_of(propositions_of(tokens)[0], frozenset(t.sense for t in tokens)) == "example"


def is_past(passage: Passage) -> bool:
    tokens = tokens_of(passage, ())
    senses = frozenset(token.sense for token in tokens)
    return not senses.isdisjoint(("history", "date")) and all(
        force_of(each, senses) == "past" for each in propositions_of(tokens)
    )
