"""Fields that store no result, because Word works out what they show each time that it draws them."""

import re
from dataclasses import dataclass

from extract.pages import Cause
from extract.readers.characters import mended
from extract.readers.word.package import Element, W, child, number, switch

BOOKMARK = "\x00"
"""Stands on both sides of a bookmark's name until its number is known. XML cannot hold it."""

_REFERENCE = re.compile(r"\s*REF\s+(\w+)\s[^\n]{0,40}?\\[rnw]\b")
_SYMBOL = re.compile(r"\s*SYMBOL\s+(?:0x([0-9a-f]{1,4})|(\d{1,5}))\b", re.IGNORECASE)
_FONT = re.compile(r'\\f\s*(?:"([^"]*)"|(\w+))', re.IGNORECASE)
_BUTTON = re.compile(r"\s*(?:MACRO|GOTO)BUTTON\s+\S+\s(.*\S)", re.IGNORECASE)
_EQUATION = re.compile(r"\s*EQ\s", re.IGNORECASE)


@dataclass(slots=True)
class WordField:
    code: str = ""
    shown: bool = False
    has_result: bool = False
    form: Element = None
    """The settings of a drop-down list or a check box."""
    cause: Cause | None = None
    """Why it cannot be seen."""

    @property
    def is_equation(self) -> bool:
        return bool(_EQUATION.match(self.code))

    def worked_out(self, font: str) -> str:
        if reference := _REFERENCE.match(self.code):
            return f"{BOOKMARK}{reference[1]}{BOOKMARK}"
        if symbol := _SYMBOL.match(self.code):
            named = _FONT.search(self.code)
            code = int(symbol[1], 16) if symbol[1] else int(symbol[2])
            return character(code, (named[1] or named[2] or "") if named else font)
        if button := _BUTTON.match(self.code):
            return button[1]
        return _chosen(self.form)


def character(code: int, font: str) -> str:
    """What a code shows in a font. Symbol fonts have an encoding of their own."""
    if code <= 0xFF and (font.lower() == "symbol" or "dings" in font.lower()):
        code |= 0xF000
    if code < 0x20 or 0xD800 <= code <= 0xDFFF or code > 0xFFFD:
        return ""
    return mended(bytes([code]).decode("cp1252", "ignore") if code <= 0xFF else chr(code), font)


def _chosen(form: Element) -> str:
    if (box := child(form, "checkBox")) is not None:
        checked = switch(box, "checked")
        return "☒" if (switch(box, "default") if checked is None else checked) else "☐"
    if (choices := child(form, "ddList")) is None:
        return ""
    index = number(choices, "result")
    index = (number(choices, "default") or 0) if index is None else index
    return "".join(entry.get(f"{W}val", "") for entry in choices.findall(f"{W}listEntry")[index : index + 1])
