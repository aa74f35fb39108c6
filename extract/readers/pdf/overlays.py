"""Words that are printed on others, or beside the page as the balloons of tracked changes."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from extract.readers.geometry.grid import within, without
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.pdf.layer import GlyphWord

_AMOUNT = re.compile(r"\d[\d.,]*\d")
_BALLOON = re.compile(
    r"usun[ią]|sformatowa|z komentarzem|komentarz|przenies|zmieniony kod|deleted|formatted|comment|moved",
    re.IGNORECASE,
)
_LONGEST_CORRECTION = 3


def lies_on(top: Word, under: Word) -> bool:
    shared = min(top.right, under.right) - max(top.left, under.left)
    narrower = min(top.right - top.left, under.right - under.left)
    return shared > 0.5 * narrower and abs(top.baseline - under.baseline) < 0.35 * top.size


def overprinted_figures(runs: list[GlyphWord], painted: list[int]) -> Iterator[tuple[GlyphWord, list[GlyphWord]]]:
    """Each figure that lies under another, with the runs on top. `painted` are the text objects in their order."""
    figures = [run for run in runs if run.word.text[:1].isdigit() and _AMOUNT.fullmatch(run.word.text)]
    figures.sort(key=lambda run: run.word.baseline)
    baselines = [run.word.baseline for run in figures]
    for place, one in enumerate(figures):
        for other in figures[place + 1 : bisect_right(baselines, one.word.baseline + 0.35 * one.word.size)]:
            if one.word.left < other.word.right and other.word.left < one.word.right and _clash(one.word, other.word):
                under = min(one, other, key=lambda run: (run.drawn in painted and painted.index(run.drawn), run.start))
                yield under, [run for run in runs if run is not under and lies_on(run.word, under.word)]


def _clash(one: Word, other: Word) -> bool:
    """Fake bold prints the same figure twice, or a part of it."""
    return one.text not in other.text and other.text not in one.text and lies_on(one, other)


def lay_over(sheet: Sheet, note: list[Word]) -> list[Word] | None:
    """Adds an annotation's words, and returns those that they replace. None if both are to be read, one by one."""
    under = [word for word in sheet.words if any(lies_on(own, word) for own in note)]
    if under and len(note) > _LONGEST_CORRECTION:
        return None
    repeats = {word.text for word in under} <= {word.text for word in note}
    sheet.words = without(sheet.words, under) + [replace(own, certain=own.certain and repeats) for own in note]
    return [] if repeats else under


def drop_balloons(sheet: Sheet) -> None:
    """Word prints comments and deletions on a grey pane to the right of the page, which it shrinks to make room."""
    for pane in sheet.shades:
        left, top, right, bottom = pane
        if left > 0.55 * sheet.width and right > 0.9 * sheet.width and bottom - top > 0.55 * sheet.height:
            words = within(sheet.words, pane)
            opening = " ".join(word.text for word in sorted(words, key=lambda own: round(own.baseline))[:3])
            if not words or _BALLOON.match(opening):
                sheet.words = without(sheet.words, words)
                sheet.strokes = [stroke for stroke in sheet.strokes if stroke.right < left - 1]
                sheet.shades = [shade for shade in sheet.shades if shade[0] < left - 1]
                return
