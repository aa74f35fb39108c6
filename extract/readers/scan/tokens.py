"""Ties what a recogniser read to the ink it read it from, word by word."""

from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate, pairwise
from statistics import median

from extract.readers.scan.network import Reading
from extract.readers.scan.strips import Glyph, Level, Strip


@dataclass(eq=False)
class Token:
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
    def level(self) -> Level:
        return self.glyphs[0].level


ReadLines = dict[Strip, list[Token]]


def tokens_of(strip: Strip, reading: Reading) -> list[Token]:
    cuts = sorted(_cuts(strip, reading).items())
    bounds = [0, *(cut + 1 for cut, _ in cuts), len(strip.glyphs)]
    texts = shares(reading, sorted(border for _, border in cuts))
    return [Token(strip.glyphs[start:end], *text) for (start, end), text in zip(pairwise(bounds), texts, strict=True)]


def _cuts(strip: Strip, reading: Reading) -> dict[int, float]:
    """The glyphs that end a word, each with the place where the reading parts.

    These are the spaces that were read, moved to the gaps in the ink, and any gap too wide to be anything else.
    """
    glyphs, em = strip.glyphs, strip.line.em
    ends = list(accumulate((glyph.right for glyph in glyphs[:-1]), max))
    gaps = [glyph.left - end for end, glyph in zip(ends, glyphs[1:], strict=True)]
    places = [end + gap / 2 for end, gap in zip(ends, gaps, strict=True)]
    usual = median(gaps) if len(gaps) > 8 else 0.08 * em
    cuts = {
        index: place for index, place in enumerate(places) if _far_apart(*glyphs[index : index + 2], gaps[index], em)
    }
    taken = -1
    spaced = {before for before, after in pairwise(reading) if after.text == " "}
    for before, after in pairwise(character for character in reading if character.text != " "):
        slack = 0.15 * em if before in spaced else 0
        between = range(max(bisect(places, before.x - slack), taken + 1), bisect(places, after.x + slack))
        if not between:
            continue
        border = (before.x + after.x) / 2
        widest = max(between, key=lambda index: gaps[index] - 0.3 * abs(places[index] - border))
        scripts = glyphs[widest].level is glyphs[widest + 1].level is not Level.LINE
        decimal = before.text.isdigit() and glyphs[widest + 1].is_stop
        # The tail of a `j` reaches back under the space before it.
        least = (-0.05 if before.text.isalpha() and after.text.isalpha() else 0.1) * em
        if before in spaced and gaps[widest] > least and not scripts and not decimal:
            cuts[widest], taken = border, widest
        elif before.text.isalpha() and after.text.isalpha() and gaps[widest] > max(usual + 0.15 * em, 2.4 * usual):
            cuts.setdefault(widest, border)
    return cuts


def _far_apart(before: Glyph, after: Glyph, gap: int, em: float) -> bool:
    """A comma has wide sides in a typewriter face, and must stay within its figure."""
    on_page = gap + after.shift - before.shift
    return on_page >= (0.7 if before.is_stop or after.is_stop else 0.5) * em


def shares(reading: Reading, borders: list[float]) -> list[tuple[str, float]]:
    """The text between each two borders, with the confidence of its weakest character."""
    parts: list[Reading] = [[] for _ in range(len(borders) + 1)]
    for character in reading:
        if character.text != " ":
            parts[bisect(borders, character.x)].append(character)
    return [("".join(c.text for c in part), min((c.confidence for c in part), default=0.0)) for part in parts]
