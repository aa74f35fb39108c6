"""Telling which values of a sentence belong to which of its labels."""

from extract.polish.text import Span


def territories(labels: list[Span], values: list[Span], length: int) -> list[Span]:
    """For each label, the stretch of text that holds its values: after it, unless the sentence puts values first."""
    if len(labels) == 1:
        return [(0, length)]
    values_first = bool(values) and values[0][0] < labels[0][0] and values[-1][0] < labels[-1][0]
    if values_first:
        return list(zip([0, *(end for _, end in labels[:-1])], (end for _, end in labels), strict=True))
    return list(zip((start for start, _ in labels), [*(start for start, _ in labels[1:]), length], strict=True))
