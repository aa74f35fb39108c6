"""Formulas with their legends, and charges that are described in words."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, cast

from extract.layout.body import Body
from extract.layout.passage import Passage, joined
from extract.polish.text import for_quoting
from extract.records.formulas import Charge, Formula, Role, Symbol, Term
from extract.records.prices import Group
from extract.subjects.formulas_finding import Place, find_formulas
from extract.subjects.formulas_legends import Entry
from extract.subjects.formulas_parser import SYMBOL, Expression, key_of, parse
from extract.subjects.group_names import groups_named, runs

_SYMBOL = re.compile(rf"(?<![^ (\[„\"]){SYMBOL}(?![\w-])")
_BRACKETED = re.compile(rf"[(\[„]({SYMBOL})[)\]”]")
_ONE_LETTER_WORDS = set("aiouwzAIOUWZ")
_SUPPLY_RATES = {
    "price",
    "subscription",
    "variable_rate",
    "capacity_rate",
    "monthly_rate",
    "package_rate",
    "space_rate",
}


def read_formulas(body: Body, groups: Sequence[Group] = ()) -> tuple[Formula, ...]:
    names = list(dict.fromkeys(group.name for group in groups))
    places, entries = find_formulas(body)
    glossary = _Glossary(body, places, entries)
    return (*(_formula(place, glossary, names) for place in places), *_in_words(body, entries, names))


class _Glossary:
    """Finds what a symbol means: in its formula's legend, in the sentence around it, or in another clause."""

    def __init__(self, body: Body, places: list[Place], entries: list[Entry]) -> None:
        self.body = body
        self.places = places
        self.by_key: dict[str, list[Entry]] = {}
        for entry in entries:
            self.by_key.setdefault(entry.key, []).append(entry)
        self.expressions = {
            place: parse(place.passage.text, place.right_side, self.by_key) if place.result else Expression((), (), 0)
            for place in places
        }

    def symbol(self, name: str, place: Place) -> Symbol:
        if own := self._own(name, place):
            return own.symbol.model_copy(update={"name": name})
        if others := self.by_key.get(key_of(name)):
            # The same letter may mean different things in different clauses.
            agreed = len({(entry.symbol.role, entry.symbol.unit) for entry in others if entry.symbol.unit}) <= 1
            best = max(others, key=lambda entry: bool(entry.symbol.unit))
            doubt = {} if agreed else {"role": None, "unit": ""}
            return best.symbol.model_copy(update={"name": name, "borrowed": True, **doubt})
        if mention := self._mention(name, place):
            meaning = mention.source().quote
            return Symbol(name=name, meaning=meaning, borrowed=True, source=mention.source())
        return Symbol(name=name)

    def unused(self, place: Place) -> list[Entry]:
        sharing = [other for other in self.places if other.legend is place.legend]
        if place.legend.damaged or not all(self.expressions[other].terms for other in sharing):
            return []
        taken = {self._own(name, other) for other in sharing for name in self._names(other)}
        keys = {entry.key for entry in taken if entry}
        sums = " ".join(other.passage.text for other in sharing if set(other.passage.text) & set("Σ∑"))
        return [entry for entry in place.legend.entries if entry.key not in keys and entry.key not in sums]

    def _names(self, place: Place) -> tuple[str, ...]:
        return place.result, *self.expressions[place].symbols

    def _own(self, name: str, place: Place) -> Entry | None:
        """Typesetting changes the case and the order of small letters, and a scan misreads them."""
        key, legend = key_of(name), place.legend.entries
        if exact := next((entry for entry in legend if entry.key == key), None):
            return exact
        taken = {key_of(other) for other in self._names(place)}
        free = [entry for entry in legend if entry.key not in taken]
        alike = [entry for entry in free if _letters(entry.key) == _letters(key)]
        if not alike and self.body.form == "scan":
            alike = [entry for entry in free if entry.key[0].lower() == key[0].lower()]
        return alike[0] if len(alike) == 1 else None

    def _mention(self, name: str, place: Place) -> Passage | None:
        """Prose that names the symbol: in its own clause, or anywhere in brackets or as the result of a formula."""
        key = key_of(name)
        formulas = {other.passage.text for other in self.places}
        for passage in [place.lead, *place.section.paragraphs] if key not in _ONE_LETTER_WORDS else ():
            if passage.text not in formulas and key in map(key_of, _SYMBOL.findall(passage.text)):
                return passage
        for other in self.places if name != place.result else ():
            if key_of(other.result) == key:
                return other.passage
        paragraphs = (paragraph for section in self.body.sections for paragraph in section.paragraphs)
        prose = (paragraph for paragraph in paragraphs if paragraph.text not in formulas)
        return next((each for each in prose if key in map(key_of, _BRACKETED.findall(each.text))), None)


