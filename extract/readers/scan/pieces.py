"""Parts a word into the pieces that are read apart: bases, scripts, dashes, equals signs and multiplication dots."""

import re
from dataclasses import replace
from itertools import groupby, takewhile

from extract.readers.scan.letterforms import NAME, sign_of
from extract.readers.scan.strips import Glyph, LineLevel, Strip
from extract.readers.scan.tokens import InkWord

_FIGURE = re.compile(r"\d[.,]?\d")
_CAPITALISED = re.compile(r"[A-Z][a-ząćęłńóśźż]{4,}\W?")
_NO_SCRIPTS = re.compile(r".*%.*|\W*[a-ząćęłńóśźż]{5,}\W?")


def pieces_of(token: InkWord, strip: Strip, formula: bool) -> list[InkWord]:
    """Each piece gets its part of the first reading where that can be told. Dots and brackets need a `formula`."""
    _correct_levels(token)

    def kind(glyph: Glyph) -> tuple[LineLevel, str]:
        sign = sign_of(glyph, strip)
        if sign == "·" and not _is_dot(glyph, token, strip):
            sign = ""
        parted = sign in ("–", "=") or (sign in ("·", "(", ")") and formula) or (sign == "-" and len(token.glyphs) == 1)
        return glyph.level, sign if parted else ""

    runs = [(sign, list(glyphs)) for (_, sign), glyphs in groupby(token.glyphs, kind)]
    if len(runs) == 1 and not runs[0][0]:
        return [token]
    pieces = [InkWord(glyphs, sign, 1.0 if sign else token.confidence, by_shape=bool(sign)) for sign, glyphs in runs]
    _share_text(token.text, pieces)
    return pieces


def _is_dot(glyph: Glyph, token: InkWord, strip: Strip) -> bool:
    """One that nearly touches a neighbour is a piece of it, and an oblong one in a group's name is a short hyphen."""
    if NAME.fullmatch(token.text) and glyph.right - glyph.left > 1.15 * (glyph.rise - glyph.foot) * strip.line.em:
        return False
    gaps = (max(other.left - glyph.right, glyph.left - other.right) for other in strip.glyphs if other is not glyph)
    return all(gap > 0.07 * strip.line.em for gap in gaps)


def _correct_levels(token: InkWord) -> None:
    """Shape alone confuses a small subscript with a comma, and a broken letter with a script."""
    if token.text.startswith(tuple('„",')) and len(token.text) > 3:
        for glyph in takewhile(lambda glyph: glyph.level is LineLevel.SUB, token.glyphs):
            glyph.level = LineLevel.LINE
    capitalised = _CAPITALISED.fullmatch(token.text) and all(
        glyph.level is LineLevel.LINE for glyph in token.glyphs[:2]
    )
    if (
        (capitalised or _NO_SCRIPTS.fullmatch(token.text))
        and token.confidence > 0.6
        and token.glyphs[-1].level is not LineLevel.SUPER
    ):
        for glyph in token.glyphs:
            glyph.level = LineLevel.LINE
    elif _FIGURE.search(token.text) and not any(map(str.isupper, token.text)):
        for glyph in token.glyphs:
            glyph.level = LineLevel.LINE if glyph.level is LineLevel.SUB else glyph.level
    elif len(token.text) == len(token.glyphs) and token.text[0].isalpha():
        for letter, glyph in zip(token.text[1:], token.glyphs[1:], strict=True):
            glyph.level = LineLevel.SUB if letter.isalpha() and glyph.is_low else glyph.level


def with_late_subscript(token: InkWord) -> list[InkWord]:
    """A letter followed by others that hang low, as a base and its subscript."""
    text, glyphs = token.text, token.glyphs
    if token.level is not LineLevel.LINE or len(text) != len(glyphs) or not text[0].isalpha():
        return [token]
    end = 1
    while end < len(text) and text[end].isalpha() and glyphs[end].is_low:
        end += 1
    if end == 1 or text[end : end + 1].isalpha():
        return [token]
    for glyph in glyphs[1:end]:
        glyph.level = LineLevel.SUB
    parts = (slice(1), slice(1, end), slice(end, None))
    return [replace(token, glyphs=glyphs[part], text=text[part]) for part in parts if text[part]]


def _share_text(text: str, pieces: list[InkWord]) -> None:
    lettered = [piece for piece in pieces if not piece.by_shape]
    if len(lettered) < len(pieces):
        text = re.sub(r"[-–—−·•=]", "", text)
    counts = [len(piece.glyphs) for piece in lettered]
    scripts = [place for place, piece in enumerate(lettered) if piece.level is not LineLevel.LINE]
    if len(scripts) == 1 or len(lettered) == 1:
        # Letters run together, those of a subscript most, so one piece takes whatever the others leave.
        counts[scripts[0] if scripts and lettered[scripts[0]].level is LineLevel.SUB else 0] += len(text) - sum(counts)
    if sum(counts) == len(text) and min(counts, default=0) > 0:
        for piece, count in zip(lettered, counts, strict=True):
            piece.text, text = text[:count], text[count:]
