"""From a draft to its record, which is certain only if nothing that could turn its meaning is left over."""

from extract.polish.text import Span
from extract.records.base import Quantity
from extract.records.statements import Statement
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft
from extract.subjects.statements.slots import LABELS
from extract.subjects.statements.tokens import Token

NEIGHBOURHOOD = 20
"""In characters."""
_UNITS = {"days": "dni", "months": "m-c", "length": "m", "celsius": "°C", "pascals": "kPa"}
_RESTRICTIONS = ("only", "except", "unless", "provided")
_PRICES = ("money", "share", "times")
_SLIGHT = ("bycompany", "bycustomer", "additional", "before", "despite", "respectively")


def statement_of(draft: StatementDraft, claims: Claims) -> Statement:
    left = claims.left_over(draft.tokens)
    turning = [token for token in left if _may_turn(token, draft)]
    is_certain = not turning and not draft.is_guess
    sentence = next((each for each in draft.sequels if draft.mark in each.tokens), draft.sentence)
    amount = None
    if draft.mark and draft.value is not None:
        span = sentence.span_of(draft.mark)
        source = sentence.passage.source(span, certain=is_certain and _is_legible(sentence, span))
        own_unit = draft.mark.unit if draft.matter.unit in ("flow", "any", "figure") else ""
        amount = Quantity(value=draft.value, unit=_UNITS.get(draft.matter.unit, own_unit), source=source)
    sentences = [draft.sentence, *draft.sequels]
    return Statement(
        matter=draft.matter.name,
        mode=draft.mode,
        party=draft.party,
        customers=draft.customers,
        amount=amount,
        bound=draft.bound,
        base=tuple(draft.base),
        since=draft.since,
        months=draft.months,
        cases=draft.cases,
        scope=draft.scope,
        narrowed=draft.narrowed or any(_narrows(token, draft) for token in left),
        force=draft.force,
        whole=not any(claims.left_over(each.tokens) for each in sentences),
        source=draft.sentence.passage.source(certain=is_certain),
    )


def touch_of(matter: str, sentence: Sentence) -> Statement:
    return Statement(matter=matter, source=sentence.passage.source())


def _narrows(token: Token, draft: StatementDraft) -> bool:
    """A restriction, or a group in a condition. An "only" in a relative clause just describes."""
    role = next((part.role for part in draft.proposition.others if token in part.tokens), "main")
    is_restriction = token.sense in _RESTRICTIONS and (token.sense, role) != ("only", "who")
    return is_restriction or (token.sense, role) == ("groups", "if")


def _may_turn(token: Token, draft: StatementDraft) -> bool:
    """A relative clause only describes, and a figure of another kind is no rival of the amount."""
    proposition = draft.proposition
    part = next((part for part in proposition.parts if token in part.tokens), proposition.main)
    if token.sense in _RESTRICTIONS or (token.sense in LABELS and token.kind == "numbers" and draft.matter.act):
        return part.role != "who" or token.sense != "only"
    if part.role == "who" or (not draft.matter.act and draft.mark and draft.mark not in part.tokens):
        return False
    is_implied = draft.mark is not None and draft.mark.sense == draft.matter.whole
    if token.kind == "numbers" and is_implied:
        return True
    if token.kind == "numbers":
        is_rival = draft.matter.unit and value_of(token, draft.matter.unit, part.tokens) is not None
        return bool(is_rival and not draft.matter.amount) or bool(draft.matter.act and token.sense in _PRICES)
    if token.negated and token.form not in ("noun", "attribute"):
        return True
    if not draft.matter.act:
        return token.sense in ("may", "if", "even")
    if token.kind in ("operators", "subjects"):
        return token.sense not in _SLIGHT
    if part.role == "main" and token.kind == "verbs" and token.form in ("finite", "infinitive") and not draft.mark:
        return True
    is_weak = draft.head is not None and draft.head.form == "noun" and _follows_a_light_verb(token, part.tokens)
    return part.role == "main" and (is_implied or is_weak) and token.sense in ("unknown", "installation")


def _follows_a_light_verb(token: Token, tokens: list[Token]) -> bool:
    """Where only a noun names the act, a word that a light verb carries may be the real one."""
    return token in tokens and tokens[tokens.index(token) - 1].sense in ("undergo", "perform")


def _is_legible(sentence: Sentence, span: Span | None) -> bool:
    """A value rests on the words around it too: a misread "¼" before "the outlay" leaves the whole of it."""
    passage = sentence.passage
    around = span and (max(0, span[0] - NEIGHBOURHOOD), min(len(passage.text), span[1] + NEIGHBOURHOOD))
    return passage.is_certain() and passage.is_certain(around)
