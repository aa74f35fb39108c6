"""Glyphs that are hidden, struck out or in doubt, and what that does to their words."""

from dataclasses import dataclass, field

from extract.pages import Cause
from extract.readers.pdf.layer import GlyphWord

STRUCK, _UNSEEN = "\u200b", "\n"
"""Stand-ins for glyphs: one that keeps its room within a word, and one that parts words without being a space."""


@dataclass(slots=True)
class Marks:
    """What is known of glyphs besides their characters, by their places in the text."""

    unseen: dict[int, Cause] = field(default_factory=dict)
    repeated: set[int] = field(default_factory=set)
    """Those of the unseen in whose place the same character shows."""
    copied: set[int] = field(default_factory=set)
    """Those of the repeated that are read, since PDFium has passed over the glyph that shows."""
    struck: set[int] = field(default_factory=set)
    doubted: set[int] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.unseen or self.struck or self.doubted)

    def masked(self, text: str) -> str:
        letters = list(text)
        for stand_in, indices in ((STRUCK, self.struck), (_UNSEEN, self.unseen.keys() - self.copied)):
            for index in indices:
                letters[index] = stand_in
        return "".join(letters)

    def doubt_figures(self, runs: list[GlyphWord], owners: list[int]) -> None:
        """Other ink runs through it, or the rest of it is out of sight, as in too narrow a cell."""
        for run in (run for run in runs if any(map(str.isdigit, run.word.text))):
            ends = () if run.start in self.copied else ((run.start - 1, run.start), (run.end, run.end - 1))
            is_cut = any(outer in self.unseen and owners[outer] == owners[inner] for outer, inner in ends)
            if is_cut or not self.doubted.isdisjoint(range(run.start, run.end)):
                run.word.certain = False
