"""Two pages on one sheet, and pages set in two columns of prose, cut into sheets that are read one after another."""

from dataclasses import replace
from itertools import pairwise

from extract.pages import Box
from extract.readers.geometry.lines import lines_of
from extract.readers.geometry.sheet import Sheet, Stroke, Word

_FEWEST_LINES = 10
_NARROWEST_FOLD = 0.025
_PAGE_HEIGHT = 842


def single_pages(sheets: list[Sheet]) -> list[Sheet]:
    """A wide table may have a gap in its middle too, so some sheet must have prose to the right of its fold."""
    folds = [_fold(sheet) for sheet in sheets]
    if not any(fold and _has_own_prose(sheet, fold) for sheet, fold in zip(sheets, folds, strict=True)):
        return sheets
    # One such sheet among upright pages does not speak for the other wide ones.
    throughout = 2 * sum(map(bool, folds)) > len(sheets)
    return [
        page
        for sheet, fold in zip(sheets, folds, strict=True)
        for page in (
            [_half(sheet, 0, fold), _half(sheet, fold, sheet.width)]
            if fold and (throughout or _has_own_prose(sheet, fold))
            else [sheet]
        )
    ]


def _fold(sheet: Sheet) -> float | None:
    """The place near the middle of a wide sheet that nothing crosses, but for a printer's own heading."""
    width, height = sheet.width, sheet.height
    if not 1.2 < width / height < 1.7:
        return None
    spans = [(word.left, word.right) for word in sheet.words if 0.05 < word.baseline / height < 0.95]
    spans += [(own.left, own.right) for own in sheet.strokes if 20 < own.right - own.left < 0.95 * width]
    reach = 0.0
    for left, right in [*sorted(spans), (width, width)]:
        if left - reach > _NARROWEST_FOLD * width and reach < 0.52 * width and left > 0.48 * width:
            return min(max(width / 2, reach + 1), left - 1)
        reach = max(reach, right)
    return None


def _has_own_prose(sheet: Sheet, fold: float) -> bool:
    lines = lines_of(word for word in sheet.words if word.left >= fold)
    long = [line for line in lines if len(line.words) > 5 and line.right - line.left > 0.25 * sheet.width]
    return sum(len(line.pieces(2.5)) == 1 for line in long) >= 3


def _half(sheet: Sheet, start: float, end: float) -> Sheet:
    """At the size of a whole page, for which all distances in the layout are meant."""
    scale = _PAGE_HEIGHT / sheet.height

    def moved(left: float, top: float, right: float, bottom: float) -> Box:
        return (left - start) * scale, top * scale, (right - start) * scale, bottom * scale

    words = []
    for word in (word for word in sheet.words if start <= word.left < end):
        left, top, right, bottom = moved(word.left, word.top, word.right, word.bottom)
        baseline, size = word.baseline * scale, word.size * scale
        words.append(replace(word, left=left, top=top, right=right, bottom=bottom, baseline=baseline, size=size))
    a, b, c, d, e, f = sheet.to_page
    return replace(
        sheet,
        width=(end - start) * scale,
        height=_PAGE_HEIGHT,
        words=words,
        strokes=[Stroke(*moved(s.left, s.top, s.right, s.bottom)) for s in sheet.strokes if start <= s.left < end],
        shades=[moved(*box) for box in sheet.shades if start <= box[0] < end],
        to_page=(a / scale, b / scale, c + a * start, d / scale, e / scale, f + d * start),
    )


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
