"""The sections on customers' yearly bills, and on which tariffs have which clauses and fees."""

from collections.abc import Collection, Iterator, Sequence

from compliance.comparing.results import Benchmark, Matrix, MatrixCell, MatrixRow, PeerBill, PeerReport
from extract.collecting import grouped
from reports import locale
from reports.views.charts import Bar, Chart, bar_chart, most_telling
from reports.views.page import Block, Charts, Folded, ShownCell, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases
from rules.peers.outliers import FEWEST_OPERATORS

COLUMNS = 12
SIGNS = {"present": "✓", "absent": "✗", "unknown": "?"}


def benchmark_blocks(report: PeerReport, labels: dict[str, str], say: Phrases) -> list[Block]:
    cohorts = grouped(report.benchmarks, lambda benchmark: _title(benchmark, say))
    if not cohorts:
        return []
    blocks: list[Block] = [say.customers(report.customers)]
    alone: list[Block] = []
    if not any(benchmark.enough_peers for benchmark in report.benchmarks):
        blocks.append(ShownText(say("too_few", needed=FEWEST_OPERATORS, customers=[])))
    opening = len(blocks)
    for title, cohort in cohorts.items():
        has_peers = len({bill.file for benchmark in cohort for bill in benchmark.bills}) > 1
        (blocks if has_peers else alone).extend(_cohort(title, cohort, report, labels, say))
    # Beside real comparisons, a tariff with no peer is only a detail.
    if alone and len(blocks) > opening:
        return [*blocks, Folded(say("without_peers"), alone)]
    return [*blocks, *alone]


def _title(benchmark: Benchmark, say: Phrases) -> str:
    gas = say.words.name(benchmark.gas) if benchmark.gas else say("gas_unknown")
    period = say("decided", first=benchmark.first_day, last=benchmark.last_day)
    return say.joined(say.name(benchmark.activity), gas, period)


def _cohort(
    title: str, cohort: Sequence[Benchmark], report: PeerReport, labels: dict[str, str], say: Phrases
) -> Iterator[Block]:
    yield ShownText(title, "heading")
    bills = [bill for benchmark in cohort for bill in benchmark.bills]
    if priced := [benchmark for benchmark in cohort if benchmark.operators]:
        yield _table(priced, labels, say)
    few = [each.customer for each in priced if not each.enough_peers]
    if few and any(benchmark.enough_peers for benchmark in report.benchmarks):
        yield ShownText(say("too_few", needed=FEWEST_OPERATORS, customers=few if len(few) < len(priced) else []))
    if any(bill.outlier for bill in bills):
        yield ShownText(say("outlier_legend"))
    converted: dict[str, dict[str, None]] = {}
    for bill in bills:
        if bill.conversion:
            text = say.conversion(bill.conversion.model_copy(update={"source": None}))
            converted.setdefault(text, {})[labels[bill.file]] = None
    for text, names in converted.items():
        yield ShownText(text if len(converted) == 1 else f"{say.some(list(names))}: {text}")
    lacks = [
        [_label(bill, labels, say), say.name(bill.customer), bill.missing.message] for bill in bills if bill.missing
    ]
    if not priced:
        yield from (ShownText(text, "plain") for text in dict.fromkeys(lack[-1] for lack in lacks))
    elif lacks:
        table = ShownTable([say("tariff"), say("customer"), say("missing")], lacks)
        yield Folded(say("bills_missing", count=len(lacks)), [table])
    described = {customer.name: say.customer(customer) for customer in report.customers}
    charted = [each for each in priced if sum(bill.net is not None for bill in each.bills) > 1]
    yield Charts([_chart(title, each, described[each.customer], labels, say) for each in charted])


def _label(bill: PeerBill, labels: dict[str, str], say: Phrases) -> str:
    return say.joined(labels[bill.file], bill.area)


def _table(cohort: Sequence[Benchmark], labels: dict[str, str], say: Phrases) -> ShownTable:
    lines: dict[tuple[str, str | None], dict[str, ShownCell]] = {}
    for benchmark in cohort:
        for bill in (bill for bill in benchmark.bills if bill.net is not None):
            text = ("! " if bill.outlier else "") + say.number(bill.net, 0, certain=bill.certain)
            cell = ShownCell(text, say.joined(bill.group), "marked" if bill.outlier else "")
            lines.setdefault((bill.file, bill.area), {})[bill.customer] = cell
    order = {file: place for place, file in enumerate(labels)}
    rows: list[list[str | ShownCell]] = [
        [ShownCell(labels[file], say.joined(area)), *(cells.get(each.customer, NOTHING) for each in cohort)]
        for (file, area), cells in sorted(lines.items(), key=lambda line: (order[line[0][0]], line[0][1] or ""))
    ]
    has_median = any(each.median for each in cohort)
    if has_median:
        rows.append([say("median"), *(say.number(each.median, 0) for each in cohort)])
    header = [say("zloty_a_year"), *(say.name(each.customer) for each in cohort)]
    return ShownTable(header, rows, numbers=range(1, len(header)), totals=int(has_median), style="wide")


