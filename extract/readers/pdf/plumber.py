"""A second reading of a page through pdfplumber, for when PDFium cannot load it or misreads its glyphs.

pdfplumber is many times slower, but it keeps every glyph of fake bold, so that the copies can be told and dropped, and
it finds characters in an embedded font's own tables where the PDF names none.
"""

import logging
import re
from io import BytesIO
from typing import Any

import pdfplumber
from pdfplumber.utils.geometry import rect_to_edges

from extract.pages import Box
from extract.readers.characters import is_bold_font, mended
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.glyph_numbers import DISTANT_SCRIPT
from extract.readers.pdf.layer import is_garbled, is_misplaced

_UNMAPPED = re.compile(r"\(cid:\d+\)")

logging.getLogger("pdfminer").setLevel(logging.CRITICAL)


def second_reading(data: bytes, unseen: dict[int, list[tuple[str, Box]]], password: str | None) -> dict[int, Sheet]:
    """The sheets of those pages on which it finds sound text. `unseen` has the pages, with the glyphs to leave out."""
    sheets = {}
    try:
        with pdfplumber.open(BytesIO(data), pages=list(unseen), password=password) as document:
            for page in document.pages:
                sheet = _sheet(page, unseen[page.page_number])
                page.close()
                if sheet.words and not is_garbled(sheet.words) and not is_misplaced(sheet.words):
                    sheets[sheet.number] = sheet
    except Exception:
        # A damaged file makes pdfminer fail in any number of ways. The pages left are read from their pixels.
        return sheets
    return sheets


def _sheet(page: Any, unseen: list[tuple[str, Box]]) -> Sheet:
    left, top = page.bbox[:2]

    def is_seen(own: dict[str, Any]) -> bool:
        return not any(
            own.get("text") == letter
            and own["x0"] < left + (box[0] + box[2]) / 2 < own["x1"]
            and own["top"] < top + (box[1] + box[3]) / 2 < own["bottom"]
            for letter, box in unseen
        )

    found = (
        page.filter(is_seen)
        .dedupe_chars()
        .extract_words(x_tolerance_ratio=0.15, y_tolerance=0.5, extra_attrs=["size", "fontname"], return_chars=True)
    )
    words = [_word(own, left, top) for own in found if own["upright"] and own["size"] >= 1]
    thin = [own for own in page.rects + page.curves + page.images if min(own["width"], own["height"]) < 3]
    drawn = [
        *page.lines,
        *thin,
        *(edge for own in page.rects if own["stroke"] for edge in rect_to_edges(own)),
    ]
    strokes = [Stroke(own["x0"] - left, own["top"] - top, own["x1"] - left, own["bottom"] - top) for own in drawn]
    return Sheet(page.page_number, "pdf", page.width, page.height, [word for word in words if word.text], strokes)


def _word(found: dict[str, Any], left: float, top: float) -> Word:
    font, first = found["fontname"], found["chars"][0]
    text = DISTANT_SCRIPT.sub("\ufffd", mended(_UNMAPPED.sub("\ufffd", found["text"]), font))
    baseline = first["bottom"] - (first["matrix"][5] - first["y0"])
    box = found["x0"] - left, found["top"] - top, found["x1"] - left, found["bottom"] - top
    certain = "\ufffd" not in text
    return Word(text, *box, baseline - top, found["size"], is_bold_font(font), certain, spaced=False)
