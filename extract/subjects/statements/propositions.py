"""A sentence as propositions: each has one main verb, and the conditions, relative clauses and asides around it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal

from extract.subjects.statements.tokens import PUNCTUATION, Token

Role = Literal["main", "if", "unless", "even", "who", "aside"]
_OPENERS: dict[str, Role] = {
    "if": "if", "provided": "if", "unless": "unless", "even": "even", "who": "who", "that": "who",
    "history": "aside", "instead": "aside",
}  # fmt: skip
_CONTRASTS = ("while", "but")


@dataclass(eq=False)
class Part:
    role: Role
    tokens: list[Token] = field(default_factory=list)

    @property
    def has_verb(self) -> bool:
        return _has_verb(self.tokens)


@dataclass(eq=False)
class Proposition:
    order: Sequence[Token]
    """The tokens of the whole sentence."""
    main: Part = field(default_factory=lambda: Part("main"))
    others: list[Part] = field(default_factory=list)
    retracted: Token | None = None
    """The verb of "not A, but B", whose negation is of A alone."""
    is_relative: bool = False
    """A relative clause of the proposition before it, read again for the figure that it gives."""

    @cached_property
    def parts(self) -> list[Part]:
        """Those that count: an aside tells what does not hold."""
        return [self.main, *(part for part in self.others if part.role != "aside")]

    @cached_property
    def tokens(self) -> list[Token]:
        own = {token for part in self.parts for token in part.tokens}
        return [token for token in self.order if token in own]

    @cached_property
    def senses(self) -> frozenset[str]:
        return frozenset(token.sense for token in self.tokens)

    @cached_property
    def main_senses(self) -> frozenset[str]:
        return frozenset(token.sense for token in self.main.tokens)

    @cached_property
    def verbs(self) -> list[Token]:
        """Those that the main part asserts. A participle needs "jest" beside it, or it only describes a noun."""
        words = [token for token in self.main.tokens if token.kind != "joints" or token.sense in (*PUNCTUATION, "or")]
        return [
            token
            for place, token in enumerate(words)
            if token.is_finite
            or token.form in ("infinitive", "adverb")
            or (token.form == "passive" and _has_auxiliary(words, place))
        ]

    @cached_property
    def is_light(self) -> bool:
        """Its verbs leave the meaning to a noun."""
        return all(verb.kind in ("light_verbs", "operators") or verb.form == "adverb" for verb in self.verbs)

    def part_of(self, token: Token) -> Part:
        return next(part for part in self.parts if token in part.tokens)


def _has_auxiliary(words: list[Token], place: int) -> bool:
    """Also the second of "jest ustalana i pobierana", and "jest on obciążany"."""
    before = [word for word in words[max(0, place - 3) : place] if word.sense != "bycompany"][-2:]
    if before and (before[-1].sense == "be" or (before[0].sense == "be" and before[-1].kind != "nouns")):
        return True
    openings = [
        start for start, (a, b) in enumerate(pairwise(words[:place])) if a.sense == "be" and b.form == "passive"
    ]
    if openings and words[place - 1].sense == "," and any(word.sense == "or" for word in words[openings[0] : place]):
        return True
    return any(word.sense == "be" and word.form != "past" for word in words[place + 1 : place + 2])


def _has_verb(tokens: Sequence[Token]) -> bool:
    return any(token.is_finite for token in tokens)


def propositions_of(tokens: Sequence[Token]) -> list[Proposition]:
    found = [Proposition(tokens)]
    current = outer = found[0].main
    for piece in _pieces(tokens):
        last, words = found[-1], [token for token in piece if token.sense not in PUNCTUATION]
        role = _role(words, piece[0].sense == "(")
        opening = [*(last.main.tokens[-1:] if piece[0].sense == ":" else ()), *words[:1]]
        is_turn = piece[0].sense == ";" or any(word.sense in _CONTRASTS for word in opening)
        if role:
            if is_turn and last.main.has_verb and role != "aside":
                found.append(last := Proposition(tokens))
            last.others.append(part := Part(role, piece))
            outer = current if role == "who" and current.role != "who" else outer if role == "who" else last.main
            current = current if role == "aside" else part
            continue
        if current.role == "who" and current.has_verb and outer.role != "main":
            current = outer
        if _goes_on(current, last, piece, words):
            current.tokens += piece
            continue
        verb_to_come = piece[0].sense == ";" and _has_verb(tokens[tokens.index(piece[0]) :])
        if words and words[0].sense == "but" and not _has_verb(piece):
            _set_rejected_aside(last)
        elif verb_to_come or (_has_verb(piece) and last.main.has_verb):
            found.append(last := Proposition(tokens))
        current = last.main
        current.tokens += piece
    for proposition in found:
        _recover_main(proposition)
    return [each for proposition in found for each in (proposition, *_relatives(proposition))]


def _relatives(proposition: Proposition) -> Iterator[Proposition]:
    for part in (part for part in proposition.others if part.role == "who"):
        is_present = any(token.form == "finite" for token in part.tokens)
        if is_present and any(token.sense in ("period", "billingperiod", "number", "share") for token in part.tokens):
            yield Proposition(proposition.order, Part("main", part.tokens), is_relative=True)


def _goes_on(current: Part, proposition: Proposition, piece: list[Token], words: list[Token]) -> bool:
    """Whether the piece still belongs to the condition or the relative clause before it."""
    if current.role == "main" or not words:
        return not words
    opening = words[0].sense
    main = proposition.main.tokens
    awaited = {"infinitive": ("may", "must"), "passive": ("be",)}.get(words[0].form, ())
    if any(token.sense in awaited for token in [token for token in main if token.sense != "bycompany"][-1:]):
        return False
    if not current.has_verb and not any(token.form == "infinitive" for token in current.tokens):
        is_phrase = current.role == "even" or current.tokens[-1].sense != ":"
        return not (is_phrase and len(current.tokens) > 3 and _has_verb(piece) and not proposition.main.has_verb)
    if piece[0].sense in (";", "-") or opening == "but":
        return False
    if not _has_verb(piece):
        return current.role != "who" and opening != "while"
    is_past = any(token.form == "past" for token in piece)
    return opening in ("and", "or") or (opening == "while" and (is_past or not proposition.main.has_verb))


def _role(words: list[Token], in_brackets: bool) -> Role | None:
    for word in words[:4]:
        if (role := _OPENERS.get(word.sense)) and (word.sense != "history" or in_brackets):
            return role
        if word.kind != "joints" and word.sense != "only":
            break
    return None


def _pieces(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Cut at punctuation, before a conjunction that lacks its comma, and between two verbs joined by "and"."""
    piece: list[Token] = []
    for place, token in enumerate(tokens):
        if token.sense in PUNCTUATION or (
            token.sense in ("if", "unless", "provided", "even")
            and not all(each.kind == "joints" or each.sense in ("only", "even") for each in piece)
        ):
            lead_in = _lead_in(piece) if token.sense in ("if", "provided", ",") and _opens(tokens, place) else 0
            if piece[: len(piece) - lead_in]:
                yield piece[: len(piece) - lead_in]
            piece = piece[len(piece) - lead_in :]
        elif (token.sense == "who" and piece and piece[-1].kind != "joints") or (
            _joins_two_verbs(tokens, place) and _has_verb(piece)
        ):
            yield piece
            piece = []
        piece.append(token)
    if piece:
        yield piece


