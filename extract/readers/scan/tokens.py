"""Ties what a recogniser read to the ink it read it from, word by word."""

from bisect import bisect
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from extract.readers.scan.arrays import INK_BELOW
from extract.readers.scan.network import Reading
from extract.readers.scan.strips import ABOVE, Glyph, LineLevel, Strip


@dataclass(eq=False)
class InkWord:
    """Glyphs between two spaces, or one script, and their text, which is empty for ink that was passed over."""

    glyphs: list[Glyph]
    text: str = ""
    confidence: float = 0.0
    certain: bool = True
    by_shape: bool = False
    """Known from its ink alone, with nothing left to read."""

    @property
    def left(self) -> int:
        return self.glyphs[0].left

    @property
    def right(self) -> int:
        return max(glyph.right for glyph in self.glyphs)

    @property
    def level(self) -> LineLevel:
        return self.glyphs[0].level


class _Gap(NamedTuple):
    place: float
    ems: float
    """Its width on the page."""


ReadLines = dict[Strip, list[InkWord]]


def ink_words_of(strip: Strip, reading: Reading) -> list[InkWord]:
    """Words end at the spaces that were read, moved to the gaps in the ink, and at any gap as wide as those."""
    gaps = _gaps(strip)
    read = _read_spaces(strip, reading, gaps)
    unread = _unread_spaces(strip, reading, gaps, read)
    cuts = sorted((unread | read).items())
    bounds = [0, *(cut + 1 for cut, _ in cuts), len(strip.glyphs)]
    texts = shares(reading, sorted(border for _, border in cuts))
    return [
        # Letters may have fallen on the wrong side of a space that the recogniser did not see.
        InkWord(
            strip.glyphs[start:end],
            text,
            0.0 if start - 1 in unread or end - 1 in unread else confidence,
        )
        for (start, end), (text, confidence) in zip(pairwise(bounds), texts, strict=True)
    ]


def _gaps(strip: Strip) -> list[_Gap]:
    """After each glyph but the last. A tail, such as that of `j`, may reach under a space and does not count."""
    em = strip.line.em
    inked = np.any(strip.image[: round(ABOVE * em)] < INK_BELOW, axis=0)
    gaps, end = [], 0
    for before, after in pairwise(strip.glyphs):
        end = max(end, before.right)
        start = after.left
        while after.foot < -0.1 and after.rise > 0.4 and start < after.middle and (start < end or not inked[start]):
            start += 1
        gaps.append(_Gap((end + start) / 2, (start - end + after.shift - before.shift) / em))
    return gaps


def _read_spaces(strip: Strip, reading: Reading, gaps: list[_Gap]) -> dict[int, float]:
    """The glyphs after which a space was read, each with the place where the reading parts."""
    glyphs, em = strip.glyphs, strip.line.em
    places = [gap.place for gap in gaps]
    cuts, taken = {}, -1
    for earlier, before, space, after in zip(reading[:1] + reading, reading, reading[1:], reading[2:], strict=False):
        between = range(max(bisect(places, before.x - 0.15 * em), taken + 1), bisect(places, after.x + 0.15 * em))
        if space.text != " " or not between:
            continue
        border = (before.x + after.x) / 2
        cut = max(between, key=lambda index: min(gaps[index].ems, 0.4) - 0.3 * abs(places[index] - border) / em)
        within_script = glyphs[cut].level is glyphs[cut + 1].level is not LineLevel.LINE
        if glyphs[cut].is_stop and gaps[cut].ems < 0.17 and before.text.isdigit():
            continue
        # A decimal comma has about as much room after it as before it.
        centred_comma = cut > 0 and glyphs[cut].is_stop and gaps[cut].ems < gaps[cut - 1].ems + 0.12
        within_figure = (before.text.isdigit() and glyphs[cut + 1].is_stop) or (centred_comma and after.text.isdigit())
        if (
            gaps[cut].ems > _narrowest_space(earlier.text + before.text, after.text)
            and not within_script
            and not within_figure
        ):
            cuts[cut], taken = border, cut
    return cuts


def _narrowest_space(before: str, after: str) -> float:
    """In ems. Letters may overhang a space, while the digit 1 has nearly a space on each side."""
    if (before[-1] + after).isalpha():
        return 0.02
    if after in "1l" and before[0].isdigit() and before[-1] in ".,":
        return 0.38 if before[-1] == "," else 0.32
    return 0.3 if before[-1] == after == "1" else 0.1


def _unread_spaces(strip: Strip, reading: Reading, gaps: list[_Gap], read: dict[int, float]) -> dict[int, float]:
    usual = median(gap.ems for gap in gaps) if len(gaps) > 8 else 0.08
    space = sorted(gaps[cut].ems for cut in read)[len(read) // 4] if len(read) > 2 else usual + 0.25
    xs = [character.x for character in reading]
    cuts = {}
    for index, gap in enumerate(gaps):
        if index in read or gap.ems < min(usual + 0.1, 0.5):
            continue
        place = bisect(xs, gap.place)
        around = "".join(character.text for character in reading[max(place - 1, 0) : place + 1])
        # Digits and commas have wide sides, above all in a typewriter face, and a figure must stay whole.
        among_digits = any(character.text.isdigit() for character in reading[max(place - 2, 0) : place + 1])
        if strip.glyphs[index + 1].is_stop or (strip.glyphs[index].is_stop and among_digits):
            widest = 0.7
        else:
            widest = min(0.4 * usual + 0.6 * space, 0.5) if not any(map(str.isdigit, around)) else 0.5
        if gap.ems >= widest:
            cuts[index] = gap.place
    return cuts


def shares(reading: Reading, borders: list[float]) -> list[tuple[str, float]]:
    """The text between each two borders, with the confidence of its weakest character."""
    parts: list[Reading] = [[] for _ in range(len(borders) + 1)]
    for character in reading:
        if character.text != " ":
            parts[bisect(borders, character.x)].append(character)
    return [("".join(c.text for c in part), min((c.confidence for c in part), default=0.0)) for part in parts]
