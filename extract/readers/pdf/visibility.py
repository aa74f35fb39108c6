"""Which glyphs of a page nobody sees. Pixels are the judge."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from extract.pages import Box
from extract.readers.pdf.drawings import Drawings
from extract.readers.pdf.glyphs import GlyphReader
from extract.readers.pdf.layer import GlyphWord
from extract.readers.pdf.marks import Marks
from extract.readers.pdf.overlays import overprinted_figures
from extract.readers.pdf.probe import Probe
from extract.readers.pdf.suspects import suspects_among

_MOST_ROUNDS = 6
_SHELF, _MOST_SHELVES = 8, 30


def hidden_glyphs(page: Any, glyphs: GlyphReader, runs: list[GlyphWord], drawings: Drawings, layered: bool) -> Marks:
    """`layered` says that the file may have a layer that is switched off, and so any object may be hidden."""
    marks = Marks(dict.fromkeys(_indices(run for run in runs if not run.in_sight), "invisible"))
    runs = [run for run in runs if run.in_sight and run.turns is not None]
    suspects, covered = suspects_among(runs, drawings, glyphs)
    if layered:
        suspects.update(drawings.texts)
    if suspects:
        owners = glyphs.owners
        suspects.update([owners[index] for index in _indices(run for run in runs if run.drawn in suspects)])
        tried: dict[int, dict[int, Box]] = defaultdict(dict)
        for index in (index for index in _indices(runs) if owners[index] in suspects):
            tried[owners[index]][index] = _core(glyphs, index, owners[index] in covered)
        for index in _leaving_no_mark(page, glyphs, tried):
            marks.unseen[index] = "covered" if owners[index] in covered else "invisible"
    for run, after in pairwise(runs) if marks.unseen else ():
        # Word clips the dash of a legend out of a narrow cell. It still tells what the line is.
        if run.word.text in ("-", "–") and after.word.text.isalpha() and after.start not in marks.unseen:
            marks.unseen.pop(run.start, None)
    for under, above in overprinted_figures([run for run in runs if run.start not in marks.unseen], drawings.texts):
        marks.unseen.update(dict.fromkeys(_indices([under]), "covered"))
        marks.doubted.update(_indices(above))
    if marks.unseen:
        on_page, unseen = set(_indices(runs)), set(marks.unseen)
        marks.copied = _copied(page, glyphs, on_page, unseen, drawings.texts)
        marks.repeated = marks.copied | _repeated(glyphs, on_page - unseen, unseen)
    return marks


def _indices(runs: Iterable[GlyphWord]) -> Iterator[int]:
    return (index for run in runs for index in range(run.start, run.end))


def _core(glyphs: GlyphReader, index: int, is_covered: bool) -> Box:
    """A letter of which only the head or the foot sticks out from under a patch cannot be read."""
    left, top, right, bottom = glyphs.ink_box(index)
    spare = 0.2 * (bottom - top) * (is_covered and glyphs.text[index].isalnum())
    return left, top + spare, right, bottom - spare


def _leaving_no_mark(page: Any, glyphs: GlyphReader, tried: dict[int, dict[int, Box]]) -> Iterator[int]:
    """`tried` has the text objects, each with the boxes of its glyphs."""
    if not tried:
        return
    probe = Probe(page, glyphs.frame, [box for boxes in tried.values() for box in boxes.values()])
    for handles in _apart(tried):
        boxes = {index: box for handle in handles for index, box in tried[handle].items()}
        shown = dict(zip(boxes, probe.shows(handles, boxes.values()), strict=True))
        for own in map(tried.__getitem__, handles):
            lost = {index for index in own if not shown[index]}
            # Among letters that show, a comma is too slight to judge, and a letter that the font lacks has no ink.
            inked = (index for index in lost if glyphs.text[index].isalnum() and own[index][3] > own[index][1])
            beside = {index + step for index in inked for step in (-1, 0, 1)}
            yield from lost if len(lost) == len(own) else lost & beside


def _apart(tried: dict[int, dict[int, Box]]) -> list[list[int]]:
    """Rounds in which no two objects lie on each other, so that the mark of one is not credited to another."""
    rounds: list[tuple[list[int], _Room]] = [([], _Room()) for _ in range(_MOST_ROUNDS)]
    for handle, boxes in tried.items():
        lefts, tops, rights, bottoms = zip(*boxes.values(), strict=True)
        box = min(lefts), min(tops), max(rights), max(bottoms)
        handles, room = next((own for own in rounds if own[1].is_free(box)), rounds[-1])
        handles.append(handle)
        room.take(box)
    return [handles for handles, _ in rounds if handles]


def _copied(page: Any, glyphs: GlyphReader, on_page: set[int], unseen: set[int], texts: list[int]) -> set[int]:
    """Hidden glyphs that stand in for visible ones: PDFium passes over a glyph that repeats another in its place."""
    room = _Room()
    for index in on_page - unseen:
        room.take(glyphs.ink_box(index))
    boxes = {}
    for index in on_page & unseen:
        left, top, right, bottom = glyphs.ink_box(index)
        middle, reach = (left + right) / 2, 0.3 * (right - left)
        # The edge of a neighbour blurs into the next pixel.
        if room.is_free((middle - max(reach, 1), top, middle + max(reach, 1), bottom)):
            boxes[index] = middle - reach, top, middle + reach, bottom
    if not boxes:
        return set()
    owners = glyphs.owners
    # A watermark's glyphs are not among those on the page, and leave marks anywhere.
    slanted = set(owners) - {owners[index] for index in on_page}
    others = set(texts) - slanted - {owners[index] for index in unseen}
    shown = Probe(page, glyphs.frame, list(boxes.values())).shows(others, boxes.values())
    return {index for index, is_shown in zip(boxes, shown, strict=True) if is_shown}


def _repeated(glyphs: GlyphReader, seen: set[int], unseen: set[int]) -> set[int]:
    """Hidden glyphs in whose place the same character shows, as with a shadow or a page printed band by band."""
    rooms: dict[str, _Room] = defaultdict(_Room)
    for index in seen:
        rooms[glyphs.text[index]].take(glyphs.ink_box(index))
    return {index for index in unseen if not rooms[glyphs.text[index]].is_free(glyphs.ink_box(index))}


class _Room:
    """Boxes, shelved by their height on the page."""

    def __init__(self) -> None:
        self._shelves: dict[int, list[Box]] = defaultdict(list)

    def take(self, box: Box) -> None:
        for shelf in self._near(box):
            shelf.append(box)

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        near = (other for shelf in self._near(box) for other in shelf)
        return not any(own[0] < right and own[2] > left and own[1] < bottom and own[3] > top for own in near)

    def _near(self, box: Box) -> Iterator[list[Box]]:
        levels = range(int(box[1] // _SHELF), int(box[3] // _SHELF) + 1)
        return map(self._shelves.__getitem__, levels[:_MOST_SHELVES])
