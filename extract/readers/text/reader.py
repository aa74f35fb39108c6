"""A transcript's lines as paragraphs and tables. Layout later joins the lines of one sentence."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extract.layout.markers import marker_of
from extract.pages import Block, Document, Page, Paragraph
from extract.polish.hyphens import unhyphenated
from extract.readers.text.decoding import decode
from extract.readers.text.markup import plain
from extract.readers.text.tables import cells_of, html_table, is_rule, table_of
from extract.readers.text.typewritten import is_typewritten, read_typewritten

_HASHES = re.compile(r"#{1,6} ")
_BULLET = re.compile(r"[-*+] +")
_GLUED_HEADING = re.compile(r"(?<=[^\s*])(?:\*\*){1,2}(?=\d{1,2}(?:\.\d{1,2}){0,3}\.? [A-ZĄĆĘŁŃÓŚŹŻ])")
LONGEST_ROW_LABEL = 60
_LOST = "\N{REPLACEMENT CHARACTER}"
_SPACES = str.maketrans("\u00a0\u202f\u2007\u2009", "    ")


def read_text(data: bytes) -> Document:
    """Form feeds, where the file has them, part its pages."""
    whole = decode(data).translate(_SPACES).rstrip("\f\r\n")
    document = _document(whole)
    if _LOST not in whole:
        return document
    return Document(tuple(replace(page, blocks=tuple(map(_with_doubts, page.blocks))) for page in document.pages))


def _with_doubts(block: Block) -> Block:
    """A byte that could not be decoded may have been a digit."""

    def doubted(text: str) -> tuple[str, ...]:
        return tuple(word for word in text.split() if _LOST in word)

    if isinstance(block, Paragraph):
        return replace(block, doubtful=doubted(block.text))
    return replace(block, cells=tuple(replace(cell, doubtful=doubted(cell.text)) for cell in block.cells))


def _document(whole: str) -> Document:
    pages = whole.split("\f")
    if is_typewritten(whole):
        return read_typewritten(pages)
    numbered = len(pages) > 1
    return Document(
        tuple(
            Page(number if numbered else None, "text", tuple(_blocks(_with_trimmed_rows(text.splitlines()))))
            for number, text in enumerate(pages, 1)
        )
    )


def _with_trimmed_rows(lines: list[str]) -> Iterator[str]:
    """An editor that trims line ends leaves a row with only its first cell looking like prose."""
    tabbed = ["\t" in line.strip() and cells_of(line, in_table=False) is not None for line in lines]
    for index, line in enumerate(lines):
        before, after = slice(max(0, index - 2), index), slice(index + 1, index + 3)
        is_enclosed = (
            any(tabbed[before]) and any(tabbed[after]) and all(map(str.strip, lines[before.start : after.stop]))
        )
        is_row = (
            is_enclosed and "\t" not in line and len(line) < LONGEST_ROW_LABEL and not marker_of(line.lstrip("-# *"))
        )
        yield f"{line}\t" if is_row and not line.endswith((":", ".")) else line


def _blocks(lines: Iterator[str]) -> Iterator[Block]:
    rows: list[list[str]] = []
    for line in lines:
        if is_rule(line):
            continue
        cells = cells_of(line, in_table=bool(rows)) if line.strip() else None
        if cells is not None and not line.lstrip().lower().startswith("<table"):
            rows.append(cells)
            continue
        if rows:
            yield table_of(rows)
            rows = []
        text = line.strip()
        if text.lower().startswith("<table"):
            yield html_table(_through("</table>", text, lines))
        else:
            opens_display = text.startswith("$$") and text.count("$$") == 1
            yield from _paragraphs(_through("$$", text, lines, skip=2) if opens_display else text)
    if rows:
        yield table_of(rows)


def _through(closing: str, first: str, lines: Iterator[str], skip: int = 0) -> str:
    taken = [first]
    if closing not in first[skip:].lower():
        for line in lines:
            taken.append(line)
            if closing in line.lower():
                break
    return " ".join(taken)


def _paragraphs(line: str) -> Iterator[Paragraph]:
    for index, part in enumerate(_GLUED_HEADING.split(line.removeprefix("> "))):
        hashes, bullet = _HASHES.match(part), _BULLET.match(part)
        opening = hashes or bullet
        rest = part[opening.end() if opening else 0 :]
        all_bold = rest.endswith("**") and (index > 0 or (rest.startswith("**") and rest.count("**") == 2))
        text = " ".join(unhyphenated(plain(rest)).split())
        # Converters put a bullet before clauses that have a number of their own.
        if bullet and not marker_of(text):
            text = f"- {text}"
        if text:
            yield Paragraph(text, heading=bool(hashes) or all_bold)
