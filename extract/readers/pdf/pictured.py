"""Text that a typeset page holds as pictures: a pasted table or formula, or clause numbers."""

from dataclasses import replace
from typing import Any

from extract.pages import Box
from extract.readers.geometry import openers
from extract.readers.geometry.grid import centre
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.insets import is_wide
from extract.readers.lock import PDFIUM
from extract.readers.pdf.frame import bounds

_SURE = 0.9
_LABEL_SCALE = 4


def holds(boxes: list[Box], place: Box, slack: float) -> bool:
    x, y = (place[0] + place[2]) / 2, (place[1] + place[3]) / 2
    return any(
        left - slack < x < right + slack and top - slack < y < bottom + slack for left, top, right, bottom in boxes
    )


def without_typeset(scan: Sheet, overprint: list[Box]) -> Sheet:
    """The scan without its reading of the words that were typeset over its margins."""
    words = [word for word in scan.words if not holds(overprint, scan.on_page(centre(word) * 2), 3)]
    return replace(scan, words=words)


def add_insets(sheets: list[Sheet], insets: list[Box], scan: Sheet) -> None:
    """Take from a reading of the page's pixels only what lies in the insets of the first sheet."""
    sheet = sheets[0]
    a, b, c, d, e, f = sheet.to_page
    # The inverse of a turn is its transpose.
    from_page = a, b, d, e, -a * c - d * f, -b * c - e * f

    def placed(own: Word | Stroke) -> Box:
        return bounds(from_page, scan.on_page((own.left, own.top, own.right, own.bottom)))

    words = [word for word in scan.words if holds(insets, placed(word), 0)]
    strokes = [stroke for stroke in scan.strokes if holds(insets, placed(stroke), 2)]
    # A small picture that cannot be read is a stamp or a signature.
    sheet.unread |= scan.unread and any(is_wide(box[2] - box[0]) for box in insets)
    if a * scan.to_page[0] + d * scan.to_page[3] < 0.3:
        # The picture lies on its side.
        sheets.append(replace(scan, form=sheet.form, words=words, strokes=strokes))
        return
    read = [box for box in insets if any(holds([box], placed(word), 0) for word in words)]
    sheet.words = [word for word in sheet.words if not holds(read, centre(word) * 2, 0)]
    for word in words:
        left, top, right, bottom = placed(word)
        baseline = top + (bottom - top) * (word.baseline - word.top) / (word.bottom - word.top)
        sheet.words.append(replace(word, left=left, top=top, right=right, bottom=bottom, baseline=baseline))
    sheet.strokes += [Stroke(*placed(stroke)) for stroke in strokes]


def add_labels(sheet: Sheet, labels: list[Box], document: Any) -> None:
    from extract.readers.scan.network import CAREFUL, shared_network

    for box, pixels in zip(labels, _rendered(document, sheet, labels), strict=True):
        reading = shared_network().read(pixels, CAREFUL)
        text = "".join(character.text for character in reading).replace(" ", "").replace(",", ".")
        if (found := openers.opener(text)) and found[0] == text:
            left, top, right, bottom = box
            line = min((word for word in sheet.words if top < word.baseline < bottom + 4), key=lambda word: word.left)
            certain = all(character.confidence > _SURE for character in reading if character.text.isalnum())
            sheet.words.append(Word(text, left, top, right, bottom, line.baseline, line.size, line.bold, certain))


def _rendered(document: Any, sheet: Sheet, labels: list[Box]) -> list[Any]:
    import numpy as np

    with PDFIUM:
        page = document[sheet.number - 1]
        crops = [(left, sheet.height - bottom, sheet.width - right, top) for left, top, right, bottom in labels]
        bitmaps = (page.render(_LABEL_SCALE, crop=crop, grayscale=True) for crop in crops)
        padded = [np.pad(own.to_numpy().reshape(own.height, -1), 9, constant_values=255) for own in bitmaps]
        page.close()
    return padded
