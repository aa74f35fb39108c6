"""Lines to paragraphs, by spacing, indents, the room left on a line and the words at the break."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from extract.readers.geometry import openers
from extract.readers.geometry.columns import is_value, is_wrapped_amount
from extract.readers.geometry.lines import TextLine

_ABBREVIATIONS = ("r.", "t.", "j.", "m.", "U.", "S.", "z.", "o.")
_INLINE_ENTRY = re.compile(f"[;:] {openers.LEGEND.pattern}")


class TextWidth(NamedTuple):
    """The space that text was set in."""

    left: float
    right: float
    pitch: float
    """From one baseline to the next within a paragraph, in letter heights."""
    size: float
    """That of most of the text."""
    noise: float = 0.0
    """How far sizes may be off, as a share: above zero on a scan."""


def usual_pitch(bodies: list[list[TextLine]], least: int = 3) -> float | None:
    """The usual step to a line that plainly carries on a sentence, given at least so many."""
    steps = sorted(
        (below.baseline - above.baseline) / above.size
        for lines in bodies
        for above, below in pairwise(lines)
        if _plainly_runs_on(above, below) and below.baseline - above.baseline > 0.95 * above.size
    )
    return steps[(len(steps) - 1) // 2] if len(steps) >= least else None


def _plainly_runs_on(above: TextLine, below: TextLine) -> bool:
    last, first = above.words[-1].text, below.words[0].text
    in_series = last.endswith(",") and first.endswith(",") and first[0].isalpha()
    return len(above.words) > 5 and (in_series or (last.isalpha() and first.isalpha() and first.islower()))


def paragraphs_of(lines: Sequence[TextLine], measure: TextWidth) -> list[list[TextLine]]:
    paragraphs: list[list[TextLine]] = []
    for line in lines:
        if paragraphs and _continues(paragraphs[-1], line, measure):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return paragraphs


def _continues(paragraph: list[TextLine], line: TextLine, measure: TextWidth) -> bool:
    last = paragraph[-1]
    size = max(last.size, line.size)
    unit = measure.size if abs(size - measure.size) < 2 * measure.noise * size else size
    spacing = (line.baseline - last.baseline) / unit / measure.pitch
    if spacing > 1.7 or _is_formula(last, measure) or _is_formula(line, measure):
        return False
    if is_value(last.text) and is_value(line.text):
        return is_wrapped_amount(last.text, line.text)
    full = _is_full(last, line, measure)
    # A script or a fraction pushes its line away from the next.
    tall = full and any(sign in last.text or sign in line.text for sign in ("_{", "^{", ")/("))
    spread = spacing > 1.14 + measure.noise / 4 + (0.15 if tall and not openers.closed(last.text, ".:;,]") else 0)
    runs_on = not openers.closed(last.text) and (line.text[0].islower() or openers.hangs(last.text))
    # On a scan, the size and weight of a short line are guesses.
    is_title = last.bold and not line.bold and last.size > 1.2 * line.size and not runs_on
    alike = bool(measure.noise and full and not openers.closed(last.text)) and not is_title
    if not alike and abs(last.size - line.size) > (0.12 + measure.noise) * size:
        return False
    if openers.opener(line.text):
        return not spread and _only_looks_like_opener(paragraph, line, full and (alike or last.bold == line.bold))
    if openers.NOTE.match(line.text) or _opens_legend_entry(paragraph, line, full):
        return False
    if spread:
        return full and runs_on and (alike or last.bold == line.bold) and not last.text.endswith(",")
    return _carries_on(paragraph, line, measure, full, runs_on)


def _carries_on(paragraph: list[TextLine], line: TextLine, measure: TextWidth, full: bool, runs_on: bool) -> bool:
    """For a plain line at the usual spacing."""
    last = paragraph[-1]
    if len(paragraph) == 1 and openers.NUMBER.fullmatch(last.text):
        return True
    if last.bold != line.bold and not runs_on:
        return full and (line.bold or bool(measure.noise)) and not openers.closed(last.text)
    if line.text[0] == "[" and not openers.closed(last.text) and not line.text.startswith(("[…", "[..")):
        return True
    if not full:
        return _broken_by_hand(last, line, measure, runs_on)
    return not (openers.closed(last.text, ".:;,") and _is_indented_anew(paragraph, line))


def _is_formula(line: TextLine, measure: TextWidth) -> bool:
    """An equation set on a line of its own."""
    if "=" not in line.text[:40] or line.right - line.left > 0.9 * (measure.right - measure.left):
        return False
    prose = sum(word.text.isalpha() and word.text.islower() and len(word.text) > 4 for word in line.words)
    return prose <= 1 and len(line.text.partition("=")[0].split()) <= 2 and not openers.LEGEND.match(line.text)


def _is_full(last: TextLine, line: TextLine, measure: TextWidth) -> bool:
    """The next line's first word would not have fitted. Short words are often tied to what follows them."""
    first = next((word for word in line.words[:4] if len(word.text) > 3), line.words[0])
    room = measure.right - last.right
    if abs(last.left + last.right - line.left - line.right) < 3 and abs(last.left - line.left) > 2:
        room = max(room, min(2 * room, room + last.left - measure.left))
    return room < first.right - line.left + 1.2 * last.size


