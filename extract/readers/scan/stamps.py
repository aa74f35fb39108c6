"""Tells stamps and signatures from print."""

import re
from dataclasses import dataclass

import numpy as np

from extract.readers.scan.arrays import Blobs, Numbers, extent
from extract.readers.scan.lines import InkLine

_STAMP_WORDS = re.compile("upowa[żz]nieni|zazgodno|orygina|wp[łl]yn[ęe][łl]o", re.IGNORECASE)
_OFFICE_WORDS = re.compile("urz[ęe]duregulacji|dyrektor|prezes|naczelnik|kierownik|kancelari", re.IGNORECASE)
_STATEMENT = re.compile(r"taryf|decyzj|\bdnia\b|\d{4}|\d,\d\d", re.IGNORECASE)
_MOST_LINES = 9


@dataclass(frozen=True)
class Stamp:
    lines: list[InkLine]
    informative: bool
    """It may tell of the tariff, such as which decision approved it, and is kept as uncertain text."""

    def holds(self, boxes: Numbers) -> Numbers:
        """Which of the boxes lie within the stamp or close around it."""
        left, top, right, bottom = extent(
            np.array([(line.left, line.top, line.right, line.bottom) for line in self.lines])
        )
        reach = 3 * max(line.em for line in self.lines)
        return np.asarray(
            (boxes[:, :2] > (left - reach, top - reach)).all(axis=1)
            & (boxes[:, 2:] < (right + reach, bottom + reach)).all(axis=1)
        )


def scrawls(blobs: Blobs, letter: float) -> Numbers:
    """Which blobs are pen strokes or the frames of stamps: too big for letters, and mostly empty."""
    sparse = blobs.area < 0.16 * blobs.width * blobs.height
    return np.asarray((blobs.height > 2 * letter) & (blobs.width > 2.6 * letter) & sparse)


def find_stamps(
    texts: dict[InkLine, str], handwritten: list[InkLine], pen: Numbers, rules: Numbers, shape: tuple[int, ...]
) -> list[Stamp]:
    """Stacks of short lines, outside tables and off the margin, that are signed, askew or in an office's words."""
    page_height, page_width = shape
    stamps = []
    for stack in _stacks(_free_lines(texts, rules, page_width), rules):
        text = " ".join(texts[line] for line in stack)
        formality = _is_formality(text, stack)
        # An emblem over a letterhead looks like a signature.
        letterhead = stack[0].top < 0.2 * page_height and not _STAMP_WORDS.search(text.replace(" ", ""))
        signed = not letterhead and any(touches_pen(line, pen) for line in stack)
        askew = 2 * sum(abs(line.slope) > 0.015 for line in stack) > len(stack)
        written = any(line in handwritten for line in stack)
        initials = sum(map(str.isalnum, text)) <= 2 and (signed or (written and stack[0].top > 0.85 * page_height))
        if initials:
            stamps.append(Stamp(stack, informative=False))
        elif signed or askew or written:
            stamps.append(Stamp(stack, informative=not formality))
        elif formality and not letterhead and _is_centred_block(stack):
            stamps.append(Stamp(stack, informative=False))
    return stamps


def _is_formality(text: str, stack: list[InkLine]) -> bool:
    """An office's words, and no date, amount or statement that would be missed."""
    words = text.replace(" ", "")
    official = _STAMP_WORDS.search(words) or _OFFICE_WORDS.search(words)
    return bool(official) and not _STATEMENT.search(text) and len(stack) <= _MOST_LINES


def _free_lines(texts: dict[InkLine, str], rules: Numbers, page_width: int) -> list[InkLine]:
    long = [line.left for line in texts if line.right - line.left > 0.5 * page_width]
    margin = float(np.median(long)) if long else 0.0
    short = [line for line in texts if line.right - line.left < 0.42 * page_width and line.left > margin + 3 * line.em]
    baselines = np.array([line.baseline for line in texts])

    def in_row(line: InkLine) -> bool:
        return bool((np.abs(baselines - line.baseline) < 0.1 * line.em).sum() > 2)

    return [line for line in short if not in_row(line) and not _in_table(line, rules)]


def _in_table(line: InkLine, rules: Numbers) -> bool:
    beside = rules[
        (rules[:, 1] < line.baseline)
        & (rules[:, 3] > line.baseline - line.em / 2)
        & (rules[:, 3] - rules[:, 1] > line.em)
    ]
    return bool((beside[:, 0] < line.left).any() and (beside[:, 2] > line.right).any() and len(beside) > 2)


def _stacks(lines: list[InkLine], rules: Numbers) -> list[list[InkLine]]:
    stacks: list[list[InkLine]] = []
    for line in sorted(lines, key=lambda line: line.top):
        for stack in stacks:
            if any(_stands_under(line, upper, rules) for upper in stack):
                stack.append(line)
                break
        else:
            stacks.append([line])
    return stacks


def _stands_under(line: InkLine, upper: InkLine, rules: Numbers) -> bool:
    left, right = max(line.left, upper.left), min(line.right, upper.right)
    if right <= left or line.top - upper.bottom > 0.9 * max(line.em, upper.em):
        return False
    between = (
        (rules[:, 1] > upper.baseline) & (rules[:, 3] < line.baseline) & (rules[:, 0] < left) & (rules[:, 2] > right)
    )
    return not between.any()


def touches_pen(line: InkLine, pen: Numbers) -> bool:
    across = (pen[:, 0] < line.right + line.em / 2) & (pen[:, 2] > line.left - line.em / 2)
    return bool((across & (pen[:, 1] < line.bottom + line.em / 2) & (pen[:, 3] > line.top - line.em / 2)).any())


def _is_centred_block(stack: list[InkLine]) -> bool:
    """Centred on each other and of unlike widths, as a paragraph's lines are not."""
    widest = max(stack, key=lambda line: line.right - line.left)
    centred = [line for line in stack if abs(line.left + line.right - widest.left - widest.right) < 1.5 * widest.em]
    return len(centred) >= 3 and any(line.left > widest.left + 0.4 * widest.em for line in centred)