def _letters(key: str) -> list[str]:
    return sorted(key.lower().replace("0", "o"))


def _formula(place: Place, glossary: _Glossary, names: list[str]) -> Formula:
    expression, passage = glossary.expressions[place], place.passage
    result = glossary.symbol(place.result, place) if place.result else None
    if expression.terms:
        symbols = [glossary.symbol(name, place) for name in expression.symbols]
        symbols = [_settled(symbol, symbols, expression.terms) for symbol in symbols]
    else:
        symbols = [entry.symbol for entry in place.legend.entries]
    own_result = Passage(result.meaning if result and result.role and not result.borrowed else "")
    subject = joined([own_result, place.lead])
    span = (place.start, expression.end) if expression.terms else (place.start, len(passage.text))
    legible = not place.legend.damaged and all(word not in passage.text[span[0] : span[1]] for word in passage.doubtful)
    return Formula(
        text=passage.text[span[0] : span[1]],
        charge=_charge(place, subject, result, symbols),
        result=result,
        terms=expression.terms,
        symbols=tuple(symbols),
        unused=tuple(entry.symbol for entry in glossary.unused(place)),
        partial=(own_result if own_result.text else place.lead).has("formulas.part_of_charge"),
        activity=cast(Any, next(iter(subject.kinds("formulas.activities")), None)),
        source=passage.source(span, certain=legible),
        **_customers(place.lead, place.section.title, names),
    )


def _settled(symbol: Symbol, symbols: list[Symbol], terms: tuple[Term, ...]) -> Symbol:
    """A fixed rate whose explanation does not say per what is told by what it multiplies."""
    if symbol.role or not Passage(symbol.meaning).has("formulas.fixed") or symbol.borrowed:
        return symbol
    beside = {other.role for other in symbols for term in terms if {symbol.name, other.name} <= term.powers.keys()}
    role = "capacity_rate" if "capacity" in beside else "monthly_rate" if "months" in beside else None
    return symbol.model_copy(update={"role": role})


def _charge(place: Place, subject: Passage, result: Symbol | None, symbols: list[Symbol]) -> Charge:
    roles = {symbol.role for symbol in symbols}
    gives = result.role if result else None
    title = place.section.title
    if subject.has("formulas.special") or (not gives and title and title.has("formulas.special")):
        return "other"
    if gives in (None, "energy") and roles & {"conversion", "calorific_value"} and not roles & _SUPPLY_RATES:
        return "conversion" if "volume" in roles else "other"
    if gives not in (None, "charge"):
        return "other"
    if "metre_rate" in roles or (subject.has("formulas.connection_fee") and not roles & _SUPPLY_RATES):
        return "connection" if roles & {"metre_rate", "length"} or not roles - {None} else "other"
    return (
        "supply" if roles & _SUPPLY_RATES or (not roles - {None} and subject.has("formulas.nouns.charge")) else "other"
    )


def _customers(lead: Passage, title: Passage | None, names: list[str]) -> dict[str, Any]:
    cut = next((start for start, _ in lead.find("formulas.except")), len(lead.text))
    # An exception covers the first list of names after it.
    after = runs(lead.text[cut:], names)
    resume = cut + after[0][1][1] if after else len(lead.text)
    included = groups_named(f"{lead.text[:cut]} ; {lead.text[resume:]}", names) or (
        groups_named(title.text, names) if title else []
    )
    excluded = groups_named(lead.text[cut:resume], names)
    groups = [name for name in included or (names if excluded else ()) if name not in excluded]
    prepaid = lead.part(0, cut).has("formulas.prepaid") and len(groups) <= 2
    return {"groups": tuple(groups), "prepaid": prepaid}


def _in_words(body: Body, entries: list[Entry], names: list[str]) -> Iterator[Formula]:
    explained = {entry.line.clause for entry in entries}
    legend = [entry.meaning.text[:40] for entry in entries]
    for section, statement in body.statements():
        if " | " in statement.text or not statement.has("formulas.names_a_rate"):
            continue
        if section.number in explained and any(meaning in statement.text for meaning in legend):
            continue
        if (roles := statement.kinds("formulas.in_words")) and not statement.has("formulas.special"):
            yield Formula(
                text=for_quoting(statement.text),
                charge="supply",
                symbols=tuple(Symbol(name=role, meaning=role, role=cast(Role, role)) for role in roles),
                in_words=True,
                source=statement.source(),
                **_customers(statement, None, names),
            )
