"""A check's report."""

from reports.catalogue import Catalogue
from reports.formats.text.findings import add_finding
from reports.plain import flattened, shortened
from reports.terminal import Lines
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView, tally
from reports.views.prose import passage_heading, redline, undetermined_lines

MOST_PASSAGES = 5
MOST_CHANGES = 100
LONGEST_PASSAGE = 150


def lay_out(lines: Lines, view: ReportView) -> None:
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


def _document(lines: Lines, document: DocumentView, words: Catalogue) -> None:
    lines.gap()
    if document.error:
        lines.add(document.file, "bold")
        lines.add(f"{document.verdict}. {document.error}", "error")
        return
    lines.add(document.title, "bold")
    file = document.file if document.file != document.title else ""
    for line in filter(None, (document.subtitle, file, document.law)):
        lines.add(line, "dim")
    if document.account:
        lines.add(document.account.summary)
    for finding in document.findings:
        add_finding(lines, finding, words)
    for section in document.sections:
        from reports.formats.text.page import add_section

        add_section(lines, section, words)
    lines.add_list(words.say("report.mended"), [f"{each.place} · {each.title}" for each in document.mended], "clean")
    lines.add_list(words.say("report.gaps"), document.gaps, "incomplete")
    if document.passages:
        _reading_list(lines, document, words)
    lines.add_list(words.say("report.undetermined"), undetermined_lines(document), "bold")
    lines.add_list(words.say("report.notices"), document.notices, "bold")
    # The verdict comes last, since that is what stays on the screen.
    lines.gap()
    lines.add(f"{document.verdict}.", document.tone)
    totals = {"findings": tally(document.counts), "baseline": document.baseline, "rules": document.coverage}
    for key, text in totals.items():
        if text:
            lines.add(f"{words.say(f'report.{key}')} – {text}.")
    if document.passages:
        left = f" ({document.account.left})" if document.account and document.account.left else ""
        count = words.say("report.account.passages", count=len(document.passages))
        lines.add(f"{words.say('report.account.reading')} – {count}{left}.")


def _reading_list(lines: Lines, document: DocumentView, words: Catalogue) -> None:
    """The changes since the previous tariff are what the user asked for, so only the other passages are cut short."""
    changes = [each for each in document.passages if each.since_previous][:MOST_CHANGES]
    others = [each for each in document.passages if not each.since_previous][:MOST_PASSAGES]
    shown = sorted([*changes, *others], key=lambda each: each.number)
    lines.gap()
    lines.add(words.say("report.account.reading"), "bold")
    lines.add(f"{document.reading_intro} {words.say('report.account.marks_legend') if changes else ''}", "dim")
    for passage in shown:
        label = f"{passage.number}. ".rjust(len(f"{shown[-1].number}. "))
        text = redline(passage.pieces, cut=False)
        text = text if passage.since_previous else shortened(text, LONGEST_PASSAGE)
        lines.add(passage_heading(passage), "dim", label=label, indent=1)
        lines.add(flattened(text), indent=1 + len(label))
    if left := len(document.passages) - len(shown):
        lines.add("… " + words.say("report.more_rows", count=left), "dim", indent=1)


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
