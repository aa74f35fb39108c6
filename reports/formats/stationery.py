"""The Word document that a letter is written on: its page, styles, numbered lists and tables."""

from dataclasses import dataclass
from pathlib import Path

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_COLOR_INDEX
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Cm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from reports.letter import composing
from reports.plain import runs
from reports.templating import PAPER
from reports.views.findings import FindingValues

INDENT_CM = 0.8
W = nsdecls("w")


@dataclass(frozen=True)
class Style:
    name: str
    align: Align = Align.LEFT
    before: int = 0
    after: int = 6
    indent_cm: float = 0
    bold: bool = False
    size: float | None = None
    keeps_with_next: bool = False


STYLES = {
    "Draft": Style("Pismo Projekt", Align.CENTER, bold=True, size=9),
    "Dateline": Style("Pismo Data", Align.RIGHT),
    "Sender": Style("Pismo Nadawca", after=0),
    "Addressee": Style("Pismo Adresat", before=18, after=0, indent_cm=8.5, bold=True),
    "Heading": Style("Pismo Tytuł", Align.CENTER, before=24, after=12, bold=True, size=13, keeps_with_next=True),
    "Body": Style("Pismo Treść", Align.JUSTIFY),
    "Section": Style("Pismo Część", before=14, after=2, bold=True, keeps_with_next=True),
    "Point": Style("Pismo Punkt", before=8, after=3, bold=True, keeps_with_next=True),
    "Detail": Style("Pismo Opis", Align.JUSTIFY, before=3, after=3, indent_cm=INDENT_CM),
    "Doubt": Style("Pismo Wątpliwość", before=3, after=3, indent_cm=INDENT_CM),
    "Cell": Style("Pismo Tabela", before=1, after=1, size=9.5),
    "Closing": Style("Pismo Zakończenie", Align.JUSTIFY, before=6, after=0, keeps_with_next=True),
    "Signature": Style("Pismo Podpis", Align.CENTER, before=28, after=0, indent_cm=8.5, keeps_with_next=True),
    "Note": Style("Pismo Uwagi", before=24, after=0, size=9),
}
UNSPACED = ("Addressee", "Signature", "Note")
"""Their lines stand together, with space only above the first."""


