"""A .docx to the page model."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from zipfile import ZipFile

from extract.pages import Block, Cell, Document, Page, PageOmission, Paragraph, Table
from extract.readers.geometry import openers
from extract.readers.geometry.margins import dates_decision
from extract.readers.hidden import quoted
from extract.readers.insets import announces
from extract.readers.options import ReadOptions
from extract.readers.word.drawings import WordPicture
from extract.readers.word.fields import BOOKMARK
from extract.readers.word.nesting import OuterCell, unnested
from extract.readers.word.numbering import Numbering
from extract.readers.word.package import Element, Package, W
from extract.readers.word.runs import Content, RunReader, ends_deleted
from extract.readers.word.sight import Sight
from extract.readers.word.styles import Styles, is_heading
from extract.readers.word.tables import children, placed_cells

_BOOKMARKED = re.compile(f"{BOOKMARK}(\\w+){BOOKMARK}")
_WORDS_BEFORE = 8
_Paged = tuple[int, Block]


def read_word(archive: ZipFile, options: ReadOptions | None = None) -> Document:
    return _BodyReader(Package(archive), options or ReadOptions()).document()


class _BodyReader:
    def __init__(self, package: Package, options: ReadOptions) -> None:
        self._package = package
        self._options = options
        self._styles = Styles(package.part("styles"))
        self._numbering = Numbering(package.part("numbering"), self._styles)
        self._runs = RunReader(self._styles, Sight(package, self._styles))
        self._notes = {
            (kind, note.get(f"{W}id")): note for kind in ("footnotes", "endnotes") for note in package.part(kind)
        }
        self._labels: dict[str, str] = {}
        self._waiting_notes: list[Block] = []
        self._omissions: list[PageOmission] = []
        self._scanned: set[int] = set()
        self._last_text = ""
        self._page = 1

    def document(self) -> Document:
        paged: list[_Paged] = [(1, Paragraph(text)) for text in self._approval_notes()]
        for page, block in self._blocks(self._package.body):
            paged.append((page, block))
            # A note waits for the end of its sentence, so as not to come between a list and its items.
            if isinstance(block, Table) or block.text.endswith("."):
                paged += [(page, note) for note in self._waiting_notes]
                self._waiting_notes.clear()
        paged += [(self._page, note) for note in self._waiting_notes]
        pages: dict[int, list[Block]] = {number: [] for number in range(1, self._page + 1)}
        for page, block in paged:
            pages[page].append(self._with_references(block))
        # Only Word records where its pages ended.
        numbered = self._page > 1
        return Document(
            tuple(
                Page(number if numbered else None, "scan" if number in self._scanned else "word", tuple(own))
                for number, own in pages.items()
            ),
            tuple(dict.fromkeys(own if numbered else replace(own, page=None) for own in self._omissions)),
        )

    def _approval_notes(self) -> list[str]:
        paragraphs = (own for part in self._package.margins() for own in part.iter(f"{W}p"))
        texts = (" ".join("".join(own.itertext(f"{W}t", with_tail=False)).split()) for own in paragraphs)
        return list(dict.fromkeys(filter(dates_decision, texts)))

    def _blocks(self, parent: Element) -> Iterator[_Paged]:
        content = Content()
        elements = list(children(parent, "p", "tbl", "altChunk"))
        pictures: list[WordPicture] = []
        for element, following in zip(elements, [*elements[1:], None], strict=False):
            if element.tag == f"{W}p":
                holders = self._styles.of_paragraph(element)
                self._runs.read(element, holders[1:], content)
                runs_on = following is not None and following.tag == f"{W}p"
                if ends_deleted(holders) and (runs_on or not content.spans):
                    continue
                # The bands of one picture may each have a paragraph.
                if content.text.strip() or not content.pictures:
                    yield from self._pictures(pictures)
                yield from self._paragraph(content, holders, in_cell=parent.tag == f"{W}tc")
                pictures += content.pictures
                content = Content()
                continue
            yield from self._pictures(pictures)
            if element.tag == f"{W}tbl":
                yield from self._table(element)
            else:
                self._note_unread()
        self._note_concealed(content)
        yield from self._pictures(pictures)

    def _paragraph(self, content: Content, holders: list[Element], in_cell: bool) -> Iterator[_Paged]:
        label = self._numbering.label(holders)
        self._labels.update(dict.fromkeys(content.bookmarks, label.rstrip(".")))
        self._page += content.breaks_before
        self._note_concealed(content)
        for kind, name, mark in content.notes:
            if (note := self._notes.pop((kind, name), None)) is not None:
                self._waiting_notes.append(Paragraph(f"^{{{mark}}} {self._plain(note)}"))
        page, texts = self._page, _parted(content.text)
        if label and (texts or any(map(str.isalnum, label))):
            texts[:1] = [" ".join([label, *texts[:1]])]
        self._last_text = texts[-1] if texts else self._last_text
        if content.unread or (in_cell and any(picture.is_line_high for picture in content.pictures)):
            self._note_unread()
        self._page += content.breaks_within
        for text in texts:
            bold = not content.plain_letters and any(map(str.isalpha, text))
            # Only a layout could tell what the shape hides.
            doubtful = tuple(text.split()) if content.overlaid and in_cell else ()
            yield page, Paragraph(text, doubtful=doubtful, heading=len(text) < 300 and (bold or is_heading(holders)))
        for box in content.boxes:
            yield from self._blocks(box)

    def _pictures(self, waiting: list[WordPicture]) -> Iterator[_Paged]:
        """Reads and empties the list."""
        while waiting:
            from extract.readers.word.pictures import read_pictures

            bands = [waiting.pop(0)]
            while waiting and waiting[0].continues(bands[-1]):
                bands.append(waiting.pop(0))
            if self._options.pages is None or self._page in self._options.pages:
                seen = read_pictures(bands, announces(self._last_text), self._package, self._options)
                self._omissions += [replace(own, page=self._page) for own in seen.omissions]
                if seen.unread:
                    self._note_unread()
                if seen.scanned:
                    self._scanned.add(self._page)
                yield from ((self._page, block) for block in seen.blocks)

    def _note_unread(self) -> None:
        words = _BOOKMARKED.sub("", self._last_text).split()[-_WORDS_BEFORE:]
        self._omissions.append(PageOmission("unread", " ".join(words), self._page))

    def _note_concealed(self, content: Content) -> None:
        for cause, group in groupby(content.concealed, key=lambda stretch: stretch[0]):
            if cause:
                self._omissions += quoted(cause, _BOOKMARKED.sub("", "".join(text for _, text in group)), self._page)

    def _table(self, table: Element) -> Iterator[_Paged]:
        placed = placed_cells(table)
        if all(cell.column == 0 for cell in placed):
            yield from (paged for cell in placed for part in cell.parts for paged in self._blocks(part))
            return
        first_page, cells = self._page, []
        for _, row in groupby(placed, key=lambda cell: cell.row):
            # Word marks a page break in every cell of the row that it cuts.
            start = end = self._page
            for cell in row:
                self._page = start
                place = Cell("", cell.row, cell.column, cell.row_end - cell.row, cell.column_end - cell.column)
                cells.append(OuterCell(place, [block for part in cell.parts for _, block in self._blocks(part)]))
                end = max(end, self._page)
            self._page = end
        opens_page = table.find(f"{W}tr[1]//{W}lastRenderedPageBreak") is not None
        yield from ((min(first_page + opens_page, self._page), block) for block in unnested(cells))

    def _plain(self, note: Element) -> str:
        parts = ([own] if isinstance(own, Paragraph) else own.cells for _, own in self._blocks(note))
        return " ".join(own.text for part in parts for own in part if own.text)

    def _with_references(self, block: Block) -> Block:
        def filled(text: str) -> str:
            return _BOOKMARKED.sub(lambda found: self._labels.get(found[1], ""), text)

        if isinstance(block, Paragraph):
            return replace(block, text=filled(block.text))
        return replace(block, cells=tuple(replace(cell, text=filled(cell.text)) for cell in block.cells))


def _parted(text: str) -> list[str]:
    """A manual line break usually just keeps a short word off a line's end, but it may start an item."""
    texts: list[str] = []
    for line in filter(None, (" ".join(line.split()) for line in text.split("\n"))):
        if texts and not _starts_item(texts[-1], line):
            texts[-1] += f" {line}"
        else:
            texts.append(line)
    return texts


def _starts_item(before: str, line: str) -> bool:
    if "=" in line[:30] or ("=" in before[:30] and len(before) < 120):
        return True
    if openers.hangs(before):
        return False
    if openers.BULLET.match(line):
        return openers.closed(before, ".:;,") or bool(openers.BULLET.match(before))
    return bool(openers.opener(line) or openers.LEGEND.match(line))
