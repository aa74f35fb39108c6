"""For the reader of penalties: the multiples that a sentence lays down."""

from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.propositions import propositions_of
from extract.subjects.statements.tokens import Token, tokens_of

REACH = 3
"""How many senses from a multiple its base may stand."""
HIGHEST = 20
_BASES = {"rate": "rate", "fixed": "rate", "price": "price", "reference": "price"}
_NAMES = ("coefficient", "multiply", "fold")
_CHARGING = ("apply", "charge", "collect", "pay")
_COUNTED = ("year", "month", "within", "exceed", "overrun", "find")


class Multiple(NamedTuple):
    value: Decimal
    span: Span
    base: str | None
    """`rate` or `price`, where one stands beside it."""


@lru_cache(maxsize=8)
def multiples_in(sentence: Passage) -> list[Multiple]:
    """Those with a base come first. One that is denied, conceded, past, or only counts events is left out."""
    found: list[Multiple] = []
    for proposition in propositions_of(tokens_of(sentence, ())):
        if proposition.is_relative or "history" in proposition.senses:
            continue
        is_denied = any(verb.negated and verb.sense in _CHARGING for verb in proposition.verbs)
        for part in (part for part in proposition.parts[is_denied:] if part.role != "even"):
            words = [token for token in part.tokens if token.kind != "joints"]
            for place, token in enumerate(words):
                before, after = [each.sense for each in words[:place]], [each.sense for each in words[place + 1 :]]
                value = _named(token, before) if token.sense == "number" else value_of(token, "factor", part.tokens)
                base = next((_BASES[s] for s in (*after[:REACH], *before[::-1][:REACH]) if s in _BASES), None)
                if found and part.tokens[part.tokens.index(token) - 1].sense in ("this", "-"):
                    base = base or found[-1].base
                is_a_count = token.sense == "times" and (
                    not set(after[:1]).isdisjoint(_COUNTED) or not (before or base)
                )
                if value and (token.sense != "share" or value >= 2) and 1 < value <= HIGHEST and not is_a_count:
                    found.append(Multiple(value, token.span, base))
    return sorted(found, key=lambda multiple: multiple.base is None)


def _named(number: Token, before: Sequence[str]) -> Decimal | None:
    """As in "multiplied by six", "the number 6" and "the multiplier is 6"."""
    last = "".join(before[-1:])
    is_given = last in ("amount", "be", "level", "raise") and not set(before).isdisjoint(_NAMES)
    is_given |= "," in number.text and not set(before[-2:]).isdisjoint(_NAMES)
    return number.value if is_given or last in (*_NAMES, "quantity") else None
