"""What one paragraph shows: its runs, fields, equations and note marks."""

import re
from dataclasses import dataclass, field
from itertools import groupby

from extract.readers.characters import from_symbol_font, mended
from extract.readers.word.equations import linear
from extract.readers.word.package import Element, M, W, child, switch, value
from extract.readers.word.styles import Styles, nearest

_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_SKIPPED = {f"{W}{name}" for name in ("del", "moveFrom", "pPr", "rPr", "sdtPr", "sdtEndPr")} | {_FALLBACK}
_SIGNS = {f"{W}tab": " ", f"{W}ptab": " ", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_NOTES = {f"{W}footnoteReference": "footnotes", f"{W}endnoteReference": "endnotes"}
_REFERENCE = re.compile(r"\s*REF\s+(\w+)\s[^\n]{0,40}?\\[rnw]\b")
_WIDE_PICTURE = 3_000_000
"""In English Metric Units: about 8 cm."""

BOOKMARK = "\x00"
"""Stands on both sides of a bookmark's name until its number is known. XML cannot hold it."""


@dataclass(slots=True)
class Content:
    spans: list[tuple[str, str]] = field(default_factory=list)
    """Text, each stretch with `_`, `^` or nothing for its place on the line."""
    plain_letters: bool = False
    """Some letters are not bold."""
    breaks_before: int = 0
    breaks_within: int = 0
    bookmarks: list[str] = field(default_factory=list)
    notes: list[tuple[str, str, int]] = field(default_factory=list)
    """The part, the id and the printed number of each note."""
    boxes: list[Element] = field(default_factory=list)
    picture: bool = False
    embedded: bool = False
    """It holds an object of another program, such as an old equation or a spreadsheet."""

    @property
    def text(self) -> str:
        parts = []
        for sign, group in groupby(self.spans, key=lambda span: span[0]):
            text = "".join(text for _, text in group)
            marked = f"{sign}{{{text.strip()}}}{' ' if text[-1:].isspace() else ''}"
            parts.append(marked if sign and text.strip() else text)
        return "".join(parts)


@dataclass(slots=True)
class _Field:
    code: str = ""
    shown: bool = False
    has_result: bool = False


class RunReader:
    """Keeps what lasts from one paragraph to the next: open fields, and the count of notes."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._fields: list[_Field] = []
        self._notes = 0

    def read(self, parent: Element, paragraph_styles: list[Element], content: Content) -> None:
        for element in parent:
            if element.tag == f"{W}r":
                self._run(element, self._styles.of_run(element, paragraph_styles), content)
            elif element.tag in (f"{M}oMath", f"{M}oMathPara"):
                content.spans.append(("", linear(element)))
                content.plain_letters = True
                content.breaks_before += element.find(f".//{W}lastRenderedPageBreak") is not None
            elif element.tag == f"{W}bookmarkStart":
                content.bookmarks.append(element.get(f"{W}name", ""))
            elif element.tag == f"{W}fldSimple":
                self._fields.append(_Field(element.get(f"{W}instr", ""), shown=True))
                self.read(element, paragraph_styles, content)
                self._end_field(content)
            elif element.tag not in _SKIPPED:
                self.read(element, paragraph_styles, content)

    def _run(self, run: Element, properties: list[Element], content: Content) -> None:
        hidden = switch(nearest(properties, "vanish"))
        for element in run:
            if element.tag == f"{W}lastRenderedPageBreak":
                content.breaks_within += bool(content.spans)
                content.breaks_before += not content.spans
            elif element.tag == f"{W}fldChar":
                self._mark_field(element.get(f"{W}fldCharType"), content)
            elif element.tag == f"{W}instrText" and self._fields:
                self._fields[-1].code += element.text or ""
            elif not hidden and all(open_field.shown for open_field in self._fields):
                self._show(element, properties, content)

    def _show(self, element: Element, properties: list[Element], content: Content) -> None:
        if element.tag in _NOTES:
            self._notes += 1
            content.notes.append((_NOTES[element.tag], element.get(f"{W}id", ""), self._notes))
            content.spans.append(("^", str(self._notes)))
        elif text := _text(element, properties):
            content.spans.append((_SCRIPTS.get(value(nearest(properties, "vertAlign")) or "", ""), text))
            content.plain_letters |= any(map(str.isalpha, text)) and not switch(nearest(properties, "b"))
            if self._fields:
                self._fields[-1].has_result = True
        elif element.tag not in _SKIPPED:
            _note_drawing(element, content)

    def _mark_field(self, kind: str | None, content: Content) -> None:
        if kind == "begin":
            self._fields.append(_Field())
        elif kind == "separate" and self._fields:
            self._fields[-1].shown = True
        elif kind == "end":
            self._end_field(content)

    def _end_field(self, content: Content) -> None:
        """A field reads as Word last showed it. A reference that was never filled in is worked out."""
        ended = self._fields.pop() if self._fields else _Field()
        if not ended.has_result and (reference := _REFERENCE.match(ended.code)):
            content.spans.append(("", f"{BOOKMARK}{reference[1]}{BOOKMARK}"))


def _text(element: Element, properties: list[Element]) -> str:
    if element.tag == f"{W}sym":
        code, font = element.get(f"{W}char", ""), element.get(f"{W}font", "")
        return mended(chr(int(code, 16) | 0xF000), font) if re.fullmatch("[0fF]0[0-9a-fA-F]{2}", code) else ""
    if element.tag != f"{W}t":
        return _SIGNS.get(element.tag, "")
    text, fonts = (element.text or "").replace("\n", " "), nearest(properties, "rFonts")
    font = "" if fonts is None else fonts.get(f"{W}ascii", "")
    if font == "Symbol":
        text = "".join(from_symbol_font(ord(sign)) if sign < "\x7f" else sign for sign in text)
    return mended(text, font)


def _note_drawing(element: Element, content: Content) -> None:
    if element.tag == f"{W}txbxContent":
        content.boxes.append(element)
        return
    if element.tag.endswith("}OLEObject"):
        content.embedded |= element.get("ProgID", "").startswith(("Equation", "Excel", "Word"))
    elif element.tag.endswith("}extent") and element.get("cx", "").isdecimal():
        pictured = element.getparent().find(".//{*}blip") is not None
        content.picture |= pictured and int(element.get("cx")[:12]) > _WIDE_PICTURE
    for inner in element:
        if inner.tag != _FALLBACK:
            _note_drawing(inner, content)


def ends_deleted(paragraph: Element) -> bool:
    """Its paragraph mark is struck out or hidden, so what is left of it runs into the next paragraph."""
    mark = child(paragraph, "pPr", "rPr")
    return any(child(mark, name) is not None for name in ("del", "moveFrom")) or bool(switch(mark, "vanish"))
