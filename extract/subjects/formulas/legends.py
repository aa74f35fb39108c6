"""The explanations of symbols: lines, list items, table rows or one run-on paragraph."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from extract.layout.passage import Passage, joined
from extract.polish.text import fold, for_quoting
from extract.polish.units import is_capacity, is_money, units
from extract.records.formulas import Role, Symbol, Trait
from extract.subjects.formulas.parser import SYMBOL, key_of

_NAME = rf"(?:[A-Z] [a-z]{{1,4}}(?= [-–—])|{SYMBOL})"
_ENTRY = re.compile(
    rf"(?<![^ |(])(?P<names>{_NAME}(?:(?:,| i| oraz) {SYMBOL}){{0,3}})(?P<unit> ?[\[(][^\[\]]{{1,24}}?[\])])?"
    r"(?P<link>(?: \|)? ?[-–—−](?: \|)? ?| \| | ?: | = "
    r"|,? (?:(?:oznacza|znacz)\w{0,2}|mają|to|jest|stanowi):? | )(?=[^\W\d]|\[)"
)
_BOUNDARY = re.compile(r"(?:^|[,;.:\])|] |\b(?:gdzie|czym|a|zaś|oraz|i|natomiast|któr\w\w|symbol|wzorze|wzorach) )$")
_BRACKETS = re.compile(r"\[[^\[\]]{1,70}\]")
_INTRODUCED = re.compile(r"(?:\bw |[(|,] ?)$")
_ALONE = re.compile(SYMBOL)
_SIDES = ("actual", "limit")
HEAD_WORDS = 6
LONGEST_MEANING = 400


@dataclass(frozen=True, eq=False)
class LegendEntry:
    name: str
    meaning: Passage
    line: Passage
    among: tuple[int, int] = (0, 1)
    """Its place among the symbols that share the explanation, and how many they are."""

    @cached_property
    def key(self) -> str:
        return key_of(self.name)

    @property
    def defers(self) -> bool:
        """It only says that the symbol means what it does elsewhere."""
        return self.meaning.has("formulas.same_meaning") and not self.symbol.role

    @cached_property
    def symbol(self) -> Symbol:
        unit = _unit(self.meaning.text)
        return Symbol(
            name=self.name,
            meaning=for_quoting(self.meaning.text[:LONGEST_MEANING]).strip(" ,;.|"),
            unit=unit,
            role=_role(self.meaning, unit),
            source=self.line.source(),
            traits=self._traits(),
        )

    def _traits(self) -> tuple[Trait, ...]:
        """Of `actual` and `limit` the first counts, or for "X, Xd – the measured and the permitted" each in turn."""
        named = self.meaning.kinds("formulas.traits")
        sides = sorted((self.meaning.find(f"formulas.traits.{side}")[0], side) for side in _SIDES if side in named)
        place, count = self.among
        own = [side for _, side in sides[place : place + 1] if count in (1, len(sides))]
        return cast(tuple[Trait, ...], (*own, *(name for name in named if name not in _SIDES)))


def entries_in(passage: Passage, used: Container[str], start: int = 0) -> list[LegendEntry]:
    """`used` holds the keys of the symbols that the document's formulas use."""
    text, position = passage.text, start
    openings = []
    while match := _ENTRY.search(text, position):
        opens = _opens_entry(match, start, used)
        position = match.end() if opens else match.start() + 1
        openings += [match] * opens
    ends = [*(match.start() for match in openings[1:]), len(text)]
    return [
        LegendEntry(
            name, replace(passage, text=text[match.end() : end] + (match["unit"] or "")), line, (place, len(names))
        )
        for match, end in zip(openings, ends, strict=False)
        for line in [passage.part(match.start(), end) if len(openings) > 1 else passage]
        for names in [re.split(r", | i | oraz ", match["names"])]
        for place, name in enumerate(names)
    ]


def continued(entry: LegendEntry, passage: Passage) -> LegendEntry | None:
    """The entry with the next line, if that is the rest of it."""
    if entry.meaning.text.endswith((",", ";", ".", "]")) or passage.listed:
        return None
    if passage.text[:1].islower() or passage.text.startswith(("[", "(")):
        return LegendEntry(entry.name, joined([entry.meaning, passage]), entry.line, entry.among)
    return None


def is_fragment(passage: Passage) -> bool:
    """A symbol that the typesetting tore off its explanation."""
    return bool(_ALONE.fullmatch(passage.text)) and _looks_like_symbol(passage.text)


