"""Bounds in signs and in words: `300 < a ≤ 1 200`, `powyżej 300 do 1200`."""

import re
from dataclasses import dataclass, replace

from extract.polish.numbers import Figure, figures
from extract.polish.remembering import remembered
from extract.polish.text import fold

_THAN = r"[a-z]{0,6}(?: [a-z]{1,12})? (?:niz|od)"
_OR_EQUAL = r"[a-z]{0,4} (?:lub|albo|badz) rown[a-z]{1,4}(?: niz)?"
_EQUAL_OR = r"rown[a-z]{1,4} (?:lub|albo|badz) "
_MORE, _LESS = "(?:wie[kc]|wyz)", "(?:mniej|niz)"
_EXCEEDS = r"przekr[a-z]{3,12}(?: [a-z]{1,12})?"
_NOT = r"nie ?(?:(?:jest|sa|bedzie|(?:moze|powinn[a-z])(?: byc)?|(?:pobier|zuzyw|zamaw|wynos)[a-z]{1,6}) )?"
_NOUN = r"(?: (?:wartosci|poziomu|mocy|ilosci))?"
# What stands before a number: (pattern, is it a lower bound, is the number inside the range).
_LEADS = [
    (rf"≤|{_NOT}{_MORE}{_THAN}|{_LESS}{_OR_EQUAL}|{_EQUAL_OR}{_LESS}{_THAN}", False, True),
    (
        rf"{_NOT}{_EXCEEDS}|do{_NOUN}|najwyzej|maks[a-z.]{{0,8}}|max\.?",
        False,
        True,
    ),
    (rf"≥|{_NOT}{_LESS}{_THAN}|{_MORE}{_OR_EQUAL}|{_EQUAL_OR}{_MORE}{_THAN}|najmniej|min[a-z.]{{0,7}}", True, True),
    (rf">|{_MORE}{_THAN}|powyzej{_NOUN}|pow\.|ponad|{_EXCEEDS}", True, False),
    (rf"<|{_LESS}{_THAN}|ponizej{_NOUN}", False, False),
    (r"od", True, True),
]
_LEAD = re.compile(r"(?<![a-z])(?:" + "|".join(f"({pattern})" for pattern, _, _ in _LEADS) + r") ?$|([≤≥<>]) ?$")
_SIGN_AFTER = re.compile(r"\]? ?([<≤>≥]) ?[a-z]")
_DASH = re.compile(r" ?(?:-|÷|\.\.\.?) ?")
_AND_MORE = re.compile(r"\]? (?:i|lub) (?:(wiecej|powyzej|wyzej)|mniej|ponizej)(?! (?:niz|od|\d))")
_INCLUSIVE = re.compile(r"\]? \(?wlacznie")
_LOOK_BACK = 48


@dataclass(frozen=True, slots=True)
class Bound:
    figure: Figure
    lower: bool
    inclusive: bool


def bounds(text: str) -> list[Bound]:
    """A bound with no unit takes that of the bound it is paired with: `od 10 do 25 m³/h`."""
    return list(_bounds(text))


@remembered
def _bounds(text: str) -> list[Bound]:
    folded, found = fold(text), list(figures(text))
    result: list[Bound] = []
    for index, figure in enumerate(found):
        before = found[index - 1] if index else None
        after = found[index + 1] if index + 1 < len(found) else None
        if side := _side(folded, figure, before, after):
            lower, inclusive = side
            result.append(Bound(figure, lower, inclusive or bool(_INCLUSIVE.match(folded, figure.end))))
    for index, bound in enumerate(result[:-1]):
        partner = result[index + 1]
        if not bound.figure.unit and bound.lower and not partner.lower:
            result[index] = replace(bound, figure=replace(bound.figure, unit=partner.figure.unit))
    return result


def _side(folded: str, figure: Figure, before: Figure | None, after: Figure | None) -> tuple[bool, bool] | None:
    start = figure.span[0]
    lead = _LEAD.search(folded, max(start - _LOOK_BACK, before.end if before else 0), start)
    if lead and lead[len(_LEADS) + 1]:
        return lead[0][0] in "≥>", lead[0][0] in "≤≥"
    if lead:
        return _LEADS[(lead.lastindex or 1) - 1][1:]
    if sign := _SIGN_AFTER.match(folded, figure.end):
        return sign[1] in "<≤", sign[1] in "≤≥"
    if more := _AND_MORE.match(folded, figure.end):
        return bool(more[1]), True
    if after and _DASH.fullmatch(folded, figure.end, after.span[0]) and not figure.unit:
        return True, True
    if before and _DASH.fullmatch(folded, before.end, start) and not before.unit:
        return False, True
    return None
