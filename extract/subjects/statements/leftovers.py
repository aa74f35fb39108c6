"""What unclaimed words tell: a guess at an amount, a doubt about a statement, a matter not understood."""

from collections.abc import Iterator
from dataclasses import replace

from extract.records.statements import Statement
from extract.subjects.statements.acts import force_of
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft
from extract.subjects.statements.matters import Matter, subjects
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.prose import Surroundings, Thread, numbers_in
from extract.subjects.statements.reading import filled
from extract.subjects.statements.recording import touch_of
from extract.subjects.statements.sequels import complete
from extract.subjects.statements.tokens import Token

_PERIODS = ("period", "quarter", "halfyear")
_FIGURES = (*_PERIODS, "share", "number")


def add_guesses(place: Surroundings) -> None:
    """At most one for each matter that the clause has given no amount."""
    claims, seen, told = place.prose.claims, list[Token](), list[Proposition]()
    for sentence in (each for each in place.sentences if each.passage not in place.prose.no_norm):
        seen += sentence.tokens
        told += sentence.propositions
        if not any(token.kind == "numbers" and token.value for token in claims.left_over(sentence.tokens)):
            continue
        senses = frozenset(token.sense for token in seen)
        given = {each.matter.name for each in place.drafts if each.mark}
        for matter in (each for each in place.matters if each.name not in given and each.hint.first(seen, senses)):
            if guess := next(_guesses_of(matter, sentence, claims.words), None):
                complete(guess, place, Thread(told=told))
                claims.update(guess.claims)
                place.drafts.append(guess)


def _guesses_of(matter: Matter, sentence: Sentence, taken: set[Token]) -> Iterator[StatementDraft]:
    """For an amount that nothing claims, in a clause that hints at the matter. A guess claims nothing else."""
    for proposition in (each for each in sentence.propositions if each.verbs and not each.is_relative):
        if any(verb.kind == "verbs" and verb.sense not in matter.words | {"exceed"} for verb in proposition.verbs):
            continue
        force = force_of(proposition, sentence.senses)
        draft = StatementDraft(matter.loosened, sentence, proposition, proposition.tokens, force=force, is_guess=True)
        for each in filled(draft, taken):
            if each.mark and each.mark.kind == "numbers":
                yield replace(each, claims=Claims({each.mark}))


def narrow_by_references(places: list[Surroundings], drafts: list[StatementDraft]) -> None:
    """ "Punktu 4.1 nie stosuje się do…" takes the certainty from what that clause lays down."""
    set_aside = {
        number
        for place in places
        for sentence in place.sentences
        if "ref" in sentence.senses and any(token.negated and token.sense == "apply" for token in sentence.tokens)
        for token in sentence.tokens
        if token.sense == "ref"
        for number in numbers_in(token)
    }
    for draft in drafts:
        draft.is_guess |= draft.sentence.section.number in set_aside


def narrow_by_exceptions(place: Surroundings) -> None:
    """A later sentence that was not understood may take some customers out of what the clause lays down."""
    drafts = [draft for draft in place.drafts if draft.matter.customers]
    for index, sentence in enumerate(place.sentences[1:], 1) if drafts else ():
        left = {token.sense for token in place.prose.claims.left_over(sentence.tokens)}
        if sentence.passage.parts or left.isdisjoint(("except", "exception", "flow", "groups", "household")):
            continue
        for draft in (each for each in drafts if each.sentence in place.sentences[:index]):
            is_read = any(each.matter is draft.matter and each.sentence is sentence for each in drafts)
            goes_on = "this" in sentence.senses or draft.matter.is_raised(sentence.tokens, sentence.senses)
            draft.is_guess |= goes_on and not is_read


def touches(place: Surroundings) -> Iterator[Statement]:
    """The subjects that the clause raises, and the matters that it seems to lay down in words not understood."""
    tokens, senses = place.rings[0]
    stated = {(draft.matter.name, draft.sentence) for draft in place.drafts}
    if not place.section.is_under("topics.definitions"):
        for name, pattern in subjects().items():
            if match := pattern.first(tokens, senses):
                sentence = next(each for each in place.sentences if match.tokens[0] in each.tokens)
                yield touch_of(f"subject.{name}", sentence)
    for sentence in (each for each in place.sentences if each.passage not in place.prose.no_norm):
        periods = [t for t in place.prose.claims.left_over(sentence.tokens) if t.sense in _FIGURES]
        for matter in place.matters if periods else ():
            is_raised = matter.unit and matter.act and not matter.favour and not matter.fallback
            if is_raised and (matter.name, sentence) not in stated and _seems_to_state(matter, sentence, periods):
                yield touch_of(matter.name, sentence)


def _seems_to_state(matter: Matter, sentence: Sentence, figures: list[Token]) -> bool:
    tokens, senses = sentence.tokens, sentence.senses
    is_timed = matter.unit in ("days", "months")
    has_figure = any(
        (token.sense in _PERIODS) == is_timed and (token.sense != "period" or value_of(token, matter.unit, tokens))
        for token in figures
    )
    return has_figure and matter.is_raised(tokens, senses) and matter.act.first(tokens, senses) is not None
