"""A page for a terminal. Charts and folded details are left to the HTML."""

from reports.catalogue import Catalogue
from reports.formats.text.findings import add_finding
from reports.plain import one_line
from reports.terminal import STYLES, Lines, draw
from reports.views.documents import tally
from reports.views.page import (
    Block,
    Callout,
    Findings,
    Folded,
    PageView,
    Redline,
    ShownCell,
    ShownSection,
    ShownTable,
    ShownText,
    cell_of,
)
from reports.views.prose import redline

TONES = STYLES | {"marked": "bold yellow", "rise": "red", "fall": "green"}
MOST_NUMBER_COLUMNS = 5
LONGEST_WORD = 14


def lay_out(lines: Lines, view: PageView) -> None:
    page, words = view.page(), view.words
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


def add_section(lines: Lines, section: ShownSection, words: Catalogue) -> None:
    lines.gap()
    lines.add(section.title.upper(), "bold")
    for block in section.blocks:
        _block(lines, block, words)


def _block(lines: Lines, block: Block, words: Catalogue) -> None:
    if isinstance(block, ShownTable):
        for part in _parts(block, lines.width):
            lines.gap()
            for line in _table(part, lines.width if lines.terminal_width else None).splitlines():
                lines.add_as_is(line)
        lines.gap()
    elif isinstance(block, ShownText):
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


def _parts(table: ShownTable, room: int) -> list[ShownTable]:
    """A table too wide for whole words and numbers is cut into several, each with the first column."""
    widths = [_least_width(table, place) + 2 for place in range(len(table.header))]
    most = MOST_NUMBER_COLUMNS if table.style == "wide" else len(widths)
    groups: list[list[int]] = [[0]]
    for place in range(1, len(widths)):
        last = groups[-1]
        if len(last) > most or (len(last) > 1 and sum(widths[each] for each in (*last, place)) > room + 2):
            groups.append([0])
        groups[-1].append(place)
    parts = []
    for group in groups:
        header, *rows = ([row[place] for place in group] for row in (table.header, *table.rows))
        numbers = [column for column, place in enumerate(group) if place in table.numbers]
        parts.append(ShownTable(header, rows, numbers, table.totals, table.style))
    return parts


def _least_width(table: ShownTable, place: int) -> int:
    heading, *texts = (one_line(cell_of(row[place]).text) for row in (table.header, *table.rows))
    if place in table.numbers:
        return max(map(len, [*heading.split(" "), *texts]))
    return min(LONGEST_WORD, max(len(word) for text in (heading, *texts) for word in text.split(" ")))


def _table(table: ShownTable, width: int | None) -> str:
    from rich import box
    from rich.table import Table as Grid
    from rich.text import Text as Styled

    def styled(content: str | ShownCell, place: int) -> Styled:
        cell = cell_of(content)
        text = Styled(one_line(cell.text), TONES.get(cell.tone, ""))
        # A terminal has no small print, so the notes that only repeat the user's own figures are left out.
        if cell.note and place not in table.numbers and table.style != "effect":
            text.append(f" ({one_line(cell.note)})" if table.style == "summary" else f"\n{one_line(cell.note)}", "dim")
        return text

    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, header_style="dim")
    for place, heading in enumerate(table.header):
        title = one_line(cell_of(heading).text)
        if place in table.numbers:
            grid.add_column(title, justify="right", width=_least_width(table, place), overflow="fold")
        else:
            grid.add_column(title, overflow="fold")
    for number, row in enumerate(table.rows):
        is_total = number >= len(table.rows) - table.totals
        grid.add_row(*(styled(cell, place) for place, cell in enumerate(row)), style="bold" if is_total else None)
    return draw(grid, width=width)
