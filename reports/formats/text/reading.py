"""What was read from a document, for a person at a terminal."""

from collections.abc import Iterable

from rich import box
from rich.table import Table as RichTable
from rich.text import Text

from compliance.checking.completeness import omitted
from reports.catalogue import Catalogue
from reports.listings.reading import Block, ListedClause, ListedOutline, ListedParagraph, ListedTable
from reports.plain import flattened, one_line, shortened
from reports.terminal import Lines, draw
from reports.views.listings import ReadingView

INDENT = 2
FILE_WIDTH = 160
"""A table in a file or a pipe may be this wide before its cells wrap."""


def lay_out(lines: Lines, view: ReadingView) -> None:
    outline, page = view.record, _Page(lines, view.words)
    page.add_summary(outline)
    for name, blocks in (("decision", outline.decision), ("cover", outline.cover)):
        if blocks:
            page.add_part(name)
            page.add_blocks(blocks)
    if outline.contents:
        page.add_part("contents")
        for entry in outline.contents:
            page.lines.add(entry.title, label=f"{one_line(entry.number)} ", indent=INDENT)
    if outline.clauses:
        page.add_part("clauses")
        for clause in outline.clauses:
            page.add_clause(clause)
    if page.has_merges:
        page.lines.gap()
        page.lines.add(page.words.say("listings.merge_legend"), "dim")


class _Page:
    def __init__(self, lines: Lines, words: Catalogue) -> None:
        self.words = words
        self.lines = lines
        self.has_merges = False
        self._room = (lines.terminal_width or FILE_WIDTH) - INDENT
        self._page: int | None = None

    def add_summary(self, outline: ListedOutline) -> None:
        pages = [self.words.say("report.pages", count=outline.pages)] if outline.pages else []
        self.lines.add(" · ".join([outline.file, self.words.say(f"listings.form.{outline.form}"), *pages]), "bold")
        if outline.unread_pages:
            self.lines.add(self.words.say("reasons.pages_unread", pages=outline.unread_pages), "incomplete")
        for cause in dict.fromkeys(each.cause for each in outline.omissions):
            values = omitted([each for each in outline.omissions if each.cause == cause])
            key = "part_unread" if cause == "unread" else f"text_{cause}"
            self.lines.add(self.words.say(f"reasons.{key}", **values), "incomplete")

    def add_part(self, name: str) -> None:
        self.lines.gap()
        self.lines.add(self.words.say(f"listings.{name}"), "bold underline")

    def add_clause(self, clause: ListedClause) -> None:
        self.lines.gap()
        label, blocks = f"{one_line(clause.number)} ".lstrip(), list(clause.blocks)
        opening = blocks[0] if blocks and clause.title is None else None
        if isinstance(opening, ListedParagraph) and not opening.listed:
            self._mark_page(opening.page)
            self.lines.add(flattened(opening.text), label=label, label_style="bold")
            self._add_doubts(blocks.pop(0))
        else:
            self._mark_page(clause.page)
            self.lines.add(label + flattened(clause.title or ""), "bold")
        self.add_blocks(blocks)

    def add_blocks(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            self._mark_page(block.page)
            if isinstance(block, ListedTable):
                self._add_table(block)
            else:
                label = f"{one_line(block.item)}) " if block.item else "– " if block.listed else ""
                self.lines.add(flattened(block.text), label=label, indent=INDENT * (2 if label else 1))
            self._add_doubts(block)

    def _mark_page(self, page: int | None) -> None:
        if page and page > (self._page or 0):
            self._page = page
            self.lines.add(f"[{self.words.say('report.at_page', page=page)}]", "dim")

    def _add_doubts(self, block: Block) -> None:
        if block.doubtful:
            text = shortened(self.words.say("listings.doubtful", words=block.doubtful), 200)
            self.lines.add(f"({text})", "yellow", indent=INDENT * 2)

    def _add_table(self, table: ListedTable) -> None:
        rows = _with_merge_marks(table)
        self.has_merges |= bool(table.merged)
        columns = list(zip(*rows, strict=False))
        narrowest = [max(map(len, " ".join(column).split()), default=1) for column in columns]
        if sum(narrowest) + 3 * len(columns) + 1 > self._room:
            self._add_rows_as_lists(rows)
            return
        grid = RichTable(box=box.SQUARE, show_header=False, show_lines=True)
        for width in _column_widths(columns, narrowest, self._room - 3 * len(columns) - 1):
            grid.add_column(width=width, overflow="fold")
        for row in rows:
            grid.add_row(*map(Text, row))
        for line in draw(grid, width=self._room).splitlines():
            self.lines.add_as_is(" " * INDENT + line)

    def _add_rows_as_lists(self, rows: list[list[str]]) -> None:
        """For a table so wide that a grid would break its figures."""
        for number, row in enumerate(rows, 1):
            label = self.words.say("listings.row", number=number)
            self.lines.add(" | ".join(row), label=f"{label}: ", label_style="dim", indent=INDENT)


def _with_merge_marks(table: ListedTable) -> list[list[str]]:
    rows = [[one_line(flattened(text)) for text in row] for row in table.rows]
    for merge in table.merged:
        for row in range(merge.row, merge.row + merge.rows):
            for column in range(merge.column, min(merge.column + merge.columns, len(rows[row]))):
                if (row, column) != (merge.row, merge.column) and rows[row][column]:
                    rows[row][column] = "↑" if row > merge.row else "←"
    return rows


def _column_widths(columns: list[tuple[str, ...]], narrowest: list[int], room: int) -> list[int]:
    """Each column gets its longest word, and the room left goes first to those that need least to hold a line."""
    widths = list(narrowest)
    wanted = [max(map(len, column)) for column in columns]
    order = sorted(range(len(columns)), key=lambda place: wanted[place] - widths[place])
    for served, place in enumerate(order):
        share = (room - sum(widths)) // (len(order) - served)
        widths[place] += max(0, min(wanted[place] - widths[place], share))
    return widths
