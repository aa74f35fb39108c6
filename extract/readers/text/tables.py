"""Tables as transcripts write them: tab-separated, between pipes, or in HTML."""

import re
from html.parser import HTMLParser

from extract.pages import Cell, Table
from extract.readers.text.markup import plain

_RULE = re.compile(r"[-:=+|\s]+")
_PIPE = re.compile(r"(?<!\\)\|")
_NUMBER_THEN_TAB = re.compile(
    r"\s*(?:(?:\d{1,2}\.)+\d{0,2}|[IVX]{1,5}\.|§ ?\d{1,3}\.?|\(?\w{1,2}\)|[a-z]\.|[-–•])\t+[^\t]+"
)
WIDEST_SPAN = 60


def is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line)) and sum(map(line.count, "-=")) >= 3


def cells_of(line: str, *, in_table: bool) -> list[str] | None:
    """The cells of a line, or None if it is prose."""
    stripped = line.strip()
    if stripped.startswith("|") or stripped.count(" | ") >= (1 if in_table else 2):
        return _PIPE.split(stripped.removeprefix("|").removesuffix("|"))
    if "\t" not in line or (_NUMBER_THEN_TAB.fullmatch(line) and not (in_table and line.startswith("\t"))):
        return None
    return line.split("\t") if in_table or "\t" in stripped or (line.endswith("\t") and line[0] != "\t") else None


def table_of(rows: list[list[str]]) -> Table:
    cells = (
        Cell(plain(text).strip(), row, column) for row, texts in enumerate(rows) for column, text in enumerate(texts)
    )
    return Table(tuple(cells), merges_known=False)


def html_table(source: str) -> Table:
    parser = _TableParser()
    parser.feed(source)
    parser.close_cell()
    return Table(tuple(parser.cells))


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__(convert_charrefs=True)
        self.cells: list[Cell] = []
        self.taken: set[tuple[int, int]] = set()
        self.row, self.column = -1, 0
        self.spans: tuple[int, int] | None = None
        self.content: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.close_cell()
            self.row, self.column = self.row + 1, 0
        elif tag in ("td", "th"):
            self.close_cell()
            given = {name: int(value) for name, value in attrs if value and value.isdecimal() and len(value) < 4}
            rows, columns = (min(max(given.get(name, 1), 1), WIDEST_SPAN) for name in ("rowspan", "colspan"))
            self.spans = rows, columns
        elif tag in ("sub", "sup", "br"):
            self.content.append(f"<{tag}>")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th"):
            self.close_cell()
        elif tag in ("sub", "sup", "p", "li"):
            self.content.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        self.content.append(data)

    def close_cell(self) -> None:
        if self.spans:
            row = max(self.row, 0)
            while (row, self.column) in self.taken:
                self.column += 1
            rows, columns = self.spans
            self.cells.append(Cell(plain("".join(self.content)).strip(), row, self.column, rows, columns))
            self.taken |= {(row + down, self.column + across) for down in range(rows) for across in range(columns)}
        self.spans, self.content = None, []
