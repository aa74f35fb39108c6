"""Patterns over senses.

fixed rate; rate fixed     `;` parts the alternatives; joints between two terms are skipped
pay|charge, @paying        a choice of senses, and a named choice
price .. maximum           `.` is up to one other sense, `..` up to three, and `...` any number
-meet, +notify             only negated, and only not negated; a bare term is either
date=401, pay:noun         with this value; in this form
^forecast                  first in the sentence
>over fee                  the term that a paraphrase renames
credit & request & !even   parts that may stand anywhere; `!` must not match
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from extract import vocabulary
from extract.subjects.statements.tokens import Token

GAPS = {".": 1, "..": 3, "...": 1000}


class _Term(NamedTuple):
    senses: frozenset[str]
    gap: int
    negated: bool | None
    value: Decimal | None
    form: str
    opens: bool
    is_renamed: bool

    def fits(self, token: Token) -> bool:
        return (
            token.sense in self.senses
            and self.negated in (None, token.negated)
            and self.value in (None, token.value)
            and self.form in ("", token.form)
        )


class Match(NamedTuple):
    tokens: tuple[Token, ...]
    """The first is the head."""
    negations: tuple[Token, ...]
    """Those whose negation the pattern names."""
    renamed: tuple[Token, ...] = ()


class _Choice:
    def __init__(self, text: str) -> None:
        parts = [(not part.startswith("!"), _terms(part.removeprefix("!"))) for part in map(str.strip, text.split("&"))]
        (_, self.leading), *self.others = parts
        self.needed = [term.senses for wanted, terms in parts if wanted for term in terms]
        """Tokens that match have one sense of each."""

    def matches(self, tokens: Sequence[Token]) -> Iterator[Match]:
        rest: list[tuple[_Term, Token]] = []
        for wanted, terms in self.others:
            run = next(_runs(terms, tokens), None)
            if wanted != (run is not None):
                return
            rest += zip(terms, run, strict=True) if run else ()
        for run in _runs(self.leading, tokens):
            pairs = [*zip(self.leading, run, strict=True), *rest]
            yield Match(
                tuple([token for _, token in pairs]),
                tuple([token for term, token in pairs if term.negated]),
                tuple([token for term, token in pairs if term.is_renamed]),
            )


class Pattern:
    def __init__(self, text: str) -> None:
        self._choices = [_Choice(choice) for choice in text.split(";") if choice.strip()]
        self.heads = frozenset[str]().union(*(choice.leading[0].senses for choice in self._choices))
        self.senses = frozenset[str]().union(*(senses for choice in self._choices for senses in choice.needed))

    def __bool__(self) -> bool:
        return bool(self._choices)

    def matches(self, tokens: Sequence[Token], present: frozenset[str] | None = None) -> Iterator[Match]:
        """`present` is the senses of the tokens, where the caller has them at hand."""
        present = frozenset([token.sense for token in tokens]) if present is None else present
        for choice in () if present.isdisjoint(self.heads) else self._choices:
            if not any(map(present.isdisjoint, choice.needed)):
                yield from choice.matches(tokens)

    def first(self, tokens: Sequence[Token], present: frozenset[str] | None = None) -> Match | None:
        if present is not None and present.isdisjoint(self.heads):
            return None
        return next(self.matches(tokens, present), None)


@cache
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
        named, _, form = word.lstrip("+-^>").partition(":")
        name, _, value = named.partition("=")
        negated = {"-": True, "+": False}.get(word[0])
        number = Decimal(value) if value else None
        terms.append(_Term(senses_in(name), gap, negated, number, form, word[0] == "^", word[0] == ">"))
        gap = 0
    return terms


def _runs(terms: list[_Term], tokens: Sequence[Token]) -> Iterator[list[Token]]:
    first = terms[0]
    senses, opens = first.senses, first.opens
    for place, token in enumerate(tokens):
        if token.sense in senses and first.fits(token) and (rest := _from(terms, 1, tokens, place + 1)) is not None:
            yield [token, *rest]
        if opens and token.kind != "joints":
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
