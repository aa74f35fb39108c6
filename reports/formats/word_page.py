"""A page of tables and text as a Word file, to copy from."""

import io

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import OxmlElement
from docx.shared import Cm, Pt, RGBColor

from reports.formats.stationery import Stationery
from reports.options import RenderOptions
from reports.views.page import PageView, ShownTable, ShownText, cell_of

WIDTH_CM = 16
NARROWEST, WIDEST = 5, 55
"""In letters: a column gets room for its longest cell, within these bounds."""
BOLD = 1.5


def write(view: PageView, options: RenderOptions) -> bytes:
    page, document = view.page(), Stationery(None).document
    for level in (1, 2):
        document.styles[f"Heading {level}"].font.color.rgb = RGBColor(0, 0, 0)
    document.add_heading(f"{page.eyebrow}: {page.title}", 1)
    for item in (item for callout in page.callouts for item in callout.items):
        document.add_paragraph().add_run(item).italic = True
    for section in page.sections:
        document.add_heading(section.title, 2)
        for block in section.blocks:
            if isinstance(block, ShownTable):
                _add_table(document, block)
            elif isinstance(block, ShownText):
                paragraph = document.add_paragraph(block.text, "List Bullet" if block.style == "item" else None)
                paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = Pt(4)
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def _add_table(document: Document, block: ShownTable) -> None:
    rows = [[cell_of(cell).text for cell in row] for row in (block.header, *block.rows)]
    needs = [
        min(WIDEST, max(NARROWEST, *(BOLD * len(word) for word in heading.split()), *map(len, texts))) + 3
        for heading, *texts in zip(*rows, strict=True)
    ]
    widths = [Cm(WIDTH_CM * need / sum(needs)) for need in needs]
    table = document.add_table(len(rows), len(widths), "Table Grid")
    table.autofit = False
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    for place, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
        for column, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            cell.width, paragraph = widths[column], cell.paragraphs[0]
            paragraph.alignment = Align.RIGHT if column in block.numbers else Align.LEFT
            run = paragraph.add_run(text)
            run.bold, run.font.size = not place or None, Pt(10)
