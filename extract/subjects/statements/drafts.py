"""A statement while it is being read, with the words that it has claimed."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import accumulate

from extract.layout.body import Section
from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.records.statements import Bound, Customers, Force, Mode, Scope, Side
from extract.subjects.statements.matters import Matter
from extract.subjects.statements.patterns import Match
from extract.subjects.statements.propositions import Proposition, propositions_of
from extract.subjects.statements.tokens import Token


@dataclass(eq=False)
class Sentence:
    passage: Passage
    """With the words that open and close its list."""
    section: Section
    tokens: list[Token]

    @cached_property
    def propositions(self) -> list[Proposition]:
        return propositions_of(self.tokens)

    @cached_property
    def senses(self) -> frozenset[str]:
        return frozenset(token.sense for token in self.tokens)

    def span_of(self, token: Token) -> Span | None:
        parts = self.passage.parts or (self.passage,)
        starts = accumulate((len(part.text) + 1 for part in parts), initial=0)
        start = next((start for part, start in zip(parts, starts, strict=False) if part is token.passage), None)
        return None if start is None else (start + token.span[0], start + token.span[1])


def share_endings(sentences: list[Sentence]) -> None:
    """The verb of a whole list may be written as the end of its last item."""
    lists: defaultdict[Passage, list[int]] = defaultdict(list)
    for place, sentence in enumerate(sentences):
        if sentence.passage.parts:
            lists[sentence.passage.parts[0]].append(place)
    for *others, end in lists.values():
        tokens = sentences[end].tokens
        verb = next((verb for each in sentences[end].propositions for verb in each.verbs if verb.is_finite), None)
        if verb is None or verb.passage is tokens[0].passage:
            continue
        marks = [
            token for token in tokens[: tokens.index(verb)] if token.sense in ",-" and token.passage is verb.passage
        ]
        for place in others if marks else ():
            own = sentences[place]
            if not any(each.main.has_verb for each in own.propositions):
                sentences[place] = Sentence(own.passage, own.section, [*own.tokens, *tokens[tokens.index(marks[-1]) :]])


@dataclass
class Claims:
    words: set[Token] = field(default_factory=set)
    negations: set[Token] = field(default_factory=set)

    def take(self, *tokens: Token) -> None:
        self.words.update(tokens)

    def take_match(self, match: Match) -> None:
        self.words.update(match.tokens)
        self.negations.update(match.negations)

    def take_negated(self, tokens: Iterable[Token]) -> None:
        for token in tokens:
            self.words.add(token)
            self.negations.add(token)

    def update(self, other: "Claims") -> None:
        self.words |= other.words
        self.negations |= other.negations

    def copy(self) -> "Claims":
        return Claims(set(self.words), set(self.negations))

    def left_over(self, tokens: Iterable[Token]) -> list[Token]:
        return [
            token
            for token in tokens
            if (token.kind != "joints" and token not in self.words) or (token.negated and token not in self.negations)
        ]


@dataclass(eq=False)
class StatementDraft:
    matter: Matter
    sentence: Sentence
    proposition: Proposition
    tokens: list[Token]
    """Its own stretch of the proposition, and of any that goes on from it."""
    claims: Claims = field(default_factory=Claims)
    head: Token | None = None
    mode: Mode = "must"
    party: Side | None = None
    customers: Customers = field(default_factory=Customers)
    mark: Token | None = None
    value: Decimal | None = None
    bound: Bound | None = None
    base: list[str] = field(default_factory=list)
    since: str | None = None
    cases: dict[str, bool] = field(default_factory=dict)
    scope: Scope = "when"
    months: Decimal | None = None
    force: Force = "norm"
    narrowed: bool = False
    is_guess: bool = False
    is_borrowed: bool = False
    """What it is about is named only in an earlier proposition."""
    sequels: list[Sentence] = field(default_factory=list)
    """Later sentences that complete it."""
