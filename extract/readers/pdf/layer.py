"""A page's text layer, and whether it can be believed."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from extract.readers.geometry.grid import within, without
from extract.readers.geometry.lines import box_around
from extract.readers.geometry.sheet import Word

_TWINS = 12
_VOWELS = re.compile("[aeiouyąęó]")
_LONG_WORDS = re.compile(r"[^\W\d_]{5,}")
_ODD = re.compile(r"[!#$&'@\\^`|~\ufffd]")
_MISCODED = re.compile("[a-z][³¹¿œê][a-z]")
_AS_WESTERN = str.maketrans("¹æêñœŸ¿¥ÆÊ£ÑŒ¯", "ąćęńśźżĄĆĘŁŃŚŻ")
_MISCODED_L = re.compile(r"³(?=[^\W\d])|(?<![mM])³")


@dataclass(slots=True)
class TextLayer:
    words: list[Word] = field(default_factory=list)
    hidden: list[Word] = field(default_factory=list)
    """Words that are invisible or lie under a picture, as OCR programs add them to a scan."""
    sideways: dict[int, list[Word]] = field(default_factory=dict)
    """Words that run another way, by their quarter turns from the rest."""


def is_garbled(words: list[Word]) -> bool:
    """The font's map to characters is missing or wrong, though the page looks right."""
    if sum(not word.certain for word in words) > max(0.06 * len(words), 2):
        return True
    text = " ".join([word.text for word in words[:400]])
    if len(text) > 60 and len(_ODD.findall(text)) > 0.12 * len(text):
        return True
    letters = "".join(_LONG_WORDS.findall(text)).lower()
    return len(letters) > 120 and len(_VOWELS.findall(letters)) < 0.26 * len(letters)


def is_misplaced(words: list[Word]) -> bool:
    """The glyphs have no proper boxes, as with some fonts that are drawn in the file itself."""
    odd = sum(not 0.08 < (word.right - word.left) / word.size / len(word.text) < 2.5 for word in words[:100])
    return odd > max(0.3 * min(len(words), 100), 3)


def is_doubled(words: list[Word]) -> bool:
    """Words lie on each other. PDFium drops only some of the glyphs that are printed twice to look bold."""
    piled = sum(
        before.left - 1 < word.left < before.right - 0.3 * word.size
        and abs(word.baseline - before.baseline) < 1
        and word.text[0] in before.text
        for before, word in pairwise(words)
    )
    return piled > 2


def without_watermark(words: list[Word]) -> list[Word]:
    """Huge letters that other text runs over are no part of it."""
    huge = [word for word in words if word.size > 30]
    return without(words, [word for word in huge if len(within(words, box_around([word]))) > 3]) if huge else words


def restore_polish_letters(words: list[Word]) -> None:
    """Old Polish fonts pass Windows-1250 off as the Western code page, which gives `op³ata` for `opłata`."""
    if len(_MISCODED.findall(" ".join([word.text for word in words]))) >= 3:
        for word in words:
            word.text = _MISCODED_L.sub("ł", word.text).translate(_AS_WESTERN)


def without_overprint(words: list[Word]) -> list[Word]:
    """Keep one copy of a word that was printed several times over to look bold."""
    kept: list[Word] = []
    seen: dict[str, list[Word]] = {}
    for word in words:
        twins = seen.setdefault(word.text, [])
        for twin in twins[-_TWINS:]:
            if -1 < twin.baseline - word.baseline < 1 and abs(twin.left - word.left) < 0.12 * word.size:
                twin.bold = True
                break
        else:
            twins.append(word)
            kept.append(word)
    return kept


def sideways_phrases(words: list[Word]) -> list[Word]:
    """Text that runs up or down, as in a narrow header cell: each phrase becomes one word at its middle."""
    phrases: list[Word] = []
    for word in words:
        last = phrases[-1] if phrases else None
        if last and _adjoins(last, word):
            last.text += f" {word.text}"
            last.left, last.right = min(last.left, word.left), max(last.right, word.right)
            last.top, last.bottom = min(last.top, word.top), max(last.bottom, word.bottom)
        else:
            phrases.append(word)
    for phrase in phrases:
        phrase.baseline, phrase.spaced = (phrase.top + phrase.bottom) / 2, True
    return phrases


def _adjoins(phrase: Word, word: Word) -> bool:
    across = max(word.left - phrase.right, phrase.left - word.right)
    return across < 0.3 * word.size and max(word.top - phrase.bottom, phrase.top - word.bottom) < word.size
