"""The words of a page's text layer, read through PDFium."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from ctypes import addressof, c_double, c_float, cast, create_string_buffer
from dataclasses import dataclass
from itertools import repeat
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from extract.readers.characters import mended
from extract.readers.geometry.sheet import Word
from extract.readers.pdf import native
from extract.readers.pdf.frame import Frame, apply

_RUN = re.compile(r"\S+")
_BOLD = re.compile(r"bold|black|heavy|demi|[-,]bd?\b|cmbx|sfbx", re.IGNORECASE)
_LINE_END_HYPHENS = {0x02: "-", 0xFFFE: "-", 0xAD: "-"}
_SURROGATES = re.compile("[\ud800-\udfff]")
_SAMPLES = 60
_WORD_GAP = 0.2


class Font(NamedTuple):
    name: str
    bold: bool


class Setting(NamedTuple):
    """How one glyph is set."""

    baseline: float
    size: float
    turns: int | None
    """Quarter turns away from the sheet's text; None for a slant, as of a watermark."""


@dataclass(slots=True)
class TextLayer:
    words: list[Word]
    hidden: list[Word]
    """Invisible words, as OCR programs lay them over a scan."""
    unmapped_share: float
    """The share of glyphs for which the font names no character."""


def text_turns(text_page: Any, count: int) -> int | None:
    """The clockwise quarter turns that bring most of the text upright."""
    handle, matrix = native.address(text_page.raw), (c_float * 6)()
    votes: Counter[int | None] = Counter()
    for index in range(0, count, count // _SAMPLES + 1):
        if not native.char_generated(handle, index) and native.char_matrix(handle, index, matrix):
            sign = math.copysign(1, native.char_size(handle, index))
            votes[_turns(sign * matrix[0], sign * matrix[1])] += 1
    votes.pop(None, None)
    return votes.most_common(1)[0][0] if votes else None


def _turns(across: float, up: float) -> int | None:
    quarters = math.atan2(up, across) / (math.pi / 2)
    return round(quarters) % 4 if abs(quarters - round(quarters)) < 0.06 else None


class GlyphReader:
    def __init__(self, text_page: Any, count: int, frame: Frame) -> None:
        self._page = text_page
        self._handle = native.address(text_page.raw)
        self._count = count
        self._frame = frame
        self._to_sheet = frame.matrix
        self._fonts: dict[int, Font] = {}
        self._settings: dict[tuple[float, float, int], Setting] = {}
        self._text = self._characters()
        self._lefts, self._tops, self._rights, self._bottoms = self._boxes()

    def read(self) -> TextLayer:
        layer = TextLayer([], [], self._unmapped_share())
        width, height = self._frame.size
        sideways: list[tuple[Word, int]] = []
        for start, end in self._runs():
            drawn = native.char_object(self._handle, start)
            word, turns = self._word(start, end, drawn)
            if not word.text or turns is None or word.size < 1:
                continue
            if word.right < 0 or word.left > width or word.bottom < 0 or word.top > height:
                continue
            mode = native.text_mode(drawn)
            word.bold = word.bold or mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
            if mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
                layer.hidden.append(word)
            elif turns:
                sideways.append((word, turns))
            else:
                layer.words.append(word)
        layer.words = _without_overprint(layer.words) + _sideways_phrases(sideways, width)
        return layer

    def _characters(self) -> str:
        """One character for each glyph. PDFium's own text leaves some out, and so drifts from its boxes."""
        codes = list(map(native.char_code, repeat(self._handle), range(self._count)))
        if max(codes, default=0) > 0x10FFFF:
            codes = [code if code <= 0x10FFFF else 0xFFFD for code in codes]
        return "".join(map(chr, codes))

    def _boxes(self) -> tuple[list[float], ...]:
        buffer = (c_float * (4 * self._count))()
        start = addressof(buffer)
        sum(map(native.char_box, repeat(self._handle), range(self._count), range(start, start + 16 * self._count, 16)))
        flat: list[float] = memoryview(buffer).cast("B").cast("f").tolist()  # type: ignore[assignment]
        turns = self._frame.turns
        # PDFium's order is left, top, right, bottom; each quarter turn moves them round by one.
        lefts, tops, rights, bottoms = (flat[(side - turns) % 4 :: 4] for side in range(4))
        a, b, c, d, e, f = self._to_sheet
        across, down = a + c, b + d
        if turns or e:
            lefts, rights = [across * x + e for x in lefts], [across * x + e for x in rights]
        return lefts, [down * y + f for y in tops], rights, [down * y + f for y in bottoms]

    def _unmapped_share(self) -> float:
        sample = [index for index in range(0, self._count, self._count // _SAMPLES + 1) if self._text[index] != " "]
        return sum(native.char_unmapped(self._handle, index) == 1 for index in sample) / max(len(sample), 1)

    def _runs(self) -> Iterator[tuple[int, int]]:
        """Stretches of glyphs that stand side by side on one baseline."""
        lefts, rights, bottoms = self._lefts, self._rights, self._bottoms
        for found in _RUN.finditer(self._text):
            start, end = found.span()
            level = bottoms[start:end].count(bottoms[start]) == end - start
            slack = rights[end - 1] - lefts[start] - sum(rights[start:end]) + sum(lefts[start:end])
            if level and abs(slack) < 2:
                yield start, end
            else:
                yield from self._split(start, end)

    def _split(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        before = self._setting(start)
        for index in range(start + 1, end):
            now = self._setting(index)
            if now.turns != before.turns or (now.turns == 0 and self._parts(index, before, now)):
                yield start, index
                start = index
            before = now
        yield start, end

    def _parts(self, index: int, before: Setting, now: Setting) -> bool:
        if self._text[index] in "´˙˛" or self._text[index - 1] in "´˙˛":
            return False
        gap = self._lefts[index] - self._rights[index - 1]
        return (
            abs(now.baseline - before.baseline) > 0.07 * now.size
            or abs(now.size - before.size) > 0.08 * now.size
            or gap > _WORD_GAP * now.size
            or self._lefts[index] < self._lefts[index - 1] - 0.5 * now.size
        )

    def _setting(self, index: int) -> Setting:
        matrix, origin = (c_float * 6)(), (c_double * 2)()
        native.char_matrix(self._handle, index, matrix)
        native.char_origin(self._handle, index, origin, addressof(origin) + 8)
        a, b, c, d = matrix[:4]
        nominal = native.char_size(self._handle, index)
        # The height across the baseline, which a slanted italic does not change.
        size = abs(nominal * (a * d - b * c)) / (math.hypot(a, b) or 1)
        turns = _turns(nominal * a, nominal * b)
        baseline = apply(self._to_sheet, origin[0], origin[1])[1]
        return Setting(baseline, size, None if turns is None else (turns - self._frame.turns) % 4)

    def _word(self, start: int, end: int, drawn: int) -> tuple[Word, int | None]:
        handle = native.text_font(drawn)
        font = self._fonts.get(handle) or self._fonts.setdefault(handle, _font(handle))
        top, bottom = self._tops[start], self._bottoms[start]
        key = top, bottom, handle
        setting = self._settings.get(key) or self._settings.setdefault(key, self._setting(start))
        text = self._text[start:end]
        if not (text.isascii() and text.isprintable()):
            text = _readable(text, font.name)
        left, right = self._lefts[start], self._rights[end - 1]
        if setting.turns:
            top, bottom = min(self._tops[start:end]), max(self._bottoms[start:end])
        spaced = self._text[end : end + 1] in (" ", "\u00a0") and self._is_space(end, setting.size)
        certain = "\ufffd" not in text
        word = Word(text, left, top, right, bottom, setting.baseline, setting.size, font.bold, certain, spaced)
        return word, setting.turns

    def _is_space(self, index: int, size: float) -> bool:
        """False for a space with no width, and for one that PDFium made up: the gap then speaks for itself."""
        return self._rights[index] - self._lefts[index] > 0.05 * size


def _font(handle: int) -> Font:
    font, name = cast(handle, raw.FPDF_FONT), create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(font, name, len(name))
    text = name.value.decode("latin-1")
    return Font(text, bool(_BOLD.search(text)))


def _readable(text: str, font: str) -> str:
    if _SURROGATES.search(text):
        text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    text = mended(text[:-1] + _LINE_END_HYPHENS.get(ord(text[-1]), text[-1]), font)
    return text if text.isprintable() else "".join(letter if letter.isprintable() else "\ufffd" for letter in text)


def _without_overprint(words: list[Word]) -> list[Word]:
    """Keep one copy of a word that was printed several times over to look bold."""
    kept: list[Word] = []
    seen: dict[tuple[str, int], list[Word]] = {}
    for word in words:
        twins = seen.setdefault((word.text, int(word.left / 16)), [])
        for twin in twins[-3:]:
            if abs(twin.baseline - word.baseline) < 1 and abs(twin.left - word.left) < 0.12 * word.size:
                twin.bold = True
                break
        else:
            twins.append(word)
            kept.append(word)
    return kept


def _sideways_phrases(words: list[tuple[Word, int]], width: float) -> list[Word]:
    """Text that runs up or down, as in a narrow header cell: each phrase becomes one word at its middle."""
    phrases: list[Word] = []
    for word, turns in words:
        if turns == 2 or not 0.07 * width < word.left < 0.92 * width:
            continue
        last = phrases[-1] if phrases else None
        if last and max(word.top - last.bottom, last.top - word.bottom) < word.size and _beside(last, word):
            last.text += f" {word.text}"
            last.left, last.right = min(last.left, word.left), max(last.right, word.right)
            last.top, last.bottom = min(last.top, word.top), max(last.bottom, word.bottom)
        else:
            phrases.append(word)
    for phrase in phrases:
        phrase.baseline, phrase.spaced = (phrase.top + phrase.bottom) / 2, True
    return phrases


def _beside(phrase: Word, word: Word) -> bool:
    return max(word.left - phrase.right, phrase.left - word.right) < 0.3 * word.size
