"""A comparison as flat sheets, with real numbers to filter and sum."""

from collections.abc import Iterator

from compliance.comparing.results import Matrix, PeerReport
from reports.plain import file_name
from reports.spreadsheet import ShownSheet
from reports.views.compare.labels import labels_of
from reports.views.compare.matrix import SIGNS, row_name
from reports.views.phrases import Phrases, messages
from reports.views.sheets import (
    BILL_CHANGE,
    Row,
    bill_change_row,
    customers_sheet,
    findings_sheet,
    gap_notes,
    notes_sheet,
    sheet_of,
    yes_or_no,
)


def comparison_sheets(report: PeerReport) -> list[ShownSheet]:
    say, labels = Phrases(report.lang), labels_of(report.tariffs)
    cross = [(labels[each.files[0]], each) for each in report.cross_findings]
    own = [
        (labels[each.file], finding) for each in report.documents if each.file in labels for finding in each.findings
    ]
    steps = [
        [labels[step.old], labels[step.new], *bill_change_row(change, say)]
        for series in report.series
        for step in series.steps
        for change in step.bills
    ]
    bills = "tariff customer activity gas area group amount "
    bills += "median from_median outlier certain kwh_per_m3 first last missing"
    sheets = [
        findings_sheet("cross_findings", "tariff", cross, say),
        sheet_of("tariffs", "tariff file date law wage_year activity gas", _tariffs(report, labels, say), say),
        sheet_of("bills", bills, _bills(report, labels, say), say),
        *(_matrix(matrix, number, labels, say) for number, matrix in enumerate(report.matrices, 1)),
        sheet_of("series", f"old_tariff new_tariff {BILL_CHANGE}", steps, say),
        findings_sheet("own_findings", "tariff", own, say),
        customers_sheet(report.customers, say),
        notes_sheet([*messages(report.notices), *gap_notes(report.documents, say), say("price_is_no_violation")], say),
    ]
    return [sheets[0], *(sheet for sheet in sheets[1:] if sheet.rows)]


def _tariffs(report: PeerReport, labels: dict[str, str], say: Phrases) -> Iterator[Row]:
    for peer in report.tariffs:
        scope = (say.joined(*map(say.words.name, names)) for names in (peer.activities, peer.gases))
        yield [labels[peer.file], file_name(peer.file), peer.date, say.name(peer.state), peer.wage_year, *scope]


def _bills(report: PeerReport, labels: dict[str, str], say: Phrases) -> Iterator[Row]:
    for benchmark in report.benchmarks:
        for bill in benchmark.bills:
            who = [labels[bill.file], *map(say.name, (bill.customer, bill.activity, bill.gas)), bill.area, bill.group]
            outlier = yes_or_no(bill.outlier, say) if benchmark.enough_peers else say("not_tested")
            verdict = [benchmark.median, bill.from_median, outlier, yes_or_no(bill.certain, say)]
            basis = [bill.conversion.kwh_per_m3 if bill.conversion else None, benchmark.first_day, benchmark.last_day]
            yield [*who, bill.net, *verdict, *basis, bill.missing.message if bill.missing else None]


def _matrix(matrix: Matrix, number: int, labels: dict[str, str], say: Phrases) -> ShownSheet:
    rows: list[Row] = [
        [
            say(f"subject.{row.subject}"),
            row_name(row, say),
            say.joined(*dict.fromkeys(say.unit(cell.unit) for cell in row.cells if cell)),
            *(
                None if cell is None else SIGNS[cell.presence] if cell.value is None else cell.value
                for cell in row.cells
            ),
        ]
        for row in matrix.rows
    ]
    header = [say("subject_heading"), say("item"), say("unit"), *(labels[file] for file in matrix.files)]
    return ShownSheet(say("sheet.matrix") + (f" {number}" if number > 1 else ""), header, rows)
