"""What many rules share in making a breach: its place, its provision, and how sure it is."""

from collections import Counter
from collections.abc import Iterator, Sequence

from extract.records.base import Quantity, Source
from extract.records.identity import Activity
from extract.records.tariff import Tariff
from rules.law import Law, LawEntry
from rules.verdicts import NotApplicable, Severity, Undetermined

NETWORKS: tuple[Activity, ...] = ("distribution", "transmission")
OPERATORS: tuple[Activity, ...] = (*NETWORKS, "storage", "lng")


def nothing_found(tariff: Tariff) -> Undetermined | NotApplicable:
    """A page that was not read may hide what the rule looks for."""
    return NotApplicable("nothing_to_check") if tariff.was_read() else Undetermined("not_found")


def network_of(tariff: Tariff) -> Activity:
    return "distribution" if tariff.covers("distribution") else "transmission"


def entry_for(tariff: Tariff, law: Law, name: str) -> LawEntry | None:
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
