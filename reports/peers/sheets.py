"""A comparison or a difference as flat sheets, with real numbers to filter and sum."""

from collections.abc import Iterable, Iterator, Sequence

from compliance.billing.results import Customer, Measure
from compliance.comparing.results import Matrix, PeerReport
from compliance.diffing.results import Change, CustomerChange, Diff, Revenue
from compliance.results import DocumentResult, Finding
from extract.records.base import Quantity
from reports.peers.changes import charge_of
from reports.peers.diff import amount_name
from reports.peers.labels import labels_of
from reports.peers.matrix import SIGNS, row_name
from reports.peers.phrases import Phrases, messages
from reports.peers.revenue import lack_in_words, revenue_legend
from reports.spreadsheet import Cell, Sheet
from reports.views.documents import DocumentView, file_name
from reports.views.findings import finding_views

Row = Sequence[Cell]
BILL_CHANGE = "customer activity gas area old_group new_group before_zl after_zl change_zl percent"
AMOUNT_CHANGE = "state before old_unit after new_unit percent certain"


def comparison_sheets(report: PeerReport) -> list[Sheet]:
    say, labels = Phrases(report.lang), labels_of(report.tariffs)
    cross = [(labels[each.files[0]], each) for each in report.cross_findings]
    own = [
        (labels[each.file], finding) for each in report.documents if each.file in labels for finding in each.findings
    ]
    steps = [
        [labels[step.old], labels[step.new], *_bill_change(change, say)]
        for series in report.series
        for step in series.steps
        for change in step.bills
    ]
    bills = "tariff customer activity gas area group amount "
    bills += "median from_median outlier certain kwh_per_m3 first last missing"
    sheets = [
        _findings("cross_findings", "tariff", cross, say),
        _sheet("tariffs", "tariff file date law wage_year activity gas", _tariffs(report, labels, say), say),
        _sheet("bills", bills, _bills(report, labels, say), say),
        *(_matrix(matrix, number, labels, say) for number, matrix in enumerate(report.matrices, 1)),
        _sheet("series", f"old_tariff new_tariff {BILL_CHANGE}", steps, say),
        _findings("own_findings", "tariff", own, say),
        _customers(report.customers, say),
        _notes([*messages(report.notices), *_gaps(report.documents, say), say("price_is_no_violation")], say),
    ]
    return [sheets[0], *(sheet for sheet in sheets[1:] if sheet.rows)]


def diff_sheets(diff: Diff) -> list[Sheet]:
    say = Phrases(diff.lang)
    rates = [
        [each.group, each.old_group, each.area, each.variant, say.name(each.kind), *_change(each, say)]
        for each in diff.rates
    ]
    amounts = [
        [say(f"subject.{each.subject}"), amount_name(each, say), each.scope, *_change(each, say)]
        for each in diff.amounts
    ]
    groups = [
        [
            *(group.name if group else None for group in (each.old, each.new)),
            say(f"status.{each.status}"),
            *map(say.criteria, (each.old, each.new)),
        ]
        for each in diff.groups
    ]
    findings = [(say("is_new"), each) for each in diff.new_findings] + [
        (say("is_mended"), each) for each in diff.mended_findings
    ]
    notes = [f"{say('old_tariff')}: {diff.old.file}", f"{say('new_tariff')}: {diff.new.file}", *messages(diff.notices)]
    notes += _gaps((diff.old, diff.new), say)
    used = [charge.conversion for each in diff.bills for charge in (each.old, each.new) if charge]
    used += [*(each.conversion for each in diff.rates), *(diff.revenue.conversions if diff.revenue else ())]
    notes += [each.text for each in say.conversions(used)]
    if diff.revenue:
        notes.append(revenue_legend(diff.revenue, say))
        notes += [*(lack_in_words(lack, say) for lack in diff.revenue.missing), *messages(diff.revenue.notices)]
    revenue = "activity group new_group area meter_count use unit capacity unit "
    revenue += "revenue_old revenue_new change_zl percent certain"
    sheets = [
        _sheet("rates", f"group old_group area variant rate {AMOUNT_CHANGE}", rates, say),
        _sheet("revenue", revenue, _revenue(diff.revenue, say) if diff.revenue else (), say),
        _sheet("bills", BILL_CHANGE, (_bill_change(each, say) for each in diff.bills), say),
        _sheet("groups", "old_group new_group state before after", groups, say),
        _sheet("amounts", f"subject_heading item scope {AMOUNT_CHANGE}", amounts, say),
        _sheet("clauses", "old_clause new_clause state before after", _clauses(diff, say), say),
        _findings("findings", "state", findings, say),
        _customers(diff.customers, say),
        _notes(notes, say),
    ]
    return [sheet for sheet in sheets if sheet.rows]


