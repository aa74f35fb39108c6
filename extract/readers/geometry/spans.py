"""Merged cells in a table without vertical rules, inferred from short rules and from how text is centred."""

from bisect import bisect
from dataclasses import dataclass
from functools import cached_property

from extract.readers.geometry.columns import LinePart, is_quantity, is_value
from extract.readers.geometry.grid import GridCell
from extract.readers.geometry.lines import TextLine, box_around, lines_of
from extract.readers.geometry.rows import line_pairs, step
from extract.readers.geometry.rules import Ruling, median
from extract.readers.geometry.sheet import Word

_DEEPEST_HEADER = 5


@dataclass
class TableLayout:
    xs: list[float]
    ys: list[float]
    rules: list[Ruling]
    pieces: list[LinePart]
    walled: bool = False
    """The rows lie within one row of a ruled table, so they hold no header and their columns are known."""

    @cached_property
    def has_half_steps(self) -> bool:
        """Lines stand between other columns' lines, as they do when cells are centred from top to bottom."""
        return any(step(pair) < 0.85 for pair in line_pairs(self.pieces))

    def rows_at(self, line: TextLine) -> range:
        """Two rows where the line stands astride their edge."""
        last = len(self.ys) - 1
        reach = 0.15 * line.size
        return range(bisect(self.ys, line.middle - reach, 1, last) - 1, bisect(self.ys, line.middle + reach, 1, last))

    @cached_property
    def extents(self) -> list[tuple[float, float]]:
        return [self._extent(column) for column in range(len(self.xs) - 1)]

    def _extent(self, column: int) -> tuple[float, float]:
        """Where a column's text usually starts and ends."""
        own = [piece.line for piece in self.pieces if piece.columns == range(column, column + 1)]
        if not own:
            return self.xs[column], self.xs[column + 1]
        return median(line.left for line in own), median(line.right for line in own)

    def ruled_between(self, top: float, bottom: float, column: int) -> bool:
        middle = sum(self.extents[column]) / 2
        return any(top < rule.at < bottom and rule.start < middle < rule.end for rule in self.rules)

    def has_floor(self, row: int, column: int) -> bool:
        return self.ruled_between(self.ys[row + 1] - 2.6, self.ys[row + 1] + 2.6, column)


def with_spans(slots: list[GridCell], layout: TableLayout) -> list[GridCell]:
    table = _Table(slots, layout)
    for slot in [] if layout.walled else table.slots:
        table.widen(slot)
    for column in range(table.width):
        table.join_where_rule_breaks(column)
        table.deepen_header(column)
        table.deepen_centred(column)
    return table.filled()


