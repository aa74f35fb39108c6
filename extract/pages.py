"""The page model that every reader yields.

Text is plain Unicode, with `_{...}` around a subscript, `^{...}` around a superscript and `(a)/(b)` for a stacked
fraction. A paragraph keeps the number or letter that opens it. Boxes are in points from the top left corner of the
page as a viewer shows it, before any turning or straightening that a reader did.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""

Form = Literal["text", "word", "pdf", "scan"]
Cause = Literal["struck", "invisible", "covered", "unread"]


@dataclass(frozen=True)
class Line:
    """One printed line, kept so that a quote can be found on its page."""

    text: str
    page: int
    box: Box


@dataclass(frozen=True)
class Paragraph:
    text: str
    lines: tuple[Line, ...] = ()
    doubtful: tuple[str, ...] = ()
    """Words of `text`, split at spaces, that were not read with certainty."""
    heading: bool = False
    """Bold throughout, larger than the body, or styled as a heading."""


@dataclass(frozen=True)
class Cell:
    """A cell at its top left place in the grid. Paragraphs within it are parted by a line feed."""

    text: str
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1
    lines: tuple[Line, ...] = ()
    doubtful: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    cells: tuple[Cell, ...]
    merges_known: bool = True
    """False where the form cannot show merged cells, so that a blank may belong to its neighbour."""

    @property
    def height(self) -> int:
        return max((cell.row + cell.row_span for cell in self.cells), default=0)

    @property
    def width(self) -> int:
        return max((cell.column + cell.column_span for cell in self.cells), default=0)

    def grid(self) -> list[list[Cell]]:
        """Every place with the cell that covers it; a merged cell stands at each of its places."""
        width = self.width
        grid: list[list[Cell | None]] = [[None] * width for _ in range(self.height)]
        for cell in self.cells:
            for row in grid[cell.row : cell.row + cell.row_span]:
                row[cell.column : cell.column + cell.column_span] = [cell] * cell.column_span
        return [[cell or Cell("", row, column) for column, cell in enumerate(cells)] for row, cells in enumerate(grid)]


Block = Paragraph | Table


@dataclass(frozen=True)
class Page:
    number: int | None
    """The place in the file from 1, or None for a form that has no pages."""
    form: Form
    blocks: tuple[Block, ...] = ()
    """In reading order, without running heads and page numbers where their position gives them away."""
    unread: bool = False
    """The page holds content that could not be made out."""


@dataclass(frozen=True)
class PageOmission:
    """Something that the file holds and the blocks do not: text with a figure that nobody sees, or an unread part."""

    cause: Cause
    text: str
    """For a part that could not be read, the words before it."""
    page: int | None = None
    box: Box | None = None


@dataclass(frozen=True)
class Document:
    pages: tuple[Page, ...] = field(default=())
    omissions: tuple[PageOmission, ...] = ()

    def blocks(self) -> Iterator[tuple[Page, Block]]:
        return ((page, block) for page in self.pages for block in page.blocks)
