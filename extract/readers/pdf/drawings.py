"""What a page draws besides text: rules, shaded areas and pictures."""

import re
from collections.abc import Iterator
from ctypes import c_float, c_int, cast
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from extract.pages import Box
from extract.readers.geometry.sheet import Stroke
from extract.readers.hidden import FAINTEST
from extract.readers.pdf import native
from extract.readers.pdf.clips import Clips, innermost_window, own_bounds
from extract.readers.pdf.frame import Frame, Matrix, apply, bounds, chain

_THICKEST_RULE = 3.2
_MOST_SEGMENTS = 4000
_DEEPEST_FORM = 12
_NOT_TEXT = re.compile(b"[^%c]" % raw.FPDF_PAGEOBJ_TEXT)
_Point = tuple[float, float]


class _Image(NamedTuple):
    box: Box
    order: int
    handle: int


class Paint(NamedTuple):
    """An area that may be the ground of text, or cover it."""

    box: Box
    order: int
    """How many text objects were painted before it."""
    colour: tuple[int, ...] | None = None
    """None unless it is a plain, opaque rectangle."""


@dataclass(slots=True)
class Drawings:
    strokes: list[Stroke] = field(default_factory=list)
    painters: list[int] = field(default_factory=list)
    """The object that paints each stroke."""
    paints: list[Paint] = field(default_factory=list)
    shades: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    texts: list[int] = field(default_factory=list)
    """The text objects in the order of painting."""
    veiled: list[int] = field(default_factory=list)
    """Those of them in a form that is clipped or transparent as a whole."""
    texts_under: int = 0
    """How many of them were painted before the last large picture."""
    curves: int = 0
    """Filled curved shapes. Hundreds of them are text that was turned into outlines."""


def read_drawings(page: Any, frame: Frame, first: int = 0) -> Drawings:
    """From the `first` of the page's objects on."""
    count = raw.FPDFPage_CountObjects(page.raw)
    drawings = Drawings()
    objects = list(map(native.page_object, repeat(native.address(page.raw)), range(first, count)))
    images: list[_Image] = []
    for kind, handle, outer in _leaves(objects, frame.matrix, drawings):
        if kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(handle, outer, drawings)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            images.append(_Image(bounds(_matrix(handle, outer), (0, 0, 1, 1)), len(drawings.texts), handle))
        elif kind == raw.FPDF_PAGEOBJ_SHADING:
            _add_shading(handle, outer, drawings)
    for box, order, handle in _put_together(_put_together(images, 0), 1):
        if not _add_rule(box, handle, drawings):
            drawings.pictures.append(box)
            drawings.paints.append(Paint(box, order))
            if frame.share([box]) > 0.08:
                drawings.texts_under = max(drawings.texts_under, order)
    drawings.paints.sort(key=lambda paint: paint.order)
    return drawings


def _leaves(objects: list[int], outer: Matrix, drawings: Drawings, depth: int = 0) -> Iterator[tuple[int, int, Matrix]]:
    # Chromium makes an object of every glyph, so text is passed over in slices.
    kinds, done = bytes(map(native.object_type, objects)), 0
    for found in _NOT_TEXT.finditer(kinds):
        drawings.texts += objects[done : found.start()]
        handle, kind, done = objects[found.start()], found[0][0], found.end()
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield kind, handle, outer
        elif depth < _DEEPEST_FORM:
            count, before = raw.FPDFFormObj_CountObjects(cast(handle, raw.FPDF_PAGEOBJECT)), len(drawings.texts)
            inner = list(map(native.form_object, repeat(handle), range(count)))
            yield from _leaves(inner, _matrix(handle, outer), drawings, depth + 1)
            if Clips().cut_among([handle]) or _fill(handle)[3] <= FAINTEST:
                drawings.veiled += drawings.texts[before:]
    drawings.texts += objects[done:]


def _matrix(handle: int, outer: Matrix) -> Matrix:
    own = (c_float * 6)()
    native.object_matrix(handle, own)
    return chain((own[0], own[1], own[2], own[3], own[4], own[5]), outer)


