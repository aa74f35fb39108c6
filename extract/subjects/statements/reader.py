"""The statements of a whole tariff, and the words that they claim."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from extract.layout.body import Body, Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, filled_cells
from extract.records.statements import Statement
from extract.subjects.party_names import party_names
from extract.subjects.statements.acts import OTHER, force_of
from extract.subjects.statements.drafts import Sentence, StatementDraft, share_endings
from extract.subjects.statements.leftovers import add_guesses, narrow_by_exceptions, narrow_by_references, touches
from extract.subjects.statements.matters import matters
from extract.subjects.statements.prose import Prose, Surroundings, Thread
from extract.subjects.statements.reading import drafts_of, taken_for
from extract.subjects.statements.recorded import Recorded
from extract.subjects.statements.recording import statement_of
from extract.subjects.statements.sequels import altered, complete, with_sequels
from extract.subjects.statements.tabled import tabled_statements
from extract.subjects.statements.tokens import Token

SHORTEST_WORDING = 12


def read_statements(body: Body, group_names: Sequence[str], recorded: Recorded) -> Prose:
    prose = Prose(group_names, party_names(body))
    drafts = list(_of_the_decision(body, prose))
    places = list(_read_clauses(body, prose, recorded))
    for draft in (*drafts, *(draft for place in places for draft in place.drafts)):
        prose.claims.update(draft.claims)
    for place in places:
        add_guesses(place)
        narrow_by_exceptions(place)
        drafts += place.drafts
    narrow_by_references(places, drafts)
    for draft in drafts:
        _keep(prose, statement_of(draft, prose.claims), [draft.sentence, *draft.sequels])
    for place in places:
        prose.statements += touches(place)
        prose.statements += tabled_statements(place.section, {m.name for m in place.matters}, prose.tokens)
    return prose


def _read_clauses(body: Body, prose: Prose, recorded: Recorded) -> Iterator[Surroundings]:
    numbered = {section.number: section for section in body.sections}
    thread, before_list = Thread(), dict[Passage, Thread]()
    for section in body.sections:
        sentences = [Sentence(passage, section, prose.tokens(passage)) for passage in _wording(section, recorded)]
        share_endings(sentences)
        place = Surroundings(section, prose, numbered, sentences)
        if _only_announces(place):
            prose.announcing.add(section)
            continue
        clause = section.number or None
        figures = [t for s in sentences for t in s.tokens if t.kind == "numbers" and t.value is not None]
        prose.claims.take(*(t for t in figures if any((clause, value) in recorded.in_prose for value in _printed(t))))
        is_within = False
        for sentence in _to_be_read(place):
            lead = sentence.passage.parts[0] if sentence.passage.parts else None
            opening = [token.sense for token in (prose.tokens(lead) if lead else sentence.tokens)]
            refers_back = "this" in (opening if is_within else opening[:6]) or (is_within and "rest" in opening[:3])
            # "Odmówi informacji o tym, …" in a list of credits takes nothing back from the words that open it.
            refers_back &= not (sentence.passage.listed and not lead and recorded.is_entry(sentence.passage))
            thread = before_list.setdefault(lead, thread) if lead else thread
            told = thread.told if is_within else []
            is_within = not lead or is_within
            thread = _read(sentence, place, replace(thread, told=told) if refers_back else Thread(told=told))
        yield place


def _to_be_read(place: Surroundings) -> Iterator[Sentence]:
    """All but worked examples and a title with no verb. What lays nothing down is noted on the way."""
    prose, examples = place.prose, _worked_examples(place.section, place.prose)
    prose.no_norm |= examples
    for sentence in (each for each in place.sentences if examples.isdisjoint(each.passage.parts or [each.passage])):
        if all(force_of(each, sentence.senses) != "norm" for each in sentence.propositions):
            prose.no_norm.update(sentence.passage.parts or (sentence.passage,))
        asides = (part for each in sentence.propositions for part in each.others if part.role == "aside")
        prose.asides.update(token for part in asides for token in part.tokens)
        if sentence.passage is not place.section.title or sentence.propositions[0].verbs:
            yield sentence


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


def _read(sentence: Sentence, place: Surroundings, thread: Thread) -> Thread:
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
            if (not matter.acts or not matter.acts.isdisjoint(asserted)) and matter.is_raised(context, senses):
                own = drafts_of(matter, sentence, proposition, taken_for(matter, proposition, taken, found), subject)
                found += own
        if thread.drafts and not proposition.main_senses.isdisjoint(("extend", "shorten")):
            found += altered(thread.drafts, sentence, proposition)
        elif thread.tokens and proposition.is_light and proposition.verbs:
            raised = [matter for matter in fitting if matter.is_raised(context, senses)]
            found = with_sequels(sentence, proposition, thread, raised, found)
        if proposition.is_relative:
            given = {(each.matter, each.mark) for each in thread.drafts}
            found = [draft for draft in found if (draft.matter, draft.mark) not in given]
        for draft in found:
            complete(draft, place, thread)
        place.drafts += found
        subject = next((token for token in proposition.main.tokens if token.sense in OTHER), subject)
        thread = Thread(context[-200:], [*thread.drafts, *found], [*thread.told[-8:], proposition])
    return thread


def _keep(prose: Prose, statement: Statement, sentences: list[Sentence]) -> None:
    for sentence in sentences:
        for part in sentence.passage.parts or (sentence.passage,):
            prose.read_from.setdefault(part, []).append(len(prose.statements))
    prose.statements.append(statement)


def _only_announces(place: Surroundings) -> bool:
    """A list of what the tariff contains does not lay anything down."""
    opening = [token.sense for token in place.rings[0][0][:12] if token.kind != "joints"]
    is_list = opening[:1] == ["tariff"] and "group" in place.rings[0][1] and place.rings[0][0][-1].passage.listed
    return is_list and not {"cover", "determine"}.isdisjoint(opening) and "money" not in place.rings[0][1]
