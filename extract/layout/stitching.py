"""Joining tables, and rows of tables, that a page break has cut."""

import re

from extract.layout.body import Grid, Piece
from extract.layout.markers import marker_of
from extract.layout.passage import Passage, joined

_ENDS_IN_AMOUNT = re.compile(r"\d(?: ?zl)?$")
LONGEST_BANNER = 90

Row = list[Passage]


def stitched(pieces: list[Piece]) -> list[Piece]:
    result: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Grid) and result:
            previous = result[-1]
            if isinstance(previous, Grid) and _append(previous, piece):
                continue
            if isinstance(previous, Passage) and _resume_after(previous, result[-2:-1], piece):
                result.pop()
                continue
        result.append(piece)
    return result


def _resume_after(between: Passage, before: list[Piece], grid: Grid) -> bool:
    """A line between a table and its headless remainder is a banner row, or says that the table goes on."""
    if not before or not isinstance(first := before[0], Grid) or marker_of(between.text):
        return False
    if between.has("document.continued"):
        return _append(first, grid)
    if len(between.text) > LONGEST_BANNER or _width(first) != _width(grid) or _is_header(grid.rows[0]):
        return False
    first.rows += [[between] * _width(grid), *grid.rows]
    return True


def _append(first: Grid, second: Grid) -> bool:
    repeated = _repeated_rows(first, second)
    rows = second.rows[repeated:]
    if not rows:
        return True
    if _is_header(rows[0]) and not _is_cut(first.rows[-1], rows[0]) and any(not _is_header(row) for row in first.rows):
        return False
    if _width(first) != _width(second):
        if _width(second) > _width(first) or len(rows) > 1 or not _is_cut(first.rows[-1], rows[0]):
            return False
        rows = [_widened(rows[0], first.rows[-1])]
    if _is_cut(first.rows[-1], rows[0]):
        rows = _mend_row(first, rows)
    first.rows += rows
    first.merges_known &= second.merges_known
    return True


def _width(grid: Grid) -> int:
    return len(grid.rows[0])


def _texts(row: Row) -> list[str]:
    return [cell.words.joined for cell in dict.fromkeys(row) if cell.text]


def _repeated_rows(first: Grid, second: Grid) -> int:
    count = 0
    for ours, theirs in zip(first.rows, second.rows, strict=False):
        if _texts(ours) != _texts(theirs):
            break
        count += 1
    # Headers that begin alike and then differ belong to two tables.
    differs = count < len(second.rows) and _is_header(second.rows[count]) and not second.rows[count][0].text
    merged = 0 < count < len(second.rows) and second.rows[count][0] is second.rows[count - 1][0]
    return 0 if differs or merged else count


def _is_header(row: Row) -> bool:
    filled = [cell for cell in dict.fromkeys(row) if cell.text]
    has_values = any(_ENDS_IN_AMOUNT.search(cell.folded) for cell in filled[1:])
    return len(filled) > 1 and not has_values and any(cell.has("document.table_header") for cell in filled)


def _is_cut(last: Row, first: Row) -> bool:
    """The second half of a row has no label of its own, and lacks the value or brings the one that was lacking."""
    filled = [cell for cell in dict.fromkeys(first) if cell.text]
    if not filled or marker_of(filled[0].text):
        return False
    if len(first) == len(last) > 2 and first[0].text and len(last[0].text) <= 4:
        return False
    one_lacks_value = not first[-1].text or not last[-1].text or len(first) < len(last)
    longest = max(last, key=lambda cell: len(cell.text))
    goes_on = filled[0].text[0].islower() or (not first[0].text and len(filled[0].text) > 12)
    return len(longest.text) > 24 and goes_on and (one_lacks_value or not first[0].text)


def _widened(row: Row, model: Row) -> Row:
    """A remainder with only its text left goes under the longest cell."""
    longest = max(model, key=lambda cell: len(cell.text))
    return [joined(row) if cell is longest else Passage("") for cell in model]


def _mend_row(first: Grid, rows: list[Row]) -> list[Row]:
    mended = {
        above: joined([above, below], place=above if above.text else below)
        for above, below in zip(first.rows[-1], rows[0], strict=True)
        if below.text
    }
    first.rows[:] = [[mended.get(cell, cell) for cell in row] for row in first.rows]
    return rows[1:]
