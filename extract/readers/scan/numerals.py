"""Roman numerals, by their strokes. Recognisers take an I for 1 or l, and cannot count a row of them."""

import re
from itertools import pairwise, takewhile

import numpy as np

from extract.readers.scan.arrays import INK_BELOW
from extract.readers.scan.strips import ABOVE, Glyph, LineLevel, Strip

NUMERAL = re.compile(r"(?=.*I)X{0,2}(?:I[VX]|V?I{0,3})(?:\.\d{1,2}){0,3}[.,]?")
_SIGNS_OF_A_NUMERAL = re.compile(r"[\dIil|!LTHUuMmnVvXx.,]+")
_READ_AS_NUMERAL = re.compile(r"(?![VX]1)[IVX][IVXl1L]*\.|[l1]+[IVX][IVXl1L]*\.")


def with_numeral(text: str, glyphs: list[Glyph], strip: Strip) -> str:
    """The strokes before the first stop give the numeral, and the digits after it are the last that were read."""
    head = list(takewhile(lambda glyph: not glyph.is_stop, glyphs))
    if not head or len(glyphs) < 2 or not _SIGNS_OF_A_NUMERAL.fullmatch(text) or not all(map(_is_capital, head)):
        return text
    letters, digits, rest = re.findall("[VX]", text.upper()), re.findall(r"\d", text), glyphs[len(head) :]
    if not (_READ_AS_NUMERAL.match(text) or _has_bare_strokes(glyphs[: len(head) + 1], len(letters), strip)):
        return text
    strokes, figures = _strokes(head, strip), [glyph for glyph in rest if not glyph.is_stop]
    are_digits = all(_is_capital(glyph) and glyph.right - glyph.left < 0.66 * strip.line.em for glyph in figures)
    if not are_digits or len(figures) > len(digits) or strokes.count("//") != len(letters):
        return text
    digits = digits[len(digits) - len(figures) :]
    numeral = re.sub("//", lambda _: letters.pop(0), strokes)
    numeral += "".join(("," if glyph.foot < -0.055 else ".") if glyph.is_stop else digits.pop(0) for glyph in rest)
    return numeral if NUMERAL.fullmatch(numeral) else text


def _strokes(glyphs: list[Glyph], strip: Strip) -> str:
    """Those that pass just under the serifs: `I` for an upright one, and `/` for an arm of V or X."""
    em = strip.line.em
    rows = slice(round((ABOVE - 0.52) * em), round((ABOVE - 0.08) * em))
    ink = strip.image[rows, glyphs[0].left : glyphs[-1].right] < INK_BELOW
    edges = np.flatnonzero(np.diff(ink[0], prepend=False, append=False)).reshape(-1, 2)
    return "".join("I" if ink[:, (left + right) // 2].all() else "/" for left, right in edges.tolist())


def _has_bare_strokes(glyphs: list[Glyph], letters: int, strip: Strip) -> bool:
    """All but its V and X are plain bars. Some faces have a bare 1 too, but give it the room of any other digit."""
    bars = [_is_bar(glyph, strip) for glyph in glyphs if not glyph.is_stop]
    close = all(after.left - before.right < 0.22 * strip.line.em for before, after in pairwise(glyphs))
    return any(bars) and bars.count(False) == letters and close


def _is_capital(glyph: Glyph) -> bool:
    return glyph.level is LineLevel.LINE and 0.6 < glyph.rise < 0.8 and abs(glyph.foot) < 0.06


def _is_bar(glyph: Glyph, strip: Strip) -> bool:
    """As wide at its head and foot as at its waist, with no flag, serif or dot."""
    em = strip.line.em
    rows = slice(round((ABOVE - glyph.rise) * em) + 3, round((ABOVE - glyph.foot) * em) - 3)
    widths = (strip.image[rows, glyph.left : glyph.right] < INK_BELOW).sum(axis=1)
    breadth = glyph.right - glyph.left
    return bool(breadth < 0.25 * em and len(widths) and widths.min() >= max(0.65 * breadth, 2))