def _fill(handle: int) -> tuple[int, ...]:
    return next(native.fill_colours([handle]))


def _put_together(images: list[_Image], side: int) -> list[_Image]:
    """Printer drivers cut a picture into bands or tiles. `side` is 0 to join them downwards and 1 sideways."""
    whole: list[_Image] = []
    along = 1 - side
    for image in sorted(images, key=lambda own: (round(own.box[side]), own.box[along])):
        last, box = whole[-1].box if whole else None, image.box
        is_flush = last and abs(last[side] - box[side]) < 1 and abs(last[side + 2] - box[side + 2]) < 1
        if last and is_flush and box[side + 2] - box[side] > _THICKEST_RULE and abs(box[along] - last[along + 2]) < 1:
            joined = min(last[0], box[0]), min(last[1], box[1]), max(last[2], box[2]), max(last[3], box[3])
            whole[-1] = _Image(joined, max(whole[-1].order, image.order), image.handle)
        else:
            whole.append(image)
    return whole


def _add_shading(handle: int, outer: Matrix, drawings: Drawings) -> None:
    """A shading fills its window, and Acrobat paints some rules so."""
    figures = innermost_window(handle)
    for figure in figures if len(figures) > 1 else [own_bounds(handle)]:
        if not _add_rule(box := bounds(outer, figure), handle, drawings):
            drawings.paints.append(Paint(box, len(drawings.texts)))


def _add_path(handle: int, outer: Matrix, drawings: Drawings) -> None:
    path, filled, stroked = cast(handle, raw.FPDF_PAGEOBJECT), c_int(), c_int()
    raw.FPDFPath_GetDrawMode(path, filled, stroked)
    matrix, is_irregular = _matrix(handle, outer), bool(stroked.value and _is_broad(path))
    for points in _outlines(path, matrix):
        if points is None:
            drawings.curves += bool(filled.value)
            is_irregular |= bool(filled.value)
            continue
        if stroked.value:
            for (x0, y0), (x1, y1) in pairwise(points):
                if min(abs(x1 - x0), abs(y1 - y0)) < 1:
                    _add_rule((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), handle, drawings)
        if filled.value and len(points) > 2:
            xs, ys = zip(*points, strict=True)
            box = min(xs), min(ys), max(xs), max(ys)
            if not _is_thin(box):
                *colour, alpha = _fill(handle)
                is_plain = len(points) <= 6
                drawings.paints.append(
                    Paint(box, len(drawings.texts), (*colour,) if is_plain and alpha == 255 else None)
                )
                if is_plain and not stroked.value and alpha > 0 and min(colour) < 252:
                    drawings.shades.append(box)
            elif not stroked.value:
                _add_rule(box, handle, drawings)
    if is_irregular:
        drawings.paints.append(Paint(bounds(outer, own_bounds(handle)), len(drawings.texts)))


def _is_broad(path: Any) -> bool:
    """Its line may be wide enough to paint over text."""
    width = c_float()
    raw.FPDFPageObj_GetStrokeWidth(path, width)
    return width.value > _THICKEST_RULE


def _outlines(path: Any, matrix: Matrix) -> Iterator[list[_Point] | None]:
    """The corners of each figure in the path, or None for one with curves."""
    x, y = c_float(), c_float()
    points: list[_Point] | None = []
    for index in range(min(raw.FPDFPath_CountSegments(path), _MOST_SEGMENTS)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO:
            yield points
            points = []
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            points = None
        elif points is not None:
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            points.append(apply(matrix, x.value, y.value))
    yield points


def _is_thin(box: Box) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= _THICKEST_RULE


def _add_rule(box: Box, painter: int, drawings: Drawings) -> bool:
    """Note the box as a stroke if it is thin enough to be one."""
    if is_thin := _is_thin(box):
        drawings.strokes.append(Stroke(*box))
        drawings.painters.append(painter)
    return is_thin
