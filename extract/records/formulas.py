"""Formulas with their legends."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Range, Record, Source, Stated

Role = Literal[
    "charge",
    "price",
    "reference_price",
    "subscription",
    "variable_rate",
    "capacity_rate",
    "monthly_rate",
    "package_rate",
    "space_rate",
    "metre_rate",
    "lump_sum",
    "energy",
    "volume",
    "capacity",
    "space",
    "packages",
    "meters",
    "hours",
    "months",
    "length",
    "conversion",
    "calorific_value",
    "factor",
]
"""`space` is the working volume of a store; `hours` also stands for days where capacity is booked by the day."""

Charge = Literal["supply", "connection", "conversion", "other"]
"""`supply` is the ordinary bill for gas or for a network, store or terminal; `other` a credit, a penalty, a factor."""

Trait = Literal[
    "actual", "limit", "excess", "pressure", "yearly", "injection", "withdrawal", "entry", "exit",
    "of_supply", "credit",
]  # fmt: skip
"""What a symbol's explanation says beside its role. `actual` is measured, and `limit` permitted, agreed or nominal."""

Special = Literal["quality_credit", "calorific_correction", "overrun", "restriction", "illegal_consumption"]
Operation = Literal["product", "quotient", "sum", "difference"]


class Symbol(Record):
    name: str
    """As printed, with `_{...}` around a subscript."""
    meaning: str = ""
    """Empty when nothing in the document explains it."""
    unit: str = ""
    role: Role | None = None
    borrowed: bool = False
    """It is explained outside the formula's own legend."""
    source: Source | None = None
    traits: tuple[Trait, ...] = ()


class Term(Record):
    """factor × the symbols, each to its power ÷ divisor."""

    factor: Decimal = Decimal(1)
    divisor: Decimal = Decimal(1)
    powers: dict[str, int] = {}
    """A part that cannot be multiplied out, such as a sum in a denominator, stands here in brackets."""


class Formula(Record):
    text: str
    charge: Charge = "other"
    result: Symbol | None = None
    terms: tuple[Term, ...] = ()
    """The right side, multiplied out. Empty if it could not be read, or is in words."""
    symbols: tuple[Symbol, ...] = ()
    """Those of the right side. Without terms: those of the legend, or the rates that the words name."""
    unused: tuple[Symbol, ...] = ()
    """Explained in its legend, and found in no formula that shares the legend."""
    in_words: bool = False
    """A sentence that says how a rate is charged."""
    groups: tuple[str, ...] = ()
    """The groups that it is said to be for; empty if it names none."""
    prepaid: bool = False
    """It is for prepayment meters only."""
    partial: bool = False
    """It gives one part of a charge, such as the fixed part."""
    activity: Literal["distribution", "transmission", "storage", "lng"] | None = None
    """The service that it says it is for."""
    source: Source = Source()
    special: Special | None = None
    """Which of the other charges it is, where its shape is known."""
    capacity: Range | None = None
    """Of the customers that it is said to be for."""
    worded_as: Stated[Operation] | None = None
    """What the sentence that introduces it calls the result."""

    @property
    def unread(self) -> bool:
        return not self.terms and not self.in_words

    @property
    def roles(self) -> set[Role]:
        return {symbol.role for symbol in self.symbols if symbol.role}

    def symbol(self, name: str) -> Symbol:
        return next((symbol for symbol in self.symbols if symbol.name == name), Symbol(name=name))
