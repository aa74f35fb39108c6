"""The text of each paragraph as it reads with all changes accepted, and where each of its characters is stored."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from compliance.fixing.word.file import WordFile
from extract.readers.characters import mended
from extract.readers.word.drawings import FALLBACK
from extract.readers.word.package import Element, M, W, child, value
from extract.readers.word.runs import SKIPPED, text_of
from extract.readers.word.sight import Sight
from extract.readers.word.styles import Styles, inherited

RUNS = (f"{W}r", f"{M}r")
TEXTS = (f"{W}t", f"{M}t")
_LETTER = re.compile(".[\u0300-\u036f]*", re.DOTALL)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_CLOSED = {f"{M}{name}" for name in ("num", "den", "sub", "sup", "d", "oMath")}
_LINK = re.compile(r"\s*(?:HYPERLINK|FORMTEXT)\b")


class RunCharacter(NamedTuple):
    text: str
    element: Element = None
    """None for the space that parts two pieces of an equation."""
    offset: int = 0
    computed: bool = False
    """Word fills it in, and would undo a change."""

    @property
    def run(self) -> Element:
        return None if self.element is None else next(self.element.iterancestors(*RUNS))


class Paragraphs:
    """In reading order. A text box is stored twice, and only the copy that Word shows is here."""

    def __init__(self, file: WordFile) -> None:
        self._styles = Styles(file.package.part("styles"))
        self._sight = Sight(file.package, self._styles)
        self.elements = [each for each in file.body.iter(f"{W}p") if next(each.iterancestors(FALLBACK), None) is None]

    def characters(self, place: int) -> list[RunCharacter]:
        """White space counts once."""
        paragraph = self.elements[place]
        found: list[RunCharacter] = []
        for each in self._within(paragraph, self._styles.of_paragraph(paragraph)[1:], []):
            if not each.text.isspace():
                found.append(each)
            elif found and found[-1].text != " ":
                found.append(each._replace(text=" "))
        return found[:-1] if found and found[-1].text == " " else found

    def text(self, place: int) -> str:
        return "".join(each.text for each in self.characters(place))

    def _within(self, parent: Element, styles: list[Element], fields: list[str]) -> Iterator[RunCharacter]:
        for element in parent:
            if element.tag == f"{W}r":
                yield from self._of_run(element, self._styles.of_run(element, styles), fields)
            elif element.tag == f"{M}t":
                yield from _letters(element, mended(element.text or ""), parent.getparent().tag == f"{M}sup", False)
            elif element.tag not in SKIPPED:
                is_computed = element.tag == f"{W}fldSimple" or child(element, "sdtPr", "dataBinding") is not None
                yield from self._within(element, styles, [element.get(f"{W}instr", "")] if is_computed else fields)
                if element.tag in _CLOSED:
                    yield RunCharacter(" ")

    def _of_run(self, run: Element, properties: list[Element], fields: list[str]) -> Iterator[RunCharacter]:
        is_seen = not self._sight.concealment(run, properties)
        is_raised = value(inherited(properties, "vertAlign")) == "superscript"
        for element in run:
            if (mark := element.get(f"{W}fldCharType")) == "begin":
                fields.append("")
            elif mark == "end":
                del fields[-1:]
            elif element.tag == f"{W}instrText" and fields:
                fields[-1] += element.text or ""
            elif is_seen and (text := text_of(element, properties)):
                yield from _letters(element, text, is_raised, not all(map(_LINK.match, fields)))


def _letters(element: Element, shown: str, is_raised: bool, is_computed: bool) -> Iterator[RunCharacter]:
    stored = (element.text or "") if element.tag in TEXTS else shown
    if len(stored) == len(shown):
        letters = list(enumerate(shown))
    else:
        clusters = _LETTER.finditer(stored)
        letters = [(each.start(), mended(unicodedata.normalize("NFC", each[0]))) for each in clusters]
    for offset, text in letters:
        shown = text.translate(_RAISED) if is_raised else text
        yield from (RunCharacter(each, element, offset, is_computed) for each in shown)
