"""Reads again whatever could decide a verdict, and says what is certain."""

import re
import unicodedata
from itertools import groupby

import cv2
import numpy as np

from extract.readers.scan.arrays import Image
from extract.readers.scan.network import CAREFUL, WIDE, Network, Scale
from extract.readers.scan.strips import ABOVE, MARGIN, Level, Strip
from extract.readers.scan.tokens import Token, shares

_PLAIN_WORD = re.compile(r"[(„\"]?(?:[^\W\d_]{2,}(?:-[^\W\d_]{3,})?[)”\"]?[.,:;]?|[aiouwzAIOUWZ]|r\.,?|[-–—])")
_SAME_SIGNS = str.maketrans(
    {"–": "-", "—": "-", "−": "-", "•": "·", "∑": "Σ", "”": '"', "“": '"', "„": '"', "ł": "l", "Ł": "L"}
)
_SURE_OF_PROSE = 0.75
_SURE = 0.9
_PLAUSIBLE = 0.6
_SCRIPT_SCALE = 1.45


def proofread(strip: Strip, tokens: list[Token], network: Network) -> list[Token]:
    """The line's tokens, with scripts parted from their bases."""
    checked: list[Token] = []
    for doubted, run in groupby(tokens, key=lambda token: _needs_second_reading(token, len(tokens))):
        if doubted:
            checked += _settled(strip, [piece for token in run for piece in _by_level(token)], network)
        else:
            checked += run
    return checked


def _needs_second_reading(token: Token, words_in_line: int) -> bool:
    if any(glyph.level is not Level.LINE for glyph in token.glyphs):
        return True
    if len(token.text) <= 2 and words_in_line <= 2:
        return True
    return token.confidence < _SURE_OF_PROSE or not _PLAIN_WORD.fullmatch(token.text)


def _by_level(token: Token) -> list[Token]:
    pieces = [Token(list(glyphs)) for _, glyphs in groupby(token.glyphs, key=lambda glyph: glyph.level)]
    return pieces if len(pieces) > 1 or token.level is not Level.LINE else [token]


def _settled(strip: Strip, run: list[Token], network: Network) -> list[Token]:
    """Two readings must agree. Where the first two differ a third decides, and then both must be sure."""
    second = _read_apart(strip, run, network, CAREFUL)
    open_places = [
        place
        for place, (token, (text, confidence)) in enumerate(zip(run, second, strict=True))
        if not (_same(token.text, text) and confidence >= _SURE)
    ]
    third = _read_apart(strip, run, network, WIDE) if open_places else []
    for place, token in enumerate(run):
        if place in open_places:
            _vote(token, second[place], third[place])
        else:
            token.text, token.confidence = _better_spelt(token.text, second[place][0]), second[place][1]
        token.certain &= _ink_agrees(token, strip.line.em)
    return run


def _vote(token: Token, second: tuple[str, float], third: tuple[str, float]) -> None:
    first = token.text, token.confidence
    if _same(second[0], third[0]):
        unanimous = _same(first[0], second[0])
        token.text = _better_spelt(first[0], second[0]) if unanimous else second[0]
        token.confidence = max(second[1], third[1])
        token.certain = token.confidence >= _PLAUSIBLE if unanimous else min(second[1], third[1]) >= _SURE
        return
    seconded = [reading for reading in (second, third) if _same(first[0], reading[0])]
    token.text, token.confidence = seconded[0] if seconded else max(second, third, key=lambda reading: reading[1])
    # A differing letter is a slip of spelling; a differing figure or sign is never settled by a majority.
    figures = {_figures(text) for text, _ in (first, second, third)}
    token.certain = bool(seconded) and token.confidence >= _SURE and len(figures) == 1


def _figures(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+(?:[.,]\d+)*|[<>≤≥=]", text))


def _same(one: str, other: str) -> bool:
    return bool(one) and _skeleton(one) == _skeleton(other)


def _skeleton(text: str) -> str:
    """Without accents, which no verdict depends on, or a closing stop, which recognisers take for a comma."""
    letters = unicodedata.normalize("NFKD", text.translate(_SAME_SIGNS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.rstrip(".,;:") or bare


def _better_spelt(first: str, second: str) -> str:
    """Recognisers lose accents far more often than they invent them."""
    return max(second, first, key=lambda text: sum(letter.isalpha() and not letter.isascii() for letter in text))


def _read_apart(strip: Strip, run: list[Token], network: Network, scale: Scale) -> list[tuple[str, float]]:
    """Set the tokens anew with clear spaces between them, so that each character falls to the right one."""
    space = np.full((len(strip.image), round(MARGIN * strip.line.em)), 255, np.uint8)
    pieces = [np.hstack([space, _as_full_size(strip, token), space]) for token in run]
    borders = np.cumsum([piece.shape[1] for piece in pieces])[:-1].tolist()
    return shares(network.read(np.hstack(pieces), scale), borders)


def _as_full_size(strip: Strip, token: Token) -> Image:
    """A script is enlarged and stood on the baseline."""
    image = strip.image[:, max(token.left - 1, 0) : token.right + 1]
    if token.level is Level.LINE:
        return image
    em = strip.line.em
    foot = (ABOVE - max(glyph.foot for glyph in token.glyphs)) * em
    move = np.array([[_SCRIPT_SCALE, 0, 0], [0, _SCRIPT_SCALE, ABOVE * em - _SCRIPT_SCALE * foot]])
    size = round(image.shape[1] * _SCRIPT_SCALE), len(image)
    return cv2.warpAffine(image, move, size, flags=cv2.INTER_CUBIC, borderValue=(255,))


def _ink_agrees(token: Token, em: float) -> bool:
    """A figure is set in type, level and of one height, and shows no comma or digit that the reading lacks."""
    if token.level is not Level.LINE or not re.fullmatch(r"\d[\d.,]*", token.text):
        return True
    digits = [glyph for glyph in token.glyphs if glyph.rise > 0.4]
    if not digits:
        return False
    inner = [glyph for glyph in token.glyphs if digits[0].middle < glyph.middle < digits[-1].middle]
    stops = sum(glyph.rise < 0.25 and glyph.foot < 0.06 and glyph.rise - glyph.foot > 0.08 for glyph in inner)
    figure = token.text.rstrip(".,")
    count = sum(map(str.isdigit, figure))
    in_type = all(0.56 < glyph.rise < 0.84 and -0.24 < glyph.foot < 0.09 for glyph in digits)
    pitch = (digits[-1].right - digits[0].left) / em / (count + (len(figure) - count) / 2)
    return in_type and stops <= len(figure) - count and pitch < 0.72 and len(digits) <= count + 1
