"""Tells lines written by hand, whose words are never certain however well they seem to read."""

import numpy as np

from extract.readers.scan.arrays import Numbers, extent
from extract.readers.scan.layout import ScanLayout
from extract.readers.scan.lines import InkLine, body_em
from extract.readers.scan.network import CAREFUL, Network
from extract.readers.scan.stamps import touches_pen
from extract.readers.scan.strips import LineLevel, Strip, cut_strip
from extract.readers.scan.tokens import InkWord, ReadLines, ink_words_of


def reread_handwriting(lines: ReadLines, layout: ScanLayout, network: Network) -> list[InkLine]:
    """Replace the scraps into which handwriting falls with whole, uncertain lines, and return those."""
    em = body_em([strip.line for strip in lines]) if lines else 0.0
    written = []
    for strip in [
        strip
        for strip, tokens in lines.items()
        if _is_initials(strip, tokens, layout) or _is_handwritten(strip, tokens, em, layout.pen)
    ]:
        if strip in lines:
            scraps = [other for other in lines if other.line not in written and _is_part(other.line, strip.line, em)]
            whole = _as_one_line([scrap.line for scrap in scraps], layout)
            for scrap in scraps:
                del lines[scrap]
            lines[whole] = ink_words_of(whole, network.read(whole.image, CAREFUL))
            for token in lines[whole]:
                token.certain = False
            written.append(whole.line)
    return written


def _is_part(scrap: InkLine, line: InkLine, body: float) -> bool:
    """A tall flourish must not take in the lines of print beside it."""
    em = min(line.em, 2.5 * body)
    near = scrap.left < line.right + 3 * em and scrap.right > line.left - 3 * em
    return scrap is line or (near and -em < (scrap.top + scrap.bottom) / 2 - line.baseline < 0.1 * em)


def _as_one_line(scraps: list[InkLine], layout: ScanLayout) -> Strip:
    """Joined-up letters were taken for pen strokes, so all the ink among the scraps goes in."""
    blobs = layout.blobs
    left, top, right, bottom = extent(blobs.boxes(np.concatenate([scrap.members for scrap in scraps])))
    middle = (blobs.top + blobs.bottom) / 2
    members = np.flatnonzero((blobs.left >= left) & (blobs.right <= right) & (middle >= top) & (middle <= bottom))
    main = max(scraps, key=lambda scrap: len(scrap.members))
    # A long tail or loop must not shrink the rest.
    em = min(max(bottom - top, 20) / 1.15, 1.25 * max(scrap.em for scrap in scraps))
    line = InkLine(members, left, top, right, bottom, main.baseline, 0, em)
    strip = cut_strip(line, layout.unruled, blobs)
    for glyph in strip.glyphs:
        glyph.level = LineLevel.LINE
    return strip


def _is_initials(strip: Strip, tokens: list[InkWord], layout: ScanLayout) -> bool:
    """A scrawl in a bottom corner, where each page is signed off."""
    height, width = layout.unruled.shape
    in_corner = strip.line.top > 0.88 * height and strip.line.left > 0.8 * width
    scant = sum(len(token.text) for token in tokens) <= 2
    return (
        in_corner and scant and not any(token.by_shape or (token.certain and token.text.isalnum()) for token in tokens)
    )


def _is_handwritten(strip: Strip, tokens: list[InkWord], em: float, pen: Numbers) -> bool:
    """Type stands on its line and mostly reads well, and a figure on its own is no bigger than the body."""
    text = "".join(token.text for token in tokens)
    doubted = sum(len(token.glyphs) for token in tokens if not token.certain) / len(strip.glyphs)
    is_scant = sum(map(str.isalpha, text)) < 3 and not text.startswith("§")
    if strip.line.em > 1.35 * em and is_scant and (doubted or any(map(str.isdigit, text))):
        return True
    letters = [
        glyph for glyph in strip.glyphs if glyph.level is LineLevel.LINE and glyph.foot < 0.15 and glyph.rise > 0.4
    ]
    # The slashes of a unit may outweigh its few letters, and be taken for the line that they stand on.
    is_unit = "/" in text and not doubted and not any(figure in text for figure in "012456789")
    if len(letters) < 5 or "=" in text or is_unit:
        return False
    # In type too, brackets and slashes hang below the line.
    hanging = sum(-0.13 < glyph.foot < -0.05 for glyph in letters) - sum(map(text.count, "()[]/"))
    astray = (max(hanging, 0) + sum(glyph.foot > 0.05 for glyph in letters)) / len(letters)
    return astray > 0.35 or (doubted > 0.5 and (astray > 0.1 or touches_pen(strip.line, pen)))
