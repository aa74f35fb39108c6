"""A typeset page as a person sees it: without what is hidden or struck out, and with its annotations."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from extract.errors import InputError
from extract.pages import Box, Cause, PageOmission
from extract.readers import limits
from extract.readers.geometry.grid import within, without
from extract.readers.geometry.lines import lines_of
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.hidden import quoted
from extract.readers.pdf import overlays
from extract.readers.pdf.annotations import Annotations, set_in
from extract.readers.pdf.drawings import Drawings, read_drawings
from extract.readers.pdf.frame import Frame, bounds
from extract.readers.pdf.glyphs import GlyphReader, text_turns
from extract.readers.pdf.layer import GlyphWord
from extract.readers.pdf.marks import Marks
from extract.readers.pdf.probe import Probe
from extract.readers.pdf.strikes import find_strikes
from extract.readers.pdf.visibility import hidden_glyphs

PAGE_SIZED = 0.6
_SAMPLES = (0.19, 0.43, 0.71)
"""Places along a rule, unevenly spaced so that other rules do not cross it at most of them."""


@dataclass(slots=True)
class LeftOut:
    """What was left out of a page."""

    omissions: list[PageOmission] = field(default_factory=list)
    glyphs: list[tuple[str, Box]] = field(default_factory=list)
    """Each with its place on the page as shown, for another reader to leave out."""


class VisiblePage:
    def __init__(self, page: Any, number: int) -> None:
        self.page, self.number, self.left = page, number, LeftOut()
        self.text = page.get_textpage()
        self.count, self.shown = self.text.count_chars(), page.get_rotation() // 90
        if self.count > limits.PAGE_CHARACTERS:
            raise InputError("page_too_dense", page=number, limit=limits.PAGE_CHARACTERS)
        turns = text_turns(self.text, self.count)
        self.frame = Frame(page.get_bbox(), self.shown if turns is None else turns)
        self.drawings = read_drawings(page, self.frame)
        self._glyphs = GlyphReader(self.text, self.count, self.frame)
        self._marks = Marks()
        is_pictured = self.frame.share(self.drawings.pictures) > PAGE_SIZED
        self.layer = self._glyphs.read(set(self.drawings.texts[: self.drawings.texts_under] if is_pictured else ()))
        self.sheet = self._sheet(self.frame, self.layer.words, self.drawings)

    def turned(self, frame: Frame) -> Sheet:
        """The text that runs another way."""
        words = GlyphReader(self.text, self.count, frame).read(marks=self._marks).words
        return self._sheet(frame, words, read_drawings(self.page, frame))

    def _sheet(self, frame: Frame, words: list[Word], drawings: Drawings) -> Sheet:
        to_page = frame.to_shown(self.shown)
        return Sheet(self.number, "pdf", *frame.size, words, drawings.strokes, to_page, shades=drawings.shades)

    def drop_unseen(self, annotations: Annotations, layered: bool) -> bool:
        """Takes what is hidden or struck out off the sheet. True if there was any."""
        self._marks = marks = hidden_glyphs(self.page, self._glyphs, self.layer.runs, self.drawings, layered)
        runs = [run for run in self.layer.runs if run.start not in marks.unseen or run.start in marks.copied]
        marked = [bounds(self.frame.matrix, box) for box in annotations.struck]
        strikes = find_strikes(self.page, self._glyphs, runs, self.drawings, marked)
        marks.struck = strikes.glyphs
        marks.doubted |= strikes.crossed
        if gone := set(map(id, [*strikes.lines, *(self._hidden_strokes() if layered else ())])):
            self.sheet.strokes = [stroke for stroke in self.sheet.strokes if id(stroke) not in gone]
        if marks:
            self._note({**marks.unseen, **dict.fromkeys(marks.struck, "struck")})
            self.layer = self._glyphs.read(marks=marks)
            self.sheet.words = self.layer.words
        return bool(marks)

    def _hidden_strokes(self) -> list[Stroke]:
        if not (strokes := self.drawings.strokes):
            return []
        spots = [_spot(stroke, share) for stroke in strokes for share in _SAMPLES]
        shown = Probe(self.page, self.frame, spots).shows(set(self.drawings.painters), spots)
        votes = (sum(shown[start : start + len(_SAMPLES)]) for start in range(0, len(spots), len(_SAMPLES)))
        return [stroke for stroke, count in zip(strokes, votes, strict=True) if 2 * count < len(_SAMPLES)]

    def settle_overlays(self, annotations: Annotations) -> list[str]:
        """Returns the texts of stamps that lie across the page's own lines, and must be read apart from them."""
        overlays.drop_balloons(self.sheet)
        apart, covered = [], []
        for box, text in annotations.hidden:
            self.left.omissions += quoted("invisible", text, self.number, self._on_page(box))
        for runs, words in self._notes(annotations):
            upright = all(run.turns == 0 for run in runs)
            if (under := overlays.lay_over(self.sheet, words) if upright else None) is None:
                apart.append(" ".join(word.text for word in words))
            covered += under or []
        self._quote("covered", covered, [])
        return apart

    def annotation_texts(self, annotations: Annotations) -> list[str]:
        """For a scan: those that OCR will not find, being unpainted or set at a slant."""
        notes = self._notes(annotations)
        return [" ".join(word.text for word in words) for runs, words in notes if all(run.turns != 0 for run in runs)]

    def _notes(self, annotations: Annotations) -> list[tuple[list[GlyphWord], list[Word]]]:
        """The words of each annotation, which are taken off the sheet."""
        notes: list[tuple[list[GlyphWord], list[Word]]] = []
        if annotations.own_objects is not None:
            merged = set(read_drawings(self.page, self.frame, annotations.own_objects).texts)
            runs = [run for run in self.layer.runs if run.drawn in merged and run.word.text]
            kept = set(map(id, self.sheet.words))
            runs = [run for run in runs if run.turns != 0 or id(run.word) in kept]
            for box in annotations.worded:
                inside = set(map(id, within([run.word for run in runs], bounds(self.frame.matrix, box))))
                own, runs = ([run for run in runs if (id(run.word) in inside) is side] for side in (True, False))
                notes.append((own, [run.word for run in own]))
            taken = [word for _, words in notes for word in words]
            self.sheet.words = without(self.sheet.words, taken)
            self.layer.sideways = {
                turn: rest for turn, words in self.layer.sideways.items() if (rest := without(words, taken))
            }
        return notes + [([], set_in(bounds(self.frame.matrix, box), text)) for box, text in annotations.unpainted]

    def _on_page(self, box: Box) -> Box:
        return self.sheet.on_page(bounds(self.frame.matrix, box))

    def _note(self, causes: dict[int, Cause]) -> None:
        lost = causes.keys() - self._marks.repeated
        self.left.glyphs = [(self._glyphs.text[i], self.sheet.on_page(self._glyphs.ink_box(i))) for i in lost]
        parts: dict[Cause, list[Word]] = defaultdict(list)
        copies = []
        for run in self.layer.runs:
            for cause, group in groupby(range(run.start, run.end), causes.get):
                if cause and (word := self._glyphs.part(run, indices := list(group))).text:
                    parts[cause].append(word)
                    copies += [word] if lost.isdisjoint(indices) else []
        for cause, words in parts.items():
            self._quote(cause, words, copies)

    def _quote(self, cause: Cause, words: list[Word], copies: list[Word]) -> None:
        """`copies` repeat what shows in their places, and alone tell nothing."""
        for piece in (piece for line in lines_of(words) for piece in line.pieces(1.0)):
            if without(piece.words, copies):
                self.left.omissions += quoted(cause, piece.text, self.number, self.sheet.on_page(piece.box))


def _spot(stroke: Stroke, share: float) -> Box:
    x, y = stroke.left + share * (stroke.right - stroke.left), stroke.top + share * (stroke.bottom - stroke.top)
    return x, y, x, y
