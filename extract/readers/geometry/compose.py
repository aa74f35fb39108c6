"""Sheets to the page model."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from extract.pages import Block, Cell, Document, Line, Page, Paragraph, Table
from extract.readers.geometry.grid import Grid, Slot, without
from extract.readers.geometry.hyphens import Vocabulary
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.margins import marginal_words
from extract.readers.geometry.paragraphs import Measure, paragraphs_of, usual_pitch
from extract.readers.geometry.sheet import Sheet
from extract.readers.geometry.tables import tables_and_lines

_SCAN_NOISE = 0.15


@dataclass(frozen=True, slots=True)
class _Style:
    """What the whole document shows about its body text."""

    size: float
    pitch: float
    vocabulary: Vocabulary


def compose(sheets: Sequence[Sheet]) -> Document:
    marginal = marginal_words(sheets)
    parts = [tables_and_lines(sheet, without(sheet.words, gone)) for sheet, gone in zip(sheets, marginal, strict=True)]
    bodies = [lines for _, lines in parts]
    style = _Style(_body_size(bodies), usual_pitch(bodies) or 1.25, Vocabulary(sheets))
    pages = (_PageSetter(sheet, style).page(*part) for sheet, part in zip(sheets, parts, strict=True))
    return Document(tuple(_as_one(list(group)) for _, group in groupby(pages, lambda page: page.number)))


def _as_one(parts: list[Page]) -> Page:
    """A page that holds text in two directions comes as two sheets."""
    return replace(parts[0], blocks=tuple(block for part in parts for block in part.blocks))


def _body_size(bodies: list[list[TextLine]]) -> float:
    sizes = sorted(line.size for lines in bodies for line in lines if len(line.words) > 5)
    return sizes[len(sizes) // 2] if sizes else 11.0


class _PageSetter:
    def __init__(self, sheet: Sheet, style: _Style) -> None:
        self._sheet = sheet
        self._style = style
        self._noise = _SCAN_NOISE if sheet.form == "scan" else 0.0

    def page(self, grids: list[Grid], lines: list[TextLine]) -> Page:
        return Page(self._sheet.number, self._sheet.form, tuple(self._blocks(grids, lines)), self._sheet.unread)

    def _blocks(self, grids: list[Grid], lines: list[TextLine]) -> Iterator[Block]:
        measure = self._measure(lines)
        items: list[Grid | TextLine] = [*grids, *lines]
        items.sort(key=lambda item: item.box[1] if isinstance(item, Grid) else item.baseline)
        for _, group in groupby(items, type):
            run = list(group)
            yield from (self._table(item) for item in run if isinstance(item, Grid))
            text = [item for item in run if isinstance(item, TextLine)]
            yield from map(self._paragraph, paragraphs_of(text, measure))

    def _measure(self, lines: list[TextLine]) -> Measure:
        left = min((line.left for line in lines if len(line.words) > 2), default=0.1 * self._sheet.width)
        rights = sorted(line.right for line in lines if len(line.words) > 6)
        right = rights[-1 - len(rights) // 10] if len(rights) > 5 else max([self._sheet.width - left, *rights])
        return Measure(left, max(right, left + 50), usual_pitch([lines]) or self._style.pitch, self._noise)

    def _paragraph(self, lines: list[TextLine]) -> Paragraph:
        text = self._style.vocabulary.join(line.text for line in lines)
        larger = min(line.size for line in lines) > (1.12 + self._noise) * self._style.size
        heading = len(lines) <= 4 and "=" not in text and (larger or all(line.bold for line in lines))
        return Paragraph(text, self._placed(lines), _doubtful(lines, text), heading)

    def _table(self, grid: Grid) -> Table:
        slots = sorted(grid.slots, key=lambda slot: (slot.rows.start, slot.columns.start))
        return Table(tuple(self._cell(slot, grid) for slot in slots), grid.merges_known)

    def _cell(self, slot: Slot, grid: Grid) -> Cell:
        lines = lines_of(slot.words)
        measure = Measure(
            grid.edges[slot.columns.start], grid.edges[slot.columns.stop] - 5, self._style.pitch, self._noise
        )
        vocabulary = self._style.vocabulary
        text = "\n".join(vocabulary.join(line.text for line in own) for own in paragraphs_of(lines, measure))
        for above, below in pairwise(lines):
            fills = above.right - above.left > measure.right - measure.left - 1.5 * above.size
            if fills and vocabulary.is_cut(above.text, below.text):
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
    sure = Counter(word.text for line in lines for word in line.words if word.certain)
    stems = {part.rstrip("-") or part for part in unsure}
    tokens = dict.fromkeys(text.split())
    return tuple(token for token in tokens if token in unsure or (not sure[token] and any(s in token for s in stems)))
