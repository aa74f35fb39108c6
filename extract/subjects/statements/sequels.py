"""What one sentence takes from another: an amount for an act named before it, its customers and its case."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from extract.subjects.statements import slots
from extract.subjects.statements.acts import force_of, read_mode
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft
from extract.subjects.statements.matters import Matter
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.prose import Surroundings, Thread
from extract.subjects.statements.reading import claim_own_words, filled, taken_for
from extract.subjects.statements.tokens import Token

_ALTERING = ("deadline", "span", "next", "additional", "company", "may", "discretion", "atmost")


def with_sequels(
    sentence: Sentence, proposition: Proposition, thread: Thread, raised: list[Matter], found: list[StatementDraft]
) -> list[StatementDraft]:
    """A proposition with no act of its own completes the statement before it, or gives that act its amount."""
    earlier = {draft.matter: draft for draft in thread.drafts}
    named = frozenset(token.sense for token in thread.tokens)
    stated = {draft.matter: draft for draft in found}
    for matter in raised:
        is_named = not named.isdisjoint(matter.act.heads | matter.converse.heads) or (
            not matter.act and matter.unit == "factor"
        )
        if matter.fallback or not (matter in earlier or (is_named and matter.needs in ("amount", "base"))):
            continue
        if matter in stated:
            sequels = [draft for draft in found if draft.matter is matter]
        elif any((draft.head or draft.mark) and not draft.matter.fallback for draft in found):
            continue
        else:
            sequels = _sequels_of(matter, sentence, proposition, taken_for(matter, proposition, set(), found))
        for sequel in sequels:
            before = earlier.get(matter)
            if before and "rest" in proposition.senses:
                before = None
            if before and _is_for_another_case(before, sequel):
                before = None
            is_vague = before is not None and (before.mark is None or before.mark.sense == matter.whole)
            is_own = bool(sequel.base) and matter.needs == "base" and (not before or bool(sentence.passage.parts))
            if is_own and matter not in stated:
                found.append(sequel)
            elif before and (sequel.mark is None or is_vague) and (matter not in stated or sequel.mark):
                _merge(before, sequel)
                found = [draft for draft in found if draft is not sequel]
            elif sequel.mark and matter not in stated:
                found.append(sequel)
    return found


def _sequels_of(
    matter: Matter, sentence: Sentence, proposition: Proposition, taken: set[Token]
) -> list[StatementDraft]:
    """For a proposition that goes on about an act named before it: "Termin ten wynosi 30 dni"."""
    draft = StatementDraft(
        matter, sentence, proposition, proposition.tokens, force=force_of(proposition, sentence.senses)
    )
    opening = takewhile(lambda token: not token.is_finite, proposition.main.tokens)
    if proposition.is_relative or any(
        t.kind in ("nouns", "subjects") and t.sense not in matter.words | {"deadline", "span"} for t in opening
    ):
        return []
    read_mode(draft, "act", None)
    pronouns = [(a, b) for a, b in pairwise(proposition.order) if b.sense == "this" and b in proposition.main.tokens]
    if draft.mode == "must_not" and pronouns and all(before.sense == "to" for before, _ in pronouns):
        # It tells what does not apply to the act.
        return []
    draft.claims.take(*(token for token in proposition.main.tokens if token.sense in ("deadline", "span", "only")))
    return list(filled(draft, taken))


def _is_for_another_case(draft: StatementDraft, sequel: StatementDraft) -> bool:
    has_its_own = "if" in sequel.proposition.senses or not sequel.cases.keys() <= draft.cases.keys()
    is_another_way = bool(draft.base and sequel.base) and has_its_own
    return is_another_way or any(draft.cases.get(case, holds) != holds for case, holds in sequel.cases.items())


def _merge(draft: StatementDraft, sequel: StatementDraft) -> None:
    draft.tokens = [*draft.tokens, *sequel.tokens]
    draft.sequels.append(sequel.sentence)
    if sequel.mode == "must_not":
        draft.narrowed = draft.is_guess = True
        return
    draft.claims.update(sequel.claims)
    if sequel.mark:
        draft.mark, draft.value, draft.bound = sequel.mark, sequel.value, sequel.bound
    is_for_some = draft.customers.groups or draft.customers.capacity
    if (sequel.customers.groups or sequel.customers.capacity) and not is_for_some:
        draft.customers = sequel.customers
    draft.since = draft.since or sequel.since
    draft.base += [name for name in sequel.base if name not in draft.base]
    draft.cases = sequel.cases | draft.cases


def altered(earlier: list[StatementDraft], sentence: Sentence, proposition: Proposition) -> Iterator[StatementDraft]:
    """A period that "may be extended by 30 days", or "is shortened to 10", is a second statement of its matter."""
    periods = {draft.matter: draft for draft in earlier if draft.value and draft.matter.unit in ("days", "months")}
    main = proposition.main.tokens
    verb = next(token for token in main if token.sense in ("extend", "shorten"))
    for matter, before in periods.items() if not any(each.negated for each in proposition.verbs) else ():
        lengths = [(t, value) for t in main[main.index(verb) :] if (value := value_of(t, matter.unit, main))]
        for mark, value in lengths[:1]:
            joint = next(t.sense for t in reversed(main[: main.index(mark)]) if t.kind == "joints" or t is verb)
            step = value if verb.sense == "extend" else -value
            draft = replace(before, sentence=sentence, proposition=proposition, tokens=proposition.tokens, sequels=[])
            draft.claims, draft.head, draft.mark, draft.bound = Claims(), verb, mark, None
            draft.value = (before.value or 0) + step if joint == "on" else value
            draft.claims.take(verb, mark, *(token for token in main if token.sense in _ALTERING))
            claim_own_words(draft)
            yield draft


def complete(draft: StatementDraft, place: Surroundings, thread: Thread) -> None:
    """What the sentence leaves unsaid, the words around it may say."""
    rings = [(draft.proposition.tokens, draft.proposition.senses), *place.rings]
    for tokens, senses in rings if draft.matter.kinds else ():
        if named := [name for name, pattern in draft.matter.kinds.items() if pattern.first(tokens, senses)]:
            is_own = tokens is draft.proposition.tokens
            draft.cases |= dict.fromkeys(named[:1] if is_own else named, True)
            break
    propositions = draft.sentence.propositions
    place_in_sentence = propositions.index(draft.proposition)
    opening = draft.proposition.tokens[0].sense
    goes_on = opening == ":" or (opening == "and" and "this" in draft.proposition.main_senses)
    if place_in_sentence and goes_on and not draft.cases and draft.matter.customers:
        before = propositions[place_in_sentence - 1]
        slots.read_cases(replace(draft, proposition=before), before.tokens)
    lasting = {name: draft.matter.cases[name] for name in draft.matter.lasting}
    for earlier in reversed(thread.told) if lasting and lasting.keys().isdisjoint(draft.cases) else ():
        if named := [name for name, case in lasting.items() if case.yes.first(earlier.tokens, earlier.senses)]:
            draft.cases |= dict.fromkeys(named, True)
            break
    if "rest" in draft.proposition.senses and not draft.cases and draft.matter.customers:
        draft.cases |= next((each.cases for each in reversed(thread.drafts) if each.matter is draft.matter), {})
    customers = draft.customers
    if not draft.matter.customers or customers.groups or customers.capacity or "rest" in draft.sentence.senses:
        return
    titles = (place.prose.tokens(title) for title in place.section.titles)
    for tokens in (thread.tokens, *titles):
        if any(token.sense in ("groups", "letter", "flow") for token in tokens):
            slots.read_customers(draft, tokens)
            if tokens is thread.tokens and draft.sentence.tokens[0] not in tokens:
                draft.customers = draft.customers.model_copy(update={"qualified": True})
            return
