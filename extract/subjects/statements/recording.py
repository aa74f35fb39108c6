"""From a draft to its record, which is certain only if nothing that could turn its meaning is left over."""

from itertools import dropwhile, groupby, takewhile

from extract.polish.text import Span
from extract.records.base import Quantity
from extract.records.statements import WORKING_DAYS, Statement
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft
from extract.subjects.statements.slots import LABELS
from extract.subjects.statements.tokens import PRICES, PUNCTUATION, UNKNOWN, Token

FEWEST_LEFT, MOST_LEFT = 3, 0.3
"""So many words, and such a share of them, are too many to leave over."""
NEIGHBOURHOOD = 20
"""In characters."""
_UNITS = {"days": "dni", "months": "m-c", "length": "m", "celsius": "°C", "pascals": "kPa"}
_RESTRICTIONS = ("only", "except", "unless", "provided")
_STRANGE = (UNKNOWN, "installation")


def statement_of(draft: StatementDraft, claims: Claims) -> Statement:
    left = claims.left_over(draft.tokens)
    widening = _widening(draft)
    turning = {token for token in left if _may_turn(token, draft)}
    is_certain = turning <= widening and not draft.is_guess and not _is_sketchy(draft, claims, widening)
    sentence = next((each for each in draft.sequels if draft.mark in each.tokens), draft.sentence)
    amount = None
    if draft.mark and draft.value is not None:
        span = sentence.span_of(draft.mark)
        source = sentence.passage.source(span, certain=is_certain and _is_legible(sentence, span))
        own_unit = draft.mark.unit if draft.matter.unit in ("flow", "any", "figure") else ""
        unit = WORKING_DAYS if draft.mark.unit == "workdays" else _UNITS.get(draft.matter.unit, own_unit)
        amount = Quantity(value=draft.value, unit=unit, source=source)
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
        widened=bool(turning & widening),
        force=draft.force,
        whole=not any(claims.left_over(each.tokens) for each in sentences),
        source=draft.sentence.passage.source(certain=is_certain),
    )


def touch_of(matter: str, sentence: Sentence) -> Statement:
    return Statement(matter=matter, source=sentence.passage.source())


def _is_sketchy(draft: StatementDraft, claims: Claims, widening: set[Token]) -> bool:
    """No one word turns it, but so much is left over that the sentence may be about something else."""
    matter, mark = draft.matter, draft.mark
    is_denied = matter.by == "company" and draft.mode == "must_not" and matter.needs != "case"
    words = [
        each for each in (draft.tokens if is_denied else _core(draft)) if each.kind != "joints" and each not in widening
    ]
    left = [token for token in claims.left_over(words) if token.sense not in matter.slight]
    elsewhere = [token for token in claims.left_over(draft.sentence.tokens) if token not in widening]
    if is_denied:
        # A duty is often denied for one case alone, in any words.
        is_strange = any(token.sense == UNKNOWN or token.negated for token in left)
        return is_strange or bool(left[1:] or (elsewhere[1:] and not words[2:]))
    if draft.value and not draft.bound and _stands_bare(draft) and any(_is_like(draft, each) for each in elsewhere):
        return True
    is_harmless = matter.favour or ((matter.by, draft.mode) == ("company", "must") and not mark and not matter.marks)
    return not is_harmless and len(left) >= max(FEWEST_LEFT, MOST_LEFT * len(words))


def _core(draft: StatementDraft) -> list[Token]:
    """A relative clause only describes, and so does a phrase between commas that the statement hardly draws on."""
    described = {token for part in draft.proposition.others if part.role == "who" for token in part.tokens}
    own = (token for token in draft.tokens if token not in described)
    runs = [list(run) for _, run in groupby(own, lambda token: token.sense == ",")]
    return [token for run in runs if sum(each in draft.claims.words for each in run) > 1 for token in run]


def _stands_bare(draft: StatementDraft) -> bool:
    before = takewhile(lambda token: token is not draft.mark, draft.tokens)
    return not any(token.sense in ("to", "over", "within", "every", "coefficient") for token in list(before)[-2:])


