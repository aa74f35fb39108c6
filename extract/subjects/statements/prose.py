"""What reading gives, and what a sentence is read against: its clause, and the sentences before it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from extract.layout.body import Section
from extract.layout.passage import Passage
from extract.records.statements import Statement
from extract.subjects.party_names import PartyName
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft
from extract.subjects.statements.matters import Matter, matters
from extract.subjects.statements.paraphrases import with_paraphrases
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.tokens import Token, tokens_of


@dataclass
class Prose:
    """What reading a body gave, for the account of its passages."""

    group_names: Sequence[str]
    parties: dict[str, PartyName]
    statements: list[Statement] = field(default_factory=list)
    claims: Claims = field(default_factory=Claims)
    read_from: dict[Passage, list[int]] = field(default_factory=dict)
    """For each sentence of a paragraph, the places of its statements."""
    no_norm: set[Passage] = field(default_factory=set)
    """Examples, and sentences about the past."""
    asides: set[Token] = field(default_factory=set)
    """Words that tell what does not hold."""
    announcing: set[Section] = field(default_factory=set)
    """Clauses that only list what the tariff contains."""
    _tokens: dict[Passage, list[Token]] = field(default_factory=dict)

    def tokens(self, passage: Passage) -> list[Token]:
        if passage.parts:
            return [token for part in passage.parts for token in self.tokens(part)]
        if passage not in self._tokens:
            self._tokens[passage] = with_paraphrases(tokens_of(passage, self.group_names), self.parties)
        return self._tokens[passage]


@dataclass
class Surroundings:
    """A clause, with the words around it that may say what it is about."""

    section: Section
    prose: Prose
    numbered: dict[str, Section]
    sentences: list[Sentence]
    drafts: list[StatementDraft] = field(default_factory=list)

    @cached_property
    def rings(self) -> list[tuple[list[Token], frozenset[str]]]:
        """Nearest first: the clause, the clauses that it cites, and its headings."""
        own = list(dict.fromkeys(token for sentence in self.sentences for token in sentence.tokens))
        cited = [self.numbered.get(n) for token in own if token.sense == "ref" for n in numbers_in(token)]
        opening = [self.prose.tokens(each.paragraphs[0].sentences[0]) for each in cited if each and each.paragraphs]
        rings = [own, *opening, *map(self.prose.tokens, self.section.titles)]
        return [(tokens, frozenset(token.sense for token in tokens)) for tokens in rings]

    @cached_property
    def matters(self) -> list[Matter]:
        tokens = [token for ring, _ in self.rings for token in ring]
        senses = frozenset(token.sense for token in tokens)
        return [matter for matter in matters() if not matter.under or matter.under.first(tokens, senses)]


@dataclass
class Thread:
    """What a proposition may go on from."""

    tokens: list[Token] = field(default_factory=list)
    drafts: list[StatementDraft] = field(default_factory=list)
    told: list[Proposition] = field(default_factory=list)
    """The earlier propositions of the clause, whether or not it refers back to them."""


def numbers_in(reference: Token) -> list[str]:
    return [word.strip(".,") for word in reference.text.replace("pkt.", " ").split() if word[0].isdigit()]
