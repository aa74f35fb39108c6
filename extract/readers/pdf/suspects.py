"""Text objects that may not show, going by colours, windows and the order of painting. Most pages have none."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

import pypdfium2.raw as raw

from extract.readers.hidden import FAINTEST, WHITE, contrast
from extract.readers.pdf import native
from extract.readers.pdf.clips import Clips
from extract.readers.pdf.drawings import Drawings, Paint
from extract.readers.pdf.glyphs import GlyphReader
from extract.readers.pdf.layer import GlyphWord

_DIGIT = re.compile(r"\d")


def suspects_among(runs: list[GlyphWord], drawings: Drawings, glyphs: GlyphReader) -> tuple[set[int], set[int]]:
    """The suspects, and those of them over which something is painted."""
    openers = {run.drawn for run in runs}
    texts = drawings.texts
    if len(texts) > 3 * len(runs):
        # Chromium makes an object of every glyph. There a word is judged by its first, and a figure by all.
        figures = (run for run in runs if not run.word.text.isalpha() and _DIGIT.search(run.word.text))
        texts = list(openers.union(*map(glyphs.owners_of, figures)))
    inks = dict(zip(texts, native.fill_colours(texts), strict=True))
    pale = {ink for ink in set(inks.values()) if _blends(ink, WHITE)}
    blending = {handle for handle, ink in inks.items() if ink in pale} if pale else set()
    covered, grounds = _over_and_under(runs, drawings, glyphs)
    for handle in grounds.keys() & inks.keys():
        colours = grounds[handle]
        if any(colour and _blends(inks[handle], colour) for colour in colours):
            blending.add(handle)
        elif None not in colours:
            blending.discard(handle)
    modes = native.text_modes(texts)
    # Letters that only clip are painted by whatever follows them.
    stencils = {handle for handle in covered if modes.get(handle) == raw.FPDF_TEXTRENDERMODE_CLIP}
    clipped = Clips().cut_among(list(openers))
    return {*blending, *covered, *clipped, *modes, *drawings.veiled} - stencils, covered


def _blends(ink: tuple[int, ...], ground: tuple[int, ...]) -> bool:
    return contrast(ink[:3], ground) * ink[3] / 255 <= FAINTEST


def _over_and_under(
    runs: list[GlyphWord], drawings: Drawings, glyphs: GlyphReader
) -> tuple[set[int], dict[int, set[tuple[int, ...] | None]]]:
    """The objects with paint over them, and the colours under those that have paint anywhere."""
    covered: set[int] = set()
    grounds: dict[int, set[tuple[int, ...] | None]] = defaultdict(set)
    if not drawings.paints:
        return covered, grounds
    order = dict(zip(drawings.texts, range(len(drawings.texts)), strict=True))
    bare = set()
    for run, paints in _painted_at(runs, drawings.paints):
        if not paints:
            bare.add(run.drawn)
            continue
        for handle in order.keys() & glyphs.owners_of(run):
            if paints[-1].order > order[handle]:
                covered.add(handle)
            grounds[handle].add(next((own.colour for own in reversed(paints) if own.order <= order[handle]), WHITE))
    for handle in bare & grounds.keys():
        grounds[handle].add(WHITE)
    return covered, grounds


def _painted_at(runs: list[GlyphWord], paints: list[Paint]) -> Iterator[tuple[GlyphWord, list[Paint]]]:
    """Each run with the areas that reach its waist, in the order of painting."""
    runs = sorted(runs, key=lambda run: run.word.baseline - 0.3 * run.word.size)
    waists = [run.word.baseline - 0.3 * run.word.size for run in runs]
    found: list[list[Paint]] = [[] for _ in runs]
    for paint in paints:
        left, top, right, bottom = paint.box
        for place in range(bisect_left(waists, top), bisect_right(waists, bottom)):
            if runs[place].word.left + 1 < right and runs[place].word.right - 1 > left:
                found[place].append(paint)
    return zip(runs, found, strict=True)
