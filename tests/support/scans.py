"""Small scanned pages, so that a test of the scan reader takes a fraction of a second."""

import io
from functools import cache

import pypdfium2
from PIL import Image

from extract.pages import Paragraph, Table
from extract.readers.geometry.compose import compose
from extract.readers.options import ReadOptions
from extract.readers.scan.reader import read_scanned_pages
from fixtures.build import Style, typeset_pdf

DPI = 300


@cache
def _typeset(markdown, style, height):
    page = pypdfium2.PdfDocument(typeset_pdf(markdown, style))[0].render(DPI / 72).to_pil().convert("RGB")
    return page.crop((0, 150, page.width, 150 + height))


def picture(markdown, height=700, **style):
    """The top of the first page."""
    return _typeset(markdown, Style(**style), height).copy()


def as_pdf(*pictures, dpi=DPI):
    pdf = io.BytesIO()
    pages = [page.resize([side * dpi // DPI for side in page.size], Image.Resampling.LANCZOS) for page in pictures]
    pages[0].save(pdf, "PDF", save_all=True, append_images=pages[1:], resolution=dpi, quality=80)
    return pdf.getvalue()


def tilted(page, degrees):
    return page.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")


def sheet_of(page, dpi=DPI):
    return read_scanned_pages(as_pdf(page, dpi=dpi), [1], ReadOptions(cache=False, workers=1))[0]


def paragraphs(sheet):
    return [block.text for block in compose([sheet]).pages[0].blocks if isinstance(block, Paragraph)]


def rows(sheet):
    (table,) = [block for block in compose([sheet]).pages[0].blocks if isinstance(block, Table)]
    return [[cell.text for cell in row] for row in table.grid()]


def certain_text(sheet):
    return " ".join(word.text for word in sheet.words if word.certain)
