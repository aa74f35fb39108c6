"""The section on which tariffs have which clauses and fees."""

from collections.abc import Collection, Iterator

from compliance.comparing.results import Matrix, MatrixCell, MatrixRow
from reports import locale
from reports.views.page import Block, Folded, ShownCell, ShownTable, ShownText
from reports.views.phrases import Phrases

COLUMNS = 12
SIGNS = {"present": "✓", "absent": "✗", "unknown": "?"}


def matrix_blocks(
    matrix: Matrix, labels: dict[str, str], out: Collection[tuple[str, str]], say: Phrases
) -> Iterator[Block]:
    """`out` holds the file and the item of each value that a finding is about."""
    yield ShownText(say.name(matrix.state) or say("no_law"), "heading")
    if uneven := [row for row in matrix.rows if any(cell and cell.presence == "absent" for cell in row.cells)]:
        rows = [_summary(row, matrix, labels, say) for row in uneven]
        yield ShownTable([say("item"), say("have_it"), say("lack_it")], rows, numbers=[1], style="summary")
    else:
        yield ShownText(say("matrix_even"), "plain")
    lines = [_line(row, matrix, out, say) for row in matrix.rows]
    tables: list[Block] = [ShownText(say("matrix_legend"))]
    for start in range(0, len(matrix.files), COLUMNS):
        header = [say("item"), *(labels[file] for file in matrix.files[start : start + COLUMNS])]
        part = [[item, *cells[start : start + COLUMNS]] for item, *cells in lines]
        tables.append(ShownTable(header, part, numbers=range(1, len(header)), style="matrix"))
    yield Folded(say("whole_matrix", count=len(matrix.rows)), tables)


def row_name(row: MatrixRow, say: Phrases) -> str:
    return say.name(f"clause_on_{row.name}" if row.subject == "clauses" else row.name)


def _summary(row: MatrixRow, matrix: Matrix, labels: dict[str, str], say: Phrases) -> list[str | ShownCell]:
    presences = {file: cell.presence for file, cell in zip(matrix.files, row.cells, strict=True) if cell}
    without = [labels[file] for file, presence in presences.items() if presence == "absent"]
    having = sum(presence == "present" for presence in presences.values())
    lacking = ShownCell(say.some(without), tone="marked" if row.lacking else "")
    return [ShownCell(row_name(row, say), say(f"one.{row.subject}")), f"{having} / {having + len(without)}", lacking]


def _line(row: MatrixRow, matrix: Matrix, out: Collection[tuple[str, str]], say: Phrases) -> list[ShownCell]:
    units = dict.fromkeys(say.unit(cell.unit) for cell in row.cells if cell and cell.unit)
    cells = [ShownCell(row_name(row, say), say.joined(say(f"one.{row.subject}"), *(units if len(units) == 1 else ())))]
    for file, cell in zip(matrix.files, row.cells, strict=True):
        is_marked = file in row.lacking or (file, row.name) in out
        cells.append(ShownCell(_text(cell, say, with_unit=len(units) > 1), tone="marked" * is_marked))
    return cells


def _text(cell: MatrixCell | None, say: Phrases, *, with_unit: bool) -> str:
    if cell is None:
        return ""
    return SIGNS[cell.presence] if cell.value is None else locale.amount(cell.value, cell.unit * with_unit, say.lang)
