"""A draft of the letter that asks the operator to correct the tariff (wezwanie). It is Polish whatever the language."""

import io
import re

from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from jinja2 import Environment

from reports.catalogue import Catalogue
from reports.formats.stationery import Stationery
from reports.options import RenderOptions
from reports.plain import capitalised, one_line
from reports.templating import blaming, environment
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView
from reports.views.findings import FindingView
from reports.wording import worded

TEMPLATE = "letter.txt.j2"
SECTIONS = ("violation", "warning", "review")
"""Notes and waived findings ask nothing of the operator."""
ROMAN = ("I", "II", "III")
_BLANK = re.compile(r"(\[[^\[\]]*\])")

Wording = dict[str, str]


def write(view: ReportView, options: RenderOptions) -> bytes:
    view = view if view.lang == "pl" else ReportView(worded(view.record, "pl"))
    jinja = environment("pl", options.template_dir)
    with blaming(options.template_dir):
        paper = Stationery(options.template_dir)
        wordings = [_wording(jinja, document) for document in view.documents]
    for place, (document, wording) in enumerate(zip(view.documents, wordings, strict=True)):
        if not place:
            paper.mark_every_page(wording["draft"])
        _letter(paper, document, wording, view.words, new_page=bool(place))
    output = io.BytesIO()
    paper.document.save(output)
    return output.getvalue()


def _wording(jinja: Environment, document: DocumentView) -> Wording:
    tariff = document.record.tariff
    context = {
        "document": document,
        "sections": _sections(document),
        "acts": {cited.act for each in document.findings if each.tone in SECTIONS for cited in each.record.provisions},
        "number": tariff.number.value if tariff and tariff.number else "",
        "case_number": tariff.decision.case_number.value if tariff and tariff.decision.case_number else "",
    }
    wording: Wording = {}
    for name in (f"builtin/{TEMPLATE}", TEMPLATE):
        wording |= {key: str(text) for key, text in vars(jinja.get_template(name).make_module(context)).items()}
    return wording


def _sections(document: DocumentView) -> list[str]:
    return [tone for tone in SECTIONS if any(finding.tone == tone for finding in document.findings)]


def _letter(paper: Stationery, document: DocumentView, wording: Wording, words: Catalogue, *, new_page: bool) -> None:
    start = len(paper.document.paragraphs)
    if document.error:
        _add_text(paper, f"[{document.name}: {document.verdict}. {document.error}]", "Body")
    else:
        for part in ("dateline", "sender", "addressee", "heading"):
            _add_text(paper, wording[part], capitalised(part))
        _add_text(paper, wording["opening"], "Body")
        numbering = paper.new_list()
        for roman, tone in zip(ROMAN, _sections(document), strict=False):
            paper.add("Section", f"{roman}. {wording[tone]}")
            for finding in document.findings:
                if finding.tone == tone:
                    _add_finding(paper, finding, numbering, wording, words)
        _add_text(paper, wording["closing"], "Closing")
        _add_text(paper, wording["signature"], "Signature")
        _add_notes(paper, document, wording)
    paper.document.paragraphs[start].paragraph_format.page_break_before = new_page


def _add_text(paper: Stationery, text: str, style: str) -> None:
    for line in filter(None, map(one_line, text.splitlines())):
        paragraph = paper.add(style)
        for place, piece in enumerate(_BLANK.split(line)):
            if piece:
                paragraph.add_run(piece).font.highlight_color = WD_COLOR_INDEX.YELLOW if place % 2 else None


def _add_finding(paper: Stationery, finding: FindingView, numbering: int, wording: Wording, words: Catalogue) -> None:
    placed = finding.record.clause or finding.record.page
    paper.number(paper.add("Point", f"{finding.title} ({finding.place})" if placed else finding.title), numbering)
    if finding.quote:
        paper.add("Detail", words.say("report.quoted", text=finding.quote), label=wording["quote"])
    paper.add("Detail", finding.message)
    if finding.table:
        paper.add_table(finding.table)
    if finding.basis:
        paper.add("Detail", "; ".join(cited.text for cited in finding.basis) + ".", label=wording["basis"])
    if finding.remedy:
        paper.add("Detail", finding.remedy, label=wording["suggestion" if finding.tone == "review" else "remedy"])
    for mark in finding.marks:
        if mark.kind != "earlier_law":
            doubt = paper.add("Detail")
            doubt.alignment = WD_ALIGN_PARAGRAPH.LEFT
            doubt.add_run(f"[{wording['doubt']} {mark.text}]").font.highlight_color = WD_COLOR_INDEX.YELLOW


def _add_notes(paper: Stationery, document: DocumentView, wording: Wording) -> None:
    """What the operator is not told, but whoever signs the letter must know."""
    stale = len(document.record.stale_waivers)
    notes = [*document.gaps, *document.notices[: len(document.notices) - stale]]
    for place, text in enumerate([wording["notes"], *notes] if notes else []):
        run = paper.add("Note").add_run(f"– {text}" if place else text)
        run.bold, run.font.highlight_color = not place, WD_COLOR_INDEX.YELLOW
