"""Ties what a recogniser read to the ink it read it from, word by word."""

from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate, pairwise
from statistics import median

from extract.readers.scan.network import Reading
from extract.readers.scan.strips import WIDEST_GAP, Glyph, Level, Strip


@dataclass(eq=False)
class Token:
    """Glyphs between two spaces, or one script, and their text, which is empty for ink that was passed over."""

    glyphs: list[Glyph]
    text: str = ""
    confidence: float = 0.0
    certain: bool = True

    @property
    def left(self) -> int:
        return self.glyphs[0].left

    @property
    def right(self) -> int:
        return max(glyph.right for glyph in self.glyphs)

    @property
    def level(self) -> Level:
        return self.glyphs[0].level


def tokens_of(strip: Strip, reading: Reading) -> list[Token]:
    """The spaces that were read, moved to the gaps in the ink, and any gap too wide to be anything else."""
    glyphs, em = strip.glyphs, strip.line.em
    ends = list(accumulate((glyph.right for glyph in glyphs), max))
    gaps = [(glyph.left - end, (glyph.left + end) / 2) for end, glyph in zip(ends, glyphs[1:], strict=False)]
    letters = [character for character in reading if character.text != " "]
    places = [gap[1] for gap in gaps]
    usual = median(width for width, _ in gaps) if len(gaps) > 8 else 0.08 * em
    cuts = {index for index, (width, _) in enumerate(gaps) if width >= round(WIDEST_GAP * em)}
    spaced = {before for before, after in pairwise(reading) if after.text == " "}
    for before, after in pairwise(letters):
        slack = 0.1 * em if before in spaced else 0
        between = range(bisect(places, before.x - slack), bisect(places, after.x + slack))
        if between:
            widest = max(between, key=lambda index: gaps[index][0])
            unread_space = before.text.isalpha() and after.text.isalpha() and gaps[widest][0] > usual + 0.17 * em
            if unread_space or (before in spaced and gaps[widest][0] > 0.1 * em):
                cuts.add(widest)
    bounds = [0, *(cut + 1 for cut in sorted(cuts)), len(glyphs)]
    tokens = [Token(glyphs[start:end]) for start, end in pairwise(bounds)]
    for token, share in zip(tokens, shares(letters, [places[cut] for cut in sorted(cuts)]), strict=True):
        token.text, token.confidence = share
    return tokens


def shares(reading: Reading, borders: list[float]) -> list[tuple[str, float]]:
    """The text between each two borders, with the confidence of its weakest character."""
    parts: list[Reading] = [[] for _ in range(len(borders) + 1)]
    for character in reading:
        if character.text != " ":
            parts[bisect(borders, character.x)].append(character)
    return [("".join(c.text for c in part), min((c.confidence for c in part), default=0.0)) for part in parts]
