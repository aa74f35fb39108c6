"""Sheets to the page model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from extract.pages import Block, Cell, Document, Line, Page, Paragraph, Table
from extract.readers.geometry import footnotes, openers
from extract.readers.geometry.grid import CellGrid, GridCell, without
from extract.readers.geometry.hyphens import Vocabulary
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.margins import marginal_words
from extract.readers.geometry.paragraphs import TextWidth, paragraphs_of, usual_pitch
from extract.readers.geometry.rules import median
from extract.readers.geometry.sheet import Sheet
from extract.readers.geometry.spreads import in_reading_order
from extract.readers.geometry.tables import tables_and_lines

_SCAN_NOISE = 0.15


class _Style(NamedTuple):
    """What the whole document shows about its body text."""

    size: float
    pitch: float
    vocabulary: Vocabulary


def compose(sheets: Sequence[Sheet]) -> Document:
    """Sheets with the same number, as for text in two directions, make one page."""
    trimmed = [
        part
        for sheet, marginal in zip(sheets, marginal_words(sheets), strict=True)
        for part in in_reading_order(replace(sheet, words=without(sheet.words, marginal)))
    ]
    contents = list(tables_and_lines(trimmed))
    bodies = [lines for _, lines in contents]
    style = _Style(_body_size(bodies), usual_pitch(bodies) or 1.25, Vocabulary(sheets))
    parts = (_PageSetter(sheet, style).page(*content) for sheet, content in zip(trimmed, contents, strict=True))
    pages = groupby(footnotes.with_notes(parts), lambda page: page.number)
    return Document(tuple(_as_one(list(group)) for _, group in pages))


def _as_one(parts: list[Page]) -> Page:
    return replace(parts[0], blocks=tuple(block for part in parts for block in part.blocks))


def _body_size(bodies: list[list[TextLine]]) -> float:
    sizes = sorted(line.size for lines in bodies for line in lines if len(line.words) > 5)
    return sizes[len(sizes) // 2] if sizes else 11.0


class _PageSetter:
    def __init__(self, sheet: Sheet, style: _Style) -> None:
        self._sheet = sheet
        self._style = style
        self._noise = _SCAN_NOISE if sheet.form == "scan" else 0.0

    def page(self, grids: list[CellGrid], lines: list[TextLine]) -> tuple[Page, list[Paragraph]]:
        """The page, and its footnotes apart."""
        sheet = self._sheet
        foot = footnotes.footnote_lines(lines, grids, sheet.height, self._style.size)
        starts = [index for index, line in enumerate(foot) if not index or footnotes.opens_note(line)]
        notes = [footnotes.marked(self._paragraph(foot[a:b])) for a, b in pairwise([*starts, len(foot)])]
        blocks = self._blocks(grids, lines[: len(lines) - len(foot)])
        return Page(sheet.number, sheet.form, tuple(blocks), sheet.unread), notes

    def _blocks(self, grids: list[CellGrid], lines: list[TextLine]) -> Iterator[Block]:
        measure = self._measure(lines)
        items: list[CellGrid | TextLine] = [*grids, *lines]
        items.sort(key=lambda item: item.box[1] if isinstance(item, CellGrid) else item.baseline)
        for _, group in groupby(items, type):
            run = list(group)
            yield from (self._table(item) for item in run if isinstance(item, CellGrid))
            text = [item for item in run if isinstance(item, TextLine)]
            yield from map(self._paragraph, paragraphs_of(text, measure))

    def _measure(self, lines: list[TextLine]) -> TextWidth:
        left = min((line.left for line in lines if len(line.words) > 2), default=0.1 * self._sheet.width)
        rights = sorted(line.right for line in lines if len(line.words) > 4)
        right = rights[-1 - len(rights) // 10] if len(rights) > 7 else max([self._sheet.width - left, *rights])
        pitch = usual_pitch([lines]) or self._style.pitch
        return TextWidth(left, max(right, left + 50), pitch, _body_size([lines]), self._noise)

    def _paragraph(self, lines: list[TextLine]) -> Paragraph:
        text = openers.spaced_out(self._style.vocabulary.join(line.text for line in lines))
        larger = min(line.size for line in lines) > (1.12 + self._noise) * self._style.size
        heading = len(lines) <= 4 and "=" not in text and (larger or all(line.bold for line in lines))
        return Paragraph(text, self._placed(lines), _doubtful(lines, text), heading)

    def _table(self, grid: CellGrid) -> Table:
        slots = sorted(grid.slots, key=lambda slot: (slot.rows.start, slot.columns.start))
        return Table(tuple(self._cell(slot, grid) for slot in slots), grid.merges_known)

    def _cell(self, slot: GridCell, grid: CellGrid) -> Cell:
        lines, vocabulary = lines_of(slot.words), self._style.vocabulary
        left, right = grid.edges[slot.columns.start], grid.edges[slot.columns.stop] - 5
        size = median(line.size for line in lines) if lines else 0
        paragraphs = paragraphs_of(lines, TextWidth(left, max(right, left + 5), self._style.pitch, size, self._noise))
        text = "\n".join(vocabulary.join(line.text for line in own) for own in paragraphs)
        for above, below in pairwise(lines):
            if above.right - above.left > right - left - 1.5 * above.size and vocabulary.is_cut(above.text, below.text):
                text = text.replace(f"{above.text} {below.text}", above.text + below.text)
        place = slot.rows.start, slot.columns.start, len(slot.rows), len(slot.columns)
        return Cell(text, *place, self._placed(lines), _doubtful(lines, text))

    def _placed(self, lines: list[TextLine]) -> tuple[Line, ...]:
        return tuple(Line(line.text, self._sheet.number, self._sheet.on_page(line.box)) for line in lines)


def _doubtful(lines: list[TextLine], text: str) -> tuple[str, ...]:
    """The words of `text` that hold an uncertain word, which may have been joined to a script or across lines."""
    unsure = {part for line in lines for word in line.words if not word.certain for part in word.text.split()}
    if not unsure:
        return ()
    sure = {word.text for line in lines for word in line.words if word.certain} - unsure
    stems = {part.rstrip("-") or part for part in unsure}
    return tuple(token for token in dict.fromkeys(text.split()) if token not in sure and any(s in token for s in stems))
