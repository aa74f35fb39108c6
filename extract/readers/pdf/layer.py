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
class GlyphWord:
    """A word with the glyphs that it was made of."""

    word: Word
    start: int
    end: int
    drawn: int
    """The text object of its first glyph."""
    turns: int | None
    """Quarter turns away from the sheet's text; None for a slant."""
    in_sight: bool
    """It is on the page, and more than a speck."""


@dataclass(slots=True)
class TextLayer:
    runs: list[GlyphWord] = field(default_factory=list)
    """All that is typeset, whether it shows or not."""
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


def restore_bullets(words: list[Word]) -> None:
    """A lone glyph without a character, first on its line and before a word, can only be one."""
    for word, after in pairwise(words):
        if word.text == "\ufffd" and after.text[:2].isalpha() and abs(after.baseline - word.baseline) < 2:
            word.certain = not within(words, (0, word.baseline - word.size, word.left, word.baseline))
            word.text = "•" if word.certain else word.text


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


def close_ranks(words: list[Word]) -> None:
    """Give the room of a word that has lost all its glyphs to a neighbour, lest the hole pass for a column's edge."""
    for line in (words, words[::-1]):
        host: Word | None = None
        for word in line:
            if word.text:
                host = word
            elif host and word.right > word.left and _follows(host, word):
                host.spaced |= word.spaced and line is words
                host.left, host.right = min(host.left, word.left), max(host.right, word.right)
                word.right = word.left


def _follows(host: Word, word: Word) -> bool:
    gap = max(word.left - host.right, host.left - word.right)
    return abs(host.baseline - word.baseline) < 0.6 * host.size and gap < 0.9 * host.size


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