def _opens_entry(match: re.Match[str], start: int, used: Container[str]) -> bool:
    names = re.split(r", | i | oraz ", match["names"])
    in_use = all(key_of(name) in used for name in names)
    if not in_use and not all(map(_looks_like_symbol, names)):
        return False
    first, link = match.start() <= start, match["link"]
    if link == " ":
        # Without a dash, only a line of its own is a legend: "W grupach" and "O ile" are not.
        line = match.string
        is_word = names[0] in (*"AIOUWZaiouwz", "Od") and line.endswith((".", ":")) and "[" not in line
        opens_line = first or line.endswith("] ", 0, match.start())
        return opens_line and in_use and line[match.end()].islower() and not is_word
    at_boundary = first or bool(_BOUNDARY.search(match.string[max(0, match.start() - 12) : match.start()]))
    if link in ("-", "–") and not in_use:
        return False
    if link.strip(" |") in ("-", "–", "—", "−"):
        return at_boundary or (in_use and match.string[match.start() - 1] == " " and link.startswith(" "))
    return at_boundary and (in_use or (first and link == " | "))


def _looks_like_symbol(name: str) -> bool:
    if not name.isalpha():
        return True
    if name.islower():
        return len(name) == 1
    vowels = sum(letter in "aeiouy" for letter in fold(name[1:]))
    return len(name) <= 2 or (not name.istitle() and len(name) <= 8) or (len(name) <= 5 and not vowels)


def _unit(meaning: str) -> str:
    """The first in square brackets, or else the last that is introduced as a unit."""
    if " tys" in meaning or "/tys" in meaning or "[tys" in meaning:
        return ""
    for bracket in _BRACKETS.finditer(meaning):
        if "%" in bracket[0]:
            return "%"
        for unit, _ in units(bracket[0].replace("µ ", "µ")):
            return unit
    introduced = [unit for unit, (start, _) in units(meaning) if _INTRODUCED.search(meaning[max(0, start - 3) : start])]
    return introduced[-1] if introduced and introduced[-1] != "rok" else "%" if "%" in meaning else ""


def _role(meaning: Passage, unit: str) -> Role | None:
    """The noun that opens the explanation tells most; the unit settles what the words leave open."""
    head = Passage(" ".join(meaning.text.split()[:HEAD_WORDS]))
    spans = {kind: head.find(f"formulas.nouns.{kind}")[0] for kind in head.kinds("formulas.nouns")}
    noun = min(spans, key=lambda kind: spans[kind][0], default=None)
    if head.has("formulas.lump_sum") and noun == "rate" and unit == "zł":
        return "lump_sum"
    if noun in ("rate", "price") or (is_money(unit) and "/" in unit) or (noun == "charge" and _is_rate(head)):
        return _rate_role(meaning, unit, noun)
    if noun == "charge" or is_money(unit):
        return "lump_sum" if head.has("formulas.lump_sum") else "charge"
    if noun == "calorific_value" or unit == "MJ/m3":
        return "calorific_value"
    if noun == "conversion" or unit == "kWh/m3":
        return "conversion"
    if is_capacity(unit):
        return "capacity"
    if noun in (None, "quantity"):
        by_unit: dict[str, Role] = {"m3": "volume", "kWh": "energy", "MWh": "energy", "h": "hours", "m-c": "months"}
        by_words: Role = "volume" if meaning.has("formulas.volume") else "energy"
        return by_unit.get(unit) or (by_words if noun else None)
    return cast(Role, noun)


def _is_rate(head: Passage) -> bool:
    """A charge for each month or each metre."""
    fixed = head.has("formulas.rates.subscription") or head.has("formulas.fixed")
    return (fixed and head.has("formulas.rates.monthly_rate")) or head.has("formulas.rates.metre_rate")


def _rate_role(meaning: Passage, unit: str, noun: str | None) -> Role | None:
    named = meaning.kinds("formulas.rates")
    per = unit.partition("/")[2]
    if per == "m":
        return "metre_rate"
    if per.startswith("("):
        return "capacity_rate"
    is_price = noun == "price" or (meaning.has("formulas.nouns.price") and "variable_rate" not in named)
    if is_price and per != "m-c":
        return "reference_price" if "reference_price" in named else "price"
    if per == "m-c":
        monthly = (role for role in named if role in ("subscription", "package_rate"))
        return cast(Role, next(monthly, "monthly_rate"))
    role = next((role for role in named if role != "reference_price"), None)
    if role is None and per and not meaning.has("formulas.fixed"):
        return "variable_rate"
    return cast(Role | None, role)
