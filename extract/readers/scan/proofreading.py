"""Reads again whatever could decide a verdict, and says what is certain."""

import re
from itertools import groupby, pairwise

import cv2
import numpy as np

from extract.readers.scan.arrays import Image
from extract.readers.scan.letterforms import ink_agrees, mend_signs, respelt, with_underlined_bounds
from extract.readers.scan.network import Network, Scale
from extract.readers.scan.numerals import NUMERAL
from extract.readers.scan.pieces import pieces_of, with_late_subscript
from extract.readers.scan.spelling import better_spelt, figures_in, same
from extract.readers.scan.strips import ABOVE, MARGIN, LineLevel, Strip
from extract.readers.scan.tokens import InkWord, shares

_SMALL, _CAPITAL = "[a-ząćęłńóśźż]", "[A-ZĄĆĘŁŃÓŚŹŻ]"
_WORD = f"(?:{_SMALL}{{2,}}|{_CAPITAL}{_SMALL}+|{_CAPITAL}{{4,}})"
_PLAIN_WORD = re.compile(f'[(„"]?(?:{_WORD}(?:-{_WORD})?[)”"]?[.,:;]?|[aiouwzUWZ]|r\\.,?)')
_NAME_OR_FIGURE = re.compile(r"\W*(?:[A-Z]l|[lIOoS]{2,})\W*")
"""Letters that may be a symbol, a group's name or misread digits."""
_MULTIPLIER = "krot"
_MONTH = re.compile("sty|lut|mar|kwi|maj|cze|lip|sie|wrz|pa[źżz]|lis|gru")
_MONEY_UNIT = re.compile(r"\W*zł(?:/\(?m[3³]?)?\D*")
_AMOUNT = re.compile(r"\d+(?:[.,]\d)?")
_NO_THOUSANDS = re.compile(r"(?:\d{1,2}|\d{4})(?![\d.)])")
_SURE_OF_PROSE = 0.75
_SURE = 0.9
_BEYOND_DOUBT = 0.97
_PLAUSIBLE = 0.6
_SCRIPT_SCALE = 1.45


def proofread(strip: Strip, tokens: list[InkWord], network: Network, scales: tuple[Scale, Scale]) -> list[InkWord]:
    """The line's tokens, with scripts and signs parted from their neighbours. `scales` are tried in turn."""
    formula = len(strip.glyphs) < 25 or any("=" in token.text or "·" in token.text for token in tokens)
    pieces = [piece for token in tokens for piece in pieces_of(token, strip, formula)]
    for piece in pieces:
        piece.text = with_underlined_bounds(respelt(piece.text, piece, strip), piece, strip)
    chosen = _worth_reading_again(pieces, strip)
    for doubted, run in groupby(pieces, lambda piece: piece in chosen and not piece.by_shape):
        if doubted:
            _settle(strip, list(run), network, scales)
    mend_signs(pieces, strip)
    # The better reading may show that what looked like a comma is a subscript.
    pieces = [part for piece in pieces for part in with_late_subscript(piece)]
    _doubt_broken_figures(pieces, strip.line.em)
    return pieces


def _worth_reading_again(tokens: list[InkWord], strip: Strip) -> set[InkWord]:
    chosen = {token for token in tokens if _needs_second_reading(token, strip, len(tokens))}
    for before, token in pairwise(tokens):
        if token.level is not LineLevel.LINE:
            chosen.add(before)
        elif before.text.isdigit() and _MONTH.match(token.text):
            chosen.add(token)
        elif token.text.rstrip(".,") in ("I", "l", "O", "1"):
            # Only the word before it tells such a sign from its doubles.
            chosen.add(before)
    return chosen


def _doubt_broken_figures(tokens: list[InkWord], em: float) -> None:
    """Unread ink may be a figure's first digit or its sign, and a space within a figure may be a lost comma."""
    for before, after in pairwise(tokens):
        if after.left + after.glyphs[0].shift - before.right - before.glyphs[-1].shift > 0.6 * em:
            continue
        if before.level is after.level and _AMOUNT.fullmatch(before.text) and _NO_THOUSANDS.match(after.text):
            before.certain = after.certain = False
        for lost, token in ((before, after), (after, before)):
            sizeable = any(glyph.rise - glyph.foot > 0.15 for glyph in lost.glyphs)
            if not lost.text and sizeable and any(map(str.isdigit, token.text)):
                token.certain = False


def _needs_second_reading(token: InkWord, strip: Strip, words_in_line: int) -> bool:
    if token.by_shape:
        return False
    if token.level is not LineLevel.LINE or (len(token.text) <= 2 and words_in_line <= 2):
        return True
    if _MULTIPLIER in token.text or _NAME_OR_FIGURE.fullmatch(token.text) or len(token.glyphs) == 1 < len(token.text):
        return True
    if token.text.startswith("(") and token.glyphs[0].foot > -0.08:
        # A bracket hangs below the line, so this is more likely a C.
        return True
    lost_a_letter = sum(
        glyph.right - glyph.left > 0.1 * strip.line.em and glyph.rise > 0.4 for glyph in token.glyphs
    ) > len(token.text.rstrip(".,"))
    return lost_a_letter or token.confidence < _SURE_OF_PROSE or not _PLAIN_WORD.fullmatch(token.text)


