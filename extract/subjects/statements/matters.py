"""The matters that prose may lay down, as the vocabulary describes them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, Literal

from extract import vocabulary
from extract.records.statements import Mode, Side
from extract.subjects.statements.patterns import Pattern, senses_in
from extract.subjects.statements.tokens import Token

FILES = ("billing", "credits", "penalties", "deadlines", "connection", "services", "prices", "customers")
_FIGURES = "period share times money number figure length flow places degrees pascals groups letter date unknown"
_FLAGS = "shared anywhere several since customers lengths formulas fallback open favour"
Need = Literal["amount", "base", "case", "audience", "nothing"]


@dataclass(frozen=True)
class Case:
    yes: Pattern
    no: Pattern
    by: Side | None
    plain: bool
    """It is there or it is not, and no negation turns it round."""


@dataclass(frozen=True, eq=False)
class Matter:
    name: str
    about: Pattern
    """What the sentence must speak of."""
    under: Pattern
    """What the sentence, its clause or a heading above must speak of."""
    act: Pattern
    """What its main part must assert. Without one, the matter is a figure or a base wherever it stands."""
    converse: Pattern
    """The same act, told from the other party's side: receiving for granting."""
    contrary: Pattern
    described: Pattern
    """The act as a participle that describes a noun."""
    hint: Pattern
    """In a clause that has this, an amount that nothing claims is guessed to be the matter's."""
    by: Side | None
    """Who is expected to act."""
    shared: bool
    """What one party does not pay the other does, so the statement is always made of the customer."""
    unit: str
    amount: Pattern
    """`#` is the amount. By default it is any in the main part that fits the unit."""
    anywhere: bool
    """The amount may stand in a condition or a relative clause."""
    several: bool
    """Each amount gives a statement, even with no label of its own."""
    whole: str
    """The sense that, with no share beside it, means all of it."""
    marks: Mapping[str, Pattern]
    """Bases that, like amounts, may each be for other customers."""
    base: Mapping[str, Pattern]
    since: bool
    cases: Mapping[str, Case]
    lasting: tuple[str, ...]
    """Cases that hold for the rest of their clause, until another of them is named."""
    kinds: Mapping[str, Pattern]
    customers: bool
    formulas: bool
    """It is read from a formula too."""
    lengths: bool
    """Its amounts are told apart by the length of a contract."""
    needs: Need
    """The slot without which the sentence only touches the matter."""
    only_mode: Mode | None
    fallback: bool
    """It takes only an act that no other matter or record has claimed."""
    open: bool
    """It may be about any subject."""
    favour: bool
    """It accounts for an amount that costs the customer nothing more, and is held against no provision."""
    words: frozenset[str]
    """The senses that it claims."""
    slight: frozenset[str]
    """Senses that it does not claim, and that cannot turn it: their sentence is still read by a person."""
    negated_words: frozenset[str]
    """Those that it claims when negated, written with a `-` among its `words`."""

    def is_raised(self, tokens: Sequence[Token], senses: frozenset[str]) -> bool:
        return not self.about or self.about.first(tokens, senses) is not None

    @cached_property
    def loosened(self) -> "Matter":
        """With its amount anywhere."""
        return replace(self, amount=_pattern(""), anywhere=True, marks={}, whole="")

    @cached_property
    def acts(self) -> frozenset[str]:
        """The senses that may head its act, in any voice."""
        return self.act.heads | self.converse.heads | self.contrary.heads if self.act else frozenset()


@cache
def _slots() -> dict[str, Any]:
    return vocabulary.load("statements/slots")


@cache
def _pattern(text: str) -> Pattern:
    return Pattern(text)


@cache
def events() -> dict[str, Pattern]:
    return {name: _pattern(text) for name, text in _slots()["since"].items()}


@cache
def subjects() -> dict[str, Pattern]:
    return {name: _pattern(text) for name, text in vocabulary.load("statements/matters/subjects").items()}


@cache
def matters() -> tuple[Matter, ...]:
    tables = (vocabulary.load(f"statements/matters/{file}") for file in FILES)
    return tuple(_matter(name, keys) for table in tables for name, keys in table.items())


def _case(keys: Mapping[str, Any]) -> Case:
    return Case(_pattern(keys["yes"]), _pattern(keys.get("no", "")), keys.get("by"), "plain" in keys)


def _matter(name: str, keys: Mapping[str, Any]) -> Matter:
    def fillers(key: str, table: str) -> dict[str, Pattern]:
        return {each: _pattern(_slots()[table][each]) for each in keys.get(key, "").split()}

    cases = {each: _slots()["cases"][each] for each in keys.get("cases", "").split()}
    patterns = {
        key: _pattern(keys.get(key, "")) for key in ("about", "under", "act", "converse", "contrary", "described")
    }
    named = (sense for pattern in patterns.values() for sense in pattern.senses)
    words = f"{_slots()['common']} {keys.get('words', '')}".split()
    return Matter(
        name=name,
        **patterns,  # type: ignore[arg-type]
        **{flag: keys.get(flag, False) for flag in _FLAGS.split()},
        hint=_pattern(keys.get("hint", "")),
        by=keys.get("by"),
        unit=keys.get("unit", ""),
        amount=_pattern(keys.get("amount", "").replace("#", "@amounts")),
        whole=keys.get("whole", ""),
        marks=fillers("marks", "base"),
        base=fillers("base", "base"),
        cases={key: _case(keys) for key, keys in cases.items()},
        lasting=tuple(keys.get("lasting", "").split()),
        kinds=fillers("kinds", "kinds"),
        needs=keys.get("needs", "amount" if "unit" in keys else "nothing"),
        only_mode=keys.get("only_mode"),
        words=frozenset(word for word in words if word[0] != "-") | (frozenset(named) - _turning()),
        slight=senses_in(f"{_slots()['slight']} {keys.get('slight', '')}"),
        negated_words=frozenset(word[1:] for word in words if word[0] == "-"),
    )


@cache
def _turning() -> frozenset[str]:
    """Senses that are claimed only at the place where a slot takes them, or by a matter's own `words`."""
    return frozenset(vocabulary.load("statements/senses")["operators"]) | senses_in(_FIGURES)
