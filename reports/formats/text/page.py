"""A page for a terminal. Charts and folded details are left to the HTML."""

from reports.catalogue import Catalogue
from reports.formats.text.findings import add_finding
from reports.plain import one_line
from reports.terminal import STYLES, Lines, draw
from reports.views.documents import tally
from reports.views.page import Block, Callout, Cell, Findings, Folded, Page, Redline, Section, Table, Text, cell_of
from reports.views.prose import redline

TONES = STYLES | {"marked": "bold yellow", "rise": "red", "fall": "green"}
MOST_NUMBER_COLUMNS = 5


def add_page(lines: Lines, page: Page, words: Catalogue) -> None:
    lines.add(f"{page.eyebrow}: {page.title}", "bold")
    label_width = max((len(fact.label) for fact in page.facts), default=0) + 2
    for fact in page.facts:
        lines.add(fact.text, label=fact.label.ljust(label_width), label_style="dim")
    for section in page.sections:
        add_section(lines, section, words)
    # The result comes last, since that is what stays on the screen.
    for callout in page.callouts:
        _block(lines, callout, words)
    lines.gap()
    lines.add(f"{page.headline}.", page.tone)
    if counts := tally(page.counts):
        lines.add(f"{counts}.")


def add_section(lines: Lines, section: Section, words: Catalogue) -> None:
    lines.gap()
    lines.add(section.title.upper(), "bold")
    for block in section.blocks:
        _block(lines, block, words)


def _block(lines: Lines, block: Block, words: Catalogue) -> None:
    if isinstance(block, Table):
        for part in _parts(block):
            lines.gap()
            for line in _table(part, lines.width if lines.terminal_width else None).splitlines():
                lines.add_as_is(line)
        lines.gap()
    elif isinstance(block, Text):
        if block.style == "heading":
            lines.gap()
        style = {"heading": "bold", "note": "dim"}.get(block.style, "")
        lines.add(block.text, style, label="- " if block.style == "item" else "")
    elif isinstance(block, Callout):
        lines.add_list(block.heading, block.items, block.tone)
    elif isinstance(block, Findings):
        for finding in block.findings:
            add_finding(lines, finding, words)
    elif isinstance(block, Redline):
        lines.gap()
        lines.add(block.heading, "bold")
        lines.add(redline(block.pieces), indent=3)
    elif isinstance(block, Folded):
        lines.add(words.say("peers.see_html", summary=block.summary), "dim")


def _parts(table: Table) -> list[Table]:
    """A table with a column for each of many customers is cut into several."""
    if table.style != "wide":
        return [table]
    parts = []
    for start in range(1, len(table.header), MOST_NUMBER_COLUMNS):
        header, *rows = ([row[0], *row[start : start + MOST_NUMBER_COLUMNS]] for row in (table.header, *table.rows))
        parts.append(Table(header, rows, table.numbers, table.totals, table.style))
    return parts


def _table(table: Table, width: int | None) -> str:
    from rich import box
    from rich.table import Table as Grid
    from rich.text import Text as Styled

    def styled(content: str | Cell, place: int) -> Styled:
        cell = cell_of(content)
        text = Styled(one_line(cell.text), TONES.get(cell.tone, ""))
        # A terminal has no small print, so the notes that only repeat the user's own figures are left out.
        shown = cell.note and place not in table.numbers and table.style != "effect"
        return (
            text.append(f" ({one_line(cell.note)})" if table.style == "summary" else f"\n{one_line(cell.note)}", "dim")
            if shown
            else text
        )

    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, header_style="dim")
    for place, heading in enumerate(table.header):
        title = one_line(cell_of(heading).text)
        if place in table.numbers:
            texts = [*title.split(" "), *(cell_of(row[place]).text for row in table.rows)]
            grid.add_column(title, justify="right", width=max(map(len, texts)), overflow="fold")
        else:
            grid.add_column(title, overflow="fold")
    for number, row in enumerate(table.rows):
        is_total = number >= len(table.rows) - table.totals
        grid.add_row(*(styled(cell, place) for place, cell in enumerate(row)), style="bold" if is_total else None)
    return draw(grid, width=width)
