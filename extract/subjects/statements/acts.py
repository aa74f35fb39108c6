"""What a proposition asserts: the act, who does it, whether they must, may or may not, and whether it is a norm."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import Literal

from extract.records.statements import Force, Mode, Side
from extract.subjects.statements.drafts import StatementDraft
from extract.subjects.statements.matters import Matter
from extract.subjects.statements.patterns import Match
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.tokens import PUNCTUATION, Token

Voice = Literal["act", "converse", "contrary"]
OTHER: dict[Side, Side] = {"company": "customer", "customer": "company"}
_OCCASIONS = ("for", "after", "from", "case", "with", "without", "before", "despite", "through", "day", "intention")
"""A noun after one of these tells when or why something is done, and not what."""
_TIMELESS = ("determine", "honour", "be")
"""Verbs whose past is how a tariff speaks of itself: "stawki ustalono"."""
_CARRIERS = ("cause", "issue", "grant", "demand", "depend", "receive")
_AGENTS: dict[str, Side] = {"bycompany": "company", "bycustomer": "customer"}


def acts_in(proposition: Proposition, matter: Matter) -> Iterator[tuple[Voice, Match]]:
    """Those that a verb asserts come before those that a noun does."""
    voices: tuple[Voice, ...] = ("contrary", "converse", "act")
    tokens, senses = proposition.main.tokens, proposition.main_senses
    found = [(voice, match) for voice in voices for match in getattr(matter, voice).matches(tokens, senses)]
    yield from (pair for pair in found if pair[1].tokens[0] in proposition.verbs)
    yield from (("act", match) for match in matter.described.matches(tokens, senses) if not match.tokens[0].is_finite)
    is_defined = "-" in senses or ":" in senses
    # Who does it may then be anybody, so only a figure is taken from "demands the suspension".
    is_carried = matter.needs == "amount" and any(verb.sense in _CARRIERS for verb in proposition.verbs)
    if (proposition.is_light or is_carried) and (
        proposition.verbs or (is_defined and matter.needs in ("amount", "base"))
    ):
        yield from (pair for pair in found if _is_carried(pair[1].tokens[0], tokens))


def _is_carried(head: Token, tokens: list[Token]) -> bool:
    if head.form != "noun":
        return False
    place = tokens.index(head)
    if any(a.sense in ("fee", "rate") and b.sense == ":" for a, b in pairwise(tokens[:place])):
        return False
    is_governed = bool(place) and tokens[place - 1].sense in _OCCASIONS
    if not is_governed and any(token.is_finite for token in tokens[place + 1 : place + 2]):
        return True
    for token in reversed(tokens[: tokens.index(head)]):
        if token.sense in _OCCASIONS and tokens[tokens.index(token) + 1].sense != "ofcompany":
            before = tokens[: tokens.index(token)][-2:]
            return any(each.sense == "deny" for each in (before if token.sense == "with" else before[-1:]))
        if token.is_finite or token.sense in PUNCTUATION or token.sense in ("basis", "deadline", "date"):
            break
    return True


def read_mode(draft: StatementDraft, voice: Voice, head: Token | None) -> None:
    proposition, claims = draft.proposition, draft.claims
    verbs = [verb for verb in proposition.verbs if verb.form != "adverb" or verb is head]
    modals = [verb for verb in verbs if verb.sense in ("may", "must")]
    others = [verb for verb in verbs if verb not in modals and verb is not proposition.retracted]
    is_offered = any(token.sense == "or" for token in proposition.main.tokens) and head in verbs
    denials = [] if is_offered else [verb for verb in others if verb.sense == "deny"]
    negations = [verb for verb in others if verb.negated and (verb is head or verb.kind == "light_verbs" or not head)]
    negations += [verb for verb in others if verb.negated and verb.sense == "depend" and verb is not head]
    is_denied = (len(denials) + len(negations) + (voice == "contrary")) % 2 == 1
    free = [token for token in proposition.tokens if token.sense == "discretion"]
    claims.take_negated([*modals, *denials, *negations, *free, *filter(None, [proposition.retracted])])
    claims.take(*(verb for verb in others if verb.kind == "light_verbs"))
    mode: Mode = "must_not" if is_denied else "must"
    if any(modal.sense == "may" and modal.negated for modal in modals):
        mode = "must" if is_denied else "must_not"
    elif free or any((modal.sense == "may") != modal.negated for modal in modals):
        # What one party may demand, the other must do.
        mode = "must" if head and head.sense == "demand" and voice == "converse" else "may"
    draft.mode = mode


def read_party(draft: StatementDraft, voice: Voice, head: Token | None, inherited: Token | None) -> None:
    main, matter = draft.proposition.main.tokens, draft.matter
    subject = next((token for token in main if token.sense in OTHER), None)
    opening = takewhile(lambda token: not token.is_finite, main)
    # Any word before the verb may be a subject of its own, under a name that is not known.
    named = subject or (inherited if all(token.kind == "joints" for token in opening) else None)
    party: Side | None = None
    if head and head.form == "passive":
        following = main[main.index(head) + 1 :][:1]
        if agent := next((token for token in following if token.sense in _AGENTS), None):
            party = _AGENTS[agent.sense]
            draft.claims.take(agent)
        elif subject:
            party = OTHER[_side(subject)]
    elif named and head and head.form != "adverb" and (head.form != "noun" or (subject and matter.by)):
        party = _side(named)
    if party and voice == "converse":
        party = OTHER[party]
    # Unless the matter says otherwise it is the company that acts, and another subject is left for a person to read.
    if subject and (matter.by or matter.shared or party != "customer" or head is None or head.sense == "pay"):
        draft.claims.take(*(token for token in main if token.sense == subject.sense))
    draft.party = party


def _side(token: Token) -> Side:
    return "company" if token.sense == "company" else "customer"


def force_of(proposition: Proposition, sentence_senses: frozenset[str]) -> Force:
    opening = [token.sense for token in proposition.order[:2]]
    if "example" in sentence_senses and (opening[0] in ("example", "on", "in") or opening == ["if", "example"]):
        return "example"
    is_dated = not proposition.senses.isdisjoint(("history", "date"))
    past = [verb for verb in proposition.verbs if verb.form == "past"]
    if past and (is_dated or any(verb.sense not in _TIMELESS for verb in past)):
        return "past"
    return "past" if "history" in sentence_senses and "history" in proposition.main_senses else "norm"
