"""Credits for failures of customer service, and the wage that they are said to come from."""

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from extract.layout.body import Body, Section
from extract.layout.passage import Passage, joined
from extract.polish.numbers import counts
from extract.records.base import Quantity, with_source
from extract.records.credits import Credit, CreditKind, Wage
from extract.records.identity import Unread
from extract.subjects.shapes.entries import Entry, entries_of
from extract.subjects.statements.force import is_example

_SHARE = re.compile(r"(?<![\d/,])\(?1\)? ?[/⁄] ?\(?(\d{2,3})(?![\d/,])")
_GROSZE = re.compile(r"(?<!^0),\d\d$")
_YEAR = re.compile(r"\b(?:w|za|z|roku|rok) ((?:19|20)\d\d)\b(?! r\.?,? (?:poz|nr))")
LEAST_WAGE = 1500
WEEK = 7


def read_credits(body: Body, unread: list[Unread]) -> tuple[Credit, ...]:
    read = [pair for section in filter(_may_hold_credits, body.sections) for pair in _in_section(section, unread)]
    valued = {credit.kind for credit, _ in read if credit.amount}
    read = [(credit, guesses) for credit, guesses in read if credit.amount or credit.kind not in valued - {None}]
    taken = {credit.kind for credit, _ in read}
    credits = []
    listed = Counter(credit.source.clause for credit, _ in read)
    in_lists = {credit.kind for credit, _ in read if listed[credit.source.clause] > 1 and credit.amount}
    for credit, guesses in read:
        if credit.kind and credit.kind in in_lists and listed[credit.source.clause] == 1:
            # A lone sentence on a credit that the list has priced adds to it, caps it or recalls an old amount.
            credits.append(_doubted(credit, credit.kind))
            continue
        free = [kind for kind in guesses if kind not in taken]
        if credit.kind is None and len(free) != 1:
            free = []
        credits += [*([credit] if credit.kind or not free else []), *(_doubted(credit, kind) for kind in free)]
        taken.update(free)
    return tuple(credits)


def _in_section(section: Section, unread: list[Unread]) -> Iterator[tuple[Credit, list[CreditKind]]]:
    """Each credit, with the other kinds that its words may mean."""
    entries = [entry for entry in entries_of(section) if _is_credit(entry) and not is_example(entry.words)]
    leads = tuple({lead.text for entry in entries if entry.itemised for lead in entry.leads[:1]})
    classified = [(entry, _kinds(entry)) for entry in entries if not entry.words.text.endswith(leads)]
    timed = {kinds[0] for entry, kinds in classified if kinds and entry.amounts and _days(entry.words)}
    # Beside a credit that names its statutory period, one on the same subject that names none is an extra.
    extras = [e for e, kinds in classified if kinds and kinds[0] in timed and e.amounts and not _days(e.words)]
    notices = [
        (days.value, entry)
        for entry, kinds in classified
        if kinds[:1] == ["outage_notice"] and (days := _days(entry.words))
    ]
    if len({days for days, _ in notices}) == 2 and all("outage_notice_small" not in kinds for _, kinds in classified):
        # Of two notices, the shorter is the small customers'.
        shorter = min(notices, key=lambda notice: notice[0])[1]
        classified = [(entry, ["outage_notice_small"] if entry is shorter else kinds) for entry, kinds in classified]
    among_credits = any(kinds and entry.amounts for entry, kinds in classified)
    for entry, kinds in classified:
        if not entry.amounts and _has_stray_amount(entry.words) and (kinds or _is_about_service(entry)):
            unread.append(Unread(subject="credits", source=entry.words.source()))
            continue
        if entry in extras:
            yield _credit(entry, None), []
            continue
        credit = _credit(entry, kinds[0] if kinds else None)
        has_value = credit.amount or credit.wage_divisor
        if kinds and (has_value or entry.itemised):
            yield credit, _sized(entry.words.kinds("credits.second"), entry.words)
            if not has_value and among_credits:
                unread.append(Unread(subject="credits", source=credit.source))
        elif has_value and not _states_wage(entry) and (among_credits or _is_about_service(entry)):
            yield credit, _sized(entry.words.kinds("credits.hints"), entry.words)


