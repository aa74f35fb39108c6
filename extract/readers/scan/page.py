"""Reads the picture of one page into a sheet."""

import time
from statistics import fmean

from extract.errors import InputError
from extract.readers.geometry.sheet import Sheet, Stroke
from extract.readers.scan.arrays import PIXELS_A_POINT, Numbers
from extract.readers.scan.blemishes import doubt_blemished
from extract.readers.scan.cleaning import cleaned
from extract.readers.scan.handwriting import reread_handwriting
from extract.readers.scan.layout import ScanLayout, layout_of
from extract.readers.scan.lines import InkLine
from extract.readers.scan.network import CAREFUL, QUICK, WIDE, shared_network
from extract.readers.scan.perspective import flattened
from extract.readers.scan.proofreading import proofread
from extract.readers.scan.rendering import Picture
from extract.readers.scan.sessions import Tesseract
from extract.readers.scan.stamps import find_stamps
from extract.readers.scan.straightening import Straightened, levelled
from extract.readers.scan.tesseract import read_strips
from extract.readers.scan.tokens import InkWord, ReadLines, ink_words_of
from extract.readers.scan.words import page_words

SECONDS_A_PAGE = 180
_PLAINLY_UPRIGHT = 0.93


def read_page(picture: Picture, tesseract: Tesseract | None) -> Sheet:
    """`tesseract` reads the prose; without it the embedded network does."""
    deadline = time.monotonic() + SECONDS_A_PAGE
    pixels, to_picture = flattened(picture.pixels)
    layout = _upright(levelled(Straightened(cleaned(pixels), to_picture)))
    network = shared_network()
    images = [strip.image for strip in layout.strips]
    readings = read_strips(tesseract, images, SECONDS_A_PAGE / 2) if tesseract and images else [[] for _ in images]
    lines: ReadLines = {}
    for strip, reading in zip(layout.strips, readings, strict=True):
        if time.monotonic() > deadline:
            raise InputError("scan_too_slow", page=picture.number, seconds=SECONDS_A_PAGE)
        # The network checks its own reading at the scale least like the first, and Tesseract's at the quicker one.
        scales = (WIDE, CAREFUL) if reading else (CAREFUL, WIDE)
        tokens = ink_words_of(strip, reading or network.read(strip.image, QUICK))
        lines[strip] = proofread(strip, tokens, network, scales)
    rules = _set_stamps_aside(lines, layout, reread_handwriting(lines, layout, network))
    _doubt_worn_page(lines)
    unread = doubt_blemished(lines, layout) or layout.obscured or _much_is_illegible(lines)
    return _sheet(picture, layout, lines, rules, unread)


def _upright(view: Straightened) -> ScanLayout:
    """Print that does not read well is tried the other way up."""
    layout = layout_of(view)
    as_it_is = _legibility(layout)
    if not layout.strips or as_it_is > _PLAINLY_UPRIGHT:
        return layout
    turned = layout_of(view.turned().turned())
    return turned if _legibility(turned) > as_it_is + 0.03 else layout


def _legibility(layout: ScanLayout) -> float:
    longest = sorted(layout.strips, key=lambda strip: -len(strip.glyphs))[:2]
    readings = [shared_network().read(strip.image[:, : 6 * len(strip.image)], QUICK) for strip in longest]
    return fmean([character.confidence for reading in readings for character in reading] or [0.0])


def _sheet(picture: Picture, layout: ScanLayout, lines: ReadLines, rules: Numbers, unread: bool) -> Sheet:
    height, width = (side / PIXELS_A_POINT for side in layout.view.grey.shape)
    to_page = layout.view.to_picture[:2] * [PIXELS_A_POINT, PIXELS_A_POINT, 1] * picture.points_a_pixel
    (a, b, c), (d, e, f) = to_page.tolist()
    strokes = [Stroke(*box) for box in (rules / PIXELS_A_POINT).tolist()]
    words = page_words(lines, layout.brackets)
    return Sheet(picture.number, "scan", width, height, words, strokes, (a, b, c, d, e, f), unread)


def _set_stamps_aside(lines: ReadLines, layout: ScanLayout, handwritten: list[InkLine]) -> Numbers:
    """Drop or doubt the words of each stamp. Returns the rules that are not a stamp's frame."""
    strips = {strip.line: strip for strip in lines}
    texts = {strip.line: " ".join(token.text for token in tokens) for strip, tokens in lines.items()}
    rules = layout.rules
    for stamp in find_stamps(texts, handwritten, layout.pen, rules, layout.view.grey.shape):
        rules = rules[~stamp.holds(rules)]
        for strip in map(strips.__getitem__, stamp.lines):
            for token in lines[strip]:
                token.certain = False
            if not stamp.informative:
                del lines[strip]
    return rules


def _doubt_worn_page(lines: ReadLines) -> None:
    """Where many figures are in doubt, agreement on the others is no proof either."""
    figures = [token for tokens in lines.values() for token in tokens if any(map(str.isdigit, token.text))]
    if sum(not token.certain for token in figures) > max(12, 0.3 * len(figures)):
        for token in figures:
            token.certain = False


def _much_is_illegible(lines: ReadLines) -> bool:
    """About a line's worth, or most of what there is. Less is a flourish or a logo."""
    ems = {strip: strip.image.shape[1] / strip.line.em for strip in lines}
    lost = [ems[strip] for strip, tokens in lines.items() if not _is_legible(tokens)]
    return bool(sum(width for width in lost if width > 5) > 25 or sum(lost) > max(12, sum(ems.values()) / 2))


def _is_legible(tokens: list[InkWord]) -> bool:
    read = sum(token.right - token.left for token in tokens if token.confidence >= 0.5)
    return read >= 0.4 * sum(token.right - token.left for token in tokens)
