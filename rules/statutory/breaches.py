"""The shapes that many rules share: a figure against its limit, a statement objected to, a clause left out."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from extract.records.base import Quantity, Source
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from extract.records.terms import Declaration, FigureName, Mention, Topic
from rules.law import Entry, Law
from rules.verdicts import Breach, NotApplicable, Severity, Undetermined, Verdict

NETWORKS: tuple[Activity, ...] = ("distribution", "transmission")
OPERATORS: tuple[Activity, ...] = (*NETWORKS, "storage", "lng")
Fault = Callable[[Decimal, Decimal], bool]
"""Whether the value found is at odds with the law's."""


def nothing_found(tariff: Tariff, mention: Mention | None = None) -> Undetermined | NotApplicable:
    """A subject that the tariff raises, or a page that was not read, may hide what the rule looks for."""
    if mention in tariff.terms.mentions or not tariff.was_read():
        return Undetermined("not_found")
    return NotApplicable("nothing_to_check")


def unclear(tariff: Tariff, topic: Topic) -> Iterator[Undetermined]:
    """What was read may be right, and yet a sentence that was not understood may be wrong."""
    if source := tariff.terms.unclear.get(topic):
        yield Undetermined("sentence_not_understood", {"clause": source.clause or ""})


def network_of(tariff: Tariff) -> Activity:
    return "distribution" if tariff.covers("distribution") else "transmission"


def entry_for(tariff: Tariff, law: Law, name: str) -> Entry | None:
    """Some parameters have one value for distribution and another for transmission."""
    return law.get(name) or law.get(f"{name}.{network_of(tariff)}")


def opening_of(tariff: Tariff, entries: Sequence[Source]) -> Source:
    """The start of the clause that holds most of a list or a table, for a finding about what it lacks."""
    clauses = {clause.number: clause for clause in tariff.clauses}
    (number, count), *others = Counter(entry.clause for entry in entries).most_common()
    clause = clauses.get(number or "")
    if clause and count == 1 and others:
        clause = clauses.get(clause.parent or "")
    return clause.source if clause and clause.source.quote else entries[0]


def surest(sources: Sequence[Source]) -> tuple[Source, list[Source]]:
    """The place for a finding, and the others that back it. A doubtful repetition must not weaken a certain reading."""
    first, *others = [source for source in dict.fromkeys(sources) if source.certain] or [sources[0]]
    return first, others


def by_value(quantities: Sequence[Quantity]) -> Iterator[tuple[Quantity, list[Source]]]:
    """One fault repeated in several places is one finding."""
    for value in dict.fromkeys(quantity.value for quantity in quantities):
        same = [quantity for quantity in quantities if quantity.value == value]
        source, also = surest([quantity.source for quantity in same])
        yield same[0].model_copy(update={"source": source}), also


def if_side_case(source: Source, lawful: Sequence[Source]) -> Severity | None:
    """Where the tariff lays the lawful value down, another in a clause of its own may be for a case of its own."""
    return "review" if lawful and all(other.clause != source.clause for other in lawful) else None


def figure_breaches(
    tariff: Tariff, law: Law, name: FigureName, fault: Fault, severity: Severity | None = None
) -> Iterator[Breach]:
    """The figure, the law's parameter and the message all have the same name."""
    entry = entry_for(tariff, law, name)
    figures = tariff.terms.figures.get(name, ())
    for found, also in by_value(figures):
        if entry and fault(found.value, entry.number):
            lawful = [each.source for each in figures if each.source.certain and not fault(each.value, entry.number)]
            lowered = severity or if_side_case(found.source, lawful)
            yield Breach(
                name, found.source, found.value, entry.number, basis=[entry.provision], also=also, severity=lowered
            )


def judged_figure(
    tariff: Tariff, law: Law, name: FigureName, fault: Fault, mention: Mention | None = None
) -> Iterator[Verdict]:
    if not entry_for(tariff, law, name):
        yield NotApplicable("not_in_force")
    elif name not in tariff.terms.figures:
        yield nothing_found(tariff, mention)
    yield from figure_breaches(tariff, law, name, fault)


def objections(
    tariff: Tariff, law: Law, declaration: Declaration, parameter: str, severity: Severity | None = None
) -> list[Breach]:
    """The message has the name of the declaration."""
    sources = tariff.terms.declarations.get(declaration)
    if not sources:
        return []
    source, also = surest(sources)
    return [Breach(declaration, source, basis=[law[parameter].provision], also=also, severity=severity)]


def omission(
    tariff: Tariff, law: Law, raised: Mention, needed: Mention, parameter: str, severity: Severity = "note"
) -> Iterator[Verdict]:
    """A tariff that raises one subject should go on to another. The message has the name of the second.

    Most provisions apply whether or not the tariff repeats them, so silence is only worth a note.
    """
    mentions = tariff.terms.mentions
    if raised not in mentions:
        yield nothing_found(tariff)
    elif needed in mentions:
        return
    elif tariff.kind != "tariff":
        yield NotApplicable("needs_whole_tariff", {"kind": tariff.kind})
    elif not tariff.was_read():
        yield Undetermined("not_found")
    else:
        yield Breach(needed, mentions[raised], basis=[law[parameter].provision], severity=severity)
