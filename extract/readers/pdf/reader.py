"""Read a PDF page by page. The file is only ever read, so a signature on it stays valid."""

import pypdfium2 as pdfium

from extract.pages import Document
from extract.readers.geometry.compose import compose
from extract.readers.geometry.sheet import Sheet
from extract.readers.options import ReadOptions
from extract.readers.pdf.drawings import read_drawings
from extract.readers.pdf.frame import Frame
from extract.readers.pdf.glyphs import GlyphReader, text_turns


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    sheets, scanned = [], []
    with pdfium.PdfDocument(data, password=options.password) as document:
        for number, page in enumerate(document, 1):
            text = page.get_textpage()
            count, shown = text.count_chars(), page.get_rotation() // 90
            turns = text_turns(text, count)
            frame = Frame(page.get_bbox(), shown if turns is None else turns)
            layer, drawings = GlyphReader(text, count, frame).read(), read_drawings(page, frame)
            page.close()
            if drawings.pictures and len(layer.words) < 30:
                scanned.append(number)
            else:
                to_page = frame.to_shown(shown)
                sheets.append(
                    Sheet(number, "pdf", *frame.size, layer.words, drawings.strokes, to_page, False, drawings.shades)
                )
    if scanned:
        from extract.readers.scan.reader import read_scanned_pages

        sheets += read_scanned_pages(data, scanned, options)
    return compose(sorted(sheets, key=lambda sheet: sheet.number))