class _Table:
    def __init__(self, slots: list[GridCell], layout: TableLayout) -> None:
        self._layout = layout
        self.height, self.width = len(layout.ys) - 1, len(layout.xs) - 1
        self._places: dict[tuple[int, int], GridCell] = {}
        for slot in sorted(slots, key=lambda slot: (slot.rows.start, slot.columns.start)):
            self._claim(slot, slot.rows, slot.columns)
        self._extents = layout.extents
        self._banners = {slot.rows.start for slot in self.slots if len(slot.columns) == self.width}
        self._header = 0 if layout.walled else next(filter(self._is_body, range(min(self.height, _DEEPEST_HEADER))), 1)

    @property
    def slots(self) -> list[GridCell]:
        return list({id(slot): slot for slot in self._places.values()}.values())

    def filled(self) -> list[GridCell]:
        places = ((row, column) for row in range(self.height) for column in range(self.width))
        return self.slots + [
            GridCell(range(r, r + 1), range(c, c + 1), []) for r, c in places if (r, c) not in self._places
        ]

    def _claim(self, slot: GridCell, rows: range, columns: range) -> None:
        """Give the places to the slot, and with them whatever stood there."""
        slot.absorb(GridCell(rows, columns, []))
        while others := [other for other in self._at(slot.rows, slot.columns) if other is not slot]:
            for other in others:
                slot.absorb(other)
                self._places.update({(row, column): slot for row in other.rows for column in other.columns})
        self._places.update({(row, column): slot for row in slot.rows for column in slot.columns})

    def _at(self, rows: range, columns: range) -> list[GridCell]:
        found = (self._places.get((row, column)) for row in rows for column in columns)
        return list({id(slot): slot for slot in found if slot}.values())

    def _is_free(self, slot: GridCell, rows: range, columns: range) -> bool:
        return all(other is slot for other in self._at(rows, columns))

    def _is_body(self, row: int) -> bool:
        """It holds values or is a banner. A row of groups' names, as in a transposed table, is still the header."""
        slots = [slot for slot in self._at(range(row, row + 1), range(self.width)) if slot.rows.start == row]
        values = [text for text in map(_text, slots) if is_value(text) or is_quantity(text)]
        names = len(values) > 1 and all(
            text[0].isupper() and len(text) > 1 and not set(text) & set("<>≤≥") for text in values
        )
        alone = len(self._at(range(row, row + 1), range(self.width))) == 1 and len(slots) == 1
        follows_header = row > 0 and len(self._at(range(row), range(self.width))) >= self.width
        return (bool(values) and not names) or (row > 0 and row in self._banners) or (alone and follows_header)

    def widen(self, slot: GridCell) -> None:
        first, last = slot.columns.start, slot.columns.stop
        while first and self._is_free(slot, slot.rows, range(first - 1, first)):
            first -= 1
        while last < self.width and self._is_free(slot, slot.rows, range(last, last + 1)):
            last += 1
        starts, stops = range(first, slot.columns.start + 1), range(slot.columns.stop, last + 1)
        options = [range(start, stop) for start in starts for stop in stops]
        if len(options) > 1:
            heading = slot.rows.stop < self._header
            self._claim(
                slot, slot.rows, self._header_span(slot, options) if heading else self._body_span(slot, options)
            )

    def _header_span(self, slot: GridCell, options: list[range]) -> range:
        below = range(slot.rows.stop, self._header)
        parts = self._subheadings(slot, below)
        options = [own for own in options if all(c in parts or c in slot.columns for c in own)]
        underlined = [own for own in options if len(own) < self.width and self._is_ruled_under(slot, own)]
        # The first column labels the rows, so a heading reaches over it only by its letters or by a rule.
        options = [own for own in options if own.start or not slot.columns.start] or [slot.columns]
        size = slot.words[0].size
        best = min(self._off_centre(slot, own) for own in options)
        centred = [own for own in underlined or options if self._off_centre(slot, own) < max(best + 0.4 * size, size)]
        if not underlined and self._is_flush_left(slot, below):
            return max((own for own in options if own.start == slot.columns.start), key=len, default=slot.columns)
        return max(centred or underlined or [slot.columns], key=len)

    def _subheadings(self, slot: GridCell, below: range) -> set[int]:
        """The columns whose next heading could be part of this one. A capital among lower case stands alone."""
        under = {column: self._at(below, range(column, column + 1)) for column in range(self.width)}
        capitals = {column: _text(own[0])[0].isupper() for column, own in under.items() if own}
        plain = not any(capitals.get(column) for column in slot.columns)
        return {column for column, capital in capitals.items() if not (capital and plain)}

    def _is_flush_left(self, slot: GridCell, below: range) -> bool:
        left, _, right, _ = box_around(slot.words)
        under = [box_around(other.words) for other in self._at(below, slot.columns[:1]) if other is not slot]
        return any(abs(box[0] - left) < 1 and abs(box[2] - right) > 1 for box in under)

    def _is_ruled_under(self, slot: GridCell, columns: range) -> bool:
        """A short rule under the slot covers just these columns."""
        middles = [sum(extent) / 2 for extent in self._extents]
        return any(
            abs(rule.at - self._layout.ys[slot.rows.stop]) < 2.6
            and range(bisect(middles, rule.start), bisect(middles, rule.end)) == columns
            for rule in self._layout.rules
        )

    def _body_span(self, slot: GridCell, options: list[range]) -> range:
        """A value that is out of line with its own column, and centred on several, belongs to them all."""
        left, _, right, _ = box_around(slot.words)
        usual = self._extents[slot.columns.start]
        if (
            len(slot.columns) == 1
            and min(abs(left - usual[0]), abs(right - usual[1]), self._off_centre(slot, slot.columns)) < 3
        ):
            return slot.columns
        best = min(options, key=lambda own: self._off_centre(slot, own))
        return best if self._off_centre(slot, best) < 0.6 * slot.words[0].size else slot.columns

    def _off_centre(self, slot: GridCell, columns: range) -> float:
        """The true edges are unknown, so the middle of the columns is reckoned in several ways."""
        left, _, right, _ = box_around(slot.words)
        first, last = self._extents[columns.start], self._extents[columns.stop - 1]
        edges = self._layout.xs[columns.start] + self._layout.xs[columns.stop]
        return min(abs(left + right - twice) / 2 for twice in (edges, first[0] + last[1], (sum(first) + sum(last)) / 2))

    def join_where_rule_breaks(self, column: int) -> None:
        """A rule that stops short of a column leaves a merged cell in it."""
        layout = self._layout
        broken = [
            not layout.has_floor(row, column) and any(layout.has_floor(row, other) for other in range(self.width))
            for row in range(self.height - 1)
        ]
        for row in [*range(self.height - 1), *reversed(range(self.height - 1))]:
            pair = range(row, row + 2)
            slots = self._at(pair, range(column, column + 1))
            if not broken[row] or not slots or row + 1 == self._header:
                continue
            if len(slots) == 2 and not self._could_be_one(slots[0], slots[1], in_header=row < self._header):
                continue
            if all(other.columns == slots[0].columns for other in self._at(pair, slots[0].columns)):
                self._claim(slots[0], pair, slots[0].columns)

    def _could_be_one(self, upper: GridCell, lower: GridCell, in_header: bool) -> bool:
        close = box_around(lower.words)[1] - box_around(upper.words)[3] < 0.3 * lower.words[0].size
        return (in_header or close) and not is_value(_text(upper)) and not is_value(_text(lower))

    def deepen_header(self, column: int) -> None:
        """In a header, a blank belongs to the heading over or under it."""
        for row in [*range(self._header - 1), *reversed(range(self._header - 1))]:
            pair = range(row, row + 2)
            slots = self._at(pair, range(column, column + 1))
            alone = len(slots) == 1 and self._is_free(slots[0], pair, slots[0].columns)
            if alone and not self._layout.has_floor(row, column):
                self._claim(slots[0], pair, slots[0].columns)

    def deepen_centred(self, column: int) -> None:
        """Between two rules or banners, text that is centred on blank rows covers them, if none is then left over."""
        start = self._header
        for row in range(self._header, self.height + 1):
            if row == self.height or row in self._banners or (row > start and self._layout.has_floor(row - 1, column)):
                for slot, rows in self._tiling(range(start, row), column):
                    self._claim(slot, rows, slot.columns)
                start = row + (row in self._banners)

    def _tiling(self, rows: range, column: int) -> list[tuple[GridCell, range]]:
        tiles: list[tuple[GridCell, range]] = []
        if len(self._at(rows, range(column, column + 1))) >= len(rows):
            return tiles
        start, heights = rows.start, self._heights(rows)
        for slot in self._at(rows, range(column, column + 1)):
            _, top, _, bottom = box_around(slot.words)
            options = [range(start, stop) for stop in range(max(slot.rows.stop, start + 1), rows.stop + 1)]
            errors = {
                own: abs(heights[own.start][0] + heights[own[-1]][1] - top - bottom) / 2
                for own in options
                if self._is_free(slot, own, slot.columns)
            }
            best = min(errors, key=errors.__getitem__, default=None)
            if best is None or (len(best) > len(slot.rows) and errors[best] > 0.4 * slot.words[0].size):
                break
            tiles.append((slot, best))
            start = best.stop
        off_line = [(slot, own) for slot, own in tiles if self._is_off_line(slot, heights)]
        # Text at the top of every other row would tile too, so a mix of tall and plain cells needs more proof.
        proven = off_line or self._layout.has_half_steps or all(len(own) > 1 for _, own in tiles)
        return tiles if start == rows.stop and proven else off_line

    def _is_off_line(self, slot: GridCell, heights: dict[int, tuple[float, float]]) -> bool:
        _, top, _, bottom = box_around(slot.words)
        above, below = heights.get(slot.rows.start, (top, bottom))
        return len(slot.rows) > 1 or not above - 1 < (top + bottom) / 2 < below + 1

    def _heights(self, rows: range) -> dict[int, tuple[float, float]]:
        """Where each row's text starts and ends, going by the columns that have the most cells of their own."""
        columns = [self._at(rows, range(column, column + 1)) for column in range(self.width)]
        most = max(map(len, columns))
        words: dict[int, list[Word]] = {row: [] for row in rows}
        for slot in (slot for own in columns if len(own) == most for slot in own if len(slot.rows) == 1):
            words[slot.rows.start] += slot.words
        ys = self._layout.ys
        return {row: box_around(own)[1::2] if own else (ys[row], ys[row + 1]) for row, own in words.items()}


def _text(slot: GridCell) -> str:
    return " ".join(line.text for line in lines_of(slot.words))