def _only_looks_like_opener(paragraph: list[TextLine], line: TextLine, full: bool) -> bool:
    """A wrapped line may start with a reference, a figure, an abbreviation or a dash in mid-sentence."""
    last, text = paragraph[-1], line.text
    if len(paragraph) > 1 and line.left < last.left - 0.6 * line.size:
        return False
    if openers.points_on(last.text) and not openers.BULLET.match(text):
        return True
    if not full:
        return False
    if number := openers.NUMBER.match(text):
        return _is_reference(paragraph, line, number[0])
    if openers.closed(last.text, ".:;,") and not text.startswith("r."):
        return False
    listing = openers.last_word(last.text) in openers.CONJUNCTIONS
    if openers.BULLET.match(text):
        sibling = listing and openers.BULLET.match(paragraph[0].text)
        return text[0] in "-–—−" and not sibling and not openers.LEGEND.match(text[2:])
    unclosed = last.text.count("(") > last.text.count(")")
    return unclosed or (openers.hangs(last.text) and not listing) or text.startswith(_ABBREVIATIONS)


def _is_reference(paragraph: list[TextLine], line: TextLine, number: str) -> bool:
    before, after = paragraph[-1].text, line.text[len(number) :].lstrip()
    if openers.hangs(before) or (number.startswith("§") and not after[:1].isupper()):
        return not openers.closed(before)
    if after[:1].isupper():
        return _hangs_under(paragraph, line) and not openers.closed(before, ".:;,")
    # "2. umowy" after a comma is a list's item, but "4.2. lub" goes on with a list of references.
    is_item = number.count(".") == 1 and number.endswith(".")
    return not openers.closed(before, ".:;," if is_item else ":;")


def _hangs_under(paragraph: list[TextLine], line: TextLine) -> bool:
    """The line starts where the text after the paragraph's own number does."""
    first = paragraph[0]
    return bool(openers.opener(first.text)) and len(first.words) > 1 and abs(first.words[1].left - line.left) < 2


def _opens_legend_entry(paragraph: list[TextLine], line: TextLine, full: bool) -> bool:
    entry, last = openers.LEGEND.match(line.text), paragraph[-1]
    if not entry or (full and any(_INLINE_ENTRY.search(earlier.text) for earlier in paragraph[-3:])):
        return False
    symbol = entry[0].rstrip(" -–—−")
    like_word = symbol.isalpha() and len(symbol) > 3 and symbol[1:].islower()
    if not like_word and openers.LEGEND.match(paragraph[0].text) and not openers.hangs(last.text):
        return True
    return not full or openers.closed(last.text, ".:;" if like_word else ".:;,])")


def _broken_by_hand(last: TextLine, line: TextLine, measure: TextWidth, runs_on: bool) -> bool:
    """Authors break a line early to keep a short word off its end, and to balance a heading."""
    share = (last.right - measure.left) / (measure.right - measure.left)
    if last.bold and line.bold and not openers.closed(last.text):
        return runs_on or (share > 0.6 and last.text.isupper() == line.text.isupper())
    return openers.hangs(last.text) or (runs_on and share > 0.7 and not line.text.startswith("gdzie"))


def _is_indented_anew(paragraph: list[TextLine], line: TextLine) -> bool:
    last = paragraph[-1]
    if len(paragraph) > 1:
        centred = abs(line.left + line.right - last.left - last.right) < 3
        return abs(line.left - last.left) > 0.6 * line.size and not centred
    return bool(openers.opener(last.text)) and line.left < last.left - 0.6 * line.size and last.text.endswith(":")
