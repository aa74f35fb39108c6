"""Text whose tables are aligned with spaces. It is read like a page, since only position tells its columns."""

import re
from dataclasses import replace

from extract.pages import Block, Document, Paragraph
from extract.readers.geometry.sheet import Sheet, Stroke, Word

_ALIGNED_VALUE = re.compile(r"\S   ++[\d<>≤][\d ]{0,6}(?:,\d| ?[<≤])")
_WORD = re.compile(r"\S+")
_RULE = re.compile(r"[-=_─]{3,}")
LEAST_ALIGNED_LINES = 3
LONGEST_LINE = 250
SIZE, ADVANCE, PITCH, MARGIN = 10.0, 4.0, 12.0, 40.0
LINES_A_SHEET = 400


def is_typewritten(text: str) -> bool:
    lines = text.splitlines()
    if "<table" in text or any(len(line) > LONGEST_LINE for line in lines):
        return False
    aligned = sum(bool(_ALIGNED_VALUE.search(line)) and "|" not in line for line in lines)
    return aligned >= LEAST_ALIGNED_LINES and aligned > sum("\t" in line.strip() or "|" in line for line in lines)


def read_typewritten(pages: list[str]) -> Document:
    from extract.readers.geometry.compose import compose

    numbered = len(pages) > 1
    lines = [page.splitlines() for page in pages]
    if not numbered:
        lines = [lines[0][start : start + LINES_A_SHEET] for start in range(0, len(lines[0]), LINES_A_SHEET)]
    height = 2 * MARGIN + PITCH * max(map(len, lines))
    composed = compose([_sheet(number, page, height) for number, page in enumerate(lines, 1)])
    return Document(
        tuple(
            replace(page, number=page.number if numbered else None, blocks=tuple(map(_without_places, page.blocks)))
            for page in composed.pages
        )
    )


def _sheet(number: int, lines: list[str], height: float) -> Sheet:
    sheet = Sheet(number, "text", 2 * MARGIN + ADVANCE * max(map(len, lines), default=0), height, [], [])
    for index, line in enumerate(lines):
        top = MARGIN + index * PITCH
        for match in _WORD.finditer(line):
            left, right = (MARGIN + ADVANCE * column for column in match.span())
            if _RULE.fullmatch(match[0]):
                sheet.strokes.append(Stroke(left, top + SIZE / 2, right, top + SIZE / 2))
            else:
                sheet.words.append(Word(match[0], left, top, right, top + SIZE, top + 0.8 * SIZE, SIZE))
    return sheet


def _without_places(block: Block) -> Block:
    """The boxes are of an imagined page."""
    if isinstance(block, Paragraph):
        return replace(block, lines=())
    return replace(block, cells=tuple(replace(cell, lines=()) for cell in block.cells), merges_known=False)
