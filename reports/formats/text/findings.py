"""A finding, with long quotes and tables cut."""

from reports.catalogue import Catalogue
from reports.plain import flattened, shortened
from reports.terminal import Lines
from reports.views.findings import FindingValues, FindingView
from reports.views.prose import table_lines

INDENT = 3
LABEL_WIDTH = 13
LONGEST_PAIR = 32
LONGEST_QUOTE = 120
LONGEST_QUOTED_VIOLATION = 440
MOST_ROWS = 4


def add_finding(lines: Lines, finding: FindingView, words: Catalogue) -> None:
    def field(label: str, text: str, style: str = "") -> None:
        if text:
            label = label.ljust(LABEL_WIDTH - 1) + " "
            lines.add(flattened(text), style, label=label, label_style="dim", indent=INDENT)

    lines.gap()
    heading = " · ".join(filter(None, (finding.place, finding.title, finding.since_baseline)))
    lines.add(heading, "bold", label=f"{finding.number}. {finding.label.upper()}  ", label_style=finding.tone)
    if finding.tone != "waived":
        lines.add(flattened(finding.message), indent=INDENT)
        if finding.quote:
            length = LONGEST_QUOTED_VIOLATION if finding.tone == "violation" else LONGEST_QUOTE
            quote = words.say("report.quoted", text=shortened(finding.quote, length))
            field(words.say("report.quote"), quote, "italic")
        if finding.table:
            _table(lines, finding.table, words)
        elif len(finding.found + finding.expected) > LONGEST_PAIR:
            field(words.say("report.found"), finding.found)
            field(words.say("report.expected"), finding.expected)
        elif finding.expected:
            due = f"{words.say('report.expected').lower()} {finding.expected}"
            field(words.say("report.found"), f"{finding.found or '—'} → {due}")
        for number, step in enumerate(finding.steps, 1):
            field(words.say("report.steps") if number == 1 else "", f"{number}) {step}")
        field(words.say("report.cells"), finding.cells)
        field(words.say("report.basis"), "; ".join(cited.text for cited in finding.basis))
        field(words.say("report.remedy"), finding.remedy)
        field(words.say("report.also"), "; ".join(other.place for other in finding.also))
        field(words.say("report.files"), ", ".join(finding.files))
    for mark in finding.marks:
        field(mark.label, mark.text)
    lines.add(finding.id, "dim", indent=INDENT)


def _table(lines: Lines, table: FindingValues, words: Catalogue) -> None:
    shown = len(table.rows) if len(table.rows) <= MOST_ROWS + 1 else MOST_ROWS
    if table.prose:
        for line in table_lines(table)[:shown]:
            lines.add(flattened(line), label="- ", indent=INDENT)
    else:
        rows = [[flattened(text) for text in row] for row in (("", *table.header[1:]), *table.rows[:shown])]
        longest, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        room = min(longest, max(LABEL_WIDTH, lines.width - INDENT - sum(widths) - 2 * len(widths)))
        for place, (label, *values) in enumerate(rows):
            label = label if len(label) <= room else shortened(label, room - 1)
            line = "  ".join([label.ljust(room), *map(str.rjust, values, widths)])
            lines.add_as_is(" " * INDENT + lines.paint(line, "" if place else "dim"))
    if left := len(table.rows) - shown:
        lines.add("… " + words.say("report.more_rows", count=left), "dim", indent=INDENT)
