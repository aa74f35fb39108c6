"""Turns the tokens of a line into the words of a sheet."""

import unicodedata

import numpy as np

from extract.readers.geometry.sheet import Word
from extract.readers.scan.arrays import PIXELS_A_POINT
from extract.readers.scan.cleaning import INK_BELOW
from extract.readers.scan.strips import Level, Strip
from extract.readers.scan.tokens import Token

_SCRIPT_SIZE = 0.65
_SHIFT = {Level.LINE: 0.0, Level.SUB: 0.18, Level.SUPER: -0.36}


def words_of(strip: Strip, tokens: list[Token], bold: bool) -> list[Word]:
    """Boxes are those of type, not of ink: as high as the line, and a script touches its base."""
    em = strip.line.em / PIXELS_A_POINT
    words: list[Word] = []
    before: Token | None = None
    for token in tokens:
        if not (text := _text(token, strip.line.em)):
            continue
        level = token.level if any(map(str.isalnum, text)) else Level.LINE
        size = em if level is Level.LINE else em * _SCRIPT_SIZE
        baseline = strip.line.baseline / PIXELS_A_POINT + _SHIFT[level] * em
        left = (token.left + token.glyphs[0].shift) / PIXELS_A_POINT
        right = (token.right + token.glyphs[-1].shift) / PIXELS_A_POINT
        word = Word(
            text, left, baseline - 0.8 * size, right, baseline + 0.2 * size, baseline, size, bold, token.certain
        )
        if before:
            if _joined(before, token, strip.line.em):
                words[-1].right, words[-1].spaced = word.left, False
        words.append(word)
        before = token
    return words


def _joined(before: Token, token: Token, em: float) -> bool:
    if token.level is not Level.LINE:
        return True
    return before.level is not Level.LINE and token.left - before.right < 0.2 * em


def _text(token: Token, em: float) -> str:
    """A lone dash or dot is known by its shape, which a recogniser passes over for want of letters around it."""
    glyph, width = token.glyphs[0], (token.right - token.left) / em
    if len(token.glyphs) == 1 and glyph.foot > 0.1 and glyph.rise < 0.5 and glyph.rise - glyph.foot < 0.17:
        token.certain = True
        if width > 1.6 * (glyph.rise - glyph.foot) and width > 0.18:
            return "–" if width > 0.4 else "-"
        return "·" if width > 0.08 else ""
    return token.text if token.level is Level.LINE else unicodedata.normalize("NFKC", token.text)


def weight(strip: Strip) -> float:
    """The mean thickness of the line's strokes, in ems."""
    ink = strip.image < INK_BELOW
    edges = np.count_nonzero(ink[:, 1:] != ink[:, :-1]) + np.count_nonzero(ink[1:] != ink[:-1])
    return float(2 * np.count_nonzero(ink) / max(edges, 1) / strip.line.em)
