"""Footnotes, moved to where they cut neither a sentence nor a table that runs on to the next page."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from extract.pages import Block, Page, Paragraph
from extract.readers.geometry import openers
from extract.readers.geometry.grid import CellGrid
from extract.readers.geometry.lines import TextLine

_MARK = re.compile(r"\^\{[^{}]{1,4}\}|\*{1,3}\)?|[¹²³⁴⁵⁶⁷⁸⁹]|\d{1,2}(?=\)? ?[^\W\d])\)?")


def footnote_lines(lines: list[TextLine], grids: list[CellGrid], height: float, body_size: float) -> list[TextLine]:
    """The small lines at the foot of the page, from the first that has a mark and stands clear of the body."""
    start = len(lines)
    while start and lines[start - 1].size < 0.93 * body_size and lines[start - 1].baseline > 0.6 * height:
        start -= 1
    for index in range(start, len(lines)):
        line = lines[index]
        above = max([*(own.baseline for own in lines[index - 1 : index]), *(grid.box[3] for grid in grids), 0])
        if _MARK.match(line.text) and line.baseline - above > 1.9 * line.size and lines[-1].baseline > 0.82 * height:
            return lines[index:]
    return []


def opens_note(line: TextLine) -> bool:
    found = _MARK.match(line.text)
    return found is not None and (not found[0].isdigit() or line.text[found.end() :].lstrip()[:1].isupper())


def marked(note: Paragraph) -> Paragraph:
    """With its number raised, so that it is not taken for a clause's."""
    found = _MARK.match(note.text)
    if not found:
        return note
    mark = f"^{{{found[0]}}}" if found[0][0] in "0123456789" else found[0]
    return replace(note, text=f"{mark} {note.text[found.end() :].lstrip()}")


def with_notes(pages: Iterable[tuple[Page, list[Paragraph]]]) -> Iterator[Page]:
    """A note goes where a sentence ends after its mark, on its own page or else on the next."""
    waiting: list[Paragraph] = []
    last: Page | None = None
    for page, notes in pages:
        if last:
            yield last
        blocks = list(page.blocks)
        if waiting:
            place = _pause(blocks, 0) or len(blocks)
            blocks[place:place] = waiting
        waiting, start = [], 0
        for note in notes:
            start = max(start, _called_at(blocks, note))
            if not waiting and (place := _pause(blocks, start)):
                blocks.insert(place, note)
                start = place
            else:
                waiting.append(note)
        last = replace(page, blocks=tuple(blocks))
    if last:
        yield replace(last, blocks=(*last.blocks, *waiting))


def _called_at(blocks: list[Block], note: Paragraph) -> int:
    mark = note.text.partition(" ")[0]
    texts = (block.text if isinstance(block, Paragraph) else " ".join(c.text for c in block.cells) for block in blocks)
    return next((index for index, text in enumerate(texts) if mark in text[1:]), max(len(blocks) - 1, 0))


def _pause(blocks: list[Block], start: int) -> int:
    """The first place after `start` that parts nothing; 0 if there is none."""
    for index in range(start, len(blocks)):
        block, following = blocks[index], blocks[index + 1] if index + 1 < len(blocks) else None
        if isinstance(block, Paragraph):
            ended = openers.closed(
                block.text.rpartition(".^{")[0] + "." if block.text.endswith("}") else block.text, "."
            )
            if ended and (following is None or isinstance(following, Paragraph)):
                return index + 1
        elif isinstance(following, Paragraph):
            return index + 1
    return 0