def _chart(market: str, benchmark: Benchmark, customer: str, labels: dict[str, str], say: Phrases) -> Chart:
    bars = []
    for bill in benchmark.bills:
        if bill.net is not None:
            text = say.number(bill.net, 0, certain=bill.certain)
            bars.append(Bar(_label(bill, labels, say), bill.net, text, "marked" if bill.outlier else "plain"))
    shown = most_telling(bars)
    notes = [say("chart_note", market=market, customer=customer)]
    if any(bar.tone == "marked" for bar in shown):
        notes.append(say("chart_outliers"))
    if len(shown) < len(bars):
        notes.append(say("bars_shown", shown=len(shown), count=len(bars)))
    median = benchmark.median if benchmark.operators > 2 else None
    line = Bar(say("median").lower(), median, say.number(median, 0)) if median else None
    title = say("chart_title", customer=say.name(benchmark.customer))
    return bar_chart(title, " ".join(notes), shown, say.lang, reference=line)


def matrix_blocks(
    matrix: Matrix, labels: dict[str, str], out: Collection[tuple[str, str]], say: Phrases
) -> Iterator[Block]:
    """`out` holds the file and the item of each value that a finding is about."""
    yield ShownText(say.name(matrix.state) or say("no_law"), "heading")
    if uneven := [row for row in matrix.rows if any(cell and cell.presence == "absent" for cell in row.cells)]:
        rows = [_summary(row, matrix, labels, say) for row in uneven]
        yield ShownTable([say("item"), say("have_it"), say("lack_it")], rows, numbers=[1], style="summary")
    else:
        yield ShownText(say("matrix_even"), "plain")
    lines = [_line(row, matrix, out, say) for row in matrix.rows]
    tables: list[Block] = [ShownText(say("matrix_legend"))]
    for start in range(0, len(matrix.files), COLUMNS):
        header = [say("item"), *(labels[file] for file in matrix.files[start : start + COLUMNS])]
        part = [[item, *cells[start : start + COLUMNS]] for item, *cells in lines]
        tables.append(ShownTable(header, part, numbers=range(1, len(header)), style="matrix"))
    yield Folded(say("whole_matrix", count=len(matrix.rows)), tables)


def row_name(row: MatrixRow, say: Phrases) -> str:
    return say.name(f"clause_on_{row.name}" if row.subject == "clauses" else row.name)


def _summary(row: MatrixRow, matrix: Matrix, labels: dict[str, str], say: Phrases) -> list[str | ShownCell]:
    presences = {file: cell.presence for file, cell in zip(matrix.files, row.cells, strict=True) if cell}
    without = [labels[file] for file, presence in presences.items() if presence == "absent"]
    having = sum(presence == "present" for presence in presences.values())
    lacking = ShownCell(say.some(without), tone="marked" if row.lacking else "")
    return [ShownCell(row_name(row, say), say(f"one.{row.subject}")), f"{having} / {having + len(without)}", lacking]


def _line(row: MatrixRow, matrix: Matrix, out: Collection[tuple[str, str]], say: Phrases) -> list[ShownCell]:
    units = dict.fromkeys(say.unit(cell.unit) for cell in row.cells if cell and cell.unit)
    cells = [ShownCell(row_name(row, say), say.joined(say(f"one.{row.subject}"), *(units if len(units) == 1 else ())))]
    for file, cell in zip(matrix.files, row.cells, strict=True):
        is_marked = file in row.lacking or (file, row.name) in out
        cells.append(ShownCell(_text(cell, say, with_unit=len(units) > 1), tone="marked" * is_marked))
    return cells


def _text(cell: MatrixCell | None, say: Phrases, *, with_unit: bool) -> str:
    if cell is None:
        return ""
    return SIGNS[cell.presence] if cell.value is None else locale.amount(cell.value, cell.unit * with_unit, say.lang)
