"""The page of a comparison."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from compliance.comparing.results import Peer, PeerReport
from reports.plain import file_name, one_line
from reports.views.base import ShownSheet
from reports.views.changes import series_blocks
from reports.views.compare.sections import benchmark_blocks, matrix_blocks
from reports.views.compare.sheets import comparison_sheets
from reports.views.documents import DocumentView, counts_of, tally
from reports.views.findings import FindingView, finding_views
from reports.views.page import Callout, Findings, PageView, ShownCell, ShownPage, ShownSection, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases, messages
from reports.views.sheets import SheetPhrases

LEGAL_FORM = re.compile(
    r",? (?:sp(?:ółka|\.) ?z ?(?:o\. ?o\.?|ograniczoną odpowiedzialnością)|S\. ?A\.?|spółka akcyjna)(?!\w)",
    re.IGNORECASE,
)


class ComparisonView(PageView):
    formats = (*PageView.formats, "xlsx")
    record: PeerReport

    def page(self) -> ShownPage:
        report, say, labels = self.record, Phrases(self.lang), _labels(self.record.tariffs)
        counts = counts_of(report.cross_findings, say.words)
        documents = {each.file: DocumentView(each, say.words) for each in report.documents}
        errors = [f"{view.name}: {view.error}" for view in documents.values() if view.error]
        gaps = [f"{view.name}: {gap}" for view in documents.values() for gap in view.gaps]
        found = sum(count.count for count in counts if count.tone != "waived")
        gravest = next((count.tone for count in counts if count.count and count.tone != "waived"), None)
        findings = [_finding(each) for each in finding_views(report.cross_findings, say.words)]
        breaking = [
            documents[peer.file].name for peer in report.tariffs if documents[peer.file].record.count("violation")
        ]
        out = {
            (each.files[0], row.label) for each in report.cross_findings if each.severity != "note" for row in each.rows
        }
        sections = [
            ShownSection(say.report("cross_findings"), [Findings(findings)] if findings else []),
            ShownSection(say("bills"), benchmark_blocks(report, labels, say)),
            ShownSection(say("series"), list(series_blocks(report, say))),
            ShownSection(
                say("matrix"), [block for each in report.matrices for block in matrix_blocks(each, labels, out, say)]
            ),
            ShownSection(
                say("tariffs"), [_tariffs(report, documents, labels, say), ShownText(say("own_findings_legend"))]
            ),
        ]
        return ShownPage(
            eyebrow=say("compare_title"),
            title=say("compared", count=len(report.tariffs)),
            tone=gravest or ("incomplete" if errors or gaps or len(report.tariffs) < 2 else "clean"),
            headline=say("nothing_to_compare") if len(report.tariffs) < 2 else say("cross_count", count=found),
            counts=[count for count in counts if count.tone != "violation"],
            callouts=[
                Callout("error", say("unread_files"), errors),
                Callout("violation", say("own_violations"), [say.some(breaking)] if breaking else []),
                Callout("incomplete", say.report("gaps"), gaps),
                Callout("note", say.report("notices"), messages(report.notices)),
            ],
            sections=sections,
            footer=[say("price_is_no_violation"), say("doubt_legend"), say("made_by", version=report.program_version)],
        )

    def sheets(self) -> list[ShownSheet]:
        return comparison_sheets(self.record, _labels(self.record.tariffs), SheetPhrases(self.lang))


def _finding(view: FindingView) -> FindingView:
    """A peer's or a predecessor's figure is not a value due, so it is shown only in the message."""
    record = view.record
    view = view._replace(files=tuple(map(file_name, view.files)))
    is_due = record.key in ("law", "stale") and bool(record.provisions)
    return view if is_due else view._replace(table=None, found="", expected="")


def _tariffs(
    report: PeerReport, documents: dict[str, DocumentView], labels: dict[str, str], say: Phrases
) -> ShownTable:
    header = [say("tariff"), say.report("decision"), say("scope"), say("own")]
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


def _labels(tariffs: Sequence[Peer]) -> dict[str, str]:
    """By file: the operator's name, with no more beside it than it takes to tell its tariffs apart."""
    names = {each.file: LEGAL_FORM.sub("", one_line(each.operator or file_name(each.file))) for each in tariffs}
    details: tuple[Callable[[Peer], object], ...] = (
        lambda each: each.date.year if each.date else file_name(each.file),
        lambda each: each.date or file_name(each.file),
        lambda each: file_name(each.file),
        lambda each: each.file,
    )
    labels = dict(names)
    for detail in details:
        counts = Counter(labels.values())
        labels |= {
            each.file: f"{names[each.file]} ({detail(each)})" for each in tariffs if counts[labels[each.file]] > 1
        }
    return {file: one_line(label) for file, label in labels.items()}
