"""Polish numbers below a hundred, in the forms that a deadline or a multiplier takes."""

from typing import Literal

from rules.edits import NoSafeFix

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