def _has_stray_amount(words: Passage) -> bool:
    """Złote and grosze without a unit are the remains of a table that was not made out."""
    return any(not figure.unit and _GROSZE.search(words.text[slice(*figure.span)]) for figure in words.figures)


def _states_wage(entry: Entry) -> bool:
    return entry.words.has("credits.wage_statement") or any(amount.value >= LEAST_WAGE for amount, _ in entry.amounts)


def _may_hold_credits(section: Section) -> bool:
    around = [section.whole, *section.titles, *([section.parent.whole] if section.parent else [])]
    return any(passage.has("topics.credits") or passage.has("topics.service_standards") for passage in around)


def _is_about_service(entry: Entry) -> bool:
    return any(passage.has("topics.service_standards") for passage in [entry.words, *entry.leads, *entry.context[:1]])


def _is_credit(entry: Entry) -> bool:
    """The nearest words that speak of a credit or of a fee decide which of the two this is."""
    for passage in (entry.words, *entry.leads, *entry.context):
        if passage.has("credits.other_credit"):
            return False
        if passage.has("topics.credits") or passage.has("topics.service_standards"):
            return True
        if passage is not entry.words and passage.has("topics.ordered_services"):
            return False
    return False


def _kinds(entry: Entry) -> list[CreditKind]:
    words = entry.words
    kinds = words.kinds("credits.kinds")
    if not kinds and entry.leads and (entry.itemised or len(words.text) < 120):
        words = joined([entry.leads[0], entry.words])
        kinds = words.kinds("credits.kinds")
    return _sized(kinds, entry.words)


def _sized(kinds: list[str], words: Passage) -> list[CreditKind]:
    """The notice of an outage has one credit for small customers and another for the rest."""
    is_small = "outage_notice" in kinds and _is_for_small_customers(words)
    return [cast(CreditKind, f"{kind}_small" if is_small and kind == "outage_notice" else kind) for kind in kinds]


def _is_for_small_customers(words: Passage) -> bool:
    if words.has("credits.other_customers"):
        return False
    days = _days(words)
    return words.has("credits.small_customers") or (days is not None and days.value == WEEK)


def _days(words: Passage) -> Quantity | None:
    periods = [count for count in counts(words.text) if count.unit in ("days", "weeks")]
    days = [count.value * (WEEK if count.unit == "weeks" else 1) for count in periods]
    if periods:
        return Quantity(value=days[0], unit="dni", source=words.source(periods[0].span, certain=len(set(days)) == 1))
    week = words.find("credits.one_week")
    return Quantity(value=Decimal(WEEK), unit="dni", source=words.source(week[0])) if week else None


def _credit(entry: Entry, kind: CreditKind | None) -> Credit:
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
        kind=kind,
        amount=amount,
        wage_divisor=Quantity(value=Decimal(share[1]), source=words.source(share.span())) if share else None,
        days=_days(words),
        per_day=any(passage.has("credits.per_day") for passage in [words, *entry.leads[:1]]),
        source=source,
    )


def _doubted(credit: Credit, kind: CreditKind) -> Credit:
    """For a kind that is only hinted at, or the second of an entry that covers "X lub Y"."""
    amount = credit.amount and with_source(credit.amount, certain=False)
    return Credit(
        kind=kind, amount=amount, per_day=credit.per_day, source=credit.source.model_copy(update={"certain": False})
    )


def read_wage(body: Body) -> Wage | None:
    paragraphs = (paragraph for section in body.sections for paragraph in section.paragraphs)
    wages = [_wage(paragraph) for paragraph in paragraphs if paragraph.has("credits.wage")]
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
        series="enterprise"
        if statement.has("credits.enterprise")
        else "national"
        if statement.has("credits.national")
        else None,
        source=statement.source(),
    )
