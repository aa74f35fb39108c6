"""What a PDF page or a scan shows before any layout is known."""

from dataclasses import dataclass, field

from extract.pages import Box, Form


@dataclass(slots=True)
class Word:
    """A run of characters of one size on one baseline. A subscript is a word of its own."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    baseline: float
    size: float
    bold: bool = False
    certain: bool = True
    spaced: bool = True
    """A space is known to follow. Otherwise the gap to the next word decides."""


@dataclass(slots=True)
class Stroke:
    """A horizontal or vertical line: a table rule, an underline or a fraction bar."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(slots=True)
class Sheet:
    """One page, turned upright and straightened, in points from its top left corner."""

    number: int
    form: Form
    width: float
    height: float
    words: list[Word]
    strokes: list[Stroke]
    to_page: tuple[float, float, float, float, float, float] = (1, 0, 0, 0, 1, 0)
    """The affine map (a, b, c, d, e, f) back to the page as shown: x' = ax + by + c, y' = dx + ey + f."""
    unread: bool = False
    shades: list[Box] = field(default_factory=list)
    """Filled areas, such as the background of a table's header."""

    def on_page(self, box: Box) -> Box:
        a, b, c, d, e, f = self.to_page
        if self.to_page == (1, 0, 0, 0, 1, 0):
            return round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)
        corners = [(x, y) for x in box[0::2] for y in box[1::2]]
        xs = [a * x + b * y + c for x, y in corners]
        ys = [d * x + e * y + f for x, y in corners]
        return round(min(xs), 1), round(min(ys), 1), round(max(xs), 1), round(max(ys), 1)
