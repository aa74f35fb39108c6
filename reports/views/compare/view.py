"""The page of a comparison."""

from compliance.comparing.results import PeerReport
from reports.plain import file_name
from reports.spreadsheet import ShownSheet
from reports.views.compare.benchmarks import benchmark_blocks
from reports.views.compare.labels import labels_of
from reports.views.compare.matrix import matrix_blocks
from reports.views.compare.series import series_blocks
from reports.views.compare.sheets import comparison_sheets
from reports.views.documents import DocumentView, counts_of, tally
from reports.views.findings import FindingView, finding_views
from reports.views.page import Callout, Findings, PageView, ShownCell, ShownPage, ShownSection, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases, messages


class ComparisonView(PageView):
    formats = (*PageView.formats, "xlsx")
    record: PeerReport

    def page(self) -> ShownPage:
        return _page(self.record)

    def sheets(self) -> list[ShownSheet]:
        return comparison_sheets(self.record)


def _page(report: PeerReport) -> ShownPage:
    say, labels = Phrases(report.lang), labels_of(report.tariffs)
    counts = counts_of(report.cross_findings, say.words)
    documents = {each.file: DocumentView(each, say.words) for each in report.documents}
    errors = [f"{view.name}: {view.error}" for view in documents.values() if view.error]
    gaps = [f"{view.name}: {gap}" for view in documents.values() for gap in view.gaps]
    found = sum(count.count for count in counts if count.tone != "waived")
    gravest = next((count.tone for count in counts if count.count and count.tone != "waived"), None)
    findings = [_finding(each) for each in finding_views(report.cross_findings, say.words)]
    breaking = [documents[peer.file].name for peer in report.tariffs if documents[peer.file].record.count("violation")]
    out = {(each.files[0], row.label) for each in report.cross_findings if each.severity != "note" for row in each.rows}
    sections = [
        ShownSection(say.words.say("report.cross_findings"), [Findings(findings)] if findings else []),
        ShownSection(say("bills"), benchmark_blocks(report, labels, say)),
        ShownSection(say("series"), list(series_blocks(report, say))),
        ShownSection(
            say("matrix"), [block for each in report.matrices for block in matrix_blocks(each, labels, out, say)]
        ),
        ShownSection(say("tariffs"), [_tariffs(report, documents, labels, say), ShownText(say("own_findings_legend"))]),
    ]
    return ShownPage(
        eyebrow=say("compare_title"),
        title=say("compared", count=len(report.tariffs)),
        facts=(),
        tone=gravest or ("incomplete" if errors or gaps or len(report.tariffs) < 2 else "clean"),
        headline=say("nothing_to_compare") if len(report.tariffs) < 2 else say("cross_count", count=found),
        counts=[count for count in counts if count.tone != "violation"],
        callouts=[
            Callout("error", say("unread_files"), errors),
            Callout("violation", say("own_violations"), [say.some(breaking)] if breaking else []),
            Callout("incomplete", say.words.say("report.gaps"), gaps),
            Callout("note", say.words.say("report.notices"), messages(report.notices)),
        ],
        sections=[section for section in sections if section.blocks],
        footer=[say("price_is_no_violation"), say("doubt_legend"), say("made_by", version=report.program_version)],
    )


def _finding(view: FindingView) -> FindingView:
    """A peer's or a predecessor's figure is not a value due, so it is shown only in the message."""
    record = view.record
    view = view._replace(files=tuple(map(file_name, view.files)))
    is_due = record.key in ("law", "stale") and bool(record.provisions)
    return view if is_due else view._replace(table=None, found="", expected="")


def _tariffs(
    report: PeerReport, documents: dict[str, DocumentView], labels: dict[str, str], say: Phrases
) -> ShownTable:
    header = [say("tariff"), say.words.say("report.decision"), say("scope"), say("own")]
    rows: list[list[str | ShownCell]] = []
    for peer in report.tariffs:
        view = documents[peer.file]
        rows.append([
            ShownCell(labels[peer.file], "" if view.name in labels[peer.file] else view.name),
            peer.date.isoformat() if peer.date else NOTHING,
            ShownCell(say.joined(*map(say.words.name, peer.activities)), say.joined(*map(say.words.name, peer.gases))),
            ShownCell(tally(view.counts) or view.verdict, tone=view.tone),
        ])  # fmt: skip
    return ShownTable(header, rows, style="tariffs")
