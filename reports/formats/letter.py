"""The letter as a Word file."""

import io

from reports.formats.stationery import Stationery
from reports.letter.composing import Letter, LetterParagraph
from reports.letter.details import LetterDetails
from reports.options import RenderOptions
from reports.templating import blaming
from reports.views.check.view import ReportView
from reports.wording import worded


def write(view: ReportView, options: RenderOptions, details: LetterDetails | None = None) -> bytes:
    view = view if view.lang == "pl" else ReportView(worded(view.record, "pl"))
    with blaming(options.template_dir):
        paper = Stationery(options.template_dir)
    for place, document in enumerate(view.documents):
        letter = Letter(document, details or LetterDetails(), options.template_dir)
        if not place:
            paper.mark_every_page(str(letter.wording["draft"]))
        start, numbering = len(paper.document.paragraphs), paper.new_list()
        for block in letter.blocks():
            if not isinstance(block, LetterParagraph):
                paper.add_table(block)
            elif block.style == "Point":
                paper.number(paper.add(block), numbering)
            else:
                paper.add(block)
        paper.document.paragraphs[start].paragraph_format.page_break_before = bool(place)
    output = io.BytesIO()
    paper.document.save(output)
    return output.getvalue()
