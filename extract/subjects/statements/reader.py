"""The statements of a whole tariff, and the words that they claim."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from extract.layout.body import Body, Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, filled_cells
from extract.records.statements import Statement
from extract.subjects.party_names import PartyName, party_names
from extract.subjects.statements import slots
from extract.subjects.statements.acts import OTHER, force_of
from extract.subjects.statements.amounts import value_of
from extract.subjects.statements.drafts import Claims, Sentence, StatementDraft, share_endings
from extract.subjects.statements.matters import Matter, matters, subjects
from extract.subjects.statements.paraphrases import with_paraphrases
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.reading import altered, drafts_of, guesses_of, sequels_of
from extract.subjects.statements.recorded import Recorded
from extract.subjects.statements.recording import statement_of, touch_of
from extract.subjects.statements.tabled import tabled_statements
from extract.subjects.statements.tokens import Token, tokens_of

SHORTEST_WORDING = 12
_PERIODS = ("period", "quarter", "halfyear")
_FIGURES = (*_PERIODS, "share", "number")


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
class _Place:
    """A clause, with the words around it that may say what it is about."""

    section: Section
    prose: Prose
    numbered: dict[str, Section]
    sentences: list[Sentence]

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
class _Thread:
    """What a proposition may go on from."""

    tokens: list[Token] = field(default_factory=list)
    drafts: list[StatementDraft] = field(default_factory=list)
    told: list[Proposition] = field(default_factory=list)
    """The earlier propositions of the clause, whether or not it refers back to them."""


def numbers_in(reference: Token) -> list[str]:
    return [word.strip(".,") for word in reference.text.replace("pkt.", " ").split() if word[0].isdigit()]


def read_statements(body: Body, group_names: Sequence[str], recorded: Recorded) -> Prose:
    prose = Prose(group_names, party_names(body))
    numbered = {section.number: section for section in body.sections}
    drafts: list[StatementDraft] = []
    places, thread = [], _Thread()
    before_list: dict[Passage, _Thread] = {}
    drafts += _of_the_decision(body, prose)
    for section in body.sections:
        sentences = [Sentence(passage, section, prose.tokens(passage)) for passage in _wording(section, recorded)]
        share_endings(sentences)
        place = _Place(section, prose, numbered, sentences)
        if _only_announces(place):
            prose.announcing.add(section)
            continue
        places.append(place)
        clause = section.number or None
        figures = [t for s in sentences for t in s.tokens if t.kind == "numbers" and t.value is not None]
        prose.claims.take(*(t for t in figures if any((clause, value) in recorded.in_prose for value in _printed(t))))
        is_within = False
        examples = _worked_examples(section, prose)
        prose.no_norm |= examples
        for sentence in (
            sentence for sentence in sentences if examples.isdisjoint(sentence.passage.parts or [sentence.passage])
        ):
            if all(force_of(each, sentence.senses) != "norm" for each in sentence.propositions):
                prose.no_norm.update(sentence.passage.parts or (sentence.passage,))
            asides = (part for each in sentence.propositions for part in each.others if part.role == "aside")
            prose.asides.update(token for part in asides for token in part.tokens)
            if sentence.passage is section.title and not sentence.propositions[0].verbs:
                continue
            lead = sentence.passage.parts[0] if sentence.passage.parts else None
            opening = [token.sense for token in (prose.tokens(lead) if lead else sentence.tokens)]
            refers_back = "this" in (opening if is_within else opening[:6]) or (is_within and "rest" in opening[:3])
            thread = before_list.setdefault(lead, thread) if lead else thread
            told = thread.told if is_within else []
            is_within = not lead or is_within
            thread = _read(sentence, place, replace(thread, told=told) if refers_back else _Thread(told=told), drafts)
    for draft in drafts:
        prose.claims.update(draft.claims)
    for guess in (guess for place in places for guess in _guesses(place, drafts)):
        prose.claims.update(guess.claims)
        drafts.append(guess)
    _narrow_by_references(places, drafts)
    for place in places:
        _narrow_by_exceptions(place, drafts)
    for draft in drafts:
        _keep(prose, statement_of(draft, prose.claims), [draft.sentence, *draft.sequels])
    stated = {(draft.matter.name, draft.sentence) for draft in drafts}
    for place in places:
        prose.statements += _touches(place, stated)
        prose.statements += tabled_statements(place.section, {m.name for m in place.matters}, prose.tokens)
    return prose


def _of_the_decision(body: Body, prose: Prose) -> Iterator[StatementDraft]:
    """It says when the tariff may start."""
    decision = Section("", pieces=body.decision)
    for passage in (passage for passage in decision.statements if "publik" in passage.folded):
        sentence = Sentence(passage, decision, prose.tokens(passage))
        for matter in (matter for matter in matters() if matter.name.startswith("start_")):
            for proposition in sentence.propositions if matter.about.first(sentence.tokens) else ():
                yield from drafts_of(matter, sentence, proposition, set(), None)


def _wording(section: Section, recorded: Recorded) -> Iterator[Passage]:
    """Its sentences, and those cells of its tables that are more than a figure or a name.

    The name of a credit or of a fee does not go on with the words that open its list.
    """
    sentences = (sentence for sentence in section.statements if not (sentence.parts and " | " in sentence.text))
    apart = (s.parts if s.parts and recorded.is_entry(s.parts[1]) else (s,) for s in sentences)
    yield from dict.fromkeys(part for parts in apart for part in parts)
    for grid in (piece for piece in section.pieces if isinstance(piece, Grid)):
        cells = dict.fromkeys(cell for row in grid.rows if len(filled_cells(row)) > 1 for cell in row)
        yield from (cell for cell in cells if len(cell.text) > SHORTEST_WORDING)


def _worked_examples(section: Section, prose: Prose) -> set[Passage]:
    """A paragraph that opens as an example is one to the end of its list, and so is a chapter of that title."""
    if any(token.sense == "example" for title in section.titles for token in prose.tokens(title)[:3]):
        return {sentence for paragraph in section.paragraphs for sentence in paragraph.sentences}
    examples: list[Passage] = []
    for paragraph in (paragraph for paragraph in section.paragraphs if paragraph.sentences):
        if paragraph.lead in examples or any(t.sense == "example" for t in prose.tokens(paragraph.sentences[0])[:2]):
            examples.append(paragraph)
    return {sentence for paragraph in examples for sentence in paragraph.sentences}


def _printed(token: Token) -> tuple[Decimal, ...]:
    """The figure as a record may have it: a percentage as such, a credit's share by its divisor, a week in days."""
    value = token.value or Decimal(0)
    if value and token.sense == "share":
        return (value * 100, value, value + 1) if token.unit == "%" else (round(1 / value, 2),)
    return (value * 7 if token.unit == "weeks" else value,)


