"""Numbers in digits, in words and in Roman numerals."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from extract.polish.remembering import remembered
from extract.polish.text import Span, fold
from extract.polish.units import continued, unit_at

NUMBER = (
    r"(?:[1-9]\d{0,2}(?:[ ,'’]\d{3}){1,4}\.\d\d(?!\d)|[1-9]\d{0,2}(?:[ .'’]\d{3}){1,4}(?!\d)(?:,\d{1,8}|,-{1,2})?"
    r"|\d{1,12}(?:[.,]\d{1,8}|,-{1,2})?)"
)
_NUMBER = re.compile(rf"(?<![\w.,{{^]){NUMBER}(?![.,]?\d)")
_THOUSANDS = re.compile(r" ?(tys|mln)\b\.?")
_SPACED_COMMA = re.compile(r"(?!20\d\d)\d{2,4}(?:, | ,)\d\d(?= ?zl\b)")
_GROSZE = re.compile(r"\.?(?: i)? (\d{1,2}) ?gr(?:osz[a-z]{0,2})?\b(?!\.? ?/)")
_POINTER = re.compile(r"(?:\b(?:pkt|ust|art|punkcie|punktu|tabeli|nr)\.?|§) ?$")
_NAME = re.compile(r"\b[A-Z][A-Za-z]?-$")
"""The number of a clause or of a group has no unit, whatever follows it."""
_DOT_GROUPED = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+")
_GROUPING = str.maketrans("", "", " '’")
_ROMAN = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")

# Longest first, since each is a stem: "trzydziestu", "trzydziestodniowy", "trzykrotność".
_STEMS = {
    "czterdziest": 40, "czterdziesc": 40, "piecdziesi": 50, "szescdziesi": 60, "dziewiecdziesi": 90,
    "trzydziest": 30, "trzydziesc": 30, "dwudziest": 20, "dwadziesc": 20, "jedenas": 11, "dwunas": 12, "dwanas": 12,
    "trzynas": 13, "czternas": 14, "pietnas": 15, "szesnas": 16, "osiemnas": 18, "dziesie": 10, "dziewie": 9,
    "osiem": 8, "osmi": 8, "siedem": 7, "siedmi": 7, "szesc": 6, "piec": 5, "czter": 4, "trzy": 3, "trzech": 3,
    "troj": 3, "potroj": 3, "dwa": 2, "dwie": 2, "dwu": 2, "dwoch": 2, "podwoj": 2, "jedn": 1, "jeden": 1,
}  # fmt: skip
_WORD = "|".join(_STEMS)
_COUNT = re.compile(
    rf"\b(?:(?<![a-z]-)(?<!\d[.,])(\d{{1,3}})(?: ?- ?(?:t?[uo]|ci[uo]|mi[uo]|ro|ch)?)?(?: \([a-z ]{{3,30}}\))?"
    rf"|({_WORD})[a-z]{{0,5}}?(?: ({_WORD})[a-z]{{0,4}}?)?) ?"
    r"(?:(dni|dzien|dob[ay]?\b)|(tygod)|(miesi|m-c)|(krotn|raz[ay]?\b))[a-z]{0,12}"
)
_DIGITS = {"jede": 1, "dw": 2, "trzy": 3, "czter": 4, "pie": 5, "szes": 6, "siedem": 7, "osiem": 8, "dziewie": 9}
_TEENS_OR_TENS = re.compile(
    r"(jede|dw[au]|trzy|czter|pie[ct]|szesc?|siedem|osiem|dziewie[ct])(na|dzie)(sci[ae]?|sieciu|(?:st|siat)[a-z]{0,3})"
)
_MEASURES = ("days", "weeks", "months", "times")


@dataclass(frozen=True, slots=True)
class Figure:
    value: Decimal
    unit: str
    span: Span
    """Of the number alone."""
    end: int
    """Where the unit ends."""


def parse_number(text: str, *, dot_is_decimal: bool = False) -> Decimal:
    """`1.276` is a thousand and more, unless the caller knows that such a value has three decimal places."""
    digits = fold(text).translate(_GROUPING).rstrip("-").rstrip(",")
    if digits.rfind(".") > digits.find(",") >= 0:
        digits = digits.replace(",", "")
    if "," in digits or digits.count(".") > 1 or (_DOT_GROUPED.fullmatch(digits) and not dot_is_decimal):
        digits = digits.replace(".", "").replace(",", ".")
    return Decimal(digits)


def figures(text: str) -> Iterator[Figure]:
    """Every number in the text, with the unit that follows it."""
    return iter(_kept_figures(text))


@remembered
def _kept_figures(text: str) -> tuple[Figure, ...]:
    return tuple(_figures(text))


def _figures(text: str) -> Iterator[Figure]:
    folded = fold(text)
    passed = 0
    for found in _NUMBER.finditer(folded):
        if found.start() < passed:
            continue
        before = max(0, found.start() - 9), found.start()
        if _POINTER.search(folded, *before) or _NAME.search(text, *before):
            yield Figure(parse_number(found[0]), "", found.span(), found.end())
            continue
        match = _SPACED_COMMA.match(folded, found.start()) or found
        scale = _THOUSANDS.match(folded, match.end())
        unit, passed = unit_at(folded, scale.end() if scale else match.end())
        value = parse_number(match[0], dot_is_decimal=unit.startswith("gr/") or unit == "kWh/m3")
        if scale:
            value *= 1000 if scale[1] == "tys" else 1_000_000
        elif unit == "zł" and (grosze := _GROSZE.match(folded, passed)):
            value += Decimal(grosze[1]).scaleb(-2)
            unit, passed = continued(unit, folded, grosze.end())
        yield Figure(value, unit, match.span(), passed)


def counts(text: str) -> Iterator[Figure]:
    """Periods and multiples: "30 dni", "dwutygodniowy", "3-krotność". Units: days, weeks, months, times."""
    for match in _COUNT.finditer(fold(text)):
        value = int(match[1]) if match[1] else _STEMS[match[2]] + _STEMS.get(match[3], 0)
        measure = next(name for name, word in zip(_MEASURES, match.groups()[3:], strict=True) if word)
        yield Figure(Decimal(value), measure, match.span(), match.end())


def number_in_words(word: str) -> int | None:
    folded = fold(word)
    return next((value for stem, value in _STEMS.items() if folded.startswith(stem)), None)


def teens_or_tens(folded: str) -> tuple[int, bool] | None:
    """The value of such a numeral in any of its forms, and whether it is an ordinal."""
    if not (match := _TEENS_OR_TENS.fullmatch(folded)):
        return None
    digit = next(value for stem, value in _DIGITS.items() if match[1].startswith(stem))
    return 10 + digit if match[2] == "na" else 10 * digit, match[3] not in (
        "scie",
        "stu",
        "scia",
        "sci",
        "siat",
        "sieciu",
    )


def roman(text: str) -> int | None:
    if not text or not _ROMAN.fullmatch(text):
        return None
    values = [{"I": 1, "V": 5, "X": 10}[letter] for letter in text]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))
