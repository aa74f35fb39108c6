"""Factors that a tariff lays on its ordinary rates in words."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import get_args

from extract.layout.body import Body
from extract.layout.passage import Passage
from extract.records.groups import Group
from extract.records.rate_factors import RateFactor
from extract.records.rates import RateKind, activity_of
from extract.subjects.labels.group_names import groups_named, runs

_FACTOR = re.compile(r"(?:przez|wspolczynnik\w*|wskaznik\w*|mnoznik\w*)[^\d.;]{0,50}?(?<![\w,.-])(\d,\d+)(?![\d,])")
_PER_CENT = re.compile(r"\bo (\d{1,2}(?:,\d+)?) ?(?:%|proc\w*\.?)")
_AMOUNT = re.compile(r"\bo \d+(?:,\d+)? ?(?:zl|gr)")
_SOME_CUSTOMERS = re.compile(
    r"\b(?:odbiorc|klien[tc])\w*,? \w{2,}(?:ac|eni|ani|eci|(?:ac|on|an|et)(?:y|ego|emu|ym|ych|ymi))\b"
    r"(?! (?:(?:do|w) grup|(?:niniejsza )?taryf|jest\b))"
)
"""A participle narrows the customers, unless it only puts them in a group or under the tariff."""
_PLAIN_WORD = re.compile(
    r"staw\w+|oplat\w*|cen\w?|gaz\w*|paliw\w*|zmienn\w+|stal\w+|abonament\w*|dystrybuc\w+|przesyl\w+|uslug\w*|netto"
    r"|(?:prze|po)?mn[oa]z\w+|s?koryg\w+|korekc\w+|wspolczynnik\w*|wskaznik\w*|stosuje|rown\w+|wynosz\w+|wysokosci"
    r"|podwyzsz\w+|zwieksz\w+|powieksz\w+|obniz\w+|zmniejsz\w+|pomniejsz\w+|odbiorc\w+|grup\w*|taryf\w+|rozliczeni\w+"
    r"|okreslon\w+|podan\w+|ustalon\w+|tabel\w+|pkt|sie|przez|dla|do|oraz|za|[iowz]"
)
_KINDS: tuple[RateKind, ...] = get_args(RateKind)
_NETWORK = tuple(kind for kind in _KINDS if activity_of(kind) != "sales")
_MEANT: dict[str, tuple[RateKind, ...]] = {
    "price": tuple(kind for kind in _KINDS if kind.startswith("gas_price")),
    "subscription": ("subscription",),
    "fixed": tuple(kind for kind in _NETWORK if not kind.endswith("variable")),
    "variable": tuple(kind for kind in _NETWORK if kind.endswith("variable")),
    "network": _NETWORK,
}


def read_rate_factors(body: Body, groups: Sequence[Group]) -> tuple[RateFactor, ...]:
    return tuple(_factors(body, list(dict.fromkeys(group.name for group in groups))))


def _factors(body: Body, names: Sequence[str]) -> Iterator[RateFactor]:
    for section, statement in body.statements():
        factors = _figures(statement) if "|" not in statement.text else []
        if not factors or statement.has("rate_factors.tax") or not (kinds := _kinds(statement)):
            continue
        if any(each.has("rate_factors.other_matter") for each in (section.whole, *section.titles[:1])):
            continue
        understood = len(factors) == 1 and statement.is_certain() and _is_plain(statement, names)
        yield RateFactor(
            kinds=kinds,
            groups=tuple(groups_named(statement.text, names)),
            factor=factors[0] if understood and len(section.statements) <= 1 + bool(section.title) else None,
            conditional=section.whole.has("rate_factors.conditional")
            or bool(_SOME_CUSTOMERS.search(section.whole.folded)),
            source=statement.source(),
        )


def _figures(statement: Passage) -> list[Decimal | None]:
    """None stands for a change by an amount of money."""

    def numbers(pattern: re.Pattern[str]) -> list[Decimal]:
        return [Decimal(number.replace(",", ".")) for number in pattern.findall(statement.folded)]

    if (factors := numbers(_FACTOR)) and statement.has("rate_factors.multiplied"):
        return [*factors]
    signs = [sign for sign, way in ((1, "raised"), (-1, "lowered")) if statement.has(f"rate_factors.{way}")]
    shares = [1 + sign * percent / 100 for sign in signs for percent in numbers(_PER_CENT)]
    return [*shares, *[None] * bool(signs and _AMOUNT.search(statement.folded))]


def _kinds(statement: Passage) -> tuple[RateKind, ...]:
    named = statement.kinds("rate_factors.kinds")
    if {"subscription", "fixed", "variable"} & set(named):
        named = [name for name in named if name != "network"]
    return tuple(kind for name in named for kind in _MEANT[name])


def _is_plain(statement: Passage, names: Sequence[str]) -> bool:
    text = statement.folded
    for found, (start, end) in runs(statement.text, names):
        if not groups_named(" ".join(found), names):
            return False
        text = text[:start] + " " * (end - start) + text[end:]
    # A table or a clause that is pointed to may hold only some of the rates.
    return not re.search(r"\b(?:pkt|tabel\w+) \d", text) and all(
        map(_PLAIN_WORD.fullmatch, re.findall(r"[a-z]+", text))
    )
