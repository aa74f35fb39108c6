"""Turns the tokens of a page into the words of a sheet."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise

import numpy as np

from extract.readers.geometry.sheet import Word
from extract.readers.scan.arrays import PIXELS_A_POINT, Numbers
from extract.readers.scan.lines import body_em
from extract.readers.scan.spelling import with_spaces
from extract.readers.scan.strips import LineLevel, Strip
from extract.readers.scan.tokens import InkWord, ReadLines

_SCRIPT_SIZE = 0.65
_SHIFT = {LineLevel.LINE: 0.0, LineLevel.SUB: 0.12, LineLevel.SUPER: -0.36}
_LABEL = re.compile(r"\w\)")
_MISREAD_LABELS = {"D", "D)", ")", "1)", "l)", "I)", "J)"}
_SLIM_LETTERS = {"f": ("e)", "g)"), "i": ("h)", "j)"), "j": ("i)", "k)"), "l": ("k)", "m)")}
_BOLD = 1.24


def page_words(lines: ReadLines, brackets: list[tuple[str, Numbers]]) -> list[Word]:
    if not lines:
        return []
    em = body_em([strip.line for strip in lines])
    # A line's size is only an estimate, so one near the body's is judged as if it were the same.
    weights = {
        strip: _thickness(strip) / (em if abs(strip.line.em / em - 1) < 0.15 else strip.line.em) for strip in lines
    }
    usual = np.percentile(np.repeat(list(weights.values()), [len(strip.glyphs) for strip in lines]), 40)
    in_order = sorted(lines, key=lambda strip: strip.line.baseline)
    words = [word for strip in in_order for word in _words(strip, lines[strip], bool(weights[strip] > _BOLD * usual))]
    _widen_typewriter_words(words)
    _mend_list_letters(words)
    _mend_symbols(words)
    return words + [_bracket(sign, box, em / PIXELS_A_POINT) for sign, box in brackets]


def _words(strip: Strip, tokens: list[InkWord], bold: bool) -> list[Word]:
    """Boxes are those of type, not of ink: as high as the line, and a script touches its base."""
    em = strip.line.em / PIXELS_A_POINT
    words: list[Word] = []
    after_script = False
    for token in tokens:
        if not token.text:
            continue
        level = token.level if any(map(str.isalnum, token.text)) else LineLevel.LINE
        script = level is not LineLevel.LINE
        text = unicodedata.normalize("NFKC", token.text) if script else with_spaces(token.text)
        word = _word(strip, text, token.left + token.glyphs[0].shift, token.right + token.glyphs[-1].shift, level)
        word.bold, word.certain = bold, token.certain
        if words and (script or word.left - words[-1].right < _widest_joint(words[-1].text, text, after_script) * em):
            words[-1].right, words[-1].spaced = word.left, False
        words.append(word)
        after_script = script
    return words + [_word(strip, "....", left, right, LineLevel.LINE) for left, right in strip.leaders]


def _widest_joint(before: str, after: str, after_script: bool) -> float:
    """In ems: the gap up to which two pieces are one word. Stops and minus signs have wide sides."""
    if after in (",", ".", ";"):
        return 0.3
    return 0.2 if after_script or (before == "–" and after[0].isdigit()) else 0.09


def _word(strip: Strip, text: str, left: int, right: int, level: LineLevel) -> Word:
    em = strip.line.em / PIXELS_A_POINT
    size = em if level is LineLevel.LINE else em * _SCRIPT_SIZE
    baseline = strip.line.baseline / PIXELS_A_POINT + _SHIFT[level] * em
    top, bottom = baseline - 0.8 * size, baseline + 0.2 * size
    return Word(text, left / PIXELS_A_POINT, top, right / PIXELS_A_POINT, bottom, baseline, size)


def _bracket(sign: str, box: Numbers, size: float) -> Word:
    left, top, right, bottom = (box / PIXELS_A_POINT).tolist()
    return Word(sign, left, top, right, bottom, (top + bottom) / 2 + 0.28 * size, size, spaced=False)


def _widen_typewriter_words(words: list[Word]) -> None:
    """Their letters have such wide sides that a space, from ink to ink, would look like the gap between columns."""
    gaps = [
        (after.left - word.right) / word.size
        for word, after in pairwise(words)
        if word.baseline == after.baseline and word.spaced
    ]
    if len(gaps) > 20 and sorted(gaps)[len(gaps) // 4] > 0.52:
        for word in words:
            word.left, word.right = word.left - 0.13 * word.size, word.right + 0.13 * word.size


def _mend_list_letters(words: list[Word]) -> None:
    """A slim letter and its bracket read as all sorts of things, so the items above and below decide."""
    lengths = Counter(word.baseline for word in words)

    def misread(word: Word) -> bool:
        return word.text in _MISREAD_LABELS or (
            len(word.text) == 1 and (not word.certain or lengths[word.baseline] == 1)
        )

    labels = [word for word in words if _LABEL.fullmatch(word.text) or misread(word)]
    for place, label in enumerate(labels):
        if not misread(label):
            continue
        above = [word.text for word in labels[:place] if abs(word.left - label.left) < label.size / 2][-1:]
        below = [word.text for word in labels[place + 1 :] if abs(word.left - label.left) < label.size / 2][:1]
        fitting = [own for own, (before, after) in _SLIM_LETTERS.items() if above == [before] or below == [after]]
        if below == ["2)"]:
            label.text = "1)" if label.text.endswith(")") else label.text
        elif fitting:
            label.text, label.certain = f"{fitting[0]})", True


def _mend_symbols(words: list[Word]) -> None:
    """A zero that has a subscript, opens a formula, or opens the legend of that formula, is the letter O."""
    to_explain = False
    for before, word, after in zip([None, *words], words, words[1:], strict=False):
        opens = before is None or abs(before.baseline - word.baseline) > 0.5 * word.size
        is_explained = opens and to_explain and after.text in ("-", "–")
        subscripted = not word.spaced and after.baseline > word.baseline
        if word.text == "0" and (subscripted or is_explained or (opens and after.text == "=")):
            word.text, word.certain = "O", True
        to_explain = (word.text + after.text).startswith("O=") or (to_explain and not is_explained)


def _thickness(strip: Strip) -> float:
    """Of the line's strokes, on average, in pixels."""
    ink = strip.image < 150
    edges = np.count_nonzero(ink[:, 1:] != ink[:, :-1]) + np.count_nonzero(ink[1:] != ink[:-1])
    return 2 * int(np.count_nonzero(ink)) / max(int(edges), 1)
