"""Coefficients for short-term, interruptible and reverse services, and other bare numbers."""

import re
from collections.abc import Iterator
from decimal import Decimal

from extract.layout.body import Body, Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage
from extract.polish.bounds import bounds
from extract.polish.numbers import counts, number_in_words
from extract.records.base import Quantity
from extract.records.terms import FigureName, ShortTermCoefficient
from extract.subjects.terms.searching import (
    Mark,
    distance,
    marks,
    nearest,
    numbers,
    overlap,
    quantity,
    readable,
    saying,
    stretches,
)
from extract.subjects.terms.wording import weighed

FARTHEST_FLOOR = 30
"""How many characters may part the lowest coefficient from the words that make it so."""
_FRACTION = re.compile(r"(?<![\d,./])1 ?/ ?([1-9]\d?)(?![\d/])")
_BARE_NUMBER = re.compile(r"\d{1,2}(?:[.,]\d{1,4})?")


def short_term(body: Body) -> Iterator[ShortTermCoefficient]:
    for section in body.sections:
        if _service_of(section) is None:
            continue
        for statement in readable(section.statements):
            if " | " not in statement.text and _is_about("short_term", statement, section):
                yield from _coefficients_in(statement, section)
        for grid in (piece for piece in section.pieces if isinstance(piece, Grid)):
            if section.whole.has("terms_services.coefficient") and _is_about("short_term", section.whole, section):
                yield from _tabled_coefficients(grid)


def figures(body: Body) -> Iterator[tuple[FigureName, Quantity]]:
    for section in body.sections:
        if _service_of(section) is not None:
            for statement in readable(section.statements):
                yield from _service_figures(statement, section)
    for _, statement in saying(body, "terms_services.acquired_network"):
        if factors := _factors(statement):
            yield "acquired_network_coefficient", quantity(statement, min(factors, key=lambda mark: mark.value))
        if len(factors) == 2:
            yield "acquired_network_later_coefficient", quantity(statement, max(factors, key=lambda mark: mark.value))
    for _, statement in saying(body, "terms_services.unscheduled_storage"):
        for count in (count for count in counts(statement.text) if count.unit == "times"):
            yield "lng_storage_multiplier", statement.quantity(count, "")
    for _, statement in saying(body, "terms_billing.conversion_rounding", unless="terms_billing.other_rounding"):
        if mark := _places(statement):
            yield "conversion_places", quantity(statement, mark)


def _service_of(section: Section) -> list[str] | None:
    """The special services that the clause, or else the nearest heading that names any, is about."""
    named = (words.kinds("terms_services.service") for words in (section.whole, *section.titles))
    return next(filter(None, named), None)


def _is_about(service: str, statement: Passage, section: Section) -> bool:
    """A sentence that names no service goes on about the one before it."""
    statements = section.statements
    before = statements[: statements.index(statement)][-2:] if statement in statements else []
    named = (words.kinds("terms_services.service") for words in (statement, *reversed(before)))
    return (next(filter(None, named), None) or _service_of(section)) == [service]


def _service_figures(statement: Passage, section: Section) -> Iterator[tuple[FigureName, Quantity]]:
    if statement.has("terms_services.one_day") and (divisor := _day_divisor(statement)):
        yield "short_term_day_divisor", quantity(statement, divisor)
    factors = [mark for mark in _factors(statement) if mark.value < 1]
    floors = statement.find("terms_services.floor") if factors else []
    beside = [mark for mark in factors if floors and distance(mark.span, floors) <= FARTHEST_FLOOR]
    lowest = weighed(statement, beside, "interruptible_floor")
    is_interruptible = statement.has("terms_services.service.interruptible") or _is_about(
        "interruptible", statement, section
    )
    if lowest and is_interruptible:
        yield "interruptible_floor", quantity(statement, max(reversed(lowest), key=lambda mark: mark.plain))
    factors = [mark for mark in factors if mark not in beside]
    if not is_formula(statement.text):
        factors = weighed(statement, factors, "reverse_coefficient")
    is_reverse = statement.has("terms_services.service.reverse") or _is_about("reverse", statement, section)
    multiplies = statement.has("terms_services.coefficient") or is_formula(statement.text)
    if is_reverse and multiplies and (mark := nearest(factors, statement.find("terms_services.coefficient"))):
        # The law fixes the coefficient of the virtual service alone.
        is_virtual = any(words.has("terms_services.virtual") for words in (section.whole, *section.titles))
        yield "reverse_coefficient", quantity(statement, mark, certain=is_virtual and len(factors) == 1)


def _day_divisor(statement: Passage) -> Mark[Decimal] | None:
    """Not for "1/30 of the monthly charge times a coefficient", which is no share of that charge."""
    if statement.has("terms_services.coefficient") and not statement.has("terms_services.monthly_charge"):
        return None
    found = [Mark(Decimal(match[1]), match.span()) for match in _FRACTION.finditer(statement.text)]
    if statement.has("terms_services.monthly_charge"):
        shares = (figure for figure in statement.figures if figure.unit == "%" and 0 < figure.value < 100)
        found += [Mark(round(100 / figure.value, 2).normalize(), figure.span) for figure in shares]
    found = numbers(statement, "terms_services.divisor", found)
    return next(iter(weighed(statement, found, "short_term_day_divisor")), None)


