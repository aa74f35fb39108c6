"""A first look at one page: its exact text, or the reason why it must be read another way."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from extract.pages import Box, PageOmission
from extract.readers import insets
from extract.readers.geometry.grid import within
from extract.readers.geometry.lines import box_around
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.pdf.annotations import Annotations
from extract.readers.pdf.frame import Frame
from extract.readers.pdf.layer import (
    is_doubled,
    is_garbled,
    is_misplaced,
    restore_bullets,
    restore_polish_letters,
    sideways_phrases,
)
from extract.readers.pdf.pictured import holds
from extract.readers.pdf.probe import Probe
from extract.readers.pdf.view import PAGE_SIZED, LeftOut, VisiblePage

_MARGIN = 0.09
_FEW_WORDS = 25
_MOST_SIZES = 14
_MOST_WORDS_ON_INSET = 8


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
    """Parts of a typeset page that only OCR can read: pictures of print, and lines in a font without characters."""
    labels: list[Box] = field(default_factory=list)
    """Small pictures at the start of a line. Word exports some clause numbers so."""
    stamps: list[str] = field(default_factory=list)
    """The texts of annotations that have no place among the page's lines."""
    left: LeftOut = field(default_factory=LeftOut)
    characters: int = 0

    @property
    def needs_pixels(self) -> bool:
        return self.kind not in (Kind.TEXT, Kind.UNWANTED) or bool(self.insets)

    def pass_over_pixels(self) -> None:
        self.insets, self.labels = [], []
        if self.kind is not Kind.TEXT:
            self.kind, self.sheets = Kind.UNWANTED, [Sheet(self.number, "pdf", 1, 1, [], [])]


def survey(page: Any, number: int, annotations: Annotations, layered: bool) -> Survey:
    """`layered` says that the file may have a layer that is switched off."""
    view = VisiblePage(page, number)
    # With its hidden text gone, a page may prove to be a scan after all.
    if _is_scan(view) or _is_mostly_lost(view) or (view.drop_unseen(annotations, layered) and _is_scan(view)):
        return _as_scan(view, annotations)
    left = view.left
    sheet = view.sheet
    restore_polish_letters(sheet.words)
    restore_bullets(sheet.words)
    stamps = view.settle_overlays(annotations)
    if is_garbled(sheet.words) or is_misplaced(sheet.words) or is_doubled(sheet.words):
        return Survey(number, Kind.BROKEN, stamps=stamps, left=left)
    found = Survey(number, Kind.TEXT, [sheet], stamps=stamps, left=left, characters=view.count)
    _add_sideways(view, found.sheets)
    if found.sheets[0] is sheet:
        found.insets = [box for box in view.drawings.pictures if _is_inset(box, view)] + _lost_lines(sheet)
        if view.frame.turns == view.shown:
            found.labels = [box for box in view.drawings.pictures if _is_label(box, sheet)]
    # Somebody's OCR of a pasted picture hides nothing.
    left.omissions = [own for own in left.omissions if not _is_on_inset(own, found)]
    return found


def _as_scan(view: VisiblePage, annotations: Annotations) -> Survey:
    sheet = view.sheet
    typeset = [word for word in sheet.words if _in_margin(sheet, word.baseline)]
    stamps = view.annotation_texts(annotations)
    return Survey(view.number, Kind.SCAN, overprint=[sheet.on_page(box_around([w])) for w in typeset], stamps=stamps)


def _add_sideways(view: VisiblePage, sheets: list[Sheet]) -> None:
    sheet = view.sheet
    for turn, words in view.layer.sideways.items():
        other = Frame(view.frame.visible, (view.frame.turns + turn) % 4)
        if _is_block(words, sheet) or (other.turns == view.shown and not within(sheet.words, box_around(words))):
            sheets.insert(0 if other.turns == view.shown else len(sheets), view.turned(other))
        elif turn != 2:
            sheet.words += sideways_phrases([word for word in words if 0.07 < word.left / sheet.width < 0.92])


def _in_margin(sheet: Sheet, y: float) -> bool:
    return not _MARGIN < y / sheet.height < 1 - _MARGIN


def _is_scan(view: VisiblePage) -> bool:
    """Hidden text is somebody's OCR. Text printed over a page-sized picture is on a letterhead, if it is set evenly."""
    layer, drawings = view.layer, view.drawings
    body = sum(not _in_margin(view.sheet, word.baseline) for word in layer.words)
    pictured = view.frame.share(drawings.pictures)
    if len(layer.hidden) > body and (pictured or drawings.curves):
        return True
    if pictured > PAGE_SIZED:
        return body < 3 * _FEW_WORDS or len({round(word.size, 1) for word in layer.words}) > _MOST_SIZES
    outlined = drawings.curves > (60 + 20 * body if body < _FEW_WORDS else 600 + 5 * body)
    return outlined or (pictured > 0.03 and not body)


def _is_mostly_lost(view: VisiblePage) -> bool:
    """The page paints much text and yields few words: it is set at a slant, or its glyphs stand for nothing."""
    layer = view.layer
    words = [*layer.words, *layer.hidden, *(word for turned in layer.sideways.values() for word in turned)]
    if len(words) >= _FEW_WORDS:
        return False
    painted = len("".join(view.text.get_text_range().split())) if view.count else 10 * len(view.drawings.texts)
    return painted > 200 + 4 * sum(len(word.text) for word in words)


def _is_block(words: list[Word], sheet: Sheet) -> bool:
    """Too much to be header cells or a note along the margin."""
    left, top, right, bottom = box = box_around(words)
    return len(words) >= 15 and bottom - top > 150 and right - left > 40 and not within(sheet.words, box)


def _is_inset(box: Box, view: VisiblePage) -> bool:
    left, top, right, bottom = box
    sheet, size = view.sheet, (right - left, bottom - top)
    if not insets.is_sizeable(*size) or _in_margin(sheet, (top + bottom) / 2):
        return False
    if len(overprinted := within(sheet.words, box)) > _MOST_WORDS_ON_INSET:
        return False
    above = max(
        (w for w in sheet.words if w.baseline < top + 2), key=lambda w: (round(w.baseline), w.left), default=None
    )
    if above and insets.announces(above.text) and top - above.baseline < 50 and not overprinted:
        return True
    probe = Probe(view.page, view.frame, [box], without=view.drawings.texts)
    return insets.shows_print(probe.grey(), probe.width)


def _lost_lines(sheet: Sheet) -> list[Box]:
    """Lines with glyphs that stand for no character."""
    lost = {(round(word.baseline), word.size) for word in sheet.words if not word.certain and "\ufffd" in word.text}
    return [(0, baseline - size, sheet.width, baseline + 0.4 * size) for baseline, size in sorted(lost)]


def _is_on_inset(omission: PageOmission, found: Survey) -> bool:
    shown = [found.sheets[0].on_page(box) for box in found.insets]
    return omission.cause == "invisible" and omission.box is not None and holds(shown, omission.box, 0)


def _is_label(box: Box, sheet: Sheet) -> bool:
    left, top, right, bottom = box
    if not (5 < bottom - top < 18 and 0.7 * (bottom - top) < right - left < 80):
        return False
    first = min((word.left for word in sheet.words if top < word.baseline < bottom + 4), default=None)
    return first is not None and -3 < first - right < 50
