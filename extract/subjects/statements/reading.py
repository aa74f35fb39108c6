"""One proposition against one matter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, pairwise, takewhile

from extract.subjects.statements import slots
from extract.subjects.statements.acts import acts_in, force_of, read_mode, read_party
from extract.subjects.statements.amounts import AmountSite, bound_of, marks_in, stretches
from extract.subjects.statements.drafts import Sentence, StatementDraft
from extract.subjects.statements.matters import Matter
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.tokens import PRICES, UNKNOWN, Token

_CONDITIONS = ("if", "unless", "even")
_SORTS = ("rest", "season", "groups")
"""They show that a later amount is for other times or customers, even where the matter cannot tell which."""


def drafts_of(
    matter: Matter, sentence: Sentence, proposition: Proposition, taken: set[Token], subject: Token | None
) -> list[StatementDraft]:
    """`taken` is the amounts and acts that other matters have, and `subject` the party of the proposition before."""
    if proposition.is_relative and (matter.needs != "amount" or matter.anywhere or not matter.act):
        return []
    draft = StatementDraft(
        matter, sentence, proposition, proposition.tokens, force=force_of(proposition, sentence.senses)
    )
    for match in matter.about.matches(proposition.tokens, proposition.senses):
        if not matter.fallback or match.tokens[0] not in taken:
            draft.claims.negations.update(match.negations)
            draft.claims.take(*(token for token in match.tokens if token.kind != "numbers"))
            if (part := proposition.part_of(match.tokens[0])).role == "if" and match.tokens[0].kind == "subjects":
                draft.claims.take(*(token for token in part.tokens if token.sense == "if"))
            break
    else:
        if not _may_borrow(matter, proposition):
            return []
        draft.is_borrowed = bool(matter.about)
    if matter.act:
        acts = ((voice, match) for voice, match in acts_in(proposition, matter))
        free = (pair for pair in acts if not matter.fallback or pair[1].tokens[0] not in taken)
        if not (found := next(free, None)):
            return []
        voice, match = found
        draft.head = match.tokens[0]
        draft.claims.take_match(match)
        read_mode(draft, voice, draft.head)
        read_party(draft, voice, draft.head, subject)
    if matter.only_mode not in (None, draft.mode):
        return []
    return [each for each in filled(draft, taken) if _has_what_it_needs(each)]


def _may_borrow(matter: Matter, proposition: Proposition) -> bool:
    """Whether it may be about what only an earlier proposition names. One that opens with a subject has its own."""
    opening = [token for token in proposition.main.tokens[:2] if token.kind == "subjects"]
    if matter.about and any(token.sense not in matter.acts | matter.about.senses for token in opening):
        return False
    return not (matter.favour or matter.open or (matter.fallback and proposition.senses.isdisjoint(PRICES)))


def filled(draft: StatementDraft, taken: set[Token]) -> Iterator[StatementDraft]:
    matter, proposition = draft.matter, draft.proposition
    marks = marks_in(proposition, matter, taken)
    for each in _by_mark(draft, marks) if marks else [draft]:
        tokens = each.tokens
        if matter.customers:
            opening = proposition.tokens[: proposition.tokens.index(marks[0].token)] if marks else []
            is_own = any(token.sense in (*slots.LABELS, "other", "except", "over", "under") for token in tokens)
            slots.read_customers(each, tokens if is_own or not matter.marks else [*opening, *tokens])
        if matter.lengths:
            slots.read_length(each, tokens)
        slots.read_cases(each, tokens)
        if not each.cases and len(marks) > 1:
            slots.read_cases(each, proposition.tokens[: proposition.tokens.index(marks[0].token)])
        slots.read_base(each, tokens)
        if matter.since:
            slots.read_since(each)
        claim_own_words(each)
        if matter.shared and each.party == "company":
            _turn_to_customer(each)
        if not _is_about_something_else(each):
            yield each


def _by_mark(draft: StatementDraft, marks: Sequence[AmountSite]) -> Iterator[StatementDraft]:
    """A later amount counts only if it has a label, such as a group: otherwise it is of something else."""
    matter, tokens = draft.matter, draft.proposition.tokens
    cased = frozenset(sense for case in matter.cases.values() for sense in case.yes.heads)

    def is_label(token: Token) -> bool:
        is_length = matter.lengths and slots.length_of(token, tokens) is not None
        return is_length or token.sense in cased or (matter.customers and token.sense in slots.LABELS)

    labels = [token for token in tokens if is_label(token)]
    pairs = list(stretches(tokens, marks, is_label))
    is_respective = bool(marks[1:]) and matter.unit != "any" and "respectively" in draft.proposition.senses
    others = {*labels, *(mark.token for mark in marks)}
    if is_respective and len(labels) == 1:
        draft.claims.take(*labels)
        labels = [replace(labels[0], names=(name,)) for name in labels[0].names]
    if is_respective and len(labels) == len(marks):
        pairs = [
            (mark, [label, *(token for token in tokens if token not in others or token is mark.token)])
            for mark, label in zip(marks, labels, strict=True)
        ]
        draft.claims.take(*(token for token in tokens if token.sense == "respectively"))
    elif is_respective:
        return
    for place, (mark, stretch) in enumerate(pairs):
        is_labelled = any(is_label(token) or token.sense in _SORTS for token in stretch)
        is_same = mark.value == marks[0].value and mark.base == marks[0].base
        is_a_cap = bound_of(mark, tokens)[0] == "at_most" and marks[0].base is not None
        if place and not (is_labelled or is_a_cap or mark.goes_on or matter.several or matter.unit == "any"):
            draft.claims.take(*([mark.token] if is_same else []))
            continue
        if excepting := [token for token in stretch[:2] if place and token.sense == "except"]:
            stretch = stretch[stretch.index(excepting[0]) + 1 :]
        each = replace(draft, tokens=stretch, claims=draft.claims.copy(), base=[], cases={}, sequels=[])
        each.mark, each.value = mark.token, mark.value
        each.base += [mark.base] if mark.base else []
        each.bound, words = bound_of(mark, tokens)
        each.claims.take(*words, *excepting)
        each.claims.take_match(mark.match)
        lacks_its_whole = bool(matter.whole) and matter.whole not in draft.sentence.senses
        each.is_guess |= lacks_its_whole or (mark.goes_on and not is_labelled)
        yield each


def claim_own_words(draft: StatementDraft) -> None:
    """A condition is claimed once a slot has drawn on it, or all its words are the matter's own."""
    claims, words = draft.claims, draft.matter.words
    # A period in a relative clause may be a condition on the customer, which no matter has of its own.
    relative = {token for part in draft.proposition.others if part.role == "who" for token in part.tokens}
    own = (token for token in draft.tokens if token.sense != "period" or token not in relative or draft.matter.unit)
    claims.take(*(token for token in own if token.sense in words and token.sense != UNKNOWN))
    claims.take(*(token for token in draft.tokens if token.sense == "proviso" and _cites(token, draft.tokens)))
    claims.take(*(a for a, b in pairwise(draft.tokens) if a.sense == "except" and _only_adds(b, draft)))
    claims.take_negated(
        t for t in draft.tokens if t.negated and t.sense in draft.matter.negated_words and not t.is_finite
    )
    for part in draft.proposition.others:
        openers = [token for token in part.tokens if token.sense in _CONDITIONS]
        if part.role == "if" and (draft.mark in part.tokens or claims.left_over(part.tokens) == openers):
            claims.take(*openers)


