"""The changes to a draft: the fewest whole words struck out and put in, and new entries set like those before them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.text.font import Font
from docx.text.parfmt import ParagraphFormat
from lxml import etree

from compliance.fixing.word.file import WordFile
from compliance.fixing.word.locating import Stretch
from compliance.fixing.word.runs import SUBSCRIPT, new_run, without_history
from compliance.fixing.word.text import Paragraphs
from extract.readers.word.package import Element, W, child
from extract.readers.word.tables import children, placed_cells
from rules.edits import AddEntries, NoSafeFix

_TOKEN = re.compile(r"\d{1,3}(?: \d{3})+(?:,\d+)?|\d+(?:[.,]\d+)*|[^\W\d]+|.")
_SHORTEST_KEPT = 9
"""Fewer letters between two changes are not worth keeping, as the reader would have to piece the sentence together."""
_LABEL = re.compile(
    r"(?P<head>\(?(?:\d+\.)*)(?P<last>\d{1,2}|[a-zł])(?P<mark>\.?\)|\.|(?<=\.\d)|(?<=\.\d\d)|$)(?= |$)|[-–—•](?= )"
)
_FORMULA = re.compile(r"\S+ = ")
_NOT_INHERITED = tuple(f"{W}{name}" for name in ("sectPr", "pageBreakBefore", "framePr", "vMerge", "tblHeader"))


class Patch(NamedTuple):
    where: Stretch
    old: str
    new: str

    def clashes_with(self, other: "Patch") -> bool:
        (paragraph, start, end), theirs = self.where, other.where
        return self != other and paragraph == theirs.paragraph and start <= theirs.end and theirs.start <= end


def patches_between(old: str, new: str, where: Stretch) -> Iterator[Patch]:
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    starts, new_starts = ([0, *accumulate(map(len, tokens))] for tokens in (before, after))
    hunks: list[list[int]] = []
    for kind, first, last, new_first, new_last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        between = old[hunks[-1][1] : starts[first]] if hunks else None
        if between is not None and len(between) < _SHORTEST_KEPT and "=" not in old:
            hunks[-1][1], hunks[-1][3] = starts[last], new_starts[new_last]
        else:
            hunks.append([starts[first], starts[last], new_starts[new_first], new_starts[new_last]])
    for start, end, new_start, new_end in hunks:
        stretch = Stretch(where.paragraph, where.start + start, where.start + end)
        yield Patch(stretch, old[start:end], new[new_start:new_end])


class Addition(NamedTuple):
    after: int
    """The paragraph that it follows, or one in the row that it follows."""
    kind: str
    """`paragraphs`, `items` or `rows`."""
    entries: tuple[tuple[str, ...], ...]

    @property
    def text(self) -> str:
        return "\n".join(" | ".join(filter(None, cells)).replace("\t", " ") for cells in self.entries)


def entries_after(place: int, edit: AddEntries, paragraphs: Paragraphs) -> Iterator[Addition | Patch]:
    """An item that ended the list gives up its full stop."""
    row = _row_of(paragraphs.elements[place])
    texts = [paragraphs.text(place)] if row is None else _texts_of(row, paragraphs)
    label = _LABEL.match(texts[0])
    if label and row is not None and label.end() == len(texts[0]) and len(texts) < 3:
        label = None
    cut = label.end() if label else 0
    entries = [list(cells) for cells in edit.write([texts[0][cut:].lstrip(), *texts[1:]])]
    gap = paragraphs.characters(place)[cut].element if label and row is None else None
    for step, cells in enumerate(entries if label else (), 1):
        joint = "\t" if gap is not None and gap.tag == f"{W}tab" else " "
        cells[0] = joint.join(filter(None, (_next_label(label, step), cells[0])))
    ending = paragraphs.text(place - 1)[-1:]
    if row is None and texts[0].endswith(".") and ending in (";", ","):
        yield Patch(Stretch(place, len(texts[0]) - 1, len(texts[0])), ".", ending)
        for cells in entries[:-1]:
            cells[0] = cells[0].removesuffix(".") + ending
    yield Addition(place, "items" if row is None else "rows", tuple(map(tuple, entries)))


def add(addition: Addition, paragraphs: Paragraphs, file: WordFile) -> None:
    place, anchor = addition.after, paragraphs.elements[addition.after]
    row = _row_of(anchor)
    if addition.kind == "rows":
        anchor, added = row, [_new_row(row, cells, paragraphs, file) for cells in addition.entries]
    elif addition.kind == "items":
        added = [_new_paragraph(text, place, paragraphs, file) for (text,) in addition.entries]
    else:
        if row is not None:
            anchor = next(row.iterancestors(f"{W}tbl"))
            place = next(each for each in reversed(range(place)) if _is_prose(each, paragraphs))
        added = [_new_paragraph(text, place, paragraphs, file, plain=True) for (text,) in addition.entries]
    for element in reversed(added):
        anchor.addnext(element)


def _is_prose(place: int, paragraphs: Paragraphs) -> bool:
    return not place or (_row_of(paragraphs.elements[place]) is None and bool(paragraphs.text(place)))


def _row_of(paragraph: Element) -> Element:
    """None outside a table, and in a table of one column, which only frames its text."""
    row = next(paragraph.iterancestors(f"{W}tr", f"{W}txbxContent"), None)
    return row if row is not None and len(list(children(row, "tc"))) > 1 else None


def _texts_of(row: Element, paragraphs: Paragraphs) -> list[str]:
    placed = placed_cells(next(row.iterancestors(f"{W}tbl")))
    owners = [next((each.parts[0] for each in placed if cell in each.parts), cell) for cell in children(row, "tc")]
    return [" ".join(filter(None, map(paragraphs.text, _places_in(cell, paragraphs)))) for cell in owners]


def _places_in(cell: Element, paragraphs: Paragraphs) -> list[int]:
    return [paragraphs.elements.index(each) for each in children(cell, "p")]


def _next_label(label: re.Match[str] | None, step: int) -> str:
    if not label or not label["last"]:
        return label[0] if label else ""
    last = label["last"].replace("ł", "l")
    following = str(int(last) + step) if last.isdigit() else chr(ord(last) + step)
    if not following.isalnum():
        raise NoSafeFix
    return label["head"] + following + label["mark"]


def _new_row(model: Element, texts: Sequence[str], paragraphs: Paragraphs, file: WordFile) -> Element:
    row = etree.Element(f"{W}tr")
    names = ("trPr",) if child(model, "tblPrEx") is None else ("tblPrEx", "trPr")
    row.extend(_inherited(model, name) for name in names)
    row[-1].append(file.signed("ins"))
    for cell, text in zip(children(model, "tc"), texts, strict=True):
        place = max(_places_in(cell, paragraphs), key=lambda each: len(paragraphs.text(each)))
        parts = _inherited(cell, "tcPr"), _new_paragraph(text, place, paragraphs, file)
        etree.SubElement(row, f"{W}tc").extend(parts)
    return row


def _inherited(model: Element, name: str) -> Element:
    own = child(model, name)
    properties = etree.Element(W + name) if own is None else without_history(own)
    etree.strip_elements(properties, *_NOT_INHERITED)
    return properties


def _new_paragraph(text: str, place: int, paragraphs: Paragraphs, file: WordFile, *, plain: bool = False) -> Element:
    """A plain one is unnumbered, and centred if it is a formula."""
    runs = Counter(each.run for each in paragraphs.characters(place) if each.element is not None)
    like = next((run for run, _ in runs.most_common() if run.tag == f"{W}r"), None)
    draft = etree.Element(f"{W}p")
    draft.append(_inherited(paragraphs.elements[place], "pPr"))
    draft.extend(new_run(part, like) for part in SUBSCRIPT.split(text))
    # python-docx knows the order in which Word wants the properties.
    paragraph = parse_xml(etree.tostring(draft))
    properties, *parts = paragraph
    if plain:
        properties.get_or_add_numPr().get_or_add_numId().val = 0
        if _FORMULA.match(text):
            ParagraphFormat(paragraph).alignment = WD_ALIGN_PARAGRAPH.CENTER
    mark = child(properties, "rPr")
    (etree.SubElement(properties, f"{W}rPr") if mark is None else mark).insert(0, file.signed("ins"))
    insertion = file.signed("ins")
    for index, run in enumerate(parts):
        if index % 2:
            Font(run).subscript = True
        paragraph.remove(run)
        insertion.extend([run] if run.text else [])
    paragraph.extend([insertion] if len(insertion) else [])
    return etree.fromstring(etree.tostring(paragraph))
