"""Joining tables, and rows of tables, that a page break has cut."""

import re
from dataclasses import replace

from extract.layout.body import Grid, Piece
from extract.layout.cut_headers import is_header_alone, under_header, with_whole_labels
from extract.layout.markers import marker_of
from extract.layout.passage import Passage, filled_cells, joined
from extract.polish.amounts import MARK
from extract.polish.bounds import bounds
from extract.polish.hyphens import unhyphenated_in_cell

_ENDS_IN_AMOUNT = re.compile(r"\d(?: ?zl)?$")
_THOUSANDS = re.compile(r"\d{3}")
LONGEST_BANNER = 90
MERGE_REACH = 20
"""How many rows up a cell that is being mended may be merged."""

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
    parts = (part for piece in result for part in (_unframed(piece) if isinstance(piece, Grid) else [piece]))
    return [_whole(part) if isinstance(part, Grid) else part for part in parts]


def _unframed(grid: Grid) -> list[Piece]:
    """Prose that one frame holds together with tables: a long row that ends a table, or stands above a new header."""
    rows, pieces, start = grid.rows, list[Piece](), 0
    for index, row in enumerate(rows):
        is_prose = len(row[0].text) > LONGEST_BANNER and len(row) > 1 and len(set(row)) == 1
        if is_prose and index > start + 1 and (index + 1 == len(rows) or _is_header(rows[index + 1])):
            pieces += [_with_own_columns(rows[start:index], grid), row[0]]
            start = index + 1
    return [*pieces, *([_with_own_columns(rows[start:], grid)] if rows[start:] else [])] if pieces else [grid]


def _with_own_columns(rows: list[Row], whole: Grid) -> Grid:
    kept = [at for at in range(len(rows[0])) if not at or any(row[at] is not row[at - 1] for row in rows)]
    return Grid([[row[at] for at in kept] for row in rows], whole.merges_known)


def _whole(grid: Grid) -> Grid:
    divided = {cell for row in grid.rows for cell in row if "- " in cell.text}
    mended = {cell: replace(cell, text=unhyphenated_in_cell(cell.text)) for cell in divided}
    grid = Grid(with_whole_labels([[mended.get(cell, cell) for cell in row] for row in grid.rows]), grid.merges_known)
    return grid if grid.merges_known else _with_whole_rows(grid)


def _with_whole_rows(grid: Grid) -> Grid:
    """In a transcript any row may run over several lines."""
    whole = Grid(grid.rows[:1], merges_known=False)
    for row in grid.rows[1:]:
        is_cut = _is_cut(whole.rows[-1], row) and not any(cell.has("tables.part") for cell in row[:2])
        whole.rows += _mend_row(whole, [row]) if is_cut and not _is_header(whole.rows[-1]) else [row]
    return whole


def _resume_after(between: Passage, before: list[Piece], grid: Grid) -> bool:
    """A line between a table and its headless remainder ends a cut row, is a banner, or says that the table goes on."""
    if not before or not isinstance(first := before[0], Grid) or marker_of(between.text):
        return False
    if between.has("document.continued"):
        return _append(first, grid)
    if not _fits_under(first, grid) or _is_header(grid.rows[0]) or MARK.match(between.text):
        return False
    if _is_cut(first.rows[-1], [between]) and not between.has("document.legend_opening"):
        _mend_row(first, [_widened([between], first.rows[-1])])
    elif len(between.text) <= LONGEST_BANNER:
        first.rows.append([between] * _width(first))
    else:
        return False
    first.rows += _padded(grid.rows, _width(first))
    return True


def _append(first: Grid, second: Grid) -> bool:
    repeated = _repeated_rows(first, second)
    if is_header_alone(first.rows) and (whole := under_header(first.rows, second.rows, repeated)):
        first.rows, first.merges_known = whole, first.merges_known and second.merges_known
        return True
    rows = second.rows[repeated:]
    if not rows:
        return True
    is_cut = _is_cut(first.rows[-1], rows[0])
    if _is_header(rows[0]) and not is_cut and any(not _is_header(row) for row in first.rows):
        return False
    if is_cut and len(rows) == 1 and _width(second) < _width(first):
        rows = [_widened(rows[0], first.rows[-1])]
    elif not _fits_under(first, second):
        return False
    rows = _padded(rows, _width(first))
    if first.merges_known and not is_cut:
        _resume_merges(first.rows, rows)
    first.rows += _mend_row(first, rows) if is_cut else rows
    first.merges_known &= second.merges_known
    return True


def _resume_merges(before: list[Row], after: list[Row]) -> None:
    """A merged cell cut by a page break leaves a blank atop the next page, in a column that has no other."""
    for column, (cell, blank) in enumerate(zip(before[-1], after[0], strict=True)):
        spans = len(before) > 1 and before[-2][column] is cell
        is_merged = spans or (len(after) > 1 and after[1][column] is blank)
        others = (row[column] for row in (*before[-MERGE_REACH:], *after) if row[column] is not blank)
        if is_merged and not blank.text and all(other.text for other in others):
            # A blank may mean that there is no such rate, but a column of bounds has one for every row.
            resumed = cell if spans and bounds(cell.text) else cell.doubted()
            for row in after:
                row[column] = resumed if row[column] is blank else row[column]


def _fits_under(first: Grid, second: Grid) -> bool:
    """An editor that trims line ends takes the last blank cells off a typed table."""
    return _width(second) == _width(first) or (not second.merges_known and 1 < _width(second) < _width(first))


def _padded(rows: list[Row], width: int) -> list[Row]:
    return [[*row, *(Passage("") for _ in range(width - len(row)))] for row in rows]


def _width(grid: Grid) -> int:
    return len(grid.rows[0])


def _texts(row: Row) -> list[str]:
    return [cell.words.joined for cell in filled_cells(row)]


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
    filled = filled_cells(row)
    has_values = any(_ENDS_IN_AMOUNT.search(cell.folded) for cell in filled[1:])
    return len(filled) > 1 and not has_values and any(cell.has("document.table_header") for cell in filled)


def _is_cut(last: Row, first: Row) -> bool:
    """The second half of a row has no label of its own, and lacks the value or brings the one that was lacking."""
    filled = filled_cells(first)
    if not filled or marker_of(filled[0].text):
        return False
    if (
        len(filled) == 1
        and filled[0] is first[0]
        and _THOUSANDS.fullmatch(first[0].text)
        and last[0].text[-1:].isdigit()
    ):
        return True
    if len(first) == len(last) > 2 and first[0].text and len(last[0].text) <= 4:
        return False
    one_lacks_value = not first[-1].text or not last[-1].text or len(first) < len(last)
    longest = max(last, key=lambda cell: len(cell.text))
    goes_on = filled[0].text[0].islower() or (not first[0].text and len(filled[0].text) > 12)
    return (
        len(longest.text) > 24 and not longest.text.endswith(":") and goes_on and (one_lacks_value or not first[0].text)
    )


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
    first.rows[-MERGE_REACH:] = [[mended.get(cell, cell) for cell in row] for row in first.rows[-MERGE_REACH:]]
    return rows[1:]
