"""Senses that no single word has: the tariff's own names for its parties, and what is told in several words."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from extract import vocabulary
from extract.subjects.party_names import PartyName
from extract.subjects.statements.patterns import Pattern
from extract.subjects.statements.senses import kinds
from extract.subjects.statements.tokens import UNKNOWN, Token


@cache
def _paraphrases() -> dict[str, Pattern]:
    return {sense: Pattern(text) for sense, text in vocabulary.load("statements/slots")["paraphrases"].items()}


def with_paraphrases(tokens: list[Token], parties: Mapping[str, PartyName]) -> list[Token]:
    for before, token in pairwise([None, *tokens]):
        # A name may be a participle, which has the sense of its verb: "Zlecający".
        if token and (token.sense == UNKNOWN or token.form == "attribute") and (party := parties.get(token.text)):
            # An abbreviation has no endings to show its case.
            is_subject = token.text == party.name and not (token.text.isupper() and before and before.kind == "nouns")
            role = "by" if before and before.sense == "through" else "" if is_subject else "of"
            _rename(token, role + party.side)
        elif token and token.sense in ("customer", "company") and _is_governed(token, before):
            _rename(token, f"of{token.sense}")
    present = frozenset([token.sense for token in tokens])
    for sense, pattern in _paraphrases().items():
        for token in [token for match in pattern.matches(tokens, present) for token in match.renamed]:
            _rename(token, sense)
    return tokens


def _is_governed(party: Token, before: Token | None) -> bool:
    """Senses are looked up without diacritics, so "z odbiorcą" would be a subject, and so would "dla OSD"."""
    return party.text.endswith("ą") or (before is not None and before.sense in ("on", "to", "from", "with"))


def _rename(token: Token, sense: str) -> None:
    token.sense, token.kind = sense, kinds().get(sense, token.kind)