def _only_adds(token: Token, draft: StatementDraft) -> bool:
    """Whether "except" or "besides" before it leaves the statement whole: the exception has a statement of its own."""
    return token.sense == "credit" or (token.sense == "ref" and bool(draft.matter.marks))


def _cites(token: Token, tokens: list[Token]) -> bool:
    return any(each.sense in ("ref", "lawref") for each in tokens[tokens.index(token) :][:5])


def _turn_to_customer(draft: StatementDraft) -> None:
    draft.party = "customer"
    draft.is_guess |= any(token.sense in (UNKNOWN, "ofcustomer") for token in _before_the_act(draft))
    if draft.value is not None and draft.matter.unit == "share":
        draft.value = 1 - draft.value
        draft.is_guess |= draft.value <= 0
    elif draft.mode != "may":
        draft.mode = "must_not" if draft.mode == "must" else "must"


def _before_the_act(draft: StatementDraft) -> list[Token]:
    """Between the party and its verb, where the real subject may stand."""
    opening = list(takewhile(lambda token: token is not draft.head, draft.proposition.main.tokens))
    return list(dropwhile(lambda token: token.sense != "company", opening))


def _is_about_something_else(draft: StatementDraft) -> bool:
    own = [token for token in draft.proposition.main.tokens if token in draft.tokens or not draft.matter.unit]
    is_free = draft.matter.open or draft.matter.favour
    left = draft.claims.left_over(own)
    is_other = any(a.kind == "subjects" and b.sense == "other" and b in left for a, b in pairwise(own))
    is_weak = draft.head is not None and draft.head.form == "noun" and draft.mark is not None
    has_other_act = is_weak and any(token.sense in ("pay", "file", "send") for token in left)
    return not is_free and (is_other or has_other_act or any(token.kind == "subjects" for token in left))


def _has_what_it_needs(draft: StatementDraft) -> bool:
    return {
        "amount": draft.mark is not None,
        "base": bool(draft.base),
        "case": bool(draft.cases),
        "audience": bool(draft.cases or draft.customers.groups),
        "nothing": True,
    }[draft.matter.needs]


def taken_for(
    matter: Matter, proposition: Proposition, recorded: set[Token], found: list[StatementDraft]
) -> set[Token]:
    """An amount serves one matter. A fallback also leaves alone an act whose amount is in the records."""
    taken = {draft.mark for draft in found if draft.mark and draft.matter.unit != "any"}
    taken |= {token for draft in found for token in draft.tokens if token.sense == draft.matter.whole}
    if matter.fallback:
        main = [token for draft in found if draft.head or draft.mark for token in draft.proposition.main.tokens]
        is_priced = matter.open and any(token.sense in ("money", "times") for token in recorded)
        return taken | recorded | set(main) | set(proposition.tokens if is_priced else ())
    return taken