def _settle(strip: Strip, run: list[InkWord], network: Network, scales: tuple[Scale, Scale]) -> None:
    """Two readings must agree. Where the first two differ a third decides, and then both must be sure."""
    second = dict(zip(run, _read_apart(strip, run, network, scales[0]), strict=True))
    disputed = [token for token in run if not _is_settled_by(second[token], token)]
    # A character or two read better with the word before them.
    context = {before for before, token in pairwise(run) if token in disputed and len(token.glyphs) <= 2}
    shown = [token for token in run if token in disputed or token in context]
    third = dict(zip(shown, _read_apart(strip, shown, network, scales[1]), strict=True)) if shown else {}
    for token in run:
        first = token.text
        if token in disputed:
            _vote(token, second[token], third[token])
        else:
            text, token.confidence = second[token]
            token.text = better_spelt(token.text, text) if same(token.text, text) else text
        if first == f"{token.text}." and token.glyphs[-1].is_stop:
            token.text = first
        token.certain &= ink_agrees(token, strip.line.em)


def _is_settled_by(second: tuple[str, float], token: InkWord) -> bool:
    text, confidence = second
    if same(token.text, text):
        return confidence >= _SURE
    return confidence >= _BEYOND_DOUBT and len(text) > 2 and not figures_in(token.text + text)


def _vote(token: InkWord, second: tuple[str, float], third: tuple[str, float]) -> None:
    first = token.text, token.confidence
    if same(second[0], third[0]):
        unanimous = same(first[0], second[0])
        token.text = better_spelt(first[0], second[0]) if unanimous else second[0]
        token.confidence = max(second[1], third[1])
        if unanimous and (_MONEY_UNIT.fullmatch(token.text) or NUMERAL.fullmatch(token.text)):
            # The doubt was about the `ł`, which spelling has settled, or about an I, which its ink has.
            token.certain = True
        elif unanimous and token.text == "1":
            # Alone and blurred, a 7 looks like it to every recogniser.
            token.certain = token.confidence >= _SURE
        elif unanimous or not figures_in(first[0] + second[0]):
            token.certain = token.confidence >= (_PLAUSIBLE if unanimous or token.level is LineLevel.LINE else _SURE)
        else:
            token.certain = min(second[1], third[1]) >= _SURE
        return
    seconded = [reading for reading in (second, third) if same(first[0], reading[0])]
    token.text, token.confidence = seconded[0] if seconded else _likeliest([first, second, third])
    # A differing letter is a slip of spelling; a differing figure or sign is never settled by a majority.
    figures = {figures_in(text) for text, _ in (first, second, third)}
    token.certain = bool(seconded) and token.confidence >= _SURE and len(figures) == 1


def _likeliest(readings: list[tuple[str, float]]) -> tuple[str, float]:
    """Of readings that all differ, a sure one that holds the others, as `IV` does `I` and `V`, or else the surest."""
    whole = [own for own in readings if own[1] >= _SURE and all(text in own[0] for text, _ in readings)]
    return max(whole or readings, key=lambda reading: reading[1])


def _read_apart(strip: Strip, run: list[InkWord], network: Network, scale: Scale) -> list[tuple[str, float]]:
    """Set the tokens anew with clear spaces between them, so that each character falls to the right one."""
    space = np.full((len(strip.image), round(MARGIN * strip.line.em)), 255, np.uint8)
    pieces = [np.hstack([space, _as_full_size(strip, token), space]) for token in run]
    borders = np.cumsum([piece.shape[1] for piece in pieces])[:-1].tolist()
    read = shares(network.read(np.hstack(pieces), scale), borders)
    return [(respelt(text, token, strip), odds) for token, (text, odds) in zip(run, read, strict=True)]


def _as_full_size(strip: Strip, token: InkWord) -> Image:
    """The token alone. A script is enlarged and stood on the baseline."""
    em, start = strip.line.em, max(token.left - 1, 0)
    image = strip.deep_image[:, start : token.right + 1].copy()
    for other in strip.glyphs:
        if other.level is not token.level and other.right > start and other.left <= token.right:
            rows = slice(max(round((ABOVE - other.rise) * em) - 1, 0), round((ABOVE - other.foot) * em) + 1)
            overlap = min(other.right, token.right) - max(other.left, token.left)
            if token.level is LineLevel.LINE or overlap < 3:
                image[rows, max(other.left - start, 0) : other.right - start] = 255
    if token.level is LineLevel.LINE:
        return image[: len(strip.image)]
    foot, rise = max(glyph.foot for glyph in token.glyphs), max(glyph.rise for glyph in token.glyphs)
    image[: max(round((ABOVE - rise) * em) - 1, 0)] = 255
    # Letters that all have tails end well below the script's own baseline.
    only_tails = foot < -0.2 and rise - foot > 0.36 and rise < 0.2
    baseline = (ABOVE - foot - 0.13 * only_tails) * em
    move = np.array([[_SCRIPT_SCALE, 0, 0], [0, _SCRIPT_SCALE, ABOVE * em - _SCRIPT_SCALE * baseline]])
    size = round(image.shape[1] * _SCRIPT_SCALE), len(strip.image)
    return cv2.warpAffine(image, move, size, flags=cv2.INTER_CUBIC, borderValue=(255,))
