"""Text that a typeset page holds as pictures: a pasted table or formula, or clause numbers."""

from dataclasses import replace
from typing import Any

from extract.pages import Box
from extract.readers.geometry import openers
from extract.readers.geometry.grid import centre
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.lock import PDFIUM

_SURE = 0.9
_LABEL_SCALE = 4


def _holds(boxes: list[Box], place: Box, slack: float) -> bool:
    x, y = (place[0] + place[2]) / 2, (place[1] + place[3]) / 2
    return any(
        left - slack < x < right + slack and top - slack < y < bottom + slack for left, top, right, bottom in boxes
    )


def without_typeset(scan: Sheet, overprint: list[Box]) -> Sheet:
    """The scan without its reading of the words that were typeset over its margins."""
    words = [word for word in scan.words if not _holds(overprint, scan.on_page(centre(word) * 2), 3)]
    return replace(scan, words=words)


def add_insets(sheet: Sheet, insets: list[Box], scan: Sheet) -> None:
    """Take from a reading of the page's pixels only what lies in its pictures."""
    for word in scan.words:
        left, top, right, bottom = box = scan.on_page((word.left, word.top, word.right, word.bottom))
        if _holds(insets, box, 0):
            baseline = scan.on_page((word.left, word.baseline) * 2)[1]
            sheet.words.append(replace(word, left=left, top=top, right=right, bottom=bottom, baseline=baseline))
    boxes = (scan.on_page((stroke.left, stroke.top, stroke.right, stroke.bottom)) for stroke in scan.strokes)
    sheet.strokes += [Stroke(*box) for box in boxes if _holds(insets, box, 2)]
    sheet.unread |= scan.unread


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
