"""Which pictures among typeset text are worth recognising. OCR takes seconds, and a logo has nothing to give."""

from itertools import groupby

SCALE = 2
"""Pixels a point at which a picture is looked at."""

_ANNOUNCEMENTS = (":", "wzoru", "wzorem", "tabeli")
_WIDE = 260
_INKS = [bytes(level < limit for level in range(256)) for limit in (190, 110)]
"""The darker tells print from a shaded cell."""


def announces(text: str) -> bool:
    return text.endswith(_ANNOUNCEMENTS)


def is_sizeable(width: float, height: float) -> bool:
    return width >= 70 and height >= 11


def is_wide(width: float) -> bool:
    return width > _WIDE


def is_large(width: float, height: float) -> bool:
    """It could be a whole table, so what cannot be read in it is missed."""
    return is_wide(width) and height > 50


def shows_print(grey: bytes, width: int) -> bool:
    """`grey` is the picture's rows of pixels at `SCALE`."""
    fewest = 1 if is_wide(width / SCALE) else 3
    if any(_lines(grey.translate(ink), width) >= fewest for ink in _INKS):
        return True
    on_its_side, height = b"".join(grey[column::width] for column in range(width)), len(grey) // width
    return is_wide(height / SCALE) and _lines(on_its_side.translate(_INKS[0]), height) >= 3


def _lines(ink: bytes, width: int) -> int:
    """Lines of small letters, known by rows of pixels that cross many strokes."""
    strokes = [ink.count(b"\0\1", start, start + width) for start in range(0, len(ink), width)]
    inked = sorted(filter(None, strokes))
    # The upright rules of a table cross the rows between its lines too.
    least = min(inked[len(inked) // 10], 30) + 4 if inked else 1
    heights = [len(list(rows)) for lettered, rows in groupby(strokes, lambda count: count >= least) if lettered]
    return sum(2 * SCALE <= height <= 13 * SCALE for height in heights)
