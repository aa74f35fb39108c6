"""The words of a page's text layer, read through PDFium."""

import math
import re
import sys
from collections import Counter
from collections.abc import Container, Iterator
from ctypes import addressof, c_double, c_float, cast, create_string_buffer
from dataclasses import replace
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from extract.pages import Box
from extract.readers.characters import is_bold_font, mended
from extract.readers.geometry.sheet import Word
from extract.readers.glyph_numbers import DISTANT_SCRIPT, RIGHT_TO_LEFT, from_cambria_math, is_cambria_math
from extract.readers.hidden import SMALLEST
from extract.readers.pdf import native
from extract.readers.pdf.frame import Frame, apply, bounds
from extract.readers.pdf.layer import GlyphWord, TextLayer, close_ranks, without_overprint, without_watermark
from extract.readers.pdf.marks import STRUCK, Marks

_RUN = re.compile(r"∑|[^\s∑]+")
_LINE = re.compile("[^\r\n]+")
_MIRRORED = str.maketrans("()[]<>≤≥", ")(][><≥≤")
_LINE_END_HYPHENS = {0x02: "-", 0xFFFE: "-", 0xAD: "-"}
_SURROGATES = re.compile("[\ud800-\udfff]")
_ACCENTABLE = re.compile("[acenoszACENOSZ] ")
_ACCENTS = "´˙˛\u0301\u0307\u0328"
_SAMPLES = 60
_WORD_GAP = 0.2


class Font(NamedTuple):
    name: str
    bold: bool
    unmapped: bool
    """It names no character for its first glyph, so PDFium's guesses at the rest need checking."""
    numbered: bool
    """Its glyphs can be told by their numbers."""


class Setting(NamedTuple):
    """How one glyph is set."""

    baseline: float
    size: float
    turns: int | None
    """Quarter turns away from the sheet's text; None for a slant, as of a watermark."""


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
    if not up and across > 0:
        return 0
    quarters = math.atan2(up, across) / (math.pi / 2)
    return round(quarters) % 4 if abs(quarters - round(quarters)) < 0.06 else None


