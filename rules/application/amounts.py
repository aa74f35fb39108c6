"""Numbers that remember how they were worked out, how exact they are, and which cells they still lack."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal, NamedTuple, TypeVar

from extract.records.base import Quantity, Source
from rules.steps import Step

T = TypeVar("T")
Cause = Literal[
    "empty", "not_a_number", "not_computed", "ambiguous", "out_of_range", "twice", "unit", "scale",
    "no_row", "other_groups", "no_rate", "several_fixed", "not_set",
]  # fmt: skip
"""`not_set` is no fault: the applicant says that the regulator has set no such limit."""
MOST_TERMS_SHOWN = 12
OTHER_UNIT = 300
CELL = re.compile(r"(.+!)([A-Z]+)(\d+)")


class Lack(NamedTuple):
    cause: Cause
    place: str
    """A cell, or else a row or a group."""


@dataclass(frozen=True)
class Reckoning:
    value: Decimal = Decimal(0)
    """It means nothing while anything is lacking."""
    slack: Decimal = Decimal(0)
    """How far the rounding of the figures in it may have moved it."""
    terms: tuple[str, ...] = ()
    cells: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    """The lines before the one that `terms` and `cells` are writing."""
    lacks: tuple[Lack, ...] = ()
    sources: tuple[Source, ...] = ()
    """Where the tariff prints the rates in it."""

    def __add__(self, other: "Reckoning") -> "Reckoning":
        return _joined((self, other), self.value + other.value, self.slack + other.slack, "+", other.terms)

    def __sub__(self, other: "Reckoning") -> "Reckoning":
        terms = _bracketed(other, "+−")
        return _joined((self, other), self.value - other.value, self.slack + other.slack, "−", terms)

    def __mul__(self, other: "Reckoning") -> "Reckoning":
        slack = self.slack * abs(other.value) + other.slack * abs(self.value)
        left = replace(self, terms=_bracketed(self, "+−"))
        return _joined((left, other), self.value * other.value, slack, "×", _bracketed(other, "+−"))

    def __truediv__(self, other: "Reckoning") -> "Reckoning":
        """By nothing it gives nothing: a rule looks at the divisor before it trusts the result."""
        quotient = self.value / other.value if other.value else Decimal(0)
        slack = (self.slack + abs(quotient) * other.slack) / abs(other.value or Decimal(1))
        left = replace(self, terms=_bracketed(self, "+−"))
        return _joined((left, other), quotient, slack, "÷", _bracketed(other, "+−×÷"))

    def named(self, label: str, subject: str = "", unit: str = "zł", places: int = 2) -> "Reckoning":
        """Ends a line of the sum. Later lines show only its result."""
        shown = rounded(self.value, places)
        terms = self.terms if len(self.terms) > 1 else ()
        step = Step(label=label, subject=subject, terms=terms, value=shown, unit=unit, cells=in_ranges(self.cells))
        return replace(self, terms=(f"{shown:f}",), cells=(), steps=(*self.steps, step))

    @property
    def known(self) -> Decimal | None:
        """To two places."""
        return None if self.lacks else rounded(self.value, 2)

    @property
    def all_cells(self) -> tuple[str, ...]:
        return _once((*(cell for step in self.steps for cell in step.cells), *self.cells))


def number(value: Decimal | int) -> Reckoning:
    return Reckoning(Decimal(value), terms=(f"{Decimal(value):f}",))


def lacking(cause: Cause, place: str) -> Reckoning:
    return Reckoning(lacks=(Lack(cause, place),))


def printed_rate(rate: Quantity) -> Reckoning:
    """The exact rate lies within half of the last printed digit."""
    return replace(number(rate.value), slack=Decimal(5).scaleb(-decimal_places(rate.value) - 1), sources=(rate.source,))


def total(parts: Sequence[Reckoning]) -> Reckoning:
    """A long sum is shown by its result and its cells alone."""
    whole = _joined(parts, sum((part.value for part in parts), Decimal(0)), sum((p.slack for p in parts), Decimal(0)))
    if not 0 < len(parts) <= MOST_TERMS_SHOWN:
        return replace(whole, terms=(f"{whole.value:f}",), cells=whole.all_cells, steps=())
    return replace(whole, terms=tuple(term for part in parts for term in ("+", *part.terms))[1:])


def unit_slips(one: Reckoning, other: Reckoning) -> tuple[Lack, ...]:
    """Amounts hundreds of times apart were given in different units: one of them in thousands."""
    small, large = sorted((abs(one.value), abs(other.value)))
    if one.lacks or other.lacks or not small or large <= OTHER_UNIT * small:
        return ()
    return tuple(Lack("scale", cell) for cell in (*one.all_cells, *other.all_cells))


def decimal_places(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))


def rounded(value: Decimal, places: int) -> Decimal:
    # Adding zero turns -0.00 into 0.00.
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) + 0


def in_ranges(places: Iterable[str]) -> tuple[str, ...]:
    """Neighbouring cells are cited together, as Koszty!C5:D7. Any other place is kept as it is."""
    sheets: dict[str, dict[str, set[int]]] = {}
    others = []
    for place in places:
        if match := CELL.fullmatch(place):
            sheets.setdefault(match[1], {}).setdefault(match[2], set()).add(int(match[3]))
        else:
            others.append(place)
    return _once((*(sheet + block for sheet, columns in sheets.items() for block in _blocks(columns)), *others))


def _blocks(columns: Mapping[str, set[int]]) -> Iterator[str]:
    blocks: dict[tuple[str, int, int], str] = {}
    for column in sorted(columns, key=lambda letters: (len(letters), letters)):
        rows, before = columns[column], column[:-1] + chr(ord(column[-1]) - 1)
        firsts, lasts = (sorted(row for row in rows if row + side not in rows) for side in (-1, 1))
        for first, last in zip(firsts, lasts, strict=True):
            blocks[column, first, last] = blocks.pop((before, first, last), column)
    for (right, first, last), left in blocks.items():
        yield f"{left}{first}" if (left, first) == (right, last) else f"{left}{first}:{right}{last}"


def _joined(
    parts: Sequence[Reckoning], value: Decimal, slack: Decimal, sign: str = "", rest: Sequence[str] = ()
) -> Reckoning:
    return Reckoning(
        value,
        slack,
        (*parts[0].terms, sign, *rest) if sign else (),
        _once(cell for part in parts for cell in part.cells),
        _once(step for part in parts for step in part.steps),
        _once(lack for part in parts for lack in part.lacks),
        _once(source for part in parts for source in part.sources),
    )


def _bracketed(amount: Reckoning, signs: str) -> tuple[str, ...]:
    depth = 0
    for term in amount.terms:
        depth += (term == "(") - (term == ")")
        if not depth and term in signs:
            return ("(", *amount.terms, ")")
    return amount.terms


def _once(things: Iterable[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(things))
