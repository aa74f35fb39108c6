"""Telling which values of a sentence belong to which of its labels."""

import re
from itertools import pairwise

from extract.layout.passage import Passage
from extract.polish.numbers import Figure
from extract.polish.text import Span

_JOINT = re.compile(r", | (?:i|a|oraz|albo|lub|natomiast|zaś) ")


def territories(labels: list[Span], values: list[Span], length: int) -> list[Span]:
    """For each label, the stretch of text that holds its values: after it, unless the sentence puts values first."""
    if len(labels) == 1:
        return [(0, length)]
    values_first = bool(values) and values[0][0] < labels[0][0] and values[-1][0] < labels[-1][0]
    if values_first:
        return list(zip([0, *(end for _, end in labels[:-1])], (end for _, end in labels), strict=True))
    return list(zip((start for start, _ in labels), [*(start for start, _ in labels[1:]), length], strict=True))


def stretches(sentence: Passage, figures: list[Figure]) -> list[Passage]:
    """The words of each figure, cut where the sentence joins one to the next."""
    if len(figures) < 2:
        return [sentence] * len(figures)
    has_long_tail = len(sentence.text) - figures[-1].end > 25
    figures_first = has_long_tail and (figures[0].span[0] < 12 or sentence.part(figures[0].end).has("tables.for"))
    cuts = [_cut(sentence.text, one.end, other.span[0], figures_first) for one, other in pairwise(figures)]
    return [sentence.part(start, end) for start, end in pairwise([0, *cuts, len(sentence.text)])]


def _cut(text: str, start: int, end: int, figures_first: bool) -> int:
    """A label may hold commas of its own, so the joint is the one nearest to the figure that the label is not for."""
    if (semicolon := text.find(";", start, end)) >= 0:
        return semicolon + 1
    joints = [joint.start() + 1 for joint in _JOINT.finditer(text, start, end)] or [end if figures_first else start]
    return joints[-1] if figures_first else joints[0]
