"""Units, however they are spelled: `[gr/(kWh/h) za h]` and `gr za kWh/h za godzinę` are both `gr/(kWh/h)/h`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from extract.polish.text import Span, fold

_PARTS = {
    # A scanner may take "ł" for "t".
    "zł": r"zl(?:ot(?:y(?:ch|mi)?|e(?:go)?))?|pln|zt(?= ?/)",
    "gr": r"gr(?:osz(?:y|e|a|ach)?)?",
    "kWh": r"kwh|kilowatogodzin[aye]?",
    "MWh": r"mwh|megawatogodzin[aye]?",
    "kW": r"kw",
    "MJ": r"mj",
    "kJ": r"kj",
    "GJ": r"gj",
    "mg": r"mg|miligram(?:ow|y|a)?",
    "µg": r"ug|mikrogram(?:ow|y|a)?",
    "m3": r"n?m ?3|metr(?:ow|y|a|ach)? szescienn[a-z]{1,3}",
    # A scanner may take the tail of "ą" for a subscript.
    "m-c": r"m(?: ?- ?|[./])a?c[aeyu]?|(?<=/)m c|ms?c|m ?- ?siac|mies(?:i[_{}]*a[_{}]*c[ae]?}?|iecznie|iecy)?",
    "m": r"m\.b|mb?(?!-[a-z])|metr(?:ow|y|a|ach)?",
    "h": r"h|godz(?:in[aye]?)?",
    "doba": r"dob[aye]|(?<=/)(?:d|dzien)",
    "rok": r"rok|rocznie",
}
_NAMES = tuple(_PARTS)
_PART = "(?:" + "|".join(f"({pattern})" for pattern in _PARTS.values()) + r")(?![a-z\d])"
_FIRST = re.compile(rf" ?\[? ?{_PART}")
_ANYWHERE = re.compile(rf"(?<![a-z_]){_PART}(?!-\d)")
"""Not within the name of a group: ZL-1, W-5_GR."""
_NEXT = re.compile(
    r"(?:\.?(?: netto| brutto)?[ )\]]{0,4}(?:/ ?(?:za )?|[·*×x] ?|\(?(?:za|na) (?:kazd[aye] )?)[ (\[]{0,3}(?:1 ?)?"
    rf"|(?: netto)? (?=miesiecznie|rocznie)){_PART}"
)
_EACH = re.compile(
    r"[ )]{0,2}(?:/ ?|(?:za|na) )(?:1 )?(?:pakiet|uklad|gazomierz|licznik|odbiorc|punkt|umow|szt\b\.?)[a-z]{0,2}"
    r"(?: (?:pomiarow[a-z-]{1,16}|poboru|odbioru))?(?= ?/| za | na | miesiecznie)"
)
"""What a monthly rate is counted for, which is no part of its unit: zł/pakiet/m-c."""
_SIGNS = re.compile(r" ?(%|[°º˚] ?c\b|\^\{[o0]\} ?c\b|k\b)")
_CARRIERS = ("kWh", "MWh", "m3")


def _part(match: re.Match[str]) -> str:
    return _NAMES[(match.lastindex or 1) - 1]


def _spell(parts: list[str]) -> str:
    if parts[0] in ("zł", "gr") and parts[1:3] == ["kW", "h"]:
        parts = [parts[0], "kWh", "h", *parts[2:]]
    if parts[0] in ("zł", "gr") and len(parts) > 2 and parts[1] in _CARRIERS and parts[2] in ("h", "doba"):
        return "/".join([parts[0], f"({parts[1]}/{parts[2]})", *parts[3:]])
    return "/".join(parts)


def continued(first: str, folded: str, end: int) -> tuple[str, int]:
    """The whole of a unit whose first part ends here, and where it ends."""
    parts = [first]
    each = _EACH.match(folded, end)
    if each and _NEXT.match(folded, each.end()):
        end = each.end()
    while len(parts) < 4 and (following := _NEXT.match(folded, end)):
        parts.append(_part(following))
        end = following.end()
    return _spell(parts), end


def unit_at(folded: str, position: int) -> tuple[str, int]:
    """The unit that starts here in folded text, or "", and where it ends."""
    if first := _FIRST.match(folded, position):
        return continued(_part(first), folded, first.end())
    if sign := _SIGNS.match(folded, position):
        return {"%": "%", "k": "K"}.get(sign[1], "°C"), sign.end()
    return "", position


def units(text: str) -> Iterator[tuple[str, Span]]:
    """Every unit in the text, with or without a number before it."""
    folded, position = fold(text), 0
    while first := _ANYWHERE.search(folded, position):
        unit, position = continued(_part(first), folded, first.end())
        yield unit, (first.start(), position)


@lru_cache(maxsize=2048)
def units_of(text: str) -> tuple[str, ...]:
    """For labels, which are asked again for each figure under them."""
    return tuple(unit for unit, _ in units(text))


def is_money(unit: str) -> bool:
    return unit.partition("/")[0] in ("zł", "gr")


def is_rate_unit(unit: str) -> bool:
    """Money for each month, or for each unit of gas or capacity."""
    return is_money(unit) and unit.partition("/")[2].startswith(("(", "m-c", "GJ", *_CARRIERS))


def is_capacity(unit: str) -> bool:
    return unit in ("kWh/h", "MWh/h", "m3/h", "kWh/doba", "MWh/doba", "m3/doba")


def is_volume(unit: str) -> bool:
    return unit.removesuffix("/rok") in _CARRIERS