def _opens(tokens: Sequence[Token], place: int) -> bool:
    return any(token.sense in ("if", "provided") for token in tokens[place : place + 2])


def _lead_in(piece: list[Token]) -> int:
    """How many of the last words belong to the condition that follows: "tylko w przypadku, gdy"."""
    count = 0
    while count < len(piece) and piece[-1 - count].sense in ("only", "case", "even", "while", ",", ";"):
        count += 1
    return count


def _joins_two_verbs(tokens: Sequence[Token], place: int) -> bool:
    """ "Grants or refuses" is one act."""
    following = tokens[place + 1 : place + 3]
    if tokens[place].sense == "or" and following:
        return following[0].is_finite and following[0].sense != "deny" and not tokens[place - 1].is_finite
    return (
        tokens[place].sense == "and"
        and bool(following)
        and (
            following[0].is_finite
            or (following[0].sense in ("customer", "company", "unknown") and following[-1].is_finite)
        )
    )


def _set_rejected_aside(proposition: Proposition) -> None:
    """ "Not A, but B" asserts B."""
    tokens = proposition.main.tokens
    if verb := next((token for token in tokens if token.negated and token.is_finite), None):
        proposition.retracted = verb
        place = tokens.index(verb) + 1
        proposition.others.append(Part("aside", tokens[place:]))
        del tokens[place:]


def _recover_main(proposition: Proposition) -> None:
    """Where the comma that ends a condition is left out, its second verb is the main one."""
    if proposition.main.has_verb:
        return
    for part in proposition.others:
        finite = [place for place, token in enumerate(part.tokens) if token.is_finite]
        if finite[1:] and finite[-1] - finite[-2] > 2 and part.tokens[finite[-1] - 1].sense not in ("and", "or"):
            start = finite[-1]
            while part.tokens[start - 1].form == "passive" or part.tokens[start - 1].sense in ("company", "customer"):
                start -= 1
            proposition.main.tokens += part.tokens[start:]
            del part.tokens[start:]
            return
