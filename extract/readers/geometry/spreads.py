"""Pages set in two columns of prose, cut into sheets that are read one after another."""

from dataclasses import replace
from itertools import pairwise

from extract.readers.geometry.lines import lines_of
from extract.readers.geometry.sheet import Sheet, Word

_FEWEST_LINES = 10


def in_reading_order(sheet: Sheet) -> list[Sheet]:
    """What runs across the gutter, such as a title or a wide table, parts the page into bands."""
    middle = _middle(sheet)
    across = [word.baseline for word in sheet.words if word.left < middle + 3 and word.right > middle - 3]
    across += [stroke.top for stroke in sheet.strokes if stroke.left < middle + 3 and stroke.right > middle - 3]
    parts, top = [], 0.0
    for above, below in pairwise([-10.0, *sorted(across), sheet.height + 10]):
        if below - above < 12 * _FEWEST_LINES or any(
            _is_wall(s.left - middle, s.top, s.bottom, above) for s in sheet.strokes
        ):
            continue
        band = [word for word in sheet.words if above + 5 < word.baseline < below - 5]
        sides = [word for word in band if word.left < middle], [word for word in band if word.left >= middle]
        if all(map(_is_prose, sides)):
            parts += [[word for word in sheet.words if top <= word.baseline <= above + 5], *sides]
            top = below - 5
    if not parts:
        return [sheet]
    parts.append([word for word in sheet.words if word.baseline >= top])
    return [replace(sheet, words=words) for words in parts if words]


def _middle(sheet: Sheet) -> float:
    lefts, rights = sorted([word.left for word in sheet.words]), sorted([word.right for word in sheet.words])
    return (lefts[len(lefts) // 50] + rights[-1 - len(rights) // 200]) / 2 if lefts else 0.0


def _is_wall(offset: float, top: float, bottom: float, above: float) -> bool:
    """A table's rule near the middle, unlike a rule between columns of prose, hangs from one that runs across."""
    return abs(offset) < 30 and bottom - top > 20 and abs(top - above) < 3


def _is_prose(words: list[Word]) -> bool:
    lines = lines_of(words)
    if len(lines) < _FEWEST_LINES:
        return False
    left, right = min(line.left for line in lines), max(line.right for line in lines)
    full = [line for line in lines if line.right - line.left > 0.8 * (right - left) and len(line.words) > 3]
    return sum(len(line.pieces(1.5)) == 1 for line in full) > 0.5 * len(lines)