def _is_like(draft: StatementDraft, token: Token) -> bool:
    """Whether it could have been the amount."""
    is_a_time = draft.matter.unit in ("days", "months") and token.sense in ("period", "week", "quarter", "halfyear")
    return is_a_time or value_of(token, draft.matter.unit, draft.sentence.tokens) is not None


def _widening(draft: StatementDraft) -> set[Token]:
    """Words that cannot make a wrong statement right: a concession, and the groups that a charge or a period is for."""
    tokens = {token for part in draft.proposition.others if part.role == "even" for token in part.tokens}
    for part in draft.proposition.parts:
        phrase = dropwhile(lambda token: token.sense != "regardless", part.tokens)
        tokens.update(takewhile(lambda token: token.sense not in PUNCTUATION and not token.is_finite, phrase))
    is_for_all = draft.mode == "must" and not draft.matter.customers and not draft.matter.base
    return tokens | {token for token in draft.proposition.main.tokens if token.sense == "groups" and is_for_all}


def _narrows(token: Token, draft: StatementDraft) -> bool:
    """A restriction, or a group or a figure in a condition. An "only" in a relative clause just describes."""
    role = next((part.role for part in draft.proposition.others if token in part.tokens), "main")
    is_restriction = token.sense in _RESTRICTIONS and (token.sense, role) != ("only", "who")
    is_a_bar = role in ("if", "who") and token.sense in ("period", "share", "money") and not draft.matter.unit
    return is_restriction or (token.sense, role) == ("groups", "if") or (is_a_bar and _follows_a_bound(token, draft))


def _follows_a_bound(token: Token, draft: StatementDraft) -> bool:
    before = draft.tokens[: draft.tokens.index(token)][-2:]
    return draft.matter.by == "company" and any(each.sense in ("over", "exceed", "atleast") for each in before)


def _may_turn(token: Token, draft: StatementDraft) -> bool:
    """A relative clause only describes, and a figure of another kind is no rival of the amount."""
    proposition = draft.proposition
    if token.sense in draft.matter.slight and not token.negated:
        return False
    part = next((part for part in proposition.parts if token in part.tokens), proposition.main)
    if token.sense in _RESTRICTIONS or (token.sense in LABELS and token.kind == "numbers" and draft.matter.act):
        return part.role != "who" or token.sense != "only"
    if part.role == "who" or (not draft.matter.act and draft.mark and draft.mark not in part.tokens):
        return False
    is_implied = draft.mark is not None and draft.mark.sense == draft.matter.whole
    if token.kind == "numbers" and is_implied:
        return True
    if token.kind == "numbers":
        is_rival = draft.matter.unit and value_of(token, draft.matter.unit, draft.tokens) is not None
        return bool(is_rival and not draft.matter.amount) or bool(draft.matter.act and token.sense in PRICES)
    if token.negated and token.form not in ("noun", "attribute"):
        return True
    if not draft.matter.act:
        return token.sense in ("may", "if", "even", "thus")
    if token.kind in ("operators", "subjects"):
        return True
    if part.role == "main" and token.kind == "verbs" and token.form in ("finite", "infinitive") and not draft.mark:
        return True
    return part.role == "main" and (_may_be_the_topic(token, draft) or (is_implied and token.sense in _STRANGE))


def _may_be_the_topic(token: Token, draft: StatementDraft) -> bool:
    """Of a sentence that does not name its matter, or names its act only in a noun that a verb carries."""
    proposition, sentence = draft.proposition, draft.sentence
    if draft.is_borrowed and token.kind == "nouns" and not draft.matter.about.first(sentence.tokens, sentence.senses):
        return True
    if not draft.head or draft.head.form != "noun" or token not in proposition.main.tokens:
        return False
    before = proposition.main.tokens[proposition.main.tokens.index(token) - 1]
    if proposition.is_light:
        return token.sense in _STRANGE and before.sense in ("undergo", "perform")
    return token.sense in _STRANGE or (token.kind == "nouns" and before in proposition.verbs)


def _is_legible(sentence: Sentence, span: Span | None) -> bool:
    """A value rests on the words around it too: a misread "¼" before "the outlay" leaves the whole of it."""
    passage = sentence.passage
    around = span and (max(0, span[0] - NEIGHBOURHOOD), min(len(passage.text), span[1] + NEIGHBOURHOOD))
    return passage.is_certain() and passage.is_certain(around)
