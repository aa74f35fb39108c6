"""The report for a terminal: short, and readable at 80 columns."""

from compliance.results import Report
from reports.catalogue import Catalogue
from reports.plain import flattened, shortened
from reports.render import RenderOptions
from reports.terminal import Lines
from reports.views.documents import DocumentView, ReportView, tally
from reports.views.findings import FindingView, Table
from reports.views.prose import table_lines

INDENT = 3
LABEL_WIDTH = 13
LONGEST_PAIR = 32
LONGEST_QUOTE = 120
LONGEST_QUOTED_VIOLATION = 440
MOST_ROWS = 4


def write(report: Report, options: RenderOptions) -> bytes:
    view, lines = ReportView(report), Lines(options.width)
    words = view.words
    for place, document in enumerate(view.documents):
        if place:
            _divide(lines)
        _document(lines, document, words)
    if view.cross_findings:
        _divide(lines)
        lines.add(words.say("report.cross_findings"), "bold")
        for finding in view.cross_findings:
            add_finding(lines, finding, words)
    if len(view.documents) > 1:
        _divide(lines)
        _summary(lines, view)
    if checked := [document for document in view.documents if not document.error]:
        lines.gap()
        lines.add(checked[0].limits, "dim")
    return str(lines).encode()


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
        field(words.say("report.basis"), "; ".join(cited.text for cited in finding.basis))
        field(words.say("report.remedy"), finding.remedy)
        field(words.say("report.also"), "; ".join(other.place for other in finding.also))
        field(words.say("report.files"), ", ".join(finding.files))
    for mark in finding.marks:
        field(mark.label, mark.text)
    lines.add(finding.id, "dim", indent=INDENT)


def _document(lines: Lines, document: DocumentView, words: Catalogue) -> None:
    lines.gap()
    if document.error:
        lines.add(document.file, "bold")
        lines.add(f"{document.verdict}. {document.error}", "error")
        return
    lines.add(document.title, "bold")
    for line in filter(
        None, (document.subtitle, document.file if document.file != document.title else "", document.law)
    ):
        lines.add(line, "dim")
    for finding in document.findings:
        add_finding(lines, finding, words)
    _list(lines, words.say("report.mended"), [f"{each.place} · {each.title}" for each in document.mended], "clean")
    _list(lines, words.say("report.gaps"), list(document.gaps), "incomplete")
    for group in document.outcomes:
        if group.status == "undetermined" and len(group.rules) <= MOST_ROWS and not document.gaps:
            _list(lines, group.label, [f"{rule.title}: {rule.reason}" for rule in group.rules], "bold")
    _list(lines, words.say("report.notices"), list(document.notices), "bold")
    # The verdict comes last, since that is what stays on the screen.
    lines.gap()
    lines.add(f"{document.verdict}.", document.tone)
    totals = {"findings": tally(document.counts), "baseline": document.baseline, "rules": document.coverage}
    for key, text in totals.items():
        if text:
            lines.add(f"{words.say(f'report.{key}')} – {text}.")


def _table(lines: Lines, table: Table, words: Catalogue) -> None:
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


def _list(lines: Lines, heading: str, items: list[str], style: str) -> None:
    if items:
        lines.gap()
        lines.add(heading, style)
        for item in items:
            lines.add(item, label="- ", indent=1)


def _summary(lines: Lines, view: ReportView) -> None:
    size = view.words.say("report.batch_size", count=len(view.documents))
    lines.add(" · ".join(filter(None, (size, tally(view.counts)))), "bold")
    width = min(32, max(len(document.name) for document in view.documents))
    for document in view.documents:
        verdict = document.verdict if document.tone in ("error", "incomplete", "clean") else ""
        result = "; ".join(filter(None, (verdict, tally(document.counts))))
        lines.add(result, document.tone, label=f"{document.name:<{width}}  ", indent=1)


def _divide(lines: Lines) -> None:
    lines.gap()
    lines.add("─" * lines.width, "dim")