class GlyphReader:
    def __init__(self, text_page: Any, count: int, frame: Frame) -> None:
        self._page = text_page
        self._handle = native.address(text_page.raw)
        self._count = count
        self.frame = frame
        self._to_sheet = frame.matrix
        self._fonts: dict[int, Font] = {}
        self._settings: dict[tuple[float, int], Setting] = {}
        self._matrix, self._origin = (c_float * 6)(), (c_double * 2)()
        self.text = self._characters()
        self._lefts, self._tops, self._rights, self._bottoms = self._boxes()
        self.text = self._with_lost_accents()
        self._reversed: set[int] = set()
        if RIGHT_TO_LEFT.search(self.text):
            self.text = _LINE.sub(self._turned_back, self.text)

    def read(self, covered: Container[int] = (), marks: Marks | None = None) -> TextLayer:
        """`covered` are the text objects that lie under a picture. `marks` replace all such guessing."""
        layer = TextLayer()
        width, height = self.frame.size
        shown = marks.masked(self.text) if marks else self.text
        for start, end in self._runs(shown):
            drawn = native.char_object(self._handle, start)
            word, turns = self._word(shown, start, end, drawn)
            is_off = word.right < 0 or word.left > width or word.bottom < 0 or word.top > height
            # A font drawn in the file itself may be large at any nominal size.
            is_speck = word.size <= SMALLEST and word.right - word.left <= SMALLEST * (end - start)
            layer.runs.append(GlyphWord(word, start, end, drawn, turns, not (is_off or is_speck)))
            if not word.text or turns is None or word.size < 1 or is_off or is_speck:
                continue
            mode = native.text_mode(drawn)
            word.bold = word.bold or mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
            if (mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE or drawn in covered) and not marks:
                layer.hidden.append(word)
            elif turns:
                layer.sideways.setdefault(turns, []).append(word)
            else:
                layer.words.append(word)
        if marks:
            close_ranks([run.word for run in layer.runs if run.turns == 0])
            marks.doubt_figures(layer.runs, self.owners)
        layer.words = without_watermark(without_overprint(layer.words))
        return layer

    @cached_property
    def owners(self) -> list[int]:
        """The text object of each glyph."""
        return list(map(native.char_object, repeat(self._handle), range(self._count)))

    def owners_of(self, run: GlyphWord) -> Iterator[int]:
        return map(native.char_object, repeat(self._handle), range(run.start, run.end))

    def ink_box(self, index: int) -> Box:
        return bounds(self._to_sheet, self._page.get_charbox(index))

    def between(self, runs: list[GlyphWord], left: float, right: float) -> list[int]:
        """The glyphs of the runs that lie for the most part in a stretch of the line."""
        indices = (index for run in runs for index in range(run.start, run.end))
        return [index for index in indices if 2 * left < self._lefts[index] + self._rights[index] < 2 * right]

    def part(self, run: GlyphWord, indices: list[int]) -> Word:
        word = self._word(self.text, indices[0], indices[-1] + 1, run.drawn)[0]
        return replace(word, size=max(word.size, 0.1))

    def _characters(self) -> str:
        """One character for each glyph. PDFium's own text leaves some out, and so drifts from its boxes."""
        codes = native.char_codes(self._handle, self._count)
        try:
            return "".join(map(chr, codes))
        except (ValueError, OverflowError):
            return "".join(chr(code) if code <= sys.maxunicode else "\ufffd" for code in codes)

    def _boxes(self) -> tuple[list[float], ...]:
        flat = native.char_boxes(self._handle, self._count)
        turns = self.frame.turns
        # PDFium's order is left, top, right, bottom; each quarter turn moves them round by one.
        lefts, tops, rights, bottoms = (flat[(side - turns) % 4 :: 4] for side in range(4))
        a, b, c, d, e, f = self._to_sheet
        across, down = a + c, b + d
        if turns or e:
            lefts, rights = [across * x + e for x in lefts], [across * x + e for x in rights]
        return lefts, [down * y + f for y in tops], rights, [down * y + f for y in bottoms]

    def _with_lost_accents(self) -> str:
        """Some fonts map an accent to a space. It gives itself away by having ink, over the letter before it."""
        letters = list(self.text)
        for found in _ACCENTABLE.finditer(self.text):
            index = found.end() - 1
            if self._rights[index] <= self._rights[index - 1] + 0.5 and self._lefts[index] < self._rights[index]:
                left, bottom, right, top = self._page.get_charbox(index)
                if min(top - bottom, right - left) > 0.3 and not native.char_generated(self._handle, index):
                    dot = right - left < 0.33 * (self._rights[index - 1] - self._lefts[index - 1])
                    letter = found[0][0].lower()
                    letters[index] = "\u0328" if letter in "ae" else "\u0307" if letter == "z" and dot else "\u0301"
        return "".join(letters)

    def _turned_back(self, line: re.Match[str]) -> str:
        """PDFium reverses and mirrors a line that seems to be in Syriac, so its glyphs are placed one by one."""
        if not RIGHT_TO_LEFT.search(line[0]):
            return line[0]
        self._reversed.update(range(*line.span()))
        brackets = sorted((self._lefts[i], self.text[i]) for i in range(*line.span()) if self.text[i] in "()[]")
        is_mirrored = brackets and brackets[0][1] in ")]" and brackets[-1][1] in "(["
        return line[0].translate(_MIRRORED) if is_mirrored else line[0]

    def _runs(self, shown: str) -> Iterator[tuple[int, int]]:
        """Stretches of glyphs that stand side by side on one baseline."""
        lefts, tops, rights, bottoms = self._lefts, self._tops, self._rights, self._bottoms
        for found in _RUN.finditer(shown):
            start, end = found.span()
            if start in self._reversed:
                yield from ((index, index + 1) for index in range(start, end))
                continue
            # Tails and accents stretch a glyph's box a little; a script moves one of its ends a lot.
            heads, feet = sorted(tops[start:end]), sorted(bottoms[start:end])
            level = heads[-1] - heads[0] + feet[-1] - feet[0] < 0.16 * (feet[0] - heads[-1])
            if level and -2.5 < rights[end - 1] - lefts[start] - sum(rights[start:end]) + sum(lefts[start:end]) < 2:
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
        letter, last = self.text[index], self.text[index - 1]
        if letter in _ACCENTS:
            return False
        if last in _ACCENTS:
            return self._lefts[index] - max(self._rights[max(index - 2, 0) : index]) > 0.15 * now.size
        gap = self._lefts[index] - self._rights[index - 1]
        # The letters of a ligature share one box; any other letter on top of itself is fake bold.
        if letter == last and letter not in "ft" and abs(self._lefts[index] - self._lefts[index - 1]) < 0.1 * now.size:
            return True
        return (
            abs(now.baseline - before.baseline) > 0.07 * now.size
            or abs(now.size - before.size) > 0.08 * now.size
            or gap > _WORD_GAP * now.size
            or self._lefts[index] < self._lefts[index - 1] - 0.5 * now.size
        )

    def _setting(self, index: int) -> Setting:
        matrix, origin = self._matrix, self._origin
        native.char_matrix(self._handle, index, matrix)
        native.char_origin(self._handle, index, origin, addressof(origin) + 8)
        a, b, c, d = matrix[:4]
        nominal = native.char_size(self._handle, index)
        # The height across the baseline, which a slanted italic does not change.
        size = abs(nominal * (a * d - b * c)) / (math.hypot(a, b) or 1)
        turns = _turns(nominal * a, nominal * b)
        baseline = apply(self._to_sheet, origin[0], origin[1])[1]
        return Setting(baseline, size, None if turns is None else (turns - self.frame.turns) % 4)

    def _word(self, shown: str, start: int, end: int, drawn: int) -> tuple[Word, int | None]:
        handle = native.text_font(drawn)
        font = self._fonts.get(handle) or self._fonts.setdefault(handle, self._font(handle, start))
        top, bottom = self._tops[start], self._bottoms[start]
        key = top, handle
        setting = self._settings.get(key) or self._settings.setdefault(key, self._setting(start))
        text = shown[start:end]
        if font.numbered:
            text = "".join(map(self._by_number, text, range(start, end)))
        if not (text.isascii() and text.isprintable()):
            text = _readable(text, font.name)
        left, right = self._lefts[start], max(self._rights[start:end])
        if setting.turns:
            top, bottom = min(self._tops[start:end]), max(self._bottoms[start:end])
        spaced = self.text[end : end + 1] in (" ", "\u00a0") and self._is_space(end, setting.size)
        spaced = spaced and start not in self._reversed
        is_guess = font.unmapped and not font.numbered and native.char_unmapped(self._handle, start) == 1
        certain = "\ufffd" not in text and not is_guess
        word = Word(text, left, top, right, bottom, setting.baseline, setting.size, font.bold, certain, spaced)
        return word, setting.turns

    def _by_number(self, letter: str, index: int) -> str:
        is_number = DISTANT_SCRIPT.match(letter) or native.char_unmapped(self._handle, index) == 1
        return from_cambria_math(letter) if is_number and letter != STRUCK else letter

    def _is_space(self, index: int, size: float) -> bool:
        """False for a space with no width, and for one that PDFium made up: the gap then speaks for itself."""
        return self._rights[index] - self._lefts[index] > 0.05 * size

    def _font(self, handle: int, index: int) -> Font:
        name = create_string_buffer(256)
        raw.FPDFFont_GetBaseFontName(cast(handle, raw.FPDF_FONT), name, len(name))
        text = name.value.decode("latin-1")
        return Font(text, is_bold_font(text), native.char_unmapped(self._handle, index) == 1, is_cambria_math(text))


def _readable(text: str, font: str) -> str:
    if _SURROGATES.search(text):
        text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    text = mended(text[:-1] + _LINE_END_HYPHENS.get(ord(text[-1]), text[-1]), font)
    text = DISTANT_SCRIPT.sub("\ufffd", text)
    return text if text.isprintable() else "".join(letter if letter.isprintable() else "\ufffd" for letter in text)
