"""Credits for failures of customer service, and the wage that they are said to come from."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from decimal import Decimal

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.polish.numbers import counts
from extract.records.base import Quantity, with_source
from extract.records.credits import Credit, CreditKind, Series, Wage
from extract.records.identity import Unread
from extract.subjects.credit_kinds import WEEK, Candidate, assign_kinds, senses_of
from extract.subjects.shapes.entries import PricedEntry, entries_of, sums_without_unit
from extract.subjects.shapes.footnotes import called_footnotes
from extract.subjects.statements.force import is_example

_SHARE = re.compile(r"(?<![\d/,])\(?1\)? ?[/⁄] ?\(?(\d{2,3})(?![\d/,])")
_YEAR = re.compile(r"\b(?:w|za|z|roku|rok) ((?:19|20)\d\d)\b(?! r\.?,? (?:poz|nr))")
LEAST_WAGE = 1500
SHORT_SENTENCE = 120
_SERIES: tuple[Series, ...] = ("enterprise", "national", "minimum")


def read_credits(body: Body, activities: Collection[str], unread: list[Unread]) -> tuple[Credit, ...]:
    of_storage = bool(activities) and set(activities) <= {"storage", "lng"}
    sections = filter(_may_hold_credits, body.sections)
    read = [pair for section in sections for pair in _in_section(section, unread, of_storage=of_storage)]
    named = assign_kinds([candidate for _, candidate in read])
    credits = [
        (entry, _named(each.credit, kind, certain) if kind else _kindless(each))
        for (entry, each), (kind, certain) in zip(read, named, strict=True)
    ]
    valued = {credit.kind for _, credit in credits if credit.amount}
    credits = [(entry, credit) for entry, credit in credits if credit.amount or credit.kind not in valued - {None}]
    return tuple(_reconciled(credits))


def _reconciled(credits: list[tuple[PricedEntry, Credit]]) -> Iterator[Credit]:
    listed = Counter(credit.source.clause for _, credit in credits)
    in_lists = {credit.kind for _, credit in credits if listed[credit.source.clause] > 1 and credit.amount}
    has_check = any(credit.kind == "meter_check_delay" for _, credit in credits)
    for entry, credit in credits:
        # A lone sentence on a credit that the list has priced adds to it, caps it or recalls an old amount.
        is_aside = credit.kind and credit.kind in in_lists and listed[credit.source.clause] == 1
        yield _named(credit, credit.kind, certain=False) if is_aside else credit
        if credit.kind == "meter_lab_delay" and not has_check and entry.words.has("credits.check_or_laboratory"):
            yield _named(credit, "meter_check_delay", certain=False)


def _in_section(section: Section, unread: list[Unread], *, of_storage: bool) -> Iterator[tuple[PricedEntry, Candidate]]:
    entries = [entry for entry in entries_of(section) if _is_credit(entry) and not is_example(entry.words)]
    leads = tuple({lead.text for entry in entries if entry.itemised for lead in entry.leads[:1]})
    # The opening of a list is no credit, though a row with an amount of its own is.
    entries = [entry for entry in entries if (entry.purpose and entry.amounts) or not entry.words.text.endswith(leads)]
    read = [(entry, _candidate(entry, of_storage=of_storage)) for entry in entries]
    among_credits = any(candidate.is_plain and entry.amounts for entry, candidate in read)
    for entry, candidate in read:
        # Sums without a unit are the remains of a table that was not made out.
        if not entry.amounts and sums_without_unit(entry.words) and (candidate.is_plain or _is_about_service(entry)):
            unread.append(Unread(subject="credits", source=entry.words.source()))
        elif not candidate.has_value:
            if candidate.is_plain and entry.itemised:
                yield entry, candidate
                if among_credits and not _is_gloss(entry, section):
                    unread.append(Unread(subject="credits", source=candidate.credit.source))
        elif candidate.is_plain or (not _states_wage(entry) and (among_credits or _is_about_service(entry))):
            yield entry, candidate


def _is_gloss(entry: PricedEntry, section: Section) -> bool:
    """A footnote that speaks of no credit explains a row, and is not one whose amount was lost."""
    words = entry.words
    return not words.has("topics.credits") and any(note.text in words.text for note in called_footnotes(section))


def _states_wage(entry: PricedEntry) -> bool:
    return entry.words.has("credits.wage_statement") or any(amount.value >= LEAST_WAGE for amount, _ in entry.amounts)


def _may_hold_credits(section: Section) -> bool:
    around = [section.whole, *section.titles, *([section.parent.whole] if section.parent else [])]
    return any(passage.has("topics.credits") or passage.has("topics.service_standards") for passage in around)


def _is_about_service(entry: PricedEntry) -> bool:
    return any(passage.has("topics.service_standards") for passage in [entry.words, *entry.leads, *entry.context[:1]])


def _is_credit(entry: PricedEntry) -> bool:
    """The nearest words that speak of a credit or of a fee decide which of the two this is."""
    for passage in (entry.words, *entry.leads, *entry.context):
        if passage.has("credits.other_credit"):
            return False
        if passage.has("topics.credits") or passage.has("topics.service_standards"):
            return True
        if passage is not entry.words and passage.has("topics.ordered_services"):
            return False
    return False


def _candidate(entry: PricedEntry, *, of_storage: bool) -> Candidate:
    """An entry that says too little by itself is read with what it continues."""
    credit, senses = _credit(entry), senses_of(entry.words) | ({"storage"} if of_storage else set())
    own = Candidate(credit, senses)
    if own.is_plain or not entry.leads or not (entry.itemised or len(entry.words.text) < SHORT_SENTENCE):
        return own
    lead = Candidate(credit, senses_of(entry.leads[0]))
    whole = Candidate(credit, senses | lead.senses)
    return whole if whole.is_plain and not (lead.is_plain and own.is_telling) else own


def _days(words: Passage) -> Quantity | None:
    periods = [count for count in counts(words.text) if count.unit in ("days", "weeks")]
    days = [count.value * (WEEK if count.unit == "weeks" else 1) for count in periods]
    if periods:
        return Quantity(value=days[0], unit="dni", source=words.source(periods[0].span, certain=len(set(days)) == 1))
    if day := words.find("credits.one_day"):
        return Quantity(value=Decimal(1), unit="dni", source=words.source(day[0]))
    week = words.find("credits.one_week")
    return Quantity(value=Decimal(WEEK), unit="dni", source=words.source(week[0])) if week else None


def _credit(entry: PricedEntry) -> Credit:
    words = entry.words
    amounts = [amount for amount, _ in entry.amounts if amount.value < LEAST_WAGE or not words.has("credits.wage")]
    share = _SHARE.search(words.text)
    source = words.source()
    amount = None
    if amounts:
        # A cell alone would be a poor quote; and with several amounts it is not known which one is due.
        certain = amounts[0].source.certain and len({amount.value for amount in amounts}) == 1
        place = source.model_copy(update={"certain": certain}) if entry.itemised else amounts[0].source
        amount = amounts[0].model_copy(update={"source": place})
    return Credit(
        kind=None,
        amount=amount,
        wage_divisor=Quantity(value=Decimal(share[1]), source=words.source(share.span())) if share else None,
        days=_days(words),
        per_day=any(passage.has("credits.per_day") for passage in [words, *entry.leads[:1]]),
        source=source,
    )


def _kindless(candidate: Candidate) -> Credit:
    return candidate.credit.model_copy(update={"beyond_law": candidate.is_beyond_law})


def _named(credit: Credit, kind: CreditKind | None, certain: bool) -> Credit:
    if certain:
        return credit.model_copy(update={"kind": kind})
    amount = credit.amount and with_source(credit.amount, certain=False)
    return Credit(
        kind=kind, amount=amount, per_day=credit.per_day, source=credit.source.model_copy(update={"certain": False})
    )


def read_wage(body: Body) -> Wage | None:
    wages = [
        _wage(paragraph)
        for section in body.sections
        for paragraph in section.paragraphs
        if paragraph.has("credits.wage") and (not paragraph.has("credits.minimum") or _may_hold_credits(section))
    ]
    return max(
        wages, key=lambda wage: (wage.amount is not None, wage.year is not None, wage.series is not None), default=None
    )


def _wage(statement: Passage) -> Wage:
    figure = next((f for f in statement.figures if f.unit == "zł" and f.value >= LEAST_WAGE), None)
    start = statement.find("credits.wage")[0][0]
    year = _YEAR.search(statement.folded, start)
    names_other_year = year is not None and statement.part(start, year.start()).has("credits.other_year")
    return Wage(
        amount=statement.quantity(figure) if figure else None,
        year=int(year[1]) if year and not names_other_year else None,
        series=next((series for series in _SERIES if statement.has(f"credits.{series}")), None),
        source=statement.source(),
    )
