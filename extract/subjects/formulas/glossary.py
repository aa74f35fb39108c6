"""What a symbol means: by its formula's legend, by the sentence around it, or by another clause."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from extract.layout.body import Body, Section
from extract.layout.passage import Passage
from extract.records.formulas import Symbol
from extract.subjects.formulas.finding import FormulaText, Legend
from extract.subjects.formulas.legends import LegendEntry
from extract.subjects.formulas.parser import SYMBOL, Expression, key_of, parse

_STANDING_ALONE = re.compile(rf"(?<![^ (\[„\"])({SYMBOL})(?![\w-])")
_BRACKETED = re.compile(rf"[(\[„]({SYMBOL})[)\]”]")
_ONE_LETTER_WORDS = set("aiouwzAIOUWZ")
LONGEST_LEGEND = 60


class Glossary:
    def __init__(self, body: Body, places: list[FormulaText], entries: list[LegendEntry]) -> None:
        self._body = body
        self._by_key: dict[str, list[LegendEntry]] = {}
        for entry in entries:
            self._by_key.setdefault(entry.key, []).append(entry)
        self._sharing: dict[Legend, list[FormulaText]] = {}
        for place in places:
            self._sharing.setdefault(place.legend, []).append(place)
        self._results = {key_of(place.result): place.passage for place in places}
        self._formulas = {place.passage.text for place in places}
        self._borrowed: dict[str, Symbol] = {}
        self._unused: dict[Legend, list[LegendEntry]] = {}
        self._prose: dict[Section, dict[str, Passage]] = {}
        self.expressions = {place: self._expression(place) for place in places}

    def symbol(self, name: str, place: FormulaText) -> Symbol:
        if own := self._own(name, place):
            symbol = self._from_elsewhere(own.key) if own.defers else own.symbol
            return symbol.model_copy(update={"name": name, "borrowed": False})
        if key_of(name) in self._by_key:
            return self._from_elsewhere(key_of(name)).model_copy(update={"name": name})
        if mention := self._mention(name, place):
            source = mention.source()
            return Symbol(name=name, meaning=source.quote, borrowed=True, source=source)
        return Symbol(name=name)

    def unused(self, legend: Legend) -> list[LegendEntry]:
        if legend not in self._unused:
            sharing = self._sharing[legend]
            keys = {own.key for place in sharing for name in self._names(place) if (own := self._own(name, place))}
            sums = " ".join(place.passage.text for place in sharing if set(place.passage.text) & set("Σ∑"))
            whole = not legend.damaged and all(self.expressions[place].terms for place in sharing)
            spare = (each for each in legend.entries[:LONGEST_LEGEND] if each.key not in keys and each.key not in sums)
            self._unused[legend] = list(spare) if whole else []
        return self._unused[legend]

    def _expression(self, place: FormulaText) -> Expression:
        """An unexplained letter that merely stands beside another is a subscript that came loose."""
        if not place.result:
            return Expression()
        expression = parse(place.passage.text, place.right_side, self._by_key)
        loose = any(key_of(name) not in self._by_key for name in expression.side_by_side)
        return replace(expression, terms=()) if loose or place.wrecked else expression

    def _names(self, place: FormulaText) -> tuple[str, ...]:
        return place.result, *self.expressions[place].symbols

    def _own(self, name: str, place: FormulaText) -> LegendEntry | None:
        """Typesetting changes the case and the order of small letters, and a scan misreads them."""
        key, legend = key_of(name), place.legend.entries[:LONGEST_LEGEND]
        if exact := next((entry for entry in legend if entry.key == key), None):
            return exact
        taken = {key_of(other) for other in self._names(place)}
        free = [entry for entry in legend if entry.key not in taken]
        alike = [entry for entry in free if _letters(entry.key) == _letters(key)]
        if not alike and self._body.form == "scan":
            alike = [entry for entry in free if entry.key[:1].lower() == key[:1].lower()]
        return alike[0] if len(alike) == 1 else None

    def _from_elsewhere(self, key: str) -> Symbol:
        """The same letter may mean different things in different clauses."""
        if key not in self._borrowed:
            symbols = [entry.symbol for entry in self._by_key[key]]
            agreed = len({(symbol.role, symbol.unit) for symbol in symbols if symbol.unit}) <= 1
            doubt = {} if agreed else {"role": None, "unit": ""}
            best = max(symbols, key=lambda symbol: (bool(symbol.unit), bool(symbol.role)))
            self._borrowed[key] = best.model_copy(update={"borrowed": True, **doubt})
        return self._borrowed[key]

    def _mention(self, name: str, place: FormulaText) -> Passage | None:
        """Prose that names the symbol: in its own clause, or anywhere in brackets or as the result of a formula."""
        key, section = key_of(name), place.section
        if section not in self._prose:
            self._prose[section] = self._index(section.paragraphs, _STANDING_ALONE)
        nearby = self._prose[section].get(key) or self._index([place.lead], _STANDING_ALONE).get(key)
        if nearby and key not in _ONE_LETTER_WORDS:
            return nearby
        return (self._results.get(key) if name != place.result else None) or self._bracketed.get(key)

    @cached_property
    def _bracketed(self) -> dict[str, Passage]:
        return self._index((line for section in self._body.sections for line in section.paragraphs), _BRACKETED)

    def _index(self, passages: Iterable[Passage], pattern: re.Pattern[str]) -> dict[str, Passage]:
        prose = (passage for passage in passages if passage.text not in self._formulas and "=" not in passage.text[:24])
        return {key_of(name): passage for passage in prose for name in pattern.findall(passage.text)}


def _letters(key: str) -> list[str]:
    return sorted(key.lower().replace("0", "o"))
