"""Tables within the cells of a table."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from extract.pages import Block, Cell, Paragraph, Table


class OuterCell(NamedTuple):
    """A cell's place in the outer table, and the blocks in it."""

    place: Cell
    blocks: list[Block]


def unnested(cells: list[OuterCell]) -> Iterator[Block]:
    """A table with a head of its own is lifted out, with the text beside it. A smaller one only divides its cell."""
    framing = {cell.place.row for cell in cells if any(map(_stands_alone, cell.blocks))}
    for is_frame, group in groupby(cells, lambda cell: cell.place.row in framing):
        if is_frame:
            yield from (block for cell in group for block in cell.blocks)
        else:
            yield _divided(list(group))


def _stands_alone(block: Block) -> bool:
    if isinstance(block, Paragraph) or block.height < 2 or block.width < 2:
        return False
    has_figures = {cell.row for cell in block.cells if cell.text[:1].isdigit()}
    return 0 not in has_figures and (bool(has_figures) or block.height > 2)


def _divided(cells: list[OuterCell]) -> Table:
    """Each row and column of the outer table is cut into as many as the tables in it need."""
    inner = [_stacked(cell.blocks) for cell in cells]
    places = [replace(cell.place, row=cell.place.row - cells[0].place.row) for cell in cells]
    rows = _starts([(place.row, place.row_span, own.height) for place, own in zip(places, inner, strict=True)])
    columns = _starts([(place.column, place.column_span, own.width) for place, own in zip(places, inner, strict=True)])
    divided = [
        cell
        for place, own in zip(places, inner, strict=True)
        for cell in _fitted(
            own,
            range(rows[place.row], rows[place.row + place.row_span]),
            range(columns[place.column], columns[place.column + place.column_span]),
        )
    ]
    return Table(tuple(sorted(divided, key=lambda cell: (cell.row, cell.column))))


def _stacked(blocks: list[Block]) -> Table:
    """The blocks of one cell as one table, in which paragraphs take a whole row."""
    parts: list[Table] = []
    for _, group in groupby(blocks, type):
        run = list(group)
        parts += [own for own in run if isinstance(own, Table) and own.cells]
        if paragraphs := [own for own in run if isinstance(own, Paragraph)]:
            doubtful = tuple(word for own in paragraphs for word in own.doubtful)
            parts.append(Table((Cell("\n".join(own.text for own in paragraphs), 0, 0, doubtful=doubtful),)))
    if len(parts) < 2:
        return parts[0] if parts else Table((Cell("", 0, 0),))
    across, tops = range(max(part.width for part in parts)), [0, *accumulate(part.height for part in parts)]
    return Table(tuple(c for n, part in enumerate(parts) for c in _fitted(part, range(tops[n], tops[n + 1]), across)))


def _starts(needs: list[tuple[int, int, int]]) -> list[int]:
    """Where each outer row or column starts, given the start, the span and the inner size of each cell."""
    sizes = [1] * max(start + span for start, span, _ in needs)
    for start, span, size in sorted(needs, key=lambda need: need[1]):
        sizes[start + span - 1] += max(size - sum(sizes[start : start + span]), 0)
    return [0, *accumulate(sizes)]


def _fitted(table: Table, rows: range, columns: range) -> Iterator[Cell]:
    """Its last row and its last column take up the room that is left."""
    height, width = table.height, table.width
    for cell in table.cells:
        yield replace(
            cell,
            row=rows.start + cell.row,
            column=columns.start + cell.column,
            row_span=len(rows) - cell.row if cell.row + cell.row_span == height else cell.row_span,
            column_span=len(columns) - cell.column if cell.column + cell.column_span == width else cell.column_span,
        )
