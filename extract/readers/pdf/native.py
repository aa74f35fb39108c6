"""The PDFium calls that are made for every glyph or object, with plain addresses for arguments.

pypdfium2's typed wrappers cost more than the calls themselves. These can be driven by `map`, with no loop in Python.
"""

from ctypes import PYFUNCTYPE, c_double, c_int, c_uint, c_void_p, cast
from typing import Any

import pypdfium2.raw as raw


def _plain(function: Any, result: Any, *arguments: Any) -> Any:
    return cast(function, PYFUNCTYPE(result, *arguments))


def address(handle: Any) -> int:
    return cast(handle, c_void_p).value or 0


char_code = _plain(raw.FPDFText_GetUnicode, c_uint, c_void_p, c_int)
char_box = _plain(raw.FPDFText_GetLooseCharBox, c_int, c_void_p, c_int, c_void_p)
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
