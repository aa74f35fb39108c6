"""Telling formulas, legends and headings from running prose by their shape."""

import re

from extract.layout.passage import Passage

_LONG_WORD = re.compile(r"(?<![_{\w])[a-ząćęłńóśźż]{5,}")
_LEGEND = re.compile(
    r"(?:[^\W\d]{1,5}|[^\W\d]{1,6}[_^]\S{1,24}(?: \S{1,8})?|[A-Z]\w{1,9})(?: \[[^\]]{1,20}\])? ?[-–—] "
)
_SENTENCE_END = re.compile(r"(?:[a-ząćęłńóśźż]{2}|[\d%”)])\.$|[:;]$")
LONGEST_TITLE = 220


def is_formula(text: str) -> bool:
    return "=" in text[:40] and len(_LONG_WORD.findall(text)) <= 1


def is_legend(text: str) -> bool:
    return bool(_LEGEND.match(text))


def explains_symbols(passage: Passage) -> bool:
    return is_formula(passage.text) or is_legend(passage.text) or passage.has("document.legend_opening")


def is_capitals(text: str) -> bool:
    letters = [letter for letter in text if letter.isalpha()]
    return len(letters) > 3 and sum(letter.isupper() for letter in letters) > 0.8 * len(letters)


def looks_like_title(passage: Passage, text: str) -> bool:
    """`text` is the passage without its number."""
    if len(text) > LONGEST_TITLE or text[:1].islower() or is_formula(text):
        return False
    return passage.heading or is_capitals(text) or (len(text) < 160 and not text.endswith((".", ":", ",", ";")))


def ends_sentence(text: str) -> bool:
    """The full stop of "r." or "sp. z o.o." does not count."""
    return bool(_SENTENCE_END.search(text[-6:]))
