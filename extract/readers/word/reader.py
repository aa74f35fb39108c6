"""A .docx to the page model."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from zipfile import ZipFile

from extract.pages import Block, Cell, Document, Page, Paragraph, Table
from extract.readers.geometry import openers
from extract.readers.geometry.margins import dates_decision
from extract.readers.word.numbering import Numbering
from extract.readers.word.package import Element, Package, W
from extract.readers.word.runs import BOOKMARK, Content, RunReader, ends_deleted
from extract.readers.word.styles import Styles, is_heading
from extract.readers.word.tables import children, placed_cells

_BOOKMARKED = re.compile(f"{BOOKMARK}(\\w+){BOOKMARK}")
_Paged = tuple[int, Block]


def read_word(archive: ZipFile) -> Document:
    return _BodyReader(Package(archive)).document()


class _BodyReader:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._styles = Styles(package.part("styles"))
        self._numbering = Numbering(package.part("numbering"), self._styles)
        self._runs = RunReader(self._styles)
        self._notes = {
            (kind, note.get(f"{W}id")): note for kind in ("footnotes", "endnotes") for note in package.part(kind)
        }
        self._labels: dict[str, str] = {}
        self._waiting_notes: list[Block] = []
        self._unread: set[int] = set()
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
            tuple(Page(n if numbered else None, "word", tuple(own), n in self._unread) for n, own in pages.items())
        )

    def _approval_notes(self) -> list[str]:
        paragraphs = (own for part in self._package.margins() for own in part.iter(f"{W}p"))
        texts = (" ".join("".join(own.itertext(f"{W}t", with_tail=False)).split()) for own in paragraphs)
        return list(dict.fromkeys(filter(dates_decision, texts)))

    def _blocks(self, parent: Element) -> Iterator[_Paged]:
        content = Content()
        elements = list(children(parent, "p", "tbl", "altChunk"))
        for element, following in zip(elements, [*elements[1:], None], strict=False):
            if element.tag == f"{W}tbl":
                yield from self._table(element)
            elif element.tag == f"{W}altChunk":
                self._unread.add(self._page)
            else:
                holders = self._styles.of_paragraph(element)
                self._runs.read(element, holders[1:], content)
                runs_on = following is not None and following.tag == f"{W}p"
                if not (ends_deleted(element) and (runs_on or not content.spans)):
                    yield from self._paragraph(content, holders)
                    content = Content()

    def _paragraph(self, content: Content, holders: list[Element]) -> Iterator[_Paged]:
        label = self._numbering.label(holders)
        self._labels.update(dict.fromkeys(content.bookmarks, label.rstrip(".")))
        self._page += content.breaks_before
        if content.embedded or (content.picture and self._last_text.endswith(":")):
            self._unread.add(self._page)
        for kind, name, mark in content.notes:
            if (note := self._notes.pop((kind, name), None)) is not None:
                self._waiting_notes.append(Paragraph(f"^{{{mark}}} {self._plain(note, ' ')}"))
        page, texts = self._page, _parted(content.text)
        self._page += content.breaks_within
        if label and (texts or any(map(str.isalnum, label))):
            texts[:1] = [" ".join([label, *texts[:1]])]
        for text in texts:
            self._last_text = text
            bold = not content.plain_letters and any(map(str.isalpha, text))
            yield page, Paragraph(text, heading=len(text) < 300 and (bold or is_heading(holders)))
        for box in content.boxes:
            yield from self._blocks(box)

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
                text = "\n".join(filter(None, (self._plain(part, "\n") for part in cell.parts)))
                cells.append(Cell(text, cell.row, cell.column, cell.row_end - cell.row, cell.column_end - cell.column))
                end = max(end, self._page)
            self._page = end
        opens_page = table.find(f"{W}tr[1]//{W}lastRenderedPageBreak") is not None
        yield min(first_page + opens_page, self._page), Table(tuple(cells))

    def _plain(self, parent: Element, joint: str) -> str:
        """The text of a cell or a note. A table within it gives a line for each row."""
        texts = []
        for _, block in self._blocks(parent):
            if isinstance(block, Paragraph):
                texts.append(block.text)
            else:
                rows = groupby(block.cells, key=lambda cell: cell.row)
                texts += [" ".join(cell.text for cell in row if cell.text) for _, row in rows]
        return joint.join(texts)

    def _with_references(self, block: Block) -> Block:
        def filled(text: str) -> str:
            return _BOOKMARKED.sub(lambda found: self._labels.get(found[1], ""), text)

        if isinstance(block, Paragraph):
            return replace(block, text=filled(block.text))
        return Table(tuple(replace(cell, text=filled(cell.text)) for cell in block.cells))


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
