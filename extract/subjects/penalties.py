"""The multipliers for an overrun, an ignored restriction and illegal consumption, in words, digits or a formula."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, takewhile
from typing import Literal, get_args

from extract.layout.body import Body, Section
from extract.layout.line_kinds import is_formula, is_legend
from extract.layout.passage import Passage, joined
from extract.polish.text import Span
from extract.records.base import Quantity, Stated
from extract.records.identity import Unread
from extract.records.penalties import Penalty, PenaltyKind
from extract.subjects.statements.force import is_past
from extract.subjects.statements.multiples import multiples_in
from extract.subjects.statements.tokens import tokens_of

_KINDS: tuple[PenaltyKind, ...] = get_args(PenaltyKind)
_BASES: dict[PenaltyKind, str] = {"overrun": "rate", "restriction": "rate", "illegal_consumption": "price"}
_SIGNED_FACTOR = re.compile(r"(?<![\w.,/{-])(\d{1,2}(?:,\d)?) ?[×x·*] |[×·*] ?(\d{1,2}(?:,\d)?)(?![\w/]|[.,]\d)")
_WORKED_SUM = re.compile(r"\d ?[×·*] ?\d+ ?[×·*] ?\d")
_COEFFICIENT = re.compile(r"(?:[=·×*(]|\bx) ?(\d{1,2}(?:,\d{1,2})?) ?(?=[·×*(A-Za-z]|[/)]|[,.;]?$)")
_SCRIPT = re.compile(r"[_^]\{[^{}]{0,30}\}")
_SET_TO = re.compile(r"(?:=|\brown[aye]|\bwynos[a-z]{1,5}|\bwartosci) ?(\d{1,2}(?:,\d)?)(?![.,]?\d)")
_CONCESSION = re.compile(
    r"\b(?:choc(?:by|iaz|iazby)?|nawet|mimo|pomimo|a nie|nie zas|zamiast"
    r"|(?:niezaleznie od|bez wzgledu na)(?: te?g?o,)?) "
    r"[^,;.()]{0,120}?(?=[,;.()]|$| (?:oraz|i) (?:liczb|ilos|stawk))"
)
_TO = re.compile(r"(?: sie)? do ")
NEAR = 6
"""How many senses apart two may stand and still be about each other."""
REACH = 12
"""How many paragraphs after a formula may belong to its legend."""


def read_penalties(body: Body, unread: list[Unread]) -> tuple[Penalty, ...]:
    sections = [
        section
        for section in body.sections
        if "ogranicz" in section.whole.folded or _kinds_in([section.whole, *section.titles, *_previous(body, section)])
    ]
    found = [penalty for section in sections for penalty in _in_section(section, body)]
    found += _by_analogy(sections, found)
    unique = {
        (p.kind, p.factor and p.factor.value, p.past_technical_limits, p.source.clause): p for p in reversed(found)
    }
    for kind in (kind for kind in _KINDS if all(penalty.kind != kind for penalty in found)):
        unread += islice(
            (Unread(subject="penalties", source=place.source()) for place in _computations(sections, kind)), 1
        )
    return tuple(reversed(unique.values()))


def _computations(sections: list[Section], kind: PenaltyKind) -> Iterator[Passage]:
    """Sentences that work the charge out, or lead to a formula that does."""
    for section in sections:
        has_formula = any(is_formula(paragraph.text) for paragraph in section.paragraphs)
        for statement in section.statements:
            if (has_formula or statement.has("penalties.computed")) and _names(statement, kind):
                yield statement


def _previous(body: Body, section: Section) -> list[Passage]:
    """The clause before, where this one goes on about "that charge"."""
    if not section.whole.has("penalties.that_charge"):
        return []
    index = body.sections.index(section)
    return [other.whole for other in body.sections[max(0, index - 1) : index]]


def _names(passage: Passage, kind: PenaltyKind) -> bool:
    return passage.has(f"topics.{kind}") or (kind == "restriction" and _defies_restriction(passage))


def _defies_restriction(passage: Passage) -> bool:
    """It speaks of a restriction and, in whatever order, of not keeping to it or of taking more than it allows."""
    if "ogranicz" not in passage.folded:
        return False
    tokens = tokens_of(passage, ())
    for index, token in enumerate(tokens):
        near = {other.sense for other in tokens[max(0, index - NEAR) : index + NEAR + 1]}
        keeps_to = token.sense == "comply" or (token.sense == "apply" and _TO.match(passage.folded, token.span[1]))
        defies = token.negated if keeps_to else token.sense == "ignore" and not token.negated
        takes_more = token.sense == "permitted" and near & {"over", "exceed", "overrun", "excess"}
        if "restriction" in near and (defies or takes_more):
            return True
    return False


def _kinds_in(passages: list[Passage], among: Sequence[PenaltyKind] = _KINDS) -> list[PenaltyKind]:
    """Those of the first passage that names any."""
    for passage in passages:
        kinds = [kind for kind in among if _names(passage, kind)]
        if "restriction" in kinds and "overrun" in kinds and not passage.has("penalties.both"):
            kinds.remove("overrun")
        if kinds:
            return kinds
    return []


def _in_section(section: Section, body: Body) -> Iterator[Penalty]:
    statements = section.statements
    for index, statement in enumerate(statements):
        formula = is_formula(statement.text) or _holds_formula(statement)
        legend = _legend(statements[index + 1 :]) if formula else []
        factor = _coefficient(statement, legend) if formula else _factor(statement)
        if factor is None or (
            is_legend(statement.text) and not formula and any(is_formula(s.text) for s in statements[:index])
        ):
            continue
        before = statements[:index][::-1]
        around = [statement, *legend[:2], *before, *section.titles[:1], *_previous(body, section), *section.titles[1:]]
        in_clause = _kinds_in(around[: 1 + len(legend[:2]) + len(before)])
        # A title over both charges does not say which of them this is.
        is_shared = not in_clause and any("ogranicz" in title.folded for title in section.titles)
        named = in_clause if len(in_clause) == 1 else _kinds_in(around, _KINDS if formula else _multiplying(statement))
        kinds = (is_shared and _by_its_base(statement, before)) or named or _by_its_base(statement, before)
        siblings = [
            s
            for s in statements
            if statement.lead and s.lead is statement.lead and s is not statement and not _factor(s)
        ]
        wording = joined([statement, *legend, *siblings])
        # A legend may leave the rate to another clause, but a lump quantity has a formula too.
        has_base = wording.has("penalties.base") or (formula and "illegal_consumption" not in kinds)
        if not kinds or not has_base or wording.has("penalties.other_multiple"):
            continue
        if not in_clause and len(kinds) > 1:
            kinds = (
                ["illegal_consumption"]
                if wording.has("penalties.lump")
                else [k for k in kinds if k != "illegal_consumption"]
            )
        for kind in kinds:
            own = None if formula else _factor(statement, _BASES[kind])
            if not _is_history(statement, own or factor):
                timed = joined([statement, *(line for line in legend if "/h" not in line.text), *siblings])
                after = [] if legend else statements[index + 1 :][:2]
                told = [wording if kind == "illegal_consumption" else timed, *before[:1], *after]
                yield _penalty(kind, own or factor, statement, told)
                for other in _for_other_cases(own, _BASES[kind], statement, after) if len(kinds) == 1 and own else ():
                    yield _penalty(kind, other, statement, told)


def _multiplying(statement: Passage) -> Sequence[PenaltyKind]:
    """The charges that are multiples of what this sentence multiplies."""
    bases = {multiple.base for multiple in multiples_in(statement)}
    return [kind for kind in _KINDS if _BASES[kind] in bases] or _KINDS


def _for_other_cases(factor: Quantity, base: str, statement: Passage, after: list[Passage]) -> Iterator[Quantity]:
    """Guesses at further multipliers: a second in the sentence, and one that the next gives to "this multiplier"."""
    for passage in (statement, *(each for each in after if each.has("penalties.that_multiplier"))):
        for multiple in multiples_in(passage):
            is_relative = passage is not statement and multiple.value == 2
            value = multiple.value * factor.value if is_relative else multiple.value
            if value != factor.value and (multiple.base == base or passage is not statement):
                yield Quantity(value=value, source=passage.source(multiple.span, certain=False))


def _by_its_base(statement: Passage, before: list[Passage]) -> list[PenaltyKind]:
    """A multiple of the fixed rate for hours of capacity is one of two charges, whatever the clause calls it."""
    if not (statement.has("penalties.base") and _hours([statement]) and multiples_in(statement)):
        return []
    return ["restriction"] if any("ogranicz" in each.folded for each in (statement, *before)) else []


def _is_history(statement: Passage, factor: Quantity) -> bool:
    """A transitional clause, unless it is an aside to the multiplier in force."""
    if not statement.has("penalties.transitional"):
        return is_past(statement)
    opening = statement.part(0, statement.find("penalties.transitional")[0][0])
    earlier = _factor(opening)
    return earlier is None or earlier.value != factor.value


def _holds_formula(statement: Passage) -> bool:
    return "=" in statement.text and statement.has("penalties.formula")


def _legend(following: list[Passage]) -> list[Passage]:
    def explains(statement: Passage) -> bool:
        if statement.has("document.legend_opening") or (
            statement.text.endswith(":") and len(statement.words.words) < 5
        ):
            return True
        return not is_formula(statement.text) and any(
            sign in statement.folded[:60] for sign in (" - ", " | ", " to ", " oznacza")
        )

    return list(takewhile(explains, following[:REACH]))


def _quantity(passage: Passage, value: str | Decimal | int, span: Span) -> Quantity:
    return Quantity(value=Decimal(str(value).replace(",", ".")), source=passage.source(span))


def _factor(statement: Passage, base: str | None = None) -> Quantity | None:
    """Of several multiples in a sentence, the one that stands beside this base."""
    multiples = sorted(multiples_in(statement), key=lambda multiple: base is not None and multiple.base != base)
    if multiples:
        return _quantity(statement, multiples[0].value, multiples[0].span)
    match = None if _WORKED_SUM.search(statement.folded) else _SIGNED_FACTOR.search(statement.folded)
    return match and _quantity(statement, match[match.lastindex or 1], match.span(match.lastindex or 1))


def _coefficient(formula: Passage, legend: list[Passage]) -> Quantity | None:
    """The one bare number that multiplies, or else the value that the legend gives to a multiplier."""
    text = _SCRIPT.sub(lambda match: "_" * len(match[0]), formula.text)
    numbers = [match for match in _COEFFICIENT.finditer(text, text.find("=")) if match[1] not in ("1", "0,01")]
    if len(numbers) == 1 and any(map(str.isalpha, text.partition("=")[2])):
        return _quantity(formula, numbers[0][1], numbers[0].span(1))
    for line in legend:
        if line.has("penalties.multiplier") and (match := _SET_TO.search(line.folded)):
            return _quantity(line, match[1], match.span(1))
    return next(filter(None, map(_factor, legend)), None)


def _penalty(kind: PenaltyKind, factor: Quantity, statement: Passage, wording: list[Passage]) -> Penalty:
    if kind == "illegal_consumption":
        return Penalty(kind=kind, factor=factor, price_basis=_price_basis(wording), source=statement.source())
    past_limits = statement.has("penalties.past_technical_limits")
    return Penalty(
        kind=kind, factor=factor, hours=_hours(wording), past_technical_limits=past_limits, source=statement.source()
    )


def _hours(wording: list[Passage]) -> Stated[Literal["billing_period", "month", "duration"]] | None:
    names: tuple[Literal["billing_period", "month", "duration"], ...] = ("duration", "billing_period", "month")
    for passage in wording:
        found = [(name, place) for name in names for place in _counted(passage, f"penalties.hours.{name}")[:1]]
        if found:
            is_clear = len(found) == 1 or found[0][0] != "duration"
            return Stated(value=found[0][0], source=passage.source(found[0][1], certain=is_clear))
    return None


def _counted(passage: Passage, concept: str) -> list[Span]:
    """Its places outside a concession, which names what does not count."""
    places = passage.find(concept)
    conceded = [match.span() for match in _CONCESSION.finditer(passage.folded)] if places else []
    return [place for place in places if not any(start <= place[1] - 1 < end for start, end in conceded)]


def _price_basis(wording: list[Passage]) -> Stated[Literal["reference", "tariff"]] | None:
    for passage in wording:
        if places := passage.find("penalties.reference_price"):
            return Stated(value="reference", source=passage.source(places[0]))
        if places := passage.find("penalties.tariff_price"):
            return Stated(value="tariff", source=passage.source(places[0]))
    return None


def _by_analogy(sections: list[Section], found: list[Penalty]) -> list[Penalty]:
    """An ignored restriction is often charged "in the same way" as an overrun."""
    overrun = next((penalty for penalty in found if penalty.kind == "overrun"), None)
    if overrun is None or any(penalty.kind == "restriction" for penalty in found):
        return []
    for statement in (statement for section in sections for statement in section.statements):
        if statement.has("topics.restriction", "penalties.same_way") and not statement.has("penalties.exemption"):
            hours = _hours([statement]) or overrun.hours
            return [overrun.model_copy(update={"kind": "restriction", "hours": hours, "source": statement.source()})]
    return []
