"""The page of a comparison."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.comparing.results import Matrix, MatrixCell, MatrixRow, PeerReport, Series
from reports import locale
from reports.peers.benchmarks import benchmark_blocks
from reports.peers.changes import charge_of, market_of
from reports.peers.labels import labels_of
from reports.peers.page import Block, Callout, Cell, Findings, Folded, Page, Section, Table, Text
from reports.peers.phrases import NOTHING, Phrases, messages
from reports.views.documents import DocumentView, counts_of, file_name, tally
from reports.views.findings import FindingView, finding_views

MATRIX_COLUMNS = 12
SIGNS = {"present": "✓", "absent": "✗", "unknown": "?"}


def comparison_page(report: PeerReport) -> Page:
    say, labels = Phrases(report.lang), labels_of(report.tariffs)
    numbers = {peer.file: number for number, peer in enumerate(report.tariffs, 1)}
    counts = counts_of(report.cross_findings, say.words)
    documents = {each.file: DocumentView(each, say.words) for each in report.documents}
    errors = [f"{view.name}: {view.error}" for view in documents.values() if view.error]
    gaps = [f"{view.name}: {gap}" for view in documents.values() for gap in view.gaps]
    found = sum(count.count for count in counts if count.tone != "waived")
    gravest = next((count.tone for count in counts if count.count and count.tone != "waived"), None)
    findings = [_finding(each) for each in finding_views(report.cross_findings, say.words)]
    sections = [
        Section(say("tariffs"), [_tariffs(report, documents, labels, say), Text(say("own_findings_legend"))]),
        Section(say.words.say("report.cross_findings"), [Findings(findings)] if findings else []),
        Section(say("bills"), benchmark_blocks(report, labels, say)),
        Section(say("series"), [block for each in report.series for block in _series(each, report, say)]),
        Section(say("matrix"), [block for each in report.matrices for block in _matrix(each, numbers, labels, say)]),
    ]
    return Page(
        eyebrow=say("compare_title"),
        title=say("compared", count=len(report.tariffs)),
        facts=(),
        tone=gravest or ("incomplete" if errors or gaps or len(report.tariffs) < 2 else "clean"),
        headline=say("nothing_to_compare") if len(report.tariffs) < 2 else say("cross_count", count=found),
        counts=[count for count in counts if count.tone != "violation"],
        callouts=[
            Callout("error", say("unread_files"), errors),
            Callout("incomplete", say.words.say("report.gaps"), gaps),
            Callout("note", say.words.say("report.notices"), messages(report.notices)),
        ],
        sections=[section for section in sections if section.blocks],
        footer=[say("price_is_no_violation"), say("doubt_legend"), say("made_by", version=report.program_version)],
    )


def row_name(row: MatrixRow, say: Phrases) -> str:
    return say.name(f"clause_on_{row.name}" if row.subject == "clauses" else row.name)


def _finding(view: FindingView) -> FindingView:
    """A peer's or a predecessor's figure is not a value due, so it is shown only in the message."""
    record = view.record
    view = replace(view, files=tuple(map(file_name, view.files)))
    is_due = record.key in ("law", "stale") and bool(record.provisions)
    return view if is_due else replace(view, rows=(), found="", expected="")


def _tariffs(report: PeerReport, documents: dict[str, DocumentView], labels: dict[str, str], say: Phrases) -> Table:
    header = [say.words.say("report.number"), say("tariff"), say.words.say("report.decision"), say("scope"), say("own")]
    rows: list[list[str | Cell]] = []
    for number, peer in enumerate(report.tariffs, 1):
        view = documents[peer.file]
        rows.append([
            str(number),
            Cell(labels[peer.file], view.name),
            peer.date.isoformat() if peer.date else NOTHING,
            Cell(say.joined(*map(say.words.name, peer.activities)), say.joined(*map(say.words.name, peer.gases))),
            Cell(tally(view.counts) or view.verdict, tone=view.tone),
        ])  # fmt: skip
    return Table(header, rows, style="tariffs")


def _series(series: Series, report: PeerReport, say: Phrases) -> Iterator[Block]:
    dates = {peer.file: peer.date for peer in report.tariffs if peer.file in series.files}
    when = {file: locale.date(day, say.lang) if day else file_name(file) for file, day in dates.items()}
    yield Text(say.joined(series.operator), "heading")
    yield Text(say("series_legend", dates=[when[file] for file in series.files]))
    markets: dict[str, list[list[str | Cell]]] = {}
    for step in series.steps:
        percents: dict[str, dict[str, Cell]] = {}
        for change in (change for change in step.bills if change.percent is not None):
            charge = charge_of(change)
            percents.setdefault(market_of(charge, say), {})[charge.customer] = say.change(change.percent)
        label = " → ".join(str(dates[file] or file_name(file)) for file in (step.old, step.new))
        for market, cells in percents.items():
            markets.setdefault(market, []).append(
                [label, *(cells.get(each.name, NOTHING) for each in report.customers)]
            )
    names = [say.name(customer.name) for customer in report.customers]
    for market, rows in markets.items():
        yield Table([market, *names], rows, numbers=range(1, len(names) + 1), style="wide")


def _matrix(matrix: Matrix, numbers: dict[str, int], labels: dict[str, str], say: Phrases) -> Iterator[Block]:
    yield Text(say.name(matrix.state) or say("no_law"), "heading")
    uneven = [row for row in matrix.rows if any(cell and cell.presence == "absent" for cell in row.cells)]
    if uneven:
        rows = [_summary(row, matrix, labels, say) for row in uneven]
        yield Table([say("item"), say("have_it"), say("lack_it")], rows, numbers=[1], style="summary")
    else:
        yield Text(say("matrix_even"), "plain")
    tables: list[Block] = [Text(say("matrix_legend"))]
    for start in range(0, len(matrix.files), MATRIX_COLUMNS):
        part = slice(start, start + MATRIX_COLUMNS)
        header = [say("item"), *(Cell(f"{numbers[file]}. {labels[file]}") for file in matrix.files[part])]
        cells = [
            [_item(row, say), *(_cell(cell, bool(row.lacking), say) for cell in row.cells[part])] for row in matrix.rows
        ]
        tables.append(Table(header, cells, numbers=range(1, len(header)), style="matrix"))
    yield Folded(say("whole_matrix", count=len(matrix.rows)), tables)


def _item(row: MatrixRow, say: Phrases) -> Cell:
    units = dict.fromkeys(say.unit(cell.unit) for cell in row.cells if cell and cell.unit)
    return Cell(row_name(row, say), say.joined(say(f"one.{row.subject}"), *units))


def _summary(row: MatrixRow, matrix: Matrix, labels: dict[str, str], say: Phrases) -> list[str | Cell]:
    presences = {file: cell.presence for file, cell in zip(matrix.files, row.cells, strict=True) if cell}
    without = [labels[file] for file, presence in presences.items() if presence == "absent"]
    having = sum(presence == "present" for presence in presences.values())
    shown = say("and_others", names=without[:MATRIX_COLUMNS], count=len(without[MATRIX_COLUMNS:]))
    item = Cell(row_name(row, say), say(f"one.{row.subject}"))
    return [item, f"{having} / {having + len(without)}", Cell(shown, tone="marked" if row.lacking else "")]


def _cell(cell: MatrixCell | None, usual: bool, say: Phrases) -> Cell:
    if cell is None:
        return Cell("")
    if cell.value is not None:
        return Cell(locale.number(cell.value, say.lang))
    return Cell(SIGNS[cell.presence], tone="marked" if usual and cell.presence == "absent" else "")
