"""What the shape of the ink says about a word, whatever a recogniser made of it."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from extract.readers.scan.arrays import INK_BELOW
from extract.readers.scan.fractions import bracket_sign
from extract.readers.scan.numerals import with_numeral
from extract.readers.scan.spelling import mended, without_accents
from extract.readers.scan.strips import ABOVE, Glyph, LineLevel, Strip
from extract.readers.scan.tokens import InkWord

NAME = re.compile(r"[A-ZŁŚŻ]{1,4}[a-z]{0,2}-\d\d?(?:\.\d\d?)*[A-Z]?[.,]?")
_ALIKE_IN_BOTH_CASES = "cosuvwxzCOSUVWXZ"
_ACCENTED = "ĆŃÓŚŹŻ"
_LIST_LETTER = re.compile("[a-z][lI1]")
_SMALL_FRACTION = re.compile(r"(\d)/?(\d)")
_WITH_POINT = re.compile(r"\d+\.\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2}\.\d{3}[.,]?")
_SLASH_BEFORE_TIME = re.compile(r"^[Iil1|]?(?=rok\b|dob|h[\])])")
_MICROGRAMS = re.compile(r"[Uupmn]g(?![^\W\d])")
_READ_FOR_QUOTE = "„,.\"”“'"
_OR_EQUAL = {"<": "≤", ">": "≥"}
_FIGURE = re.compile(r"\d[\d.,]*")
_SMALL_AND_CAPITAL = {LineLevel.LINE: (0.57, 0.63), LineLevel.SUB: (0.35, 0.41), LineLevel.SUPER: (0.35, 0.41)}


def sign_of(glyph: Glyph, strip: Strip) -> str:
    """A dash, an equals sign, a multiplication dot or a tall bracket, which recognisers pass over; or nothing."""
    width, height = (glyph.right - glyph.left) / strip.line.em, glyph.rise - glyph.foot
    if height > 1.1 and width < 0.3 and glyph.foot < -0.22:
        return bracket_sign(strip.deep_image[:, glyph.left : glyph.right] < INK_BELOW)
    if glyph.foot > 0.07 and glyph.rise < 0.55 and width > 1.3 * height > 0.26 and _bars(glyph, strip) == "- -":
        return "="
    if glyph.foot < 0.1 or glyph.rise > 0.52 or height > 0.22:
        return ""
    if width > 1.6 * height and width > 0.18 and height < 0.16:
        return "–" if width > 0.42 else "-"
    return "·" if min(width, height) > 0.08 and width < 1.5 * height else ""


def _bars(glyph: Glyph, strip: Strip) -> str:
    """Its ink from top to bottom: `-` for a level bar, a space for a gap, and `x` for anything else."""
    shares = (strip.image[:, glyph.left : glyph.right] < INK_BELOW).mean(axis=1).tolist()
    bands = "".join("-" if share > 0.8 else "x" if share else " " for share in shares).strip()
    return re.sub(r"(.)\1+", r"\1", re.sub("x?-+x?", "-", bands))


def with_underlined_bounds(text: str, token: InkWord, strip: Strip) -> str:
    """Tesseract has no `≤` or `≥`, and gives `<` or `>` for them."""
    if len(text) != len(token.glyphs) or not re.search("[<>]", text):
        return text
    return "".join(
        _OR_EQUAL[sign] if sign in _OR_EQUAL and _bars(glyph, strip).endswith("-") else sign
        for sign, glyph in zip(text, token.glyphs, strict=True)
    )


def mend_signs(tokens: list[InkWord], strip: Strip) -> None:
    """A slash or a degree sign with too little beside it to be read well, and a full stop read as a comma."""
    for token in tokens:
        alone = len(token.glyphs) == 1
        slim = token.text.startswith(tuple("Il1|")) or (alone and token.text in ("", ",", "."))
        if slim and _is_slash(token.glyphs[0], strip):
            token.text, token.certain = "/" + token.text[1:], token.certain or alone
        elif _LIST_LETTER.fullmatch(token.text) and len(token.glyphs) == 2 and _is_slash(token.glyphs[1], strip):
            token.text = token.text[0] + "/"
    for token, after in zip(tokens, [*tokens[1:], None], strict=True):
        last = token.glyphs[-1]
        may_close = after is None or after.text[:1].isupper()
        if may_close and token.text.endswith(",") and last.is_stop and last.foot > -0.03 and last.rise < 0.18:
            token.text = token.text[:-1] + "."
    for raised, after in pairwise(tokens):
        if raised.glyphs[0].foot > 0.25 and raised.text in ("o", "O", "0", "") and after.text.startswith(("C", "c")):
            raised.text, raised.certain = "°", True
        elif raised.level is LineLevel.SUPER and raised.text == "3":
            after.text = _SLASH_BEFORE_TIME.sub("/", after.text)


def _is_slash(glyph: Glyph, strip: Strip) -> bool:
    """A tall straight stroke that leans further than an italic letter."""
    rows, columns = np.nonzero(strip.image[:, glyph.left : glyph.right] < INK_BELOW)
    if glyph.rise - glyph.foot < 0.66 or len(rows) < 20 or not np.ptp(rows) or not np.ptp(columns):
        return False
    return bool(np.corrcoef(rows, columns)[0, 1] < -0.87)


def respelt(text: str, token: InkWord, strip: Strip) -> str:
    """Mend what a recogniser cannot see in a word alone, but the size and place of its ink show."""
    em = strip.line.em
    if token.glyphs[0].opens_quote and len(token.glyphs) > 1:
        return "„" + respelt(text.lstrip(_READ_FOR_QUOTE), replace(token, glyphs=token.glyphs[1:]), strip)
    text = with_numeral(_with_signs(mended(text), token, em), token.glyphs, strip)
    text = _with_accents_checked(text, token)
    heights = [glyph.rise for glyph in token.glyphs]
    capitals = sum(map(str.isalnum, text)) > 1 and text.isupper() and max(heights) - min(heights) < 0.08
    short = token.level is not LineLevel.LINE or (sum(map(str.isalnum, text)) <= 2 and not capitals)
    if short and len(text) == len(token.glyphs) and not re.search("[1-9]", text):
        letters = zip(text, token.glyphs, strict=True)
        text = "".join(_by_size(letter, glyph, em, alone=len(text) == 1) for letter, glyph in letters)
    elif text.startswith("j") and _is_undotted(token.glyphs[0], strip):
        text = "J" + text[1:]
    elif text[:1] in tuple("COSUWZ") and text[1:2].islower() and heights[0] < 0.56:
        text = text[0].lower() + text[1:]
    text = re.sub(r"(?<=[A-Z]{3})[ńśźżćóąęł]$", lambda last: last[0].upper(), text).replace(",,", "„")
    return re.sub(r"^0(?=[a-ząćęłńóśźż]{4})", "O", text)


def _with_accents_checked(text: str, token: InkWord) -> str:
    """An accent rises above a capital. With none there, `Ś` is `ś` before small letters, and else `S`."""
    if token.level is not LineLevel.LINE or text.isascii():
        return text
    if text[0] in _ACCENTED and text[1:4].isalpha() and text[1:].islower() and token.glyphs[0].rise < 0.76:
        return text.lower()
    rises = [glyph.rise for glyph in token.glyphs if glyph.rise > 0.45] or [0.0]
    # A name's digit shows how high its capitals are, even where the size of its line was misjudged.
    is_level = max(rises) < 1.12 * rises[-1] if NAME.fullmatch(text) else len(text) <= 2 and 0.63 < max(rises) < 0.76
    if is_level:
        return "".join(without_accents(letter) if letter in _ACCENTED else letter for letter in text)
    return text


def _with_signs(text: str, token: InkWord, em: float) -> str:
    """The stroke of a small fraction, a decimal comma that was read as a point, and square brackets."""
    if token.level is not LineLevel.LINE:
        return text
    if (fraction := _SMALL_FRACTION.fullmatch(text)) and token.glyphs[0].foot > 0.2:
        return "/".join(fraction.groups())
    if _WITH_POINT.fullmatch(text):
        tails = [glyph.foot < -0.075 for glyph in token.glyphs[:-1] if glyph.is_stop]
        return text.replace(".", ",") if tails == [True] or text.startswith("0.") else text
    if text.startswith(tuple("lLI1t|")) and text[1:2].isalpha() and _is_bracket(token.glyphs[0], em):
        text = "[" + text[1:]
    if text.endswith(tuple("lI1|")) and not text.isdigit() and _is_bracket(token.glyphs[-1], em):
        text = text[:-1] + "]"
    if (
        _MICROGRAMS.match(text)
        and token.glyphs[0].foot < -0.12
        and token.glyphs[0].right - token.glyphs[0].left < 0.7 * em
    ):
        return "µ" + text[1:]
    if text[:3].isalpha() and len(text) > 2 and token.glyphs[0].is_stop and token.glyphs[0].foot < -0.06:
        return "„" + text
    word = text.rstrip(".,;:")
    if word == "z" and any(glyph.rise > 0.64 for glyph in token.glyphs[1:2]):
        return "zł" + text[1:]
    if word == "C" and len(token.glyphs) > 1 and token.glyphs[0].foot > 0.25:
        return "°" + text
    if (
        word.isalpha()
        and len(text) + 1 == len(token.glyphs)
        and _is_bracket(token.glyphs[len(word)], em)
        and "j" not in word
    ):
        text = word + (")" if len(text) == 1 else "]") + text[len(word) :]
    return text


def _is_undotted(glyph: Glyph, strip: Strip) -> bool:
    """Tall, slim, and no thinner where the gap under a dot would be."""
    em = strip.line.em
    if not 0.62 < glyph.rise < ABOVE or glyph.right - glyph.left > 0.35 * em:
        return False
    rows = slice(round((ABOVE - glyph.rise + 0.06) * em), round((ABOVE - 0.3) * em))
    widths = (strip.image[rows, glyph.left : glyph.right] < INK_BELOW).sum(axis=1)
    return bool(widths.min() >= max(widths[-1] - 1, 2))


def _is_bracket(glyph: Glyph, em: float) -> bool:
    return glyph.rise > 0.62 and glyph.foot < -0.11 and glyph.right - glyph.left < 0.28 * em


def _by_size(letter: str, glyph: Glyph, em: float, alone: bool) -> str:
    small, capital = _SMALL_AND_CAPITAL[glyph.level]
    height = glyph.rise - glyph.foot
    if letter in "xX" and alone and glyph.level is LineLevel.LINE and glyph.foot > 0.04:
        return "×"
    if letter == "0" and glyph.level is LineLevel.LINE:
        if height < small:
            return "o"
        return "O" if alone and glyph.right - glyph.left > 0.84 * height * em else letter
    if letter not in _ALIKE_IN_BOTH_CASES or small <= height <= capital:
        return letter
    return letter.lower() if height < small else letter.upper()


def ink_agrees(token: InkWord, em: float) -> bool:
    """A figure is set in type, level and of one height, and shows no comma or digit that the reading lacks."""
    if NAME.fullmatch(token.text):
        # Without its stop, E-1.1 is another group.
        return sum(glyph.is_stop for glyph in token.glyphs[2:-1]) <= token.text.rstrip(".").count(".")
    if token.level is not LineLevel.LINE or not _FIGURE.fullmatch(token.text):
        return True
    digits = [glyph for glyph in token.glyphs if glyph.rise > 0.4]
    # A comma that has lost its tail would make such a figure a thousand times greater.
    if not digits or _THOUSANDS_OR_DECIMALS.fullmatch(token.text):
        return False
    inner = [glyph for glyph in token.glyphs if digits[0].middle < glyph.middle < digits[-1].middle]
    stops = sum(glyph.is_stop for glyph in inner)
    figure = token.text.rstrip(".,")
    count = sum(map(str.isdigit, figure))
    # A comma that touches its digit hangs below the line with it.
    lowest = -0.24 if "," in token.text else -0.07
    in_type = all(0.55 < glyph.rise < 0.8 and lowest < glyph.foot < 0.07 for glyph in digits)
    pitch = (digits[-1].right - digits[0].left) / em / (count + (len(figure) - count) / 2)
    # Two digits in one narrow blob are a fraction such as ¼.
    squashed = len(digits) == 1 < count and pitch < 0.42
    return in_type and not squashed and stops <= len(figure) - count and pitch < 0.72 and len(digits) <= count + 1
