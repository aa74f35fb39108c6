"""Filling the slots that words around the act decide: for whom, of what, counted from when, and in which case."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from extract.polish.bounds import bounds
from extract.records.base import Range
from extract.records.statements import Customers
from extract.subjects.statements.acts import OTHER
from extract.subjects.statements.amounts import period_of
from extract.subjects.statements.drafts import StatementDraft
from extract.subjects.statements.matters import Case, events
from extract.subjects.statements.patterns import Match
from extract.subjects.statements.propositions import Part
from extract.subjects.statements.tokens import PUNCTUATION, Token

NEAR = 5
LABELS = ("groups", "letter", "flow", "rest", "household")
_COMPARING = ("atmost", "atleast", "over", "under", "exceed", "be", "amount", "collect")
_NEGATORS = ("without", "other", "except", "regardless", "even", "despite")
_APART = (",", "despite", "and")
_LENGTHS = {
    "day": 0,
    "daily": 0,
    "month": 1,
    "monthly": 1,
    "week": 0,
    "weekly": 0,
    "quarter": 3,
    "quarterly": 3,
    "halfyear": 6,
}


def read_customers(draft: StatementDraft, tokens: Sequence[Token]) -> None:
    """Those named after "except" are not the ones meant, and so leave it open who is."""
    end = next((place for place, token in enumerate(tokens) if place and token.sense in ("except", "other")), None)
    named = [token for token in tokens[:end] if token.sense in LABELS]
    groups = tuple(dict.fromkeys(name for token in named for name in token.names))
    flows = [token for token in named if token.sense == "flow"]
    for flow in flows:
        before = tokens[: tokens.index(flow)][-5:]
        draft.claims.take_negated(token for token in before if token.sense in _COMPARING and token.form != "attribute")
    for token, following in pairwise(tokens):
        if token.sense == "regardless" and following.sense in ("capacity", "group", "use"):
            draft.claims.take(token, following)
    capacity = _capacity(flows)
    is_unknown = not groups and not capacity and any(token.sense != "rest" for token in named)
    is_refused = any(token.negated and token.sense == "assign" for token in tokens)
    is_refused |= not named and any(token.sense in ("groups", "flow") for token in tokens)
    is_qualified = is_unknown or is_refused or any(token.sense == "proviso" for token in tokens)
    draft.claims.take(*named, *(token for token in tokens if named and token.sense in ("methane", "nitrogen")))
    if named or is_qualified:
        draft.customers = Customers(groups=groups, capacity=capacity, qualified=is_qualified)


def _capacity(flows: Sequence[Token]) -> Range | None:
    """Of bounds for several gases, those that leave the range narrowest."""
    found = [
        (bound, token.passage)
        for token in ([token for token in flows if "Wh" in token.unit] or flows)
        for bound in bounds(token.passage.text)
        if bound.figure.span[0] == token.span[0] or (bound.lower and 0 < token.span[0] - bound.figure.end < 8)
    ]
    lower = max((pair for pair in found if pair[0].lower), key=lambda pair: pair[0].figure.value, default=None)
    upper = min((pair for pair in found if not pair[0].lower), key=lambda pair: pair[0].figure.value, default=None)
    if not found:
        return None
    return Range(
        above=lower[1].quantity(lower[0].figure) if lower else None,
        up_to=upper[1].quantity(upper[0].figure) if upper else None,
        includes_lower=bool(lower and lower[0].inclusive),
        includes_upper=not upper or upper[0].inclusive,
    )


def length_of(token: Token, tokens: Sequence[Token]) -> Decimal | None:
    """Of a contract, in months; 0 is a day."""
    if token.sense in _LENGTHS:
        return Decimal(_LENGTHS[token.sense])
    period = period_of(token, tokens) if token.sense == "period" else None
    months = {"months": 1, "quarters": 3, "days": 0}.get(period[1]) if period else None
    return period[0] * months if period and months is not None and period[0] < 12 else None


def read_length(draft: StatementDraft, tokens: Sequence[Token]) -> None:
    """The shortest contract that the words name."""
    found = {token: months for token in tokens if (months := length_of(token, tokens)) is not None}
    for token, months in found.items():
        before = tokens[: tokens.index(token)][-3:]
        starts = [each for each in before if each.sense == "number" and each.value and each is not draft.mark]
        is_shorter = any(each.sense in ("under", "other") for each in before) and months > 1
        found[token] = Decimal(1) if is_shorter else min([months, *(each.value for each in starts if each.value)])
        draft.claims.take(token, *starts, *(each for each in before if each.sense in ("under", "other", "over")))
    draft.months = min(found.values(), default=None)


def read_base(draft: StatementDraft, tokens: Sequence[Token]) -> None:
    """A word serves the first base that names it, and a base that is negated or left out is not there."""
    used: set[Token] = set()
    conditions = {token for part in draft.proposition.others if part.role != "who" for token in part.tokens}
    tokens = [token for token in tokens if token not in conditions] if draft.matter.act else tokens
    for name, pattern in draft.matter.base.items():
        for match in pattern.matches(tokens):
            is_negated = any(token.negated and token not in match.negations for token in match.tokens)
            if not is_negated and not used.issuperset(match.tokens) and not _negators(match, tokens):
                used.update(match.tokens)
                draft.claims.take_match(match)
                draft.base += [] if name in draft.base else [name]


def read_since(draft: StatementDraft) -> None:
    if not draft.mark:
        tokens = draft.proposition.main.tokens
    else:
        tokens = draft.proposition.part_of(draft.mark).tokens
        start = tokens.index(draft.mark)
        if not any(token.sense in ("from", "after") for token in tokens[start:][:4]):
            start = max((p for p, t in enumerate(tokens[:start]) if t.sense in _APART), default=0)
        end = next((p for p, t in enumerate(tokens) if p > tokens.index(draft.mark) and t.sense in ",;"), None)
        tokens = tokens[start:end]
    found = [(name, match) for name, pattern in events().items() if (match := pattern.first(tokens))]
    if found:
        draft.since, match = min(found, key=lambda pair: (tokens.index(pair[1].tokens[0]), -len(pair[1].tokens)))
        start, end = tokens.index(match.tokens[0]), tokens.index(match.tokens[-1])
        draft.claims.take(*(t for t in tokens[start : end + 1] if t.kind != "operators" and t.sense != "unknown"))


def read_cases(draft: StatementDraft, tokens: Sequence[Token]) -> None:
    own = set(tokens)
    for part in draft.proposition.parts:
        words = [token for token in part.tokens if token in own]
        senses = frozenset(token.sense for token in words)
        for name, case in draft.matter.cases.items():
            _read_case(draft, name, case, part, words, senses)


def _read_case(
    draft: StatementDraft, name: str, case: Case, part: Part, words: list[Token], senses: frozenset[str]
) -> None:
    seen: set[Token] = set()
    for holds, pattern in ((True, case.yes), (False, case.no)):
        for match in pattern.matches(words, senses):
            if not seen.isdisjoint(match.tokens) or (not holds and seen):
                continue
            seen.update(match.tokens)
            if case.plain:
                draft.cases[name] = True
                draft.claims.take_negated(match.tokens)
                draft.claims.take(*(token for token in words[:4] if _opens(token)))
                continue
            negators = _negators(match, words)
            is_conceded = any(token.sense == "despite" for token in (*negators, *match.tokens))
            verb = [] if is_conceded else _governing_verb(match, part, words)
            turned = [t for t in dict.fromkeys([*match.tokens, *verb]) if t.negated and t not in match.negations]
            turned = [token for token in turned if token is not draft.head]
            flips = len(turned) + sum(each.sense in ("without", "other", "except") or each.negated for each in negators)
            value = holds == ((flips + (part.role == "unless")) % 2 == 0)
            opening = words[:3] if part.role == "even" else []
            is_idle = any(each.sense == "regardless" for each in (*negators, *match.tokens, *opening))
            if is_idle or draft.cases.setdefault(name, value) != value:
                draft.scope = "even"
            elif part.role == "unless" or _is_the_only_case(match, part, draft):
                draft.scope = "only"
                draft.claims.take(*(token for token in draft.proposition.tokens if token.sense == "only"))
            draft.cases.setdefault(name, value)
            draft.claims.take_match(match)
            draft.claims.take_negated([*turned, *negators])
            draft.claims.take(*_others_before(match, words))
            if part.role != "main":
                draft.claims.take(*verb, *(token for token in words[:4] if token.kind == "operators" and _opens(token)))
                party = next((token for token in words if token.sense in OTHER), None)
                if party:
                    draft.claims.take(party)
                    is_passive = any(token.form == "passive" for token in match.tokens)
                    if case.by and (party.sense == case.by) == is_passive:
                        draft.cases["other_party"] = True


def _is_the_only_case(match: Match, part: Part, draft: StatementDraft) -> bool:
    """In the main part, an "only" that does not stand just before the case restricts something else."""
    tokens = draft.proposition.tokens
    places = [tokens.index(token) for token in match.tokens]
    before = tokens if part.role != "main" else tokens[max(0, min(places) - NEAR) : max(places)]
    return any(
        token.sense == "only" for token in before if token in part.tokens or token in draft.proposition.main.tokens
    )


def _others_before(match: Match, tokens: Sequence[Token]) -> list[Token]:
    """In "or other faults" the word adds to the case."""
    before = tokens[: min(map(tokens.index, match.tokens))][-4:]
    is_added = any(token.sense in ("and", "or") for token in before)
    return [token for token in before if token.sense == "other"] if is_added else []


def _opens(token: Token) -> bool:
    return token.sense in ("if", "unless", "provided", "even")


def _negators(match: Match, tokens: Sequence[Token]) -> list[Token]:
    """Words just before it, such as "bez" and "niestwierdzenie"."""
    found, passed = [], 0
    before = tokens[: min(map(tokens.index, match.tokens))]
    if before and before[0].sense == "except" and not any(token.is_finite for token in before):
        # It governs the whole list that it opens.
        return [before[0]]
    is_compared = any(token.sense in ("as", "from") for token in before[-2:])
    for token in reversed(before):
        if token.sense == "other" and not is_compared:
            continue
        if token.sense in PUNCTUATION or token.is_finite or passed > 1 or token.sense in ("and", "or"):
            break
        if token.sense in _NEGATORS or (token.negated and token.form in ("noun", "adverb", "attribute")):
            found.append(token)
        passed += token.kind != "joints" and token.sense not in _NEGATORS
    return found


def _governing_verb(match: Match, part: Part, tokens: Sequence[Token]) -> list[Token]:
    """In a condition, the verb whose negation turns the case round: the one before it, or else the one after."""
    if part.role == "main" or any(token.is_finite for token in match.tokens):
        return []
    place = tokens.index(match.tokens[0])
    before = [token for token in tokens[:place] if token.is_finite][-1:]
    if before and any(token.sense == "period" for token in tokens[tokens.index(before[0]) : place]):
        # What a period runs from did happen, whatever was not done within it.
        return []
    return before or [token for token in tokens[place:] if token.is_finite][:1]