class Stationery:
    """An office's letter.docx keeps its page, header and footer, and any of the styles that it defines."""

    def __init__(self, template_dir: Path | None) -> None:
        own = template_dir / PAPER if template_dir else None
        if own and own.is_file():
            self.document = docx.Document(str(own))
        else:
            self.document = docx.Document()
            self._set_page()
        for key, style in STYLES.items():
            if style.name not in self.document.styles:
                self._define(style, unspaced=key in UNSPACED)
        # python-docx would search all the styles again for each paragraph.
        self._style_ids = {key: self.document.styles[style.name].style_id for key, style in STYLES.items()}

    def add(self, block: composing.LetterParagraph) -> Paragraph:
        paragraph = self.document.add_paragraph()
        paragraph._p.style = self._style_ids[block.style]
        if block.label:
            paragraph.add_run(f"{block.label} ").italic = True
        for span in block.spans:
            _write(paragraph, span.text, highlighted=span.blank)
        return paragraph

    def mark_every_page(self, text: str) -> None:
        for section in self.document.sections:
            for header in (section.header, section.first_page_header, section.even_page_header):
                header.add_paragraph(style=STYLES["Draft"].name).add_run(text).font.color.rgb = RGBColor(168, 32, 26)

    def new_list(self) -> int:
        """Word's own numbering, so that the points renumber when the reviewer deletes one."""
        numbering = self._numbering_part().element
        place = max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0) + 1
        indent = Cm(INDENT_CM).twips
        definition = parse_xml(
            f'<w:abstractNum {W} w:abstractNumId="{place}"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
            '<w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/><w:lvlJc w:val="left"/>'
            f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl></w:abstractNum>'
        )
        numbering.insert(len(numbering.xpath("w:numPicBullet | w:abstractNum")), definition)
        return int(numbering.add_num(place).numId)

    def number(self, paragraph: Paragraph, list_id: int) -> None:
        properties = paragraph._p.get_or_add_pPr().get_or_add_numPr()
        properties.get_or_add_ilvl().val = 0
        properties.get_or_add_numId().val = list_id

    def add_table(self, values: FindingValues) -> None:
        rows = (values.header, *values.rows)
        widths = [Cm(width) for width in ((3.2, 6, 6) if values.prose else (9.2, 3, 3))[: len(values.header)]]
        table = self.document.add_table(len(rows), len(widths))
        table.autofit = False
        edge = 'w:val="single" w:sz="4" w:color="999999"'
        layout = table._tbl.tblPr.find(qn("w:tblLayout"))
        layout.addprevious(parse_xml(f'<w:tblInd {W} w:w="{Cm(INDENT_CM).twips}" w:type="dxa"/>'))
        layout.addprevious(
            parse_xml(f"<w:tblBorders {W}><w:top {edge}/><w:bottom {edge}/><w:insideH {edge}/></w:tblBorders>")
        )
        table.rows[0]._tr.get_or_add_trPr().append(parse_xml(f"<w:tblHeader {W}/>"))
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        for place, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            for column, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
                cell.width = widths[column]
                paragraph = cell.paragraphs[0]
                paragraph._p.style = self._style_ids["Cell"]
                paragraph.alignment = Align.RIGHT if column and not values.prose else Align.LEFT
                paragraph.paragraph_format.keep_with_next = place in (0, len(rows) - 2)
                _write(paragraph, text, bold=not place)

    def _set_page(self) -> None:
        section = self.document.sections[0]
        section.page_width, section.page_height = Cm(21), Cm(29.7)
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Cm(2.5)
        normal = self.document.styles["Normal"]
        normal.font.name, normal.font.size, normal.paragraph_format.line_spacing = "Times New Roman", Pt(11), 1.08
        normal.element.get_or_add_rPr().append(parse_xml(f'<w:lang {W} w:val="pl-PL"/>'))
        footer = section.footer.paragraphs[0]
        footer.alignment = Align.CENTER
        footer._p.append(parse_xml(f'<w:fldSimple {W} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
        properties = self.document.core_properties
        properties.author = properties.comments = ""
        properties.language = "pl-PL"
        for setting in self.document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
            setting.set(qn("w:val"), "15")

    def _define(self, style: Style, *, unspaced: bool) -> None:
        defined = self.document.styles.add_style(style.name, WD_STYLE_TYPE.PARAGRAPH)
        defined.base_style = self.document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
        defined.font.bold, defined.font.size = style.bold, Pt(style.size) if style.size else None
        layout = defined.paragraph_format
        layout.alignment, layout.left_indent = style.align, Cm(style.indent_cm) if style.indent_cm else None
        layout.space_before, layout.space_after = Pt(style.before), Pt(style.after)
        layout.keep_with_next, layout.widow_control = style.keeps_with_next, True
        if unspaced:
            defined.element.pPr.find(qn("w:jc")).addprevious(parse_xml(f"<w:contextualSpacing {W}/>"))

    def _numbering_part(self) -> NumberingPart:
        main = self.document.part
        if not any(link.reltype == RELATIONSHIP_TYPE.NUMBERING for link in main.rels.values()):
            # A letterhead that never held a list has no such part, and python-docx cannot make one.
            empty = parse_xml(f"<w:numbering {W}/>")
            part = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, main.package)
            main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return main.numbering_part


def _write(paragraph: Paragraph, text: str, *, bold: bool = False, highlighted: bool = False) -> None:
    for piece, level in runs(text):
        font = paragraph.add_run(piece).font
        font.bold = bold or None
        font.highlight_color = WD_COLOR_INDEX.YELLOW if highlighted else None
        if level:
            setattr(font, "subscript" if level == "sub" else "superscript", True)
