"""A figure in a recognised table is no more certain than the row and the column that it stands in."""

import re
from collections import Counter
from dataclasses import replace

from extract.pages import Block, Cell, Page, Paragraph

_AMOUNT = re.compile(r"\d[\d .]*,\d+")


def with_columns_doubted(page: Page) -> Page:
    return replace(page, blocks=tuple(map(_doubted, page.blocks)))


def _doubted(block: Block) -> Block:
    """Where a rule was lost, two columns share their whole head, or a figure spreads over the next column."""
    if isinstance(block, Paragraph):
        return block
    amounts = [cell for cell in block.cells if _AMOUNT.match(cell.text)]
    if not amounts:
        return block
    grid = block.grid()
    head = grid[: min(cell.row for cell in amounts)]
    heads = {
        column: tuple(dict.fromkeys(row[column] for row in head if row[column].text and row[column].column))
        for column in {cell.column for cell in amounts}
    }
    sharing = Counter(heads.values())
    unsure = {column for column, own in heads.items() if own and (sharing[own] > 1 or any(map(_is_garbled, own)))}
    cells = (
        replace(cell, doubtful=tuple(cell.text.split()))
        if cell in amounts
        and (cell.column in unsure or _is_misnamed(grid[cell.row][: cell.column]) or _has_spread(cell, amounts))
        else cell
        for cell in block.cells
    )
    return replace(block, cells=tuple(cells))


def _is_garbled(cell: Cell) -> bool:
    """A unit or a symbol in doubt is usual, and is still understood or reported."""
    return any(len(word) > 3 and word.isalpha() for word in cell.doubtful)


def _is_misnamed(row: list[Cell]) -> bool:
    """A short name, such as a group's, turns into another by one wrong character."""
    name = next((cell for cell in row if any(map(str.isalpha, cell.text))), None)
    return name is not None and bool(name.doubtful) and len(name.text.split()) <= 2


def _has_spread(cell: Cell, amounts: list[Cell]) -> bool:
    """It spans two columns, and yet stands right over or under the figures of one."""
    if cell.column_span != 2 or not cell.lines:
        return False
    middle = (cell.lines[0].box[0] + cell.lines[0].box[2]) / 2
    return any(
        own.column_span == 1 and own.lines and own.lines[0].box[0] < middle < own.lines[0].box[2] for own in amounts
    )
