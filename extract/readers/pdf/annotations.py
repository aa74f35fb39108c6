"""Form fields, stamps and other annotations that a viewer paints on the page."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from ctypes import POINTER, c_float, cast, create_string_buffer
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import pypdfium2.raw as raw

from extract.pages import Box
from extract.readers.characters import mended
from extract.readers.geometry.sheet import Word

_WORDED = (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_WIDGET, raw.FPDF_ANNOT_STAMP)
_DRAWN = (raw.FPDF_ANNOT_LINE, raw.FPDF_ANNOT_INK, raw.FPDF_ANNOT_POLYLINE)
_SHAPES = (raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON, raw.FPDF_ANNOT_INK)
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_TEXT_FIELDS = (raw.FPDF_FORMFIELD_TEXTFIELD, raw.FPDF_FORMFIELD_COMBOBOX, raw.FPDF_FORMFIELD_LISTBOX)
_PAINTS_TEXT = re.compile(r"[^(<][)>]\s*(?:\]\s*TJ|Tj|')|\bDo\b")
_SIZE, _ADVANCE = 10, 0.45


@dataclass(slots=True)
class Annotations:
    """Boxes are in the PDF's own coordinates."""

    own_objects: int | None = None
    """How many objects the page had before annotations were merged into it; None if none was."""
    worded: list[Box] = field(default_factory=list)
    unpainted: list[tuple[Box, str]] = field(default_factory=list)
    """Text whose look the file leaves to the viewer."""
    struck: list[Box] = field(default_factory=list)
    hidden: list[tuple[Box, str]] = field(default_factory=list)


def merge_annotations(page: Any) -> Annotations:
    """Makes those that belong to the page a part of its content, in memory. The page must then be loaded again.

    Links, highlights, notes that pop up, buttons and signatures do not belong to it.
    """
    found = Annotations()
    unwanted = []
    count = raw.FPDFPage_GetAnnotCount(page)
    with ExitStack() as stack:
        form = cache(lambda: stack.enter_context(_form_of(page.pdf)))
        for index in range(count):
            annotation = raw.FPDFPage_GetAnnot(page, index)
            if not (annotation and _is_merged(annotation, form, found)):
                unwanted.append(index)
            raw.FPDFPage_CloseAnnot(annotation)
    if len(unwanted) < count:
        for index in reversed(unwanted):
            raw.FPDFPage_RemoveAnnot(page, index)
        # Drawing gives a shape the look that the file has left out.
        page.render(0.01, may_draw_forms=False).close()
        objects = raw.FPDFPage_CountObjects(page)
        if raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS:
            found.own_objects = objects
    return found


@contextmanager
def _form_of(document: Any) -> Iterator[Any]:
    """What PDFium needs to find a field's kind and value, which it may inherit. No script of the form is run."""
    settings = raw.FPDF_FORMFILLINFO(version=1)
    form = raw.FPDFDOC_InitFormFillEnvironment(document, settings)
    try:
        yield form
    finally:
        raw.FPDFDOC_ExitFormFillEnvironment(form)


def _is_merged(annotation: Any, form: Callable[[], Any], found: Annotations) -> bool:
    """Notes in `found` what merging would not carry over."""
    kind = raw.FPDFAnnot_GetSubtype(annotation)
    if kind == raw.FPDF_ANNOT_LINK:
        return False
    left, bottom, right, top = box = _box(annotation)
    is_seen = not raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN
    if kind == raw.FPDF_ANNOT_STRIKEOUT and is_seen:
        found.struck += list(_quadrilaterals(annotation)) or [box]
    elif kind in _DRAWN and is_seen and top - bottom < min(12, (right - left) / 2):
        middle = (top + bottom) / 2
        found.struck.append((left, middle - 2, right, middle + 2))
        return False
    if kind not in _WORDED:
        return is_seen and kind in _SHAPES
    if kind == raw.FPDF_ANNOT_WIDGET:
        if (value := _value(annotation, form())) is None:
            return False
        text = value
    else:
        text = _text(raw.FPDFAnnot_GetStringValue, annotation, b"Contents")
    if not is_seen:
        found.hidden.append((box, text))
        return False
    found.worded.append(box)
    if _PAINTS_TEXT.search(_text(raw.FPDFAnnot_GetAP, annotation, raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL)):
        return True
    if kind != raw.FPDF_ANNOT_STAMP and text.strip():
        found.unpainted.append((box, text))
        return False
    return bool(kind != raw.FPDF_ANNOT_WIDGET)


def _value(widget: Any, form: Any) -> str | None:
    """None unless it is a field of text or a list."""
    kind = raw.FPDFAnnot_GetFormFieldType(form, widget)
    if kind < 0:
        # Joining files often loses the list of fields, and leaves their widgets.
        is_text = _text(raw.FPDFAnnot_GetStringValue, widget, b"FT") not in ("Btn", "Sig")
        return _text(raw.FPDFAnnot_GetStringValue, widget, b"V") if is_text else None
    if kind not in _TEXT_FIELDS:
        return None
    options = range(raw.FPDFAnnot_GetOptionCount(form, widget))
    chosen = [index for index in options if raw.FPDFAnnot_IsOptionSelected(form, widget, index)]
    labels = " ".join(_text(raw.FPDFAnnot_GetOptionLabel, form, widget, index) for index in chosen)
    return labels or _text(raw.FPDFAnnot_GetFormFieldValue, form, widget)


def _box(annotation: Any) -> Box:
    rect = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, rect)
    (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
    return left, bottom, right, top


def _quadrilaterals(annotation: Any) -> Iterator[Box]:
    points = raw.FS_QUADPOINTSF()
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, points)
        flat = list((c_float * 8).from_buffer(points))
        yield min(flat[::2]), min(flat[1::2]), max(flat[::2]), max(flat[1::2])


def _text(getter: Any, *arguments: Any) -> str:
    buffer = create_string_buffer(max(getter(*arguments, None, 0), 2))
    getter(*arguments, cast(buffer, POINTER(raw.FPDF_WCHAR)), len(buffer))
    return buffer.raw[:-2].decode("utf-16-le", "replace")


def set_in(box: Box, text: str) -> list[Word]:
    """Words roughly where a viewer would put them in a box of the sheet."""
    left, top, right, bottom = box
    size = max(min(_SIZE, bottom - top - 2), 4)
    one_line = bottom - top < 2.4 * size
    advance = min(_ADVANCE * size, max(right - left - 4, 1) / len(text)) if one_line else _ADVANCE * size
    x, baseline = left + 2, (top + bottom) / 2 + 0.3 * size if one_line else top + 1.1 * size
    words: list[Word] = []
    for part in mended(text).split():
        if not one_line and words and x + advance * len(part) > right:
            x, baseline = left + 2, baseline + 1.2 * size
        end = x + advance * len(part)
        words.append(Word(part, x, baseline - 0.8 * size, end, baseline + 0.2 * size, baseline, size))
        x = end + 0.6 * advance
    return words