def _factors(statement: Passage) -> list[Mark[Decimal]]:
    """Only numbers with a decimal comma, since 4.2 is a clause and 3 may be anything."""
    return [
        Mark(figure.value, figure.span)
        for figure in statement.figures
        if not figure.unit and "," in statement.text[slice(*figure.span)]
        if not statement.text.endswith(("pkt ", "ust. "), 0, figure.span[0])
    ]


def _short_term_factors(statement: Passage, section: Section) -> list[Mark[Decimal]]:
    """Also a whole number straight after "equals", and a percentage of the yearly rate."""
    if not statement.has("terms_services.coefficient") and "=" not in statement.text:
        goes_on = section.whole.has("terms_services.coefficient") and _has_length(statement)
        if goes_on and (factors := [mark for mark in _factors(statement) if mark.value > 1]):
            return factors
        shares = statement.figures if statement.has("terms_services.of_the_rate") else []
        return [Mark(figure.value / 100, figure.span) for figure in shares if figure.unit == "%" and figure.value > 100]
    starts = {end + 1 for _, end in statement.find("terms_services.equals")}
    periods = [count.span for count in counts(statement.text) if count.unit != "times"]
    whole = [
        Mark(figure.value, figure.span)
        for figure in statement.figures
        if figure.span[0] in starts and figure.span[1] == figure.span[0] + 1 and not figure.unit
        if not any(overlap(figure.span, period) for period in periods)
    ]
    return sorted([*_factors(statement), *whole], key=lambda mark: mark.span)


def _coefficients_in(statement: Passage, section: Section) -> Iterator[ShortTermCoefficient]:
    if statement.has("terms_wording.foreign.short_term"):
        return
    found = weighed(statement, _short_term_factors(statement, section), "short_term", _has_length)
    lengths = _named_lengths(statement)
    if statement.has("terms_billing.respectively") and len(lengths) == len(found):
        for mark, length in zip(found, lengths, strict=True):
            yield ShortTermCoefficient(factor=quantity(statement, mark), months=Decimal(length.value))
        return
    for mark, stretch in stretches(statement, found, _has_length):
        yield ShortTermCoefficient(factor=quantity(statement, mark), months=_length(stretch))


def _tabled_coefficients(grid: Grid) -> Iterator[ShortTermCoefficient]:
    """The length stands above the figure or beside it. A column of seasons must not be taken for one of lengths."""
    for row in grid.rows:
        for column, cell in enumerate(row):
            if not _BARE_NUMBER.fullmatch(cell.text) or not cell.figures:
                continue
            above = [line[column] for line in grid.rows[:3] if column < len(line)]
            is_ordinal = cell.text.isdecimal() and (column == 0 or _is_whole_numbers(grid, column))
            if is_ordinal or any(header.has("terms_services.not_a_coefficient") for header in above):
                continue
            lengths = (_length(words, in_table=True) for words in (*reversed(above), *row, *grid.captions[:1]))
            months = next((length for length in lengths if length is not None), None)
            yield ShortTermCoefficient(factor=cell.quantity(cell.figures[0]), months=months)


def _is_whole_numbers(grid: Grid, column: int) -> bool:
    """Such a column counts months or days, unless it is headed as one of coefficients."""
    cells = [row[column] for row in grid.rows if column < len(row)]
    return not any("," in cell.text or cell.has("terms_services.coefficient") for cell in cells)


def _has_length(words: Passage) -> bool:
    return _length(words) is not None


def _named_lengths(words: Passage) -> list[Mark[str]]:
    seasons = words.find("terms_services.season")
    named = marks(words, "terms_services.months")
    return [mark for mark in named if not any(overlap(mark.span, season) for season in seasons)]


def _length(words: Passage, *, in_table: bool = False) -> Decimal | None:
    """The shortest contract that the words name, in months."""
    last = words.find("terms_services.coefficient")
    if last and not in_table and (own := _length(words.part(last[-1][1]))) is not None:
        return own
    if words.has("terms_services.under_a_quarter"):
        return Decimal(1)
    counted = [count for count in counts(words.text) if count.unit == "months" and count.value < 12]
    if counted:
        lower = [bound.figure.value for bound in bounds(words.text) if bound.lower and bound.figure.value < 12]
        return min([counted[0].value, *lower, *_worded_start(words)])
    if in_table and words.has("terms_services.season"):
        return None
    named = _named_lengths(words) or (marks(words, "terms_services.bare_months") if in_table else [])
    return min((Decimal(mark.value) for mark in named), default=None)


def _worded_start(words: Passage) -> list[Decimal]:
    """The three of "od trzech do czterech miesięcy"."""
    starts = (words.text[end:].split()[:1] for _, end in words.find("terms_services.from"))
    return [Decimal(value) for start in starts if start and (value := number_in_words(start[0]))]


def _places(statement: Passage) -> Mark[Decimal] | None:
    steps = [
        Mark(Decimal(-figure.value.adjusted()), figure.span)
        for figure in statement.figures
        if 0 < figure.value < 1 and figure.value.as_tuple().digits == (1,)
    ]
    found = numbers(statement, "terms_billing.places", []) or steps
    return nearest(
        weighed(statement, found, "conversion_places"), statement.find("terms_mentions.subject.conversion_factor")
    )
