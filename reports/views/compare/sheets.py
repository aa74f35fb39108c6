"""A comparison as flat sheets, with real numbers to filter and sum."""

from collections.abc import Iterator

from compliance.comparing.results import Matrix, PeerReport
from reports.plain import file_name
from reports.views.base import ShownSheet
from reports.views.compare.sections import SIGNS, row_name
from reports.views.phrases import messages
from reports.views.sheets import BILL_CHANGE, Row, SheetPhrases


def comparison_sheets(report: PeerReport, labels: dict[str, str], say: SheetPhrases) -> list[ShownSheet]:
    cross = [(labels[each.files[0]], each) for each in report.cross_findings]
    own = [
        (labels[each.file], finding) for each in report.documents if each.file in labels for finding in each.findings
    ]
    steps = [
        [labels[step.old], labels[step.new], *say.bill_change_row(change)]
        for series in report.series
        for step in series.steps
        for change in step.bills
    ]
    bills = "tariff customer activity gas area group amount "
    bills += "median from_median outlier certain kwh_per_m3 first last missing"
    sheets = [
        say.findings_sheet("cross_findings", "tariff", cross),
        say.sheet("tariffs", "tariff file date law wage_year activity gas", _tariffs(report, labels, say)),
        say.sheet("bills", bills, _bills(report, labels, say)),
        *(_matrix(matrix, number, labels, say) for number, matrix in enumerate(report.matrices, 1)),
        say.sheet("series", f"old_tariff new_tariff {BILL_CHANGE}", steps),
        say.findings_sheet("own_findings", "tariff", own),
        say.customers_sheet(report.customers),
        say.notes_sheet([*messages(report.notices), *say.gap_notes(report.documents), say("price_is_no_violation")]),
    ]
    return [sheets[0], *(sheet for sheet in sheets[1:] if sheet.rows)]


def _tariffs(report: PeerReport, labels: dict[str, str], say: SheetPhrases) -> Iterator[Row]:
    for peer in report.tariffs:
        scope = (say.joined(*map(say.words.name, names)) for names in (peer.activities, peer.gases))
        yield [labels[peer.file], file_name(peer.file), peer.date, say.name(peer.state), peer.wage_year, *scope]


def _bills(report: PeerReport, labels: dict[str, str], say: SheetPhrases) -> Iterator[Row]:
    for benchmark in report.benchmarks:
        for bill in benchmark.bills:
            who = [labels[bill.file], *map(say.name, (bill.customer, bill.activity, bill.gas)), bill.area, bill.group]
            outlier = say.yes_or_no(bill.outlier) if benchmark.enough_peers else say("not_tested")
            verdict = [benchmark.median, bill.from_median, outlier, say.yes_or_no(bill.certain)]
            basis = [bill.conversion.kwh_per_m3 if bill.conversion else None, benchmark.first_day, benchmark.last_day]
            yield [*who, bill.net, *verdict, *basis, bill.missing.message if bill.missing else None]


def _matrix(matrix: Matrix, number: int, labels: dict[str, str], say: SheetPhrases) -> ShownSheet:
    rows: list[Row] = []
    for row in matrix.rows:
        units = say.joined(*dict.fromkeys(say.unit(cell.unit) for cell in row.cells if cell))
        cells = (
            None if cell is None else SIGNS[cell.presence] if cell.value is None else cell.value for cell in row.cells
        )
        rows.append([say(f"subject.{row.subject}"), row_name(row, say), units, *cells])
    header = [say("subject_heading"), say("item"), say("unit"), *(labels[file] for file in matrix.files)]
    return ShownSheet(say("sheet.matrix") + (f" {number}" if number > 1 else ""), header, rows)
