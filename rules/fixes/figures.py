"""Putting one figure for another in a text, in the form in which the author wrote it."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from extract.polish.numbers import Figure, counts, figures, parse_number
from extract.polish.text import Span, fold
from rules.edits import NoSafeFix

DAYS_IN = {"days": 1, "weeks": 7, "months": 30}
_COUNTED = r"(?i)(.*?)([- ]*)((?:dni|dzie[nń]|dob|tygod|tydzie|miesi|m-c|krotn|raz)\w*)"
_ADJECTIVE = r"(?i)(?:dniow|tygodniow|miesięczn)(\w+)"
_LONE_PERIODS = {7: r"(?i)\b(?:tygodni(?:a|u|ow\w+)|tydzień)\b", 30: r"(?i)\b(?:miesiąc[au]?|miesięczn\w+)\b"}
_DOUBLED = {2: "podwójn|podwojon", 3: "potrójn|potrojon", 4: "poczwórn"}
_OF_A_RATE = r"(?! przekrocz| wezwa| upomni)[^,;.\n]{0,40}\b(?:stawk|cen|oplat)"
_POINTER = r"\b(?:pkt|ust|art|punk\w+|tabel\w+|nr|poz)\.? ?$|§ ?$"
Form = Literal["nominative", "oblique", "prefix"]
"""Czternaście dni, czternastu dni, czternastodniowy."""

_FORMS: tuple[Form, ...] = ("nominative", "oblique", "prefix")
_WORDS = {
    1: "jeden jeden jedno", 2: "dwa dwóch dwu", 3: "trzy trzech trzy", 4: "cztery czterech cztero",
    5: "pięć pięciu pięcio", 6: "sześć sześciu sześcio", 7: "siedem siedmiu siedmio", 8: "osiem ośmiu ośmio",
    9: "dziewięć dziewięciu dziewięcio", 10: "dziesięć dziesięciu dziesięcio", 11: "jedenaście jedenastu jedenasto",
    12: "dwanaście dwunastu dwunasto", 13: "trzynaście trzynastu trzynasto", 14: "czternaście czternastu czternasto",
    15: "piętnaście piętnastu piętnasto", 16: "szesnaście szesnastu szesnasto",
    17: "siedemnaście siedemnastu siedemnasto", 18: "osiemnaście osiemnastu osiemnasto",
    19: "dziewiętnaście dziewiętnastu dziewiętnasto", 20: "dwadzieścia dwudziestu dwudziesto",
    30: "trzydzieści trzydziestu trzydziesto", 40: "czterdzieści czterdziestu czterdziesto",
    50: "pięćdziesiąt pięćdziesięciu pięćdziesięcio", 60: "sześćdziesiąt sześćdziesięciu sześćdziesięcio",
    70: "siedemdziesiąt siedemdziesięciu siedemdziesięcio", 80: "osiemdziesiąt osiemdziesięciu osiemdziesięcio",
    90: "dziewięćdziesiąt dziewięćdziesięciu dziewięćdziesięcio",
}  # fmt: skip


def spliced(text: str, changes: Iterable[tuple[Span, str]]) -> str:
    for (start, end), new in sorted(changes, reverse=True):
        old = text[start:end]
        cased = new.upper() if old.isupper() else new[:1].upper() + new[1:] if old[:1].isupper() else new
        text = text[:start] + cased + text[end:]
    return text


def written_figure(value: Decimal, like: str = "") -> str:
    """With the decimal mark and the grouping of another figure, and no fewer decimal places."""
    decimals = re.search(r"([.,])(\d{1,2}|\d{4,}|(?<=,)\d{3})$", like)
    is_whole = value == value.to_integral() and not decimals
    places = 0 if is_whole else max(len(decimals[2]) if decimals else 2, -int(value.normalize().as_tuple().exponent))
    grouping = re.match(r"\d{1,3}([ .])\d{3}(?!\d)", like)
    marks = {",": grouping[1] if grouping else "", ".": decimals[1] if decimals else ","}
    return f"{value:,.{places}f}".translate(str.maketrans(marks))


def with_number(text: str, old: Decimal, new: Decimal, unit: str | None = None) -> str:
    """Every such amount that has a unit, or else the one bare number. With `unit`, only amounts in that unit."""
    same = _numbers(text, old)
    if unit is not None:
        return _renumbered(text, [each for each in same if each.unit == unit], old, new)
    # In a row, the value is the last cell, and the first may be its ordinal.
    last_line = [each for each in same if each.span[0] > text.rfind("\n")]
    chosen = [each for each in same if each.unit] or last_line or same
    words = list(re.finditer(spelt(int(old)), text, re.IGNORECASE)) if not chosen and old == int(old) else []
    if len(words) > 1 or (len(chosen) > 1 and not chosen[0].unit):
        raise NoSafeFix
    if words:
        return spliced(text, [(words[0].span(), in_words(_whole(new), form_of(words[0][0])))])
    return _renumbered(text, chosen, old, new)


def with_factor(formula: str, old: Decimal, new: Decimal) -> str:
    return _renumbered(formula, [each for each in _numbers(formula, old) if "=" in formula[: each.span[0]]], old, new)


def with_days(text: str, old: Decimal, new: Decimal, *, everywhere: bool = False) -> str:
    """Weeks and months become days. Unless `everywhere`, two like periods cannot be told apart."""
    spans = [each.span for each in counts(text) if each.value * DAYS_IN.get(each.unit, 0) == old]
    if not spans and not _numbers(text, old) and int(old) in _LONE_PERIODS:
        spans = [found.span() for found in re.finditer(_LONE_PERIODS[int(old)], text)]
    if not spans:
        return with_number(text, old, new)
    if len(spans) > 1 and not everywhere:
        raise NoSafeFix
    if any(re.match(r" (?:robocz|kalendarzow(?!ych))", text[end:]) for _, end in spans):
        raise NoSafeFix
    return _restated(spliced(text, [(span, _recounted(text[slice(*span)], _whole(new))) for span in spans]), old, new)


def with_multiple(text: str, old: Decimal, new: Decimal, *, sure: bool = True) -> str:
    """`sure` says that the text is known to hold the multiplier. Otherwise only a multiple of a rate is changed."""
    spans = [each.span for each in counts(text) if each.unit == "times" and each.value == old]
    changes = [(span, _recounted(text[slice(*span)], _whole(new))) for span in spans]
    if old in _DOUBLED:
        doubled = re.finditer(rf"(?i)\b(?:{_DOUBLED[int(old)]})(\w+)", text)
        changes += [(each.span(), f"{in_words(_whole(new), 'prefix')}krotn{each[1]}") for each in doubled]
    percentages = [each for each in _numbers(text, old * 100) if each.unit == "%"]
    changes += [(each.span, written_figure(new * 100)) for each in percentages]
    if len(changes) > 1 or not sure:
        changes = [(span, words) for span, words in changes if re.match(_OF_A_RATE, fold(text[span[1] :]))]
    if changes or not sure:
        return _restated(spliced(text, changes), old, new)
    return with_factor(text, old, new) if "=" in text else with_number(text, old, new)


def _numbers(text: str, value: Decimal) -> list[Figure]:
    same = (each for each in figures(text) if each.value == value)
    return [each for each in same if not re.search(_POINTER, text[: each.span[0]])]


def _renumbered(text: str, chosen: list[Figure], old: Decimal, new: Decimal) -> str:
    """An amount in złote and grosze, or one that is also spelt out, is more than its digits."""
    digits = [(each.span, text[slice(*each.span)]) for each in chosen]
    if any(old not in (parse_number(each), parse_number(each, dot_is_decimal=True)) for _, each in digits):
        raise NoSafeFix
    changed = spliced(text, [(span, written_figure(new, like)) for span, like in digits])
    restated = _restated(changed, old, new) if chosen else text
    if restated == changed and any(re.match(r"[^\d\n]{0,12}\(?słownie", text[each.end :]) for each in chosen):
        raise NoSafeFix
    return restated


def _restated(text: str, old: Decimal, new: Decimal) -> str:
    """The same number again, in brackets."""
    if old != int(old) or new != int(new):
        return text
    brackets = re.finditer(rf"(?i)\((?:słownie:? )?({spelt(int(old))}|{int(old)})(?: dni| ?x)?\)", text)
    forms = ((each.span(1), None if each[1].isdigit() else form_of(each[1])) for each in brackets)
    return spliced(text, [(span, in_words(int(new), form) if form else str(int(new))) for span, form in forms])


def _recounted(phrase: str, new: int) -> str:
    """`trzykrotnej`, `21-dniowy` or `trzech tygodni`, with another number."""
    if not (parts := re.fullmatch(_COUNTED, phrase)):
        raise NoSafeFix
    count, gap, noun = parts.groups()
    digits = re.match(r"\d+[^(]*?( \(.*\))?$", count)
    if adjective := re.fullmatch(_ADJECTIVE, noun):
        noun = f"dniow{adjective[1]}"
    if adjective or noun.lower().startswith("krotn"):
        return f"{new}{digits[1] or ''}{gap if '-' in gap else '-'}{noun}" if digits else in_words(new, "prefix") + noun
    if noun.lower().startswith("raz"):
        noun = "razy"
    else:
        noun = "dniach" if noun.endswith(("ach", "u")) else "dniami" if noun.endswith(("ami", "em")) else "dni"
    number = f"{new}{digits[1] or ''}" if digits else in_words(new, form_of(count)) if count else str(new)
    return f"{number} {noun}"


def _whole(value: Decimal) -> int:
    if value != int(value):
        raise NoSafeFix
    return int(value)


def in_words(number: int, form: Form) -> str:
    if not 1 < number < 100:
        raise NoSafeFix
    parts = [number] if number in _WORDS else [number - number % 10, number % 10]
    return ("" if form == "prefix" else " ").join(_WORDS[part].split()[_FORMS.index(form)] for part in parts)


def spelt(number: int) -> str:
    """A pattern for the number as separate words, in either case."""
    if not 1 < number < 100:
        return "(?!)"
    return rf"\b(?:{in_words(number, 'nominative')}|{in_words(number, 'oblique')})\b"


def form_of(words: str) -> Form:
    """The case of a number in separate words, which its first word shows."""
    first = words.lower().split()[0]
    is_nominative = first == "dwie" or any(first == forms.split()[0] for forms in _WORDS.values())
    return "nominative" if is_nominative else "oblique"