def _sheet(name: str, columns: str, rows: Iterable[Row], say: Phrases) -> Sheet:
    return Sheet(say(f"sheet.{name}"), [say(column) for column in columns.split()], list(rows))


def _findings(name: str, first: str, findings: Iterable[tuple[str, Finding]], say: Phrases) -> Sheet:
    rows: list[Row] = []
    for label, finding in findings:
        (view,) = finding_views([finding], say.words)
        values = [say.words.name(each) if isinstance(each, str) else each for each in (finding.found, finding.expected)]
        rest = [say.unit(finding.unit), finding.legal_basis, view.id]
        rows.append([label, view.label, view.title, view.place, view.message, *values, *rest])
    return _sheet(name, f"{first} severity finding place message found reference unit basis id", rows, say)


def _tariffs(report: PeerReport, labels: dict[str, str], say: Phrases) -> Iterator[Row]:
    for peer in report.tariffs:
        scope = (say.joined(*map(say.words.name, names)) for names in (peer.activities, peer.gases))
        yield [labels[peer.file], file_name(peer.file), peer.date, say.name(peer.state), peer.wage_year, *scope]


def _bills(report: PeerReport, labels: dict[str, str], say: Phrases) -> Iterator[Row]:
    for benchmark in report.benchmarks:
        for bill in benchmark.bills:
            who = [labels[bill.file], *map(say.name, (bill.customer, bill.activity, bill.gas)), bill.area, bill.group]
            outlier = _yes(bill.outlier, say) if benchmark.enough_peers else say("not_tested")
            verdict = [benchmark.median, bill.from_median, outlier, _yes(bill.certain, say)]
            basis = [bill.conversion.kwh_per_m3 if bill.conversion else None, benchmark.first_day, benchmark.last_day]
            yield [*who, bill.net, *verdict, *basis, bill.missing.message if bill.missing else None]


def _matrix(matrix: Matrix, number: int, labels: dict[str, str], say: Phrases) -> Sheet:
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
    return Sheet(say("sheet.matrix") + (f" {number}" if number > 1 else ""), header, rows)


def _bill_change(change: CustomerChange, say: Phrases) -> Row:
    charge, sides = charge_of(change), (change.old, change.new)
    who = [*map(say.name, (charge.customer, charge.activity, charge.gas)), charge.area]
    amounts = [*(each.net if each else None for each in sides), change.difference, change.percent]
    return [*who, *(each.group if each else None for each in sides), *amounts]


def _change(change: Change, say: Phrases) -> Row:
    values = [*_measure(change.old, say), *_measure(change.new, say)]
    return [say(f"status.{change.status}"), *values, change.percent, _yes(change.certain, say)]


def _revenue(revenue: Revenue, say: Phrases) -> Iterator[Row]:
    for line in (*revenue.lines, *revenue.totals):
        basis: Row = [say("total"), *[None] * 7]
        if volume := line.volume:
            sizes = [volume.meters, *_measure(volume.use, say), *_measure(volume.capacity, say)]
            basis = [volume.group, volume.new_group, volume.area, *sizes]
        yield [
            say.name(line.activity),
            *basis,
            line.old,
            line.new,
            line.difference,
            line.percent,
            _yes(line.certain, say),
        ]


def _clauses(diff: Diff, say: Phrases) -> Iterator[Row]:
    for change in diff.clauses:
        texts = ("".join(each.text for each in change.pieces if each.change != other) for other in ("added", "removed"))
        yield [change.old_number, change.new_number, say(f"clause_status.{change.status}"), *map(str.strip, texts)]


def _customers(customers: Sequence[Customer], say: Phrases) -> Sheet:
    rows = ([say.name(each.name), *_measure(each.use, say), *_measure(each.capacity, say)] for each in customers)
    return _sheet("customers", "customer yearly_use unit capacity unit", rows, say)


def _gaps(documents: Iterable[DocumentResult], say: Phrases) -> list[str]:
    views = (DocumentView(document, say.words) for document in documents)
    return [f"{view.name}: {text}" for view in views for text in (view.error, *view.gaps) if text]


def _notes(notes: Iterable[str], say: Phrases) -> Sheet:
    return _sheet("notes", "note", ([note] for note in notes), say)


def _measure(measure: Measure | Quantity | None, say: Phrases) -> Row:
    return [measure.value, say.unit(measure.unit)] if measure else [None, None]


def _yes(holds: bool, say: Phrases) -> str:
    return say("yes" if holds else "no")
