"""Compares two readings of a word, overlooking the differences that no verdict depends on."""

import re
import unicodedata

_ALIKE = str.maketrans("–—−•∑”“„łŁ", '---·Σ"""lL')


def without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_ALIKE))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def same(one: str, other: str) -> bool:
    return bool(one) and _skeleton(one) == _skeleton(other)


def _skeleton(text: str) -> str:
    """Without accents, or the closing stop that recognisers take for a comma."""
    bare = without_accents(text)
    return bare.rstrip(".,;:") or bare


def figures_in(text: str) -> tuple[str, ...]:
    """The numbers and the signs of comparison."""
    return tuple(re.findall(r"\d+(?:[.,/]\d+)*|[<>≤≥=]", text))


def better_spelt(first: str, second: str) -> str:
    """Recognisers lose accents far more often than they invent them."""
    return max(second, first, key=lambda text: sum(letter.isalpha() and not letter.isascii() for letter in text))