def _read(sentence: Sentence, place: _Place, thread: _Thread, drafts: list[StatementDraft]) -> _Thread:
    taken = {token for token in sentence.tokens if token in place.prose.claims.words and token.sense != "period"}
    subject: Token | None = None
    is_a_formula = is_formula(sentence.passage.text)
    for proposition in sentence.propositions:
        context = [*thread.tokens, *proposition.tokens]
        senses = frozenset(token.sense for token in context)
        fitting = [matter for matter in place.matters if matter.formulas] if is_a_formula else place.matters
        found: list[StatementDraft] = []
        asserted = proposition.main_senses
        for matter in fitting:
            if (not matter.acts or not matter.acts.isdisjoint(asserted)) and _is_about(matter, context, senses):
                own = drafts_of(matter, sentence, proposition, _taken_for(matter, proposition, taken, found), subject)
                found += own
        if thread.drafts and not proposition.main_senses.isdisjoint(("extend", "shorten")):
            found += altered(thread.drafts, sentence, proposition)
        elif thread.tokens and proposition.is_light and proposition.verbs:
            raised = [matter for matter in fitting if _is_about(matter, context, senses)]
            found = _with_sequels(sentence, proposition, thread, raised, found)
        if proposition.is_relative:
            given = {(each.matter, each.mark) for each in thread.drafts}
            found = [draft for draft in found if (draft.matter, draft.mark) not in given]
        for draft in found:
            _complete(draft, place, thread)
        drafts += found
        subject = next((token for token in proposition.main.tokens if token.sense in OTHER), subject)
        thread = _Thread(context[-200:], [*thread.drafts, *found], [*thread.told[-8:], proposition])
    return thread


