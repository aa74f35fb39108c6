"""Glyphs that are struck out: by a text editor, by tracked changes as they are printed, or by an annotation."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from extract.pages import Box
from extract.readers.geometry.sheet import Stroke
from extract.readers.pdf.drawings import Drawings
from extract.readers.pdf.glyphs import GlyphReader
from extract.readers.pdf.layer import GlyphWord
from extract.readers.pdf.probe import Probe

_LOWEST, _HIGHEST = 0.12, 0.5
"""Of the size of the type, above the baseline. Underlines lie lower, and the bars of fractions higher."""
_TALLEST_TYPE = 30


@dataclass(slots=True)
class Strikes:
    glyphs: set[int] = field(default_factory=set)
    crossed: set[int] = field(default_factory=set)
    """Glyphs through which a line runs that may have another purpose."""
    lines: list[Stroke] = field(default_factory=list)


def find_strikes(
    page: Any, glyphs: GlyphReader, runs: list[GlyphWord], drawings: Drawings, marked: list[Box]
) -> Strikes:
    """`marked` are the areas that annotations strike out."""
    strikes = Strikes()
    painted = zip(drawings.strokes, drawings.painters, strict=True)
    level = [(own, painter) for own, painter in painted if own.right - own.left > _height(own) + 1]
    if not (level or marked):
        return strikes
    runs = sorted((run for run in runs if run.turns == 0), key=lambda run: run.word.baseline)
    baselines = [run.word.baseline for run in runs]
    for left, top, right, bottom in marked:
        near = runs[bisect_left(baselines, top) : bisect_right(baselines, bottom + _TALLEST_TYPE)]
        waisted = [run for run in near if top <= run.word.baseline - 0.3 * run.word.size <= bottom]
        strikes.glyphs.update(glyphs.between(waisted, left, right))
    through = [(own, painter, hit) for own, painter in level if (hit := list(_crossed(own, runs, baselines)))]
    through = [(own, painter, hit) for own, painter, hit in through if glyphs.between(hit, own.left, own.right)]
    if not through:
        return strikes
    boxes = [_within_text(own, hit) for own, _, hit in through]
    shown = Probe(page, glyphs.frame, boxes, without=drawings.texts).shows(
        {painter for _, painter, _ in through}, boxes
    )
    for (stroke, _, hit), is_shown in zip(through, shown, strict=True):
        if is_shown and _hugs(stroke, hit) and not _is_border(stroke, drawings.strokes):
            strikes.glyphs.update(glyphs.between(hit, stroke.left, stroke.right))
            strikes.lines.append(stroke)
        elif is_shown:
            strikes.crossed.update(glyphs.between(hit, stroke.left, stroke.right))
    return strikes


def _height(stroke: Stroke) -> float:
    return stroke.bottom - stroke.top


def _crossed(stroke: Stroke, runs: list[GlyphWord], baselines: list[float]) -> Iterator[GlyphWord]:
    y = (stroke.top + stroke.bottom) / 2
    for run in runs[bisect_left(baselines, y) : bisect_right(baselines, y + _HIGHEST * _TALLEST_TYPE)]:
        word = run.word
        if (
            word.left < stroke.right
            and word.right > stroke.left
            and _LOWEST < (word.baseline - y) / word.size < _HIGHEST
        ):
            yield run


def _within_text(stroke: Stroke, hit: list[GlyphWord]) -> Box:
    left, right = min(run.word.left for run in hit), max(run.word.right for run in hit)
    return max(stroke.left, left), stroke.top, min(stroke.right, right), stroke.bottom


def _hugs(stroke: Stroke, hit: list[GlyphWord]) -> bool:
    """It starts or ends with the text. The other end may run on through a tab."""
    left, _, right, _ = _within_text(stroke, hit)
    return min(left - stroke.left, stroke.right - right) < hit[0].word.size


def _is_border(stroke: Stroke, strokes: list[Stroke]) -> bool:
    walls = [own for own in strokes if _height(own) > 5 and own.top - 1.5 < stroke.top < own.bottom + 1.5]
    return all(any(own.left - 1.2 < end < own.right + 1.2 for own in walls) for end in (stroke.left, stroke.right))
