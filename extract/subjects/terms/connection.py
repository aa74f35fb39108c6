"""What share of the outlay a connection costs, the length that the lump sum covers, and subgroup B I."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import cast

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.polish.bounds import bounds
from extract.polish.numbers import Figure
from extract.polish.text import Span
from extract.polish.units import is_capacity
from extract.records.base import Quantity
from extract.records.identity import Gas
from extract.records.terms import ConnectionShare, ConnectionWork, FigureName, SubgroupBound
from extract.subjects.terms.searching import (
    Mark,
    before_exception,
    distance,
    marks,
    numbers,
    quantity,
    saying,
    stretches,
)
from extract.subjects.terms.wording import weighed

FARTHEST_WORDS = 110
"""How many characters may part a length from the lump sum or the rate that it belongs to."""
_FRACTION = re.compile(r"(?<![\d,./])([1-4]) ?[/⁄] ?([2-5])(?![\d/])|[¼½¾⅓⅕]")
_SIGNS = {"¼": (1, 4), "½": (1, 2), "¾": (3, 4), "⅓": (1, 3), "⅕": (1, 5)}
_CONTRAST = re.compile(r";|, (?:a|natomiast|zaś) ")
_GROUP_LETTER = re.compile(r"(?<=[ („\"])[ABC](?![\w-])")


def shares(body: Body) -> Iterator[ConnectionShare]:
    for section, statement in saying(body, "terms_connection.outlay", unless="terms_connection.not_a_share"):
        if statement.has("topics.connection") or section.is_under("topics.connection"):
            found = weighed(statement, _shares_in(statement), "share", _names_a_case)
            for mark, stretch in stretches(statement, found, _has_label):
                groups = _groups(stretch)
                work = _work(stretch, statement)
                muddled = work != "rebuild" and "C" in groups and len(groups) > 1
                if work:
                    share = quantity(statement, mark, certain=not muddled and not _follows_a_number(statement, mark))
                    yield ConnectionShare(work=work, groups=groups, share=share)


def base_lengths(body: Body) -> Iterator[tuple[FigureName, Quantity]]:
    for section, statement in saying(body, "terms_connection.length_basis", "terms_connection.not_a_base_length"):
        if not section.whole.has("topics.connection") and not section.is_under("topics.connection"):
            continue
        owners = marks(statement, "terms_connection.length")
        # A scan may lose the exponent of m³/h.
        digits = [
            Mark(figure.value, figure.span)
            for figure in statement.figures
            if figure.unit == "m" and figure.value > 1 and "/h" not in statement.text[figure.end :][:5]
        ]
        for length in weighed(statement, numbers(statement, "terms_connection.metres", digits), "base_length"):
            if near := [mark for mark in owners if distance(length.span, [mark.span]) <= FARTHEST_WORDS]:
                owner = next((mark for mark in reversed(near) if mark.span < length.span), near[0])
                yield cast(FigureName, owner.value), quantity(statement, length, "m")


def subgroup_bounds(body: Body) -> Iterator[SubgroupBound]:
    for _, whole in saying(body, "terms_connection.subgroup", unless="terms_connection.not_a_subgroup"):
        if " | " in whole.text:
            continue
        start = whole.find("terms_connection.subgroup")[0][0]
        others = [place for place, _ in whole.find("terms_connection.next_subgroup")]
        end = next((place for place in others if place > start), None)
        statement = whole.part(start if others and others[0] < start else 0, end) if others else whole
        upper = [bound.figure for bound in bounds(statement.text) if not bound.lower and is_capacity(bound.figure.unit)]
        found = weighed(statement, [Mark(figure, figure.span) for figure in upper], "subgroup")
        for mark, stretch in stretches(statement, found, lambda words: bool(words.kinds("terms_connection.gas"))):
            gases = stretch.kinds("terms_connection.gas")
            gas = cast(Gas, gases[0]) if len(gases) == 1 else None
            yield SubgroupBound(capacity=statement.quantity(mark.value, certain=mark.plain), gas=gas)


def _shares_in(statement: Passage) -> list[Mark[Decimal]]:
    """Bare "actual outlay" is the whole of it, unless a share stands in the same part of the sentence."""
    digits = [Mark(share, figure.span) for figure in statement.figures if (share := _as_share(statement, figure))]
    for match in _FRACTION.finditer(statement.text):
        numerator, denominator = _SIGNS.get(match[0]) or (int(match[1]), int(match[2]))
        digits.append(Mark(round(Decimal(numerator) / denominator, 4).normalize(), match.span()))
    stated = numbers(statement, "terms_connection.share", digits)
    bare = [
        Mark(Decimal(1), span)
        for span in statement.find("terms_connection.actual_outlay")
        if all(_stands_apart(statement, span, mark.span) for mark in stated)
    ]
    once = [
        mark
        for before, mark in zip([None, *bare], bare, strict=False)
        if not before or _stands_apart(statement, mark.span, before.span)
    ]
    return sorted([*stated, *once], key=lambda mark: mark.span)


def _as_share(statement: Passage, figure: Figure) -> Decimal | None:
    if figure.unit == "%" or statement.text.startswith(" procent", figure.end):
        return figure.value / 100
    is_fraction = not figure.unit and 0 < figure.value < 1 and not statement.has("terms_connection.pressure")
    return figure.value if is_fraction else None


def _follows_a_number(statement: Passage, share: Mark[Decimal]) -> bool:
    """That number is a share that was not understood, such as a quarter that lost its stroke."""
    return share.value == 1 and any(0 <= share.span[0] - figure.end <= 1 for figure in statement.figures)


def _has_label(words: Passage) -> bool:
    return bool(_groups(words))


def _names_a_case(words: Passage) -> bool:
    return _has_label(words) or bool(words.kinds("terms_connection.work"))


def _stands_apart(statement: Passage, first: Span, second: Span) -> bool:
    between = statement.text[min(first[1], second[1]) : max(first[0], second[0])]
    has_own_group = first > second or _GROUP_LETTER.search(statement.text, 0, first[0])
    return bool(_CONTRAST.search(between)) or bool(_GROUP_LETTER.search(between) and has_own_group)


def _groups(stretch: Passage) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_GROUP_LETTER.findall(f" {before_exception(stretch).text}")))


def _work(stretch: Passage, statement: Passage) -> ConnectionWork | None:
    """None for work that the tariff prices in a way of its own, or whose kind is not clear."""
    if statement.has("terms_connection.meter_swap"):
        return "meter_change" if statement.has("terms_connection.changed_offtake") else None
    names_own_work = stretch.has("terms_connection.rebuilding")
    kinds = stretch.kinds("terms_connection.work") or (
        [] if names_own_work else statement.kinds("terms_connection.work")
    )
    if not statement.has("terms_connection.rebuilding") or "nonstandard" in kinds:
        return "nonstandard" if "nonstandard" in kinds else None if kinds else "new"
    return cast(ConnectionWork, kinds[0]) if len(kinds) == 1 else None
