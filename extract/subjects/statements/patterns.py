"""Patterns over senses.

fixed rate; rate fixed     `;` parts the alternatives; joints between two terms are skipped
pay|charge, @paying        a choice of senses, and a named choice
price .. maximum           `..` is up to three other senses, and `...` any number
-meet, +notify             only negated, and only not negated; a bare term is either
date=401                   with this value
^forecast                  first in the sentence
credit & request & !even   parts that may stand anywhere; `!` must not match
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extract import vocabulary
from extract.subjects.statements.tokens import Token

GAPS = {"..": 3, "...": 1000}


@dataclass(frozen=True, slots=True)
class _Term:
    senses: frozenset[str]
    gap: int
    negated: bool | None
    value: Decimal | None
    opens: bool

    def fits(self, token: Token) -> bool:
        return (
            token.sense in self.senses and self.negated in (None, token.negated) and self.value in (None, token.value)
        )


@dataclass(frozen=True, slots=True)
class Match:
    tokens: tuple[Token, ...]
    """The first is the head."""
    negations: tuple[Token, ...]
    """Those whose negation the pattern names."""


class Pattern:
    def __init__(self, text: str) -> None:
        self._choices = [
            [(not part.strip().startswith("!"), _terms(part.strip().removeprefix("!"))) for part in choice.split("&")]
            for choice in text.split(";")
            if choice.strip()
        ]
        self.heads = frozenset(sense for parts in self._choices for sense in parts[0][1][0].senses)
        self.senses = frozenset(
            sense for parts in self._choices for wanted, terms in parts if wanted for t in terms for sense in t.senses
        )

    def __bool__(self) -> bool:
        return bool(self._choices)

    def matches(self, tokens: Sequence[Token], present: frozenset[str] | None = None) -> Iterator[Match]:
        """`present` is the senses of the tokens, where the caller has them at hand."""
        present = frozenset([token.sense for token in tokens]) if present is None else present
        if present.isdisjoint(self.heads):
            return
        for (_, leading), *others in self._choices:
            if any(present.isdisjoint(term.senses) for term in leading):
                continue
            found = [(wanted, terms, next(_runs(terms, tokens), None)) for wanted, terms in others]
            if any(wanted != (run is not None) for wanted, _, run in found):
                continue
            rest = [pair for _, terms, run in found if run for pair in zip(terms, run, strict=True)]
            for run in _runs(leading, tokens):
                pairs = [*zip(leading, run, strict=True), *rest]
                yield Match(tuple(token for _, token in pairs), tuple(token for term, token in pairs if term.negated))

    def first(self, tokens: Sequence[Token], present: frozenset[str] | None = None) -> Match | None:
        return next(self.matches(tokens, present), None)


def senses_in(text: str) -> frozenset[str]:
    """Of a list parted by spaces or bars."""
    choices = vocabulary.load("statements/slots")["choices"]
    names = text.replace("|", " ").split()
    return frozenset(sense for name in names for sense in (senses_in(choices[name[1:]]) if name[0] == "@" else [name]))


def _terms(text: str) -> list[_Term]:
    terms, gap = [], 0
    for word in text.split():
        if word in GAPS:
            gap = GAPS[word]
            continue
        name, _, value = word.lstrip("+-^").partition("=")
        negated = {"-": True, "+": False}.get(word[0])
        terms.append(_Term(senses_in(name), gap, negated, Decimal(value) if value else None, word[0] == "^"))
        gap = 0
    return terms


def _runs(terms: list[_Term], tokens: Sequence[Token]) -> Iterator[list[Token]]:
    first = terms[0]
    for place, token in enumerate(tokens):
        if (
            token.sense in first.senses
            and first.fits(token)
            and (rest := _from(terms, 1, tokens, place + 1)) is not None
        ):
            yield [token, *rest]
        if first.opens and token.kind != "joints":
            return


def _from(terms: list[_Term], depth: int, tokens: Sequence[Token], start: int) -> list[Token] | None:
    if depth == len(terms):
        return []
    term, skipped = terms[depth], 0
    for place in range(start, len(tokens)):
        token = tokens[place]
        if term.fits(token) and (rest := _from(terms, depth + 1, tokens, place + 1)) is not None:
            return [token, *rest]
        skipped += token.kind != "joints"
        if skipped > term.gap:
            break
    return None
