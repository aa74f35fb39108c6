"""Mending the header of a table that a page break has cut, or whose words run on into the next row."""

import re

from extract.layout.passage import Passage, enclosing, filled_cells, joined
from extract.polish.amounts import whole_amounts
from extract.polish.hyphens import unhyphenated
from extract.polish.units import is_money, units

Row = list[Passage]

DEEPEST = 5
"""Rows of a header."""
_HANGS = re.compile(r"(?:\b(?:do|od|za|na|dla|bez|powyżej|poniżej|ponad|niż|oraz|[wz])|[^\W\d][/-]|\)/|[<>≤≥])$")


def is_header_alone(rows: list[Row]) -> bool:
    """A few rows of labels, and no values."""
    is_headed = any(cell.has("document.table_header") or cell.has("tables.money") for cell in rows[0])
    return len(rows) <= DEEPEST and is_headed and not any(_has_values(row) for row in rows)


def under_header(header: list[Row], rest: list[Row], repeated: int) -> list[Row]:
    """The whole table, from a header that ends a page and the rows that open the next. Empty if they do not fit."""
    if repeated and any(_is_entry(row, rest) for row in header[repeated:]):
        return []
    if repeated == len(header) or _starts_again(header, rest):
        # A banner may end the page, and it heads the first rows of the next.
        banners = [[row[0]] * len(rest[0]) for row in header[1:] if filled_cells(row) == row[:1] != header[0][:1]]
        first = next((index for index, row in enumerate(rest) if index and row[0].text and row[0] is not rest[0][0]), 1)
        again = any(banner[0].text == row[0].text for banner in banners for row in rest)
        return rest if again else [*rest[:first], *banners, *rest[first:]]
    rest = rest[repeated:]
    if not rest or len(rest[0]) == len(header[0]):
        return header + rest
    if len(rest[0]) > len(header[0]):
        columns = _by_place(header, rest) or _by_words(header, len(rest[0]))
        return [[row[column] for column in columns] for row in header] + rest if columns else []
    columns = _by_place(rest, header)
    return header + [[row[column] for column in columns] for row in rest] if columns else []


def with_whole_labels(rows: list[Row]) -> list[Row]:
    """A label that ends in an open bracket, a preposition or a hyphen goes on in the cell below it."""
    whole = [list(row) for row in rows[:1]]
    for index, row in enumerate(rows[1:], 1):
        has_own_label = index > 1 and row[0].text and row[0] is not rows[index - 1][0]
        if index > DEEPEST or has_own_label or _has_values(row) or any(whole_amounts(c.text) for c in whole[-1]):
            return whole + rows[index:]
        whole = _joined_below(whole, row)
    return whole


def _joined_below(header: list[Row], row: Row) -> list[Row]:
    pairs = list(zip(header[-1], row, strict=True))
    labels = {pair: _label(*pair) for pair in pairs if _goes_on(*pair, is_alone=row.count(pair[1]) == 1)}
    used = {below for _, below in labels}
    mended = [
        [labels.get(pair, cell) if cell is pair[0] else cell for cell, pair in zip(above, pairs, strict=True)]
        for above in header
    ]
    rest = [last if cell in used or cell is old else cell for last, (old, cell) in zip(mended[-1], pairs, strict=True)]
    is_spent = labels and all(cell is last or not cell.text for cell, last in zip(rest, mended[-1], strict=True))
    return mended if is_spent else [*mended, rest]


def _has_values(row: Row) -> bool:
    """An amount of money or a bare one, but not the number of a column."""
    amounts = (amount.figure for cell in row if len(cell.text) > 2 for amount in whole_amounts(cell.text))
    return any(not figure.unit or is_money(figure.unit) for figure in amounts)


def _is_entry(row: Row, rest: list[Row]) -> bool:
    """A row of the body that has no amounts: it has a symbol or a number that the next page does not repeat."""
    return len(filled_cells(row)) > 1 and any(
        any(map(str.isdigit, cell.text)) and not any(other.text.startswith(cell.text) for other in column)
        for cell, column in zip(row, zip(*rest, strict=True), strict=False)
    )


def _starts_again(header: list[Row], rest: list[Row]) -> bool:
    """The next page prints the header in full."""
    ours, theirs = ([cell.words.joined.rstrip() for cell in filled_cells(rows[0])] for rows in (header, rest))
    return len(ours) == len(theirs) > 1 and all(map(str.startswith, theirs, ours))


def _goes_on(above: Passage, below: Passage, *, is_alone: bool) -> bool:
    """A line across the whole table can only be told to end the label whose bracket it closes."""
    if below is above or not below.text or not above.text:
        return False
    is_open = sum(map(above.text.count, "[(")) > sum(map(above.text.count, "])"))
    is_closed_below = sum(map(below.text.count, "[(")) < sum(map(below.text.count, "])"))
    is_cut = bool(_HANGS.search(above.text[-12:])) or below.text.startswith(("/", "za h"))
    return (is_open and is_closed_below) or (is_cut and is_alone)


def _label(above: Passage, below: Passage) -> Passage:
    label = joined([above, below])
    label.text = unhyphenated(f"{above.text}\n{below.text}").replace("/\n", "/").replace("\n", " ")
    return label


def _by_place(narrow: list[Row], wide: list[Row]) -> list[int]:
    """For each column of the wider part, the column of the narrower one that spans it.

    A spanning label stands near the middle of its columns, so the runs are chosen to put it there.
    """
    few, many = _middles(narrow), _middles(wide)
    if not few or not many:
        return []
    best: dict[int, tuple[float, list[int]]] = {0: (0, [])}
    for column, middle in enumerate(few):
        best = {
            end: min(
                (cost + abs((many[start] + many[end - 1]) / 2 - middle), [*columns, *[column] * (end - start)])
                for start, (cost, columns) in best.items()
                if start < end
            )
            for end in range(column + 1, len(many) + 1)
        }
    return best[len(many)][1]


def _middles(rows: list[Row]) -> list[float]:
    """Where the text of each column stands. An empty column is put beside its neighbour."""
    boxes = [
        enclosing(line.box for row in rows for line in row[column].lines if row.count(row[column]) == 1)
        for column in range(len(rows[0]))
    ]
    middles = [(box[0] + box[2]) / 2 for box in boxes if box]
    if len(middles) < len(boxes) - 1 or not middles:
        return []
    gap = next((column for column, box in enumerate(boxes) if not box), None)
    if gap is not None:
        beside = middles[max(gap - 1, 0) : gap + 1]
        outwards = 0 if len(beside) > 1 else (middles[-1] - middles[0]) / len(middles) * (1 if gap else -1)
        middles.insert(gap, sum(beside) / len(beside) + outwards)
    return middles


def _by_words(header: list[Row], width: int) -> list[int]:
    """With no places to go by, the columns are known only if a single label can span several."""
    labels = [joined(list(dict.fromkeys(column))) for column in zip(*header, strict=True)]
    open_ended = [column for column, label in enumerate(labels) if column and not any(units(label.text))]
    spanning = [column for column in open_ended if labels[column].has("tables.spanning")] or open_ended
    if len(spanning) != 1:
        return []
    return sorted([*range(len(labels)), *spanning * (width - len(labels))])
