"""Reads what a Word file shows as pictures: pasted tables and scans, and embedded sheets."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from PIL import Image

from extract.errors import InputError
from extract.pages import Block, Document, PageOmission, Paragraph
from extract.readers import insets
from extract.readers.headers import with_columns_doubted
from extract.readers.images import A4, Collage, PlacedImage, as_pdf, on_white, opened_image
from extract.readers.office import converted, find_libreoffice
from extract.readers.options import ReadOptions
from extract.readers.word.drawings import WordPicture
from extract.readers.word.package import Package

_MARGIN = 0.16
"""Of the sheet on which a picture is laid, so that its first row is not taken for a running head."""
_WHOLE_PAGE = 550
_AMOUNT = re.compile(r"\d[\d ]*,\d+")


@dataclass(slots=True)
class Seen:
    blocks: list[Block] = field(default_factory=list)
    omissions: list[PageOmission] = field(default_factory=list)
    unread: bool = False
    scanned: bool = False
    """It is a whole page of text."""


def read_pictures(bands: list[WordPicture], announced: bool, package: Package, options: ReadOptions) -> Seen:
    """`bands` stand one under another and make one picture."""
    first = bands[0]
    width, height = first.width, sum(band.height for band in bands)
    is_due = insets.is_sizeable(width, height) and (announced or insets.is_large(width, height))
    if first.embedded is not None:
        program = first.embedded.get("ProgID", "")
        is_due |= program.startswith(("Excel", "Word"))
        if program.startswith("Equation") or first.embedded.get("DrawAspect") == "Icon":
            return Seen(unread=True)
        if sheet := _from_cells(package.linked(first.embedded)):
            return sheet
    if not (is_due or insets.is_sizeable(width, height)):
        return Seen()
    try:
        files = [package.linked(band.source) for band in bands]
        if _metafile(files[0]) and not is_due:
            return Seen()
        if _metafile(files[0]) and find_libreoffice() and not any(first.crop):
            return _seen(_read_metafiles(files, bands, options))
        images = [_cropped(data, band) for data, band in zip(files, bands, strict=True)]
    except InputError:
        return Seen(unread=is_due)
    if not (_shows_print(images, bands) or (announced and is_due)):
        return Seen()
    return replace(_seen(_recognised(images, bands, options)), scanned=height > _WHOLE_PAGE)


def _from_cells(data: bytes) -> Seen | None:
    if not data.startswith(b"PK"):
        return None
    from extract.readers.word.sheets import shown_table

    found = shown_table(data)
    return Seen([found[0]], found[1]) if found else None


def _metafile(data: bytes) -> str:
    """Its kind, as RTF names it. Office pastes a table as such a drawing, in which the letters are still text."""
    if data[40:44] == b" EMF":
        return "emfblip"
    return "wmetafile8" if data.startswith((b"\xd7\xcd\xc6\x9a", b"\x01\x00\x09\x00")) else ""


def _read_metafiles(files: list[bytes], bands: list[WordPicture], options: ReadOptions) -> Document:
    """They go to LibreOffice within a text, since many installations of it have only the word processor."""
    from extract.readers.pdf.reader import read_pdf

    side = round(20 * _sheet_side(bands))
    drawn = "".join(
        rf"{{\pict\{_metafile(data)}\picwgoal{20 * band.width:.0f}\pichgoal{20 * band.height:.0f} {data.hex()}}}\par"
        for data, band in zip(files, bands, strict=True)
    )
    text = rf"{{\rtf1\paperw{side}\paperh{side}\margl400\margr0\margt{_MARGIN * side:.0f}\margb0 {drawn}}}"
    return read_pdf(converted(text.encode(), "rtf", "pdf"), replace(options, screen=None, pages=None))


def _sheet_side(bands: list[WordPicture]) -> float:
    return max(bands[0].width + 80, sum(band.height for band in bands) / (1 - 2 * _MARGIN))


def _cropped(data: bytes, picture: WordPicture) -> Image.Image:
    with opened_image(data) as image:
        left, top, right, bottom = (min(max(share, 0), 1) for share in picture.crop)
        width, height = image.size
        start = min(round(left * width), width - 1), min(round(top * height), height - 1)
        end = max(round((1 - right) * width), start[0] + 1), max(round((1 - bottom) * height), start[1] + 1)
        return on_white(image).crop((*start, *end))


def _shows_print(images: list[Image.Image], bands: list[WordPicture]) -> bool:
    def pixels(points: float) -> int:
        return max(round(min(points, A4[1]) * insets.SCALE), 1)

    width = pixels(bands[0].width)
    small = (image.convert("L").resize((width, pixels(band.height))) for image, band in zip(images, bands, strict=True))
    return insets.shows_print(b"".join(image.tobytes() for image in small), width)


def _recognised(images: list[Image.Image], bands: list[WordPicture], options: ReadOptions) -> Document:
    from extract.readers.geometry.compose import compose
    from extract.readers.scan.reader import read_scanned_pages

    width, height = bands[0].width, sum(band.height for band in bands)
    side = _sheet_side(bands)
    top, placed = (side - height) / 2, []
    for image, band in zip(images, bands, strict=True):
        placed.append(PlacedImage(image, (side - width) / 2, top, width, band.height))
        top += band.height
    pages = compose(read_scanned_pages(as_pdf([Collage(side, side, placed)]), [1], options)).pages
    return Document(tuple(map(with_columns_doubted, pages)))


def _seen(document: Document) -> Seen:
    blocks = [_unplaced(block) for _, block in document.blocks()]
    headless = [table for above, table in pairwise(blocks) if isinstance(above, Paragraph) and _lacks_head(table)]
    unread = not blocks or bool(headless) or any(page.unread for page in document.pages)
    return Seen([block for block in blocks if block not in headless], unread=unread)


def _lacks_head(block: Block) -> bool:
    """Its first row holds amounts, so the text above it is its head, cut off or run together."""
    first_row = [] if isinstance(block, Paragraph) else [cell.text for cell in block.cells if not cell.row]
    return sum(bool(_AMOUNT.fullmatch(text)) for text in first_row) > 1


def _unplaced(block: Block) -> Block:
    """Its lines stood on a page that the Word file does not have."""
    if isinstance(block, Paragraph):
        return replace(block, lines=())
    return replace(block, cells=tuple(replace(cell, lines=()) for cell in block.cells))
