"""What a page draws besides text: rules, shaded areas and pictures."""

import re
from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint, cast
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any

import pypdfium2.raw as raw

from extract.pages import Box
from extract.readers.geometry.sheet import Stroke
from extract.readers.pdf import native
from extract.readers.pdf.frame import Frame, Matrix, apply, bounds, chain

_THICKEST_RULE = 3.2
_MOST_SEGMENTS = 4000
_DEEPEST_FORM = 12
_NOT_TEXT = re.compile(b"[^%c]" % raw.FPDF_PAGEOBJ_TEXT)
_Point = tuple[float, float]


@dataclass(slots=True)
class Drawings:
    strokes: list[Stroke] = field(default_factory=list)
    shades: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    texts: list[int] = field(default_factory=list)
    """The text objects in the order of painting."""
    texts_under: int = 0
    """How many of them were painted before the last large picture."""
    curves: int = 0
    """Filled curved shapes. Hundreds of them are text that was turned into outlines."""


def read_drawings(page: Any, frame: Frame) -> Drawings:
    count = raw.FPDFPage_CountObjects(page.raw)
    drawings = Drawings()
    width, height = frame.size
    objects = list(map(native.page_object, repeat(native.address(page.raw)), range(count)))
    for kind, drawn, matrix in _leaves(objects, frame.matrix, drawings):
        if kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(drawn, matrix, drawings)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            box = bounds(matrix, (0, 0, 1, 1))
            if not _add_rule(box, drawings):
                drawings.pictures.append(box)
                if (box[2] - box[0]) * (box[3] - box[1]) > 0.08 * width * height:
                    drawings.texts_under = len(drawings.texts)
    return drawings


def _leaves(objects: list[int], outer: Matrix, drawings: Drawings, depth: int = 0) -> Iterator[tuple[int, Any, Matrix]]:
    # Chromium makes an object of every glyph, so text is passed over in slices.
    kinds, done = bytes(map(native.object_type, objects)), 0
    for found in _NOT_TEXT.finditer(kinds):
        drawings.texts += objects[done : found.start()]
        handle, kind, done = objects[found.start()], found[0][0], found.end()
        drawn, own = cast(handle, raw.FPDF_PAGEOBJECT), raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(drawn, own)
        matrix = chain((own.a, own.b, own.c, own.d, own.e, own.f), outer)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield kind, drawn, matrix
        elif depth < _DEEPEST_FORM:
            inner = list(map(native.form_object, repeat(handle), range(raw.FPDFFormObj_CountObjects(drawn))))
            yield from _leaves(inner, matrix, drawings, depth + 1)
    drawings.texts += objects[done:]


def _add_path(path: Any, matrix: Matrix, drawings: Drawings) -> None:
    filled, stroked = c_int(), c_int()
    raw.FPDFPath_GetDrawMode(path, filled, stroked)
    for points in _outlines(path, matrix):
        if points is None:
            drawings.curves += bool(filled.value)
        elif stroked.value:
            for (x0, y0), (x1, y1) in pairwise(points):
                if min(abs(x1 - x0), abs(y1 - y0)) < 1:
                    _add_rule((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), drawings)
        elif filled.value and len(points) > 2:
            xs, ys = zip(*points, strict=True)
            box = min(xs), min(ys), max(xs), max(ys)
            if not _add_rule(box, drawings) and len(points) <= 6 and _is_tinted(path):
                drawings.shades.append(box)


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


def _add_rule(box: Box, drawings: Drawings) -> bool:
    """Note the box as a stroke if it is thin enough to be one."""
    left, top, right, bottom = box
    if min(right - left, bottom - top) > _THICKEST_RULE:
        return False
    drawings.strokes.append(Stroke(left, top, right, bottom))
    return True


def _is_tinted(path: Any) -> bool:
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint()
    raw.FPDFPageObj_GetFillColor(path, red, green, blue, alpha)
    return alpha.value > 0 and min(red.value, green.value, blue.value) < 252
