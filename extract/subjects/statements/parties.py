"""Parties that stand where only the other one can."""

from functools import cache

from extract import vocabulary
from extract.subjects.statements.patterns import Pattern
from extract.subjects.statements.tokens import Token

_PARTIES = ("company", "bycompany", "bycustomer")


@cache
def _odd() -> Pattern:
    return Pattern(vocabulary.load("statements/slots")["odd_party"])


def with_odd_parties(tokens: list[Token]) -> list[Token]:
    """Such a word gets a sense that nothing claims, so its sentence goes on the reading list."""
    if any(token.sense in _PARTIES for token in tokens):
        for match in list(_odd().matches(tokens)):
            for token in (token for token in match.tokens if token.sense in _PARTIES):
                token.sense = "odd_party"
    return tokens
