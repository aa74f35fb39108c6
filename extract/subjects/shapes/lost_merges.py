"""Blanks that stand for the value above them, in tables whose merged cells do not show."""

from dataclasses import replace
from itertools import groupby, pairwise

from extract.subjects.labels.group_traits import says_prepaid
from extract.subjects.shapes.ranges import measure_of
from extract.subjects.shapes.tables import DataRow, amounts_in, is_blank


def with_criteria_carried_down(rows: list[DataRow], name_columns: list[int]) -> list[DataRow]:
    """Criteria nest from left to right, so a blank repeats the row above until the row states something new."""
    # Where "no criterion" is written as a dash, a blank can mean nothing else.
    has_dashes = any(cell.text and is_blank(cell) for row in rows for cell in row.cells)
    result: list[DataRow] = []
    for row in rows:
        cells = list(row.cells)
        criteria = [column for column in range(len(cells)) if column > min(name_columns) and column not in name_columns]
        continues = bool(result) and result[-1].banners is row.banners and not any(map(says_prepaid, cells))
        for column in criteria if continues else ():
            above = result[-1].cells[column]
            if cells[column].text and cells[column].text != above.text:
                break
            differs_later = any(not is_blank(cells[other]) for other in criteria if other > column)
            if not cells[column].text and differs_later and measure_of(row.headers[column]):
                cells[column] = above if has_dashes else above.doubted()
        result.append(replace(row, cells=cells))
    return result


def with_prices_carried_down(rows: list[DataRow], price_columns: list[int]) -> list[DataRow]:
    """A price printed once for several groups. One blank among many prices is a missing price, and stays blank."""
    result = [replace(row, cells=list(row.cells)) for row in rows]
    for block in (list(alike) for _, alike in groupby(result, lambda row: id(row.banners))):
        for column in price_columns:
            blanks = sum(not row.cells[column].text for row in block)
            if blanks < 2 and len(block) > 2:
                continue
            for above, row in pairwise(block):
                if not row.cells[column].text and amounts_in(above.cells[column]):
                    row.cells[column] = above.cells[column].doubted()
    return result


def with_units_carried_down(rows: list[DataRow]) -> list[DataRow]:
    result: list[DataRow] = []
    for row in rows:
        cells = list(row.cells)
        for column, headers in enumerate(row.headers):
            if result and not cells[column].text and any(header.has("tables.unit") for header in headers):
                cells[column] = result[-1].cells[column].doubted()
        result.append(replace(row, cells=cells))
    return result
