"""A first look at one page: its exact text, or the reason why it must be read another way."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from extract.errors import InputError
from extract.pages import Box
from extract.readers import limits
from extract.readers.geometry.grid import within
from extract.readers.geometry.lines import box_around
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.pdf.drawings import Drawings, read_drawings
from extract.readers.pdf.frame import Frame
from extract.readers.pdf.glyphs import GlyphReader, text_turns
from extract.readers.pdf.layer import (
    TextLayer,
    is_doubled,
    is_garbled,
    is_misplaced,
    restore_polish_letters,
    sideways_phrases,
)

_MARGIN = 0.09
_PAGE_SIZED = 0.6
_FEW_WORDS = 25
_MOST_SIZES = 14


class Kind(Enum):
    TEXT = auto()
    SCAN = auto()
    """Pictures of text, or text turned into outlines. Any OCR layer that comes with it is ignored."""
    BROKEN = auto()
    """Typeset, but PDFium cannot say what its characters are or where they stand."""
    UNLOADABLE = auto()
    UNWANTED = auto()
    """It needs OCR, and was not asked for."""


@dataclass(slots=True)
class Survey:
    number: int
    kind: Kind
    sheets: list[Sheet] = field(default_factory=list)
    """The exact text: one sheet, and another for a block that is set sideways."""
    overprint: list[Box] = field(default_factory=list)
    """Typeset words in the margins of a scan, such as a bulletin's header, on the page as shown."""
    insets: list[Box] = field(default_factory=list)
    """Pictures among exact text that may hold a table or a formula."""
    labels: list[Box] = field(default_factory=list)
    """Small pictures at the start of a line. Word exports some clause numbers so."""
    characters: int = 0

    @property
    def needs_pixels(self) -> bool:
        return self.kind not in (Kind.TEXT, Kind.UNWANTED) or bool(self.insets)

    def pass_over_pixels(self) -> None:
        self.insets, self.labels = [], []
        if self.kind is not Kind.TEXT:
            self.kind, self.sheets = Kind.UNWANTED, [Sheet(self.number, "pdf", 1, 1, [], [])]


def survey(page: Any, number: int) -> Survey:
    text = page.get_textpage()
    count, shown = text.count_chars(), page.get_rotation() // 90
    if count > limits.PAGE_CHARACTERS:
        raise InputError("page_too_dense", page=number, limit=limits.PAGE_CHARACTERS)
    turns = text_turns(text, count)
    frame = Frame(page.get_bbox(), shown if turns is None else turns)
    drawings = read_drawings(page, frame)
    covered = drawings.texts[: drawings.texts_under] if _share(drawings.pictures, frame.size) > _PAGE_SIZED else []
    layer = GlyphReader(text, count, frame).read(set(covered))
    sheet = _sheet(number, frame, shown, layer.words, drawings)
    if _is_scan(sheet, layer, drawings) or _is_mostly_lost(text, layer, drawings):
        typeset = [word for word in layer.words if _in_margin(sheet, word.baseline)]
        return Survey(number, Kind.SCAN, overprint=[sheet.on_page(box_around([word])) for word in typeset])
    restore_polish_letters(sheet.words)
    if is_garbled(sheet.words) or is_misplaced(sheet.words) or is_doubled(sheet.words):
        return Survey(number, Kind.BROKEN)
    found = Survey(number, Kind.TEXT, [sheet], characters=count)
    for turn, words in layer.sideways.items():
        other = Frame(frame.visible, (frame.turns + turn) % 4)
        if _is_block(words, sheet) or (other.turns == shown and not within(sheet.words, box_around(words))):
            block = _sheet(
                number, other, shown, GlyphReader(text, count, other).read().words, read_drawings(page, other)
            )
            found.sheets.insert(0 if other.turns == shown else len(found.sheets), block)
        elif turn != 2:
            sheet.words += sideways_phrases([word for word in words if 0.07 < word.left / sheet.width < 0.92])
    if found.sheets[0] is sheet and frame.turns == shown:
        found.insets = [box for box in drawings.pictures if _is_inset(box, sheet)]
        found.labels = [box for box in drawings.pictures if _is_label(box, sheet)]
    return found


def _sheet(number: int, frame: Frame, shown: int, words: list[Word], drawings: Drawings) -> Sheet:
    return Sheet(number, "pdf", *frame.size, words, drawings.strokes, frame.to_shown(shown), shades=drawings.shades)


def _in_margin(sheet: Sheet, y: float) -> bool:
    return not _MARGIN < y / sheet.height < 1 - _MARGIN


def _share(boxes: list[Box], size: tuple[float, float]) -> float:
    width, height = size
    area = sum(
        max(min(right, width) - max(left, 0), 0) * max(min(bottom, height) - max(top, 0), 0)
        for left, top, right, bottom in boxes
    )
    return area / max(width * height, 1)


def _is_scan(sheet: Sheet, layer: TextLayer, drawings: Drawings) -> bool:
    """Hidden text is somebody's OCR. Text printed over a page-sized picture is on a letterhead, if it is set evenly."""
    body = sum(not _in_margin(sheet, word.baseline) for word in layer.words)
    pictured = _share(drawings.pictures, (sheet.width, sheet.height))
    if len(layer.hidden) > body and (pictured or drawings.curves):
        return True
    if pictured > _PAGE_SIZED:
        return body < 3 * _FEW_WORDS or len({round(word.size, 1) for word in layer.words}) > _MOST_SIZES
    outlined = drawings.curves > (60 + 20 * body if body < _FEW_WORDS else 600 + 5 * body)
    return outlined or (pictured > 0.03 and not body)


def _is_mostly_lost(text: Any, layer: TextLayer, drawings: Drawings) -> bool:
    """The page paints much text and yields few words: it is set at a slant, or its glyphs stand for nothing."""
    words = [*layer.words, *layer.hidden, *(word for turned in layer.sideways.values() for word in turned)]
    if len(words) >= _FEW_WORDS:
        return False
    painted = len("".join(text.get_text_range().split())) if text.count_chars() else 10 * len(drawings.texts)
    return painted > 200 + 4 * sum(len(word.text) for word in words)


def _is_block(words: list[Word], sheet: Sheet) -> bool:
    """Too much to be header cells or a note along the margin."""
    left, top, right, bottom = box = box_around(words)
    return len(words) >= 15 and bottom - top > 150 and right - left > 40 and not within(sheet.words, box)


def _is_inset(box: Box, sheet: Sheet) -> bool:
    left, top, right, bottom = box
    if right - left < 70 or bottom - top < 11 or _in_margin(sheet, (top + bottom) / 2) or within(sheet.words, box):
        return False
    above = max(
        (w for w in sheet.words if w.baseline < top + 2), key=lambda w: (round(w.baseline), w.left), default=None
    )
    announced = (
        above is not None and above.text.endswith((":", "wzoru", "wzorem", "tabeli")) and top - above.baseline < 50
    )
    large = (
        right - left > 0.45 * sheet.width and bottom - top > 50 and _share([box], (sheet.width, sheet.height)) > 0.05
    )
    return announced or (large and sheet.number > 1)


def _is_label(box: Box, sheet: Sheet) -> bool:
    left, top, right, bottom = box
    if not (5 < bottom - top < 18 and 0.7 * (bottom - top) < right - left < 80):
        return False
    first = min((word.left for word in sheet.words if top < word.baseline < bottom + 4), default=None)
    return first is not None and -3 < first - right < 50