def _is_about(matter: Matter, tokens: list[Token], senses: frozenset[str]) -> bool:
    return matter.about.first(tokens, senses) is not None or not matter.about


def _taken_for(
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


def _with_sequels(
    sentence: Sentence, proposition: Proposition, thread: _Thread, raised: list[Matter], found: list[StatementDraft]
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
            sequels = sequels_of(matter, sentence, proposition, _taken_for(matter, proposition, set(), found))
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


def _complete(draft: StatementDraft, place: _Place, thread: _Thread) -> None:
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


def _guesses(place: _Place, drafts: list[StatementDraft]) -> Iterator[StatementDraft]:
    """At most one for each matter that the clause has given no amount."""
    claims, seen, told = place.prose.claims, list[Token](), list[Proposition]()
    for sentence in (each for each in place.sentences if each.passage not in place.prose.no_norm):
        seen += sentence.tokens
        told += sentence.propositions
        if not any(token.kind == "numbers" and token.value for token in claims.left_over(sentence.tokens)):
            continue
        senses = frozenset(token.sense for token in seen)
        given = {each.matter.name for each in drafts if each.mark and each.sentence.section is place.section}
        for matter in (each for each in place.matters if each.name not in given and each.hint.first(seen, senses)):
            if guess := next(guesses_of(matter, sentence, claims.words), None):
                _complete(guess, place, _Thread(told=told))
                yield guess


def _narrow_by_references(places: list[_Place], drafts: list[StatementDraft]) -> None:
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


def _narrow_by_exceptions(place: _Place, drafts: list[StatementDraft]) -> None:
    """A later sentence that was not understood may take some customers out of what the clause lays down."""
    for index, sentence in enumerate(place.sentences[1:], 1):
        left = {token.sense for token in place.prose.claims.left_over(sentence.tokens)}
        if sentence.passage.parts or left.isdisjoint(("except", "exception", "flow", "groups", "household")):
            continue
        for draft in (each for each in drafts if each.matter.customers and each.sentence in place.sentences[:index]):
            is_read = any(each.matter is draft.matter and each.sentence is sentence for each in drafts)
            goes_on = "this" in sentence.senses or _is_about(draft.matter, sentence.tokens, sentence.senses)
            draft.is_guess |= goes_on and not is_read


def _keep(prose: Prose, statement: Statement, sentences: list[Sentence]) -> None:
    for sentence in sentences:
        for part in sentence.passage.parts or (sentence.passage,):
            prose.read_from.setdefault(part, []).append(len(prose.statements))
    prose.statements.append(statement)


def _touches(place: _Place, stated: set[tuple[str, Sentence]]) -> Iterator[Statement]:
    """The subjects that the clause raises, and the matters that it seems to lay down in words not understood."""
    tokens, senses = place.rings[0]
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
    return has_figure and _is_about(matter, tokens, senses) and matter.act.first(tokens, senses) is not None


def _only_announces(place: _Place) -> bool:
    """A list of what the tariff contains does not lay anything down."""
    opening = [token.sense for token in place.rings[0][0][:12] if token.kind != "joints"]
    is_list = opening[:1] == ["tariff"] and "group" in place.rings[0][1] and place.rings[0][0][-1].passage.listed
    return is_list and not {"cover", "determine"}.isdisjoint(opening) and "money" not in place.rings[0][1]
