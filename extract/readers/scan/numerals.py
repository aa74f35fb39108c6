"""Roman numerals in a face without serifs. Recognisers take its I for 1 or l, and cannot count a row of them."""

import re
from itertools import pairwise, takewhile

from extract.readers.scan.arrays import INK_BELOW
from extract.readers.scan.strips import ABOVE, Glyph, LineLevel, Strip

NUMERAL = re.compile(r"(?=.*I)X{0,2}(?:I[VX]|V?I{0,3})(?:\.\d{1,2}){0,3}[.,]?")
_SIGNS_OF_A_NUMERAL = re.compile(r"[\dIil|!LTHUuMmnVvXx.,]+")


def with_numeral(text: str, glyphs: list[Glyph], strip: Strip) -> str:
    """Each plain bar before the first stop is an I, and the digits after that stop are the last that were read."""
    head = list(takewhile(lambda glyph: not glyph.is_stop, glyphs))
    if len(glyphs) < 2 or not _SIGNS_OF_A_NUMERAL.fullmatch(text) or not all(map(_is_capital, head)):
        return text
    bars = [_is_bar(glyph, strip) for glyph in head]
    letters = re.findall("[VX]", text.upper())
    # Some faces have a bare 1 too, but give it the width of any other digit.
    close = all(after.left - before.right < 0.22 * strip.line.em for before, after in pairwise(glyphs[: len(head) + 1]))
    if not any(bars) or not close or bars.count(False) != len(letters):
        return text
    rest, digits = glyphs[len(head) :], re.findall(r"\d", text)
    figures = [glyph for glyph in rest if not glyph.is_stop]
    if len(figures) > len(digits) or any(glyph.right - glyph.left > 0.66 * strip.line.em for glyph in figures):
        return text
    digits = digits[len(digits) - len(figures) :]
    numeral = "".join("I" if is_bar else letters.pop(0) for is_bar in bars)
    numeral += "".join(("," if glyph.foot < -0.055 else ".") if glyph.is_stop else digits.pop(0) for glyph in rest)
    return numeral if NUMERAL.fullmatch(numeral) and all(map(_is_capital, figures)) else text


def _is_capital(glyph: Glyph) -> bool:
    return glyph.level is LineLevel.LINE and 0.6 < glyph.rise < 0.8 and abs(glyph.foot) < 0.06


def _is_bar(glyph: Glyph, strip: Strip) -> bool:
    """As wide at its head and foot as at its waist, with no flag, serif or dot."""
    em = strip.line.em
    rows = slice(round((ABOVE - glyph.rise) * em) + 3, round((ABOVE - glyph.foot) * em) - 3)
    widths = (strip.image[rows, glyph.left : glyph.right] < INK_BELOW).sum(axis=1)
    breadth = glyph.right - glyph.left
    return bool(breadth < 0.25 * em and len(widths) and widths.min() >= max(0.65 * breadth, 2))
