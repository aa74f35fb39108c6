"""Splitting one long table of everything into a table for each subject that its banners name."""

from extract.layout.body import Grid, Piece
from extract.layout.passage import Passage


def split_by_subject(pieces: list[Piece]) -> list[Piece]:
    return [part for piece in pieces for part in (_parts(piece) if isinstance(piece, Grid) else [piece])]


def _subject(row: list[Passage]) -> str | None:
    filled = [cell for cell in dict.fromkeys(row) if len(cell.text) > 3]
    if len(filled) != 1 or len(row) < 2 or filled[0] not in row[:2] or filled[0].has("groups.area"):
        return None
    return next(iter(filled[0].kinds("tables.subjects")), None)


def _parts(grid: Grid) -> list[Grid]:
    banners = [(index, subject) for index, row in enumerate(grid.rows) if (subject := _subject(row))]
    changes = [
        index for place, (index, subject) in enumerate(banners) if place == 0 or subject != banners[place - 1][1]
    ]
    if len(changes) < 2:
        return [grid]
    header = grid.rows[: changes[0]]
    ends = [*changes[1:], len(grid.rows)]
    return [Grid([*header, *grid.rows[start:end]], grid.merges_known) for start, end in zip(changes, ends, strict=True)]
