"""From a PDF's own coordinates to those of a sheet on which the text stands upright."""

from typing import NamedTuple

from extract.pages import Box

Matrix = tuple[float, float, float, float, float, float]
"""As in PDF: x' = ax + cy + e, y' = bx + dy + f."""


def apply(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def chain(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    linear = (*then[:4], 0.0, 0.0)
    return (*apply(linear, a, b), *apply(linear, c, d), *apply(then, e, f))


def bounds(matrix: Matrix, box: Box) -> Box:
    xs, ys = zip(*(apply(matrix, x, y) for x in box[0::2] for y in box[1::2]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


class Frame(NamedTuple):
    visible: Box
    """Left, bottom, right and top of the page in the PDF's coordinates."""
    turns: int
    """Clockwise quarter turns that bring the text upright."""

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.visible
        return (top - bottom, right - left) if self.turns % 2 else (right - left, top - bottom)

    @property
    def matrix(self) -> Matrix:
        left, bottom, right, top = self.visible
        return (
            (1, 0, 0, -1, -left, top),
            (0, 1, 1, 0, -bottom, -left),
            (-1, 0, 0, 1, right, -bottom),
            (0, -1, -1, 0, top, right),
        )[self.turns]

    def share(self, boxes: list[Box]) -> float:
        """How much of the sheet the boxes take."""
        width, height = self.size
        area = sum(
            max(min(right, width) - max(left, 0), 0) * max(min(bottom, height) - max(top, 0), 0)
            for left, top, right, bottom in boxes
        )
        return area / max(width * height, 1)

    def to_shown(self, shown_turns: int) -> tuple[float, float, float, float, float, float]:
        """The map of `Sheet.to_page`, for a page that a viewer turns by `shown_turns`."""
        width, height = self.size
        return (
            (1, 0, 0, 0, 1, 0),
            (0, -1, height, 1, 0, 0),
            (-1, 0, width, 0, -1, height),
            (0, 1, 0, -1, 0, width),
        )[(shown_turns - self.turns) % 4]
