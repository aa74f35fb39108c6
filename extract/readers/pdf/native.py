"""The PDFium calls that are made for every glyph or object, with plain addresses for arguments.

pypdfium2's typed wrappers cost more than the calls themselves. These can be driven by `map`, with no loop in Python.
"""

from collections.abc import Iterator
from ctypes import PYFUNCTYPE, addressof, byref, c_double, c_float, c_int, c_uint, c_void_p, cast
from itertools import repeat
from typing import Any

import pypdfium2.raw as raw


def _plain(function: Any, result: Any, *arguments: Any) -> Any:
    return cast(function, PYFUNCTYPE(result, *arguments))


def address(handle: Any) -> int:
    return cast(handle, c_void_p).value or 0


# These two run for every glyph, and declaring their arguments would double their cost.
_char_code = _plain(raw.FPDFText_GetUnicode, c_uint)
_char_box = _plain(raw.FPDFText_GetLooseCharBox, c_int)
char_origin = _plain(raw.FPDFText_GetCharOrigin, c_int, c_void_p, c_int, c_void_p, c_void_p)
char_matrix = _plain(raw.FPDFText_GetMatrix, c_int, c_void_p, c_int, c_void_p)
char_size = _plain(raw.FPDFText_GetFontSize, c_double, c_void_p, c_int)
char_object = _plain(raw.FPDFText_GetTextObject, c_void_p, c_void_p, c_int)
char_unmapped = _plain(raw.FPDFText_HasUnicodeMapError, c_int, c_void_p, c_int)
char_generated = _plain(raw.FPDFText_IsGenerated, c_int, c_void_p, c_int)
text_font = _plain(raw.FPDFTextObj_GetFont, c_void_p, c_void_p)
text_mode = _plain(raw.FPDFTextObj_GetTextRenderMode, c_int, c_void_p)
page_object = _plain(raw.FPDFPage_GetObject, c_void_p, c_void_p, c_int)
form_object = _plain(raw.FPDFFormObj_GetObject, c_void_p, c_void_p, c_int)
object_type = _plain(raw.FPDFPageObj_GetType, c_int, c_void_p)
object_matrix = _plain(raw.FPDFPageObj_GetMatrix, c_int, c_void_p, c_void_p)
object_bounds = _plain(raw.FPDFPageObj_GetBounds, c_int, *[c_void_p] * 5)
object_fill = _plain(raw.FPDFPageObj_GetFillColor, c_int, *[c_void_p] * 5)
object_clip = _plain(raw.FPDFPageObj_GetClipPath, c_void_p, c_void_p)
set_active = _plain(raw.FPDFPageObj_SetIsActive, c_int, c_void_p, c_int)
clip_paths = _plain(raw.FPDFClipPath_CountPaths, c_int, c_void_p)
clip_segments = _plain(raw.FPDFClipPath_CountPathSegments, c_int, c_void_p, c_int)
clip_segment = _plain(raw.FPDFClipPath_GetPathSegment, c_void_p, c_void_p, c_int, c_int)
segment_type = _plain(raw.FPDFPathSegment_GetType, c_int, c_void_p)
segment_point = _plain(raw.FPDFPathSegment_GetPoint, c_int, c_void_p, c_void_p, c_void_p)

MOVE = raw.FPDF_SEGMENT_MOVETO
_FILLED = {raw.FPDF_TEXTRENDERMODE_FILL, raw.FPDF_TEXTRENDERMODE_FILL_STROKE}


def char_codes(text_page: int, count: int) -> list[int]:
    return list(map(_char_code, repeat(c_void_p(text_page)), range(count)))


def char_boxes(text_page: int, count: int) -> list[float]:
    """Left, top, right and bottom of each glyph in turn."""
    buffer = (c_float * (4 * count))()
    sum(map(_char_box, repeat(c_void_p(text_page)), range(count), map(byref, repeat(buffer), range(0, 16 * count, 16))))
    return memoryview(buffer).cast("B").cast("f").tolist()  # type: ignore[return-value]


def fill_colours(objects: list[int]) -> Iterator[tuple[int, ...]]:
    """Red, green, blue and opacity of each."""
    buffer = (c_uint * (4 * len(objects)))()
    start = addressof(buffer)
    sum(map(object_fill, objects, *(range(start + 4 * part, start + 16 * len(objects), 16) for part in range(4))))
    flat = memoryview(buffer).cast("B").cast("I").tolist()
    return zip(flat[::4], flat[1::4], flat[2::4], flat[3::4], strict=True)


def text_modes(objects: list[int]) -> dict[int, int]:
    """The modes of those text objects that are not simply filled."""
    modes = list(map(text_mode, objects))
    if _FILLED.issuperset(modes):
        return {}
    return {handle: mode for handle, mode in zip(objects, modes, strict=True) if mode not in _FILLED}
