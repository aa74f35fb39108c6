"""What one paragraph shows: its runs, fields, equations and note marks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from extract.pages import Cause
from extract.readers.characters import mended
from extract.readers.word.drawings import FALLBACK, WordPicture, covers, parts_of
from extract.readers.word.equations import linear
from extract.readers.word.fields import WordField, character
from extract.readers.word.package import Element, M, W, child, switch, value
from extract.readers.word.sight import Sight
from extract.readers.word.styles import Styles, inherited

SKIPPED = {f"{W}{name}" for name in ("del", "moveFrom", "pPr", "rPr", "sdtPr", "sdtEndPr")} | {FALLBACK}
_SIGNS = {f"{W}tab": " ", f"{W}ptab": " ", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_NOTES = {f"{W}footnoteReference": "footnotes", f"{W}endnoteReference": "endnotes"}
_RISE = re.compile(r"(-?\d{1,4}(?:\.\d+)?)(pt)?")
_LEAST_RISE = 1.5
_LONGEST_MARK = 5


class WordSpan(NamedTuple):
    sign: str
    """`_`, `^` or nothing, for its place on the line."""
    text: str
    rise: float = 0
    """Points by which it was raised or lowered by hand."""


@dataclass(slots=True)
class Content:
    spans: list[WordSpan] = field(default_factory=list)
    concealed: list[tuple[Cause | None, str]] = field(default_factory=list)
    """All the text in order, each stretch with the reason why it is not read."""
    plain_letters: bool = False
    """Some letters are not bold."""
    breaks_before: int = 0
    breaks_within: int = 0
    bookmarks: list[str] = field(default_factory=list)
    notes: list[tuple[str, str, int]] = field(default_factory=list)
    """The part, the id and the printed number of each note."""
    boxes: list[Element] = field(default_factory=list)
    pictures: list[WordPicture] = field(default_factory=list)
    unread: bool = False
    """It holds something that cannot be read, such as an equation field or a diagram."""
    overlaid: bool = False
    """An opaque shape floats in front of the text."""

    @property
    def text(self) -> str:
        parts = []
        for sign, group in groupby(self._levelled(), key=lambda span: span.sign):
            text = "".join(span.text for span in group)
            marked = f"{sign}{{{text.strip()}}}{' ' if text[-1:].isspace() else ''}"
            parts.append(marked if sign and text.strip() else text)
        return "".join(parts)

    def _levelled(self) -> Iterator[WordSpan]:
        """A few characters that were moved off the line are a script. A longer stretch was only aligned."""
        line = min((span.rise for span in self.spans if span.text.strip()), key=abs, default=0)
        for rise, group in groupby(self.spans, key=lambda span: span.rise - line):
            spans = list(group)
            text = "".join(span.text for span in spans).strip()
            is_script = abs(rise) >= _LEAST_RISE and len(text) <= _LONGEST_MARK and not re.search(r"\d,\d\d", text)
            sign = ("^" if rise > 0 else "_") if is_script and any(own.isalnum() or own == "*" for own in text) else ""
            yield from (span._replace(sign=span.sign or sign) if sign else span for span in spans)


class RunReader:
    """Keeps what lasts from one paragraph to the next: open fields, and the count of notes."""

    def __init__(self, styles: Styles, sight: Sight) -> None:
        self._styles = styles
        self._sight = sight
        self._fields: list[WordField] = []
        self._notes = 0

    def read(self, parent: Element, paragraph_styles: list[Element], content: Content) -> None:
        for element in parent:
            if element.tag == f"{W}r":
                self._run(element, self._styles.of_run(element, paragraph_styles), content)
            elif element.tag in (f"{M}oMath", f"{M}oMathPara"):
                content.spans.append(WordSpan("", linear(element)))
                content.plain_letters = True
                content.breaks_before += element.find(f".//{W}lastRenderedPageBreak") is not None
            elif element.tag == f"{W}bookmarkStart":
                content.bookmarks.append(element.get(f"{W}name", ""))
            elif element.tag == f"{W}fldSimple":
                self._fields.append(WordField(element.get(f"{W}instr", ""), shown=True))
                self.read(element, paragraph_styles, content)
                self._end_field([], content)
            elif element.tag not in SKIPPED:
                self.read(element, paragraph_styles, content)

    def _run(self, run: Element, properties: list[Element], content: Content) -> None:
        cause = self._sight.concealment(run, properties)
        for element in run:
            if element.tag == f"{W}lastRenderedPageBreak":
                content.breaks_within += bool(content.spans)
                content.breaks_before += not content.spans
            elif element.tag == f"{W}fldChar":
                self._mark_field(element, properties, cause, content)
            elif element.tag == f"{W}instrText" and self._fields:
                self._fields[-1].code += element.text or ""
            elif element.tag not in SKIPPED and all(open_field.shown for open_field in self._fields):
                self._show(element, properties, cause, content)

    def _show(self, element: Element, properties: list[Element], cause: Cause | None, content: Content) -> None:
        if text := text_of(element, properties):
            self._add(text, properties, cause, content)
        elif switch(inherited(properties, "vanish")):
            return
        elif element.tag in _NOTES:
            self._notes += 1
            if not cause:
                content.notes.append((_NOTES[element.tag], element.get(f"{W}id", ""), self._notes))
                content.spans.append(WordSpan("^", str(self._notes)))
        else:
            _note_drawing(element, content)

    def _add(self, text: str, properties: list[Element], cause: Cause | None, content: Content) -> None:
        for open_field in self._fields:
            open_field.has_result = True
        content.concealed.append((cause, text))
        if not cause:
            sign = _SCRIPTS.get(value(inherited(properties, "vertAlign")) or "", "")
            content.spans.append(WordSpan(sign, text, _rise(properties)))
            content.plain_letters |= any(map(str.isalpha, text)) and not switch(inherited(properties, "b"))
        elif text != text.strip() and not switch(inherited(properties, "vanish")):
            # A white or struck space still parts two words.
            content.spans.append(WordSpan("", " "))

    def _mark_field(self, mark: Element, properties: list[Element], cause: Cause | None, content: Content) -> None:
        kind = mark.get(f"{W}fldCharType")
        if kind == "begin":
            self._fields.append(WordField(form=child(mark, "ffData"), cause=cause))
        elif kind == "separate" and self._fields:
            self._fields[-1].shown = True
        elif kind == "end":
            self._end_field(properties, content)

    def _end_field(self, properties: list[Element], content: Content) -> None:
        """A field reads as Word last showed it. One that stores no result is worked out."""
        ended = self._fields.pop() if self._fields else WordField()
        if not ended.has_result and all(open_field.shown for open_field in self._fields):
            content.unread |= ended.is_equation and not ended.cause
            if text := ended.worked_out(_font(properties)):
                self._add(text, properties, ended.cause, content)


def text_of(element: Element, properties: list[Element]) -> str:
    if element.tag == f"{W}sym":
        code = element.get(f"{W}char", "")
        return character(int(code, 16), element.get(f"{W}font", "")) if re.fullmatch("[0-9a-fA-F]{2,4}", code) else ""
    if element.tag != f"{W}t":
        return _SIGNS.get(element.tag, "")
    text, font = (element.text or "").replace("\n", " "), _font(properties)
    if font == "Symbol":
        text = "".join(character(ord(sign), font) if sign <= "\xff" and not sign.isspace() else sign for sign in text)
    return mended(text, font)


def _font(properties: list[Element]) -> str:
    fonts = inherited(properties, "rFonts")
    return "" if fonts is None else str(fonts.get(f"{W}ascii", ""))


def _rise(properties: list[Element]) -> float:
    found = _RISE.fullmatch(value(inherited(properties, "position")) or "")
    return float(found[1]) / (1 if found[2] else 2) if found else 0


def _note_drawing(element: Element, content: Content) -> None:
    content.overlaid |= covers(element)
    for part in parts_of(element):
        if isinstance(part, WordPicture):
            content.pictures.append(part)
            # A picture of a sign or a figure has its place in a sentence, where no reading of it could be put.
            content.unread |= part.is_line_high and any(span.text.strip() for span in content.spans)
        elif part.tag == f"{W}txbxContent":
            content.boxes.append(part)
        else:
            content.unread = True


def ends_deleted(holders: list[Element]) -> bool:
    """The paragraph's mark is deleted or hidden, so what is left of it runs into the next paragraph."""
    mark = child(holders[0], "pPr", "rPr")
    hidden = switch(inherited([mark, *(child(style, "rPr") for style in holders[1:])], "vanish"))
    return any(child(mark, name) is not None for name in ("del", "moveFrom")) or bool(hidden)
