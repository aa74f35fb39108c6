"""Tables that a Word file holds as pictures or as embedded sheets."""

import struct
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.styles import Font
from PIL import Image, ImageDraw

import taryfa
from extract.readers import office
from extract.readers.word import pictures
from support.scans import picture
from support.typesetting import tables, texts
from support.word_files import cell, docx, paragraph, read, run, table

RATES = "| Grupa | Cena [gr/kWh] |\n|---|---|\n| G-1 | 21,305 |\n| G-2 | 19,870 |"
ROWS = ["Grupa|Cena [gr/kWh]", "G-1|21,305", "G-2|19,870"]


def png(image):
    buffer = BytesIO()
    image.save(buffer, "PNG")
    return buffer.getvalue()


def drawing(name, width, height, crop=""):
    extent = f'<wp:extent cx="{width * 12700:.0f}" cy="{height * 12700:.0f}"/>'
    fill = f'<a:blipFill><a:blip r:embed="{name}"/><a:srcRect {crop}/></a:blipFill>'
    return f"<w:r><w:drawing><wp:inline>{extent}{fill}</wp:inline></w:drawing></w:r>"


def legacy(name, program=""):
    shape = f'<v:shape style="width:8.27in;height:120pt"><v:imagedata r:id="{name}"/></v:shape>'
    embedded = f'<o:OLEObject ProgID="{program}" r:id="object"/>' if program else ""
    return f"<w:r><w:object>{shape}{embedded}</w:object></w:r>"


def unread(document):
    return [omission.text for omission in document.omissions if omission.cause == "unread"]


@pytest.mark.parametrize("content", [drawing("p", 595, 120), legacy("p"), legacy("p", "Excel.Sheet.8")])
def test_a_pictured_table_is_recognised_whatever_stands_before_it(content):
    files = {"p": png(picture(RATES, 500)), "object": b"\xd0\xcf\x11\xe0"}
    document = read(paragraph("Tabela 1") + paragraph(content) + paragraph("Dalej."), files=files)
    assert (tables(document), texts(document), unread(document)) == ([ROWS], ["Tabela 1", "Dalej."], [])
    assert not any(own.lines for own in document.pages[0].blocks[1].cells)


def test_bands_cropped_from_one_picture_are_put_together():
    crops = (f't="{top}" b="{80_000 - top}"' for top in range(0, 100_000, 20_000))
    body = "".join(paragraph(drawing("p", 595, 24, crop)) for crop in crops)
    assert tables(read(body, files={"p": png(picture(RATES, 500))})) == [ROWS]


def test_a_pictured_table_that_has_lost_its_head_is_unread():
    headless = picture(
        "Grupa ta Cena ne Cena br\n\n| G-1 | 21,30 | 26,20 |\n|---|---|---|\n| G-2 | 19,87 | 24,44 |", 500
    )
    document = read(paragraph("Ceny") + paragraph(drawing("p", 595, 120)), files={"p": png(headless)})
    assert (tables(document), unread(document)) == ([], ["Ceny"])


def test_a_logo_is_not_recognised(monkeypatch):
    monkeypatch.delattr(pictures, "_recognised")
    logo = Image.new("RGBA", (600, 300))
    ImageDraw.Draw(logo).ellipse((50, 50, 550, 250), "navy")
    document = read(paragraph(drawing("p", 300, 150)) + paragraph("Taryfa"), files={"p": png(logo)})
    assert (texts(document), unread(document)) == (["Taryfa"], [])


@pytest.mark.parametrize(
    "body",
    [
        paragraph("Opłata wynosi") + paragraph(drawing("lost", 400, 120)),
        paragraph("Opłata wynosi") + paragraph(legacy("p", "Equation.3")),
        paragraph("Opłata wynosi") + paragraph('<w:r><w:object><o:OLEObject ProgID="Excel.Sheet"/></w:object></w:r>'),
        paragraph(run("Opłata wynosi ") + drawing("p", 30, 12)),
        table(cell("Opłata wynosi") + cell(drawing("p", 30, 12))),
    ],
)
def test_what_cannot_be_read_is_named_by_the_words_before_it(body):
    assert unread(read(body, files={"p": b"?"})) == ["Opłata wynosi"]


def test_the_reviewer_is_told_even_where_the_file_has_no_pages(tmp_path):
    title = paragraph("Taryfa dla gazu ziemnego") + paragraph(run("1. Ceny gazu ") + run("9,99", "<w:vanish/>"))
    (path := tmp_path / "draft.docx").write_bytes(docx(title + paragraph(drawing("lost", 400, 120))))
    [result] = taryfa.check(path).documents
    assert "part_unread" in [gap.key for gap in result.gaps]
    assert [notice.values["texts"] for notice in result.notices if notice.key == "text_invisible"] == [["9,99"]]


def embedded(workbook, shown=""):
    plain, edited = BytesIO(), BytesIO()
    workbook.save(plain)
    with ZipFile(plain) as source, ZipFile(edited, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</workbook>", f"{shown}</workbook>".encode()))
    return read(paragraph(legacy("lost", "Excel.Sheet.12")), files={"object": edited.getvalue()})


def test_an_embedded_sheet_is_read_as_far_as_it_shows():
    workbook = openpyxl.Workbook()
    workbook.active.append(["robocze"])
    sheet = workbook.active = workbook.create_sheet()
    for row in (["Grupa", "Cena", None, None, "marża"], ["G-0", 1, 2], ["G-1", 21.3049, 8.1, 7, 5], ["G-2", 3, 4]):
        sheet.append(row)
    sheet.merge_cells("B1:C1")
    sheet["B3"].number_format, sheet["C3"].number_format = "0.000", "0.00"
    sheet["B4"].font = Font(strike=True)
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["D"].hidden = True
    document = embedded(workbook, '<oleSize ref="A1:D4"/>')
    assert tables(document) == [["Grupa|Cena|<", "G-1|21,305|8,10", "G-2||4"]]
    assert {("invisible", "G-0"), ("invisible", "7"), ("struck", "3")} < {(o.cause, o.text) for o in document.omissions}


@pytest.mark.parametrize(
    ("number", "pattern", "shown"),
    [
        (0.1 + 0.2, "General", "0,3"),
        (1200, "General", "1200"),
        (1234.5, '#,##0.00\\ "zł"', "1 234,50 zł"),
        (1234.5, "#,##0.00\\ [$zł-415];[Red]\\-#,##0.00", "1 234,50 zł"),
        (0.235, "0.0%", "23,5%"),
        (2.5, "0", "3"),
        (0, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', "-"),
    ],
)
def test_a_number_reads_in_its_format(number, pattern, shown):
    workbook = openpyxl.Workbook()
    workbook.active.append(["G-1", number])
    workbook.active["B1"].number_format = pattern
    assert tables(embedded(workbook)) == [[f"G-1|{shown}"]]


def test_a_sheet_that_was_never_calculated_is_unread():
    workbook = openpyxl.Workbook()
    workbook.active.append(["G-1", "=2*3"])
    assert unread(embedded(workbook)) == [""]


def metafile(words):
    """An EMF that sets each word at its place, on a drawing of 400 by 100."""
    records = [
        struct.pack("<3I5i8B64s", 82, 104, 1, -14, 0, 0, 0, 400, *[0] * 8, "Arial".encode("utf-16-le")),
        struct.pack("<3I", 37, 12, 1),
    ]
    for text, x, y in words:
        letters = text.encode("utf-16-le").ljust(32, b"\0")
        place = struct.pack("<2i3I4iI", x, y, len(text), 76, 0, 0, 0, -1, -1, 0)
        records.append(struct.pack("<2I4iI2f", 84, 108, 0, 0, -1, -1, 1, 0, 0) + place + letters)
    body = b"".join(records) + struct.pack("<5I", 14, 20, 0, 16, 20)
    bounds = struct.pack("<2I8i", 1, 88, 0, 0, 400, 100, 0, 0, 10_000, 2500)
    sizes = struct.pack("<3I2H3I4i", 0x10000, 88 + len(body), len(records) + 2, 2, 0, 0, 0, 0, 1000, 1000, 250, 250)
    return bounds + b" EMF" + sizes + body


@pytest.mark.skipif(office.find_libreoffice() is None, reason="LibreOffice is not installed")
def test_a_metafile_is_read_exactly_through_libreoffice():
    files = {"p": metafile([("Cena wynosi", 10, 30), ("21,305 gr/kWh.", 110, 30)])}
    assert texts(read(paragraph(drawing("p", 300, 75)), files=files)) == ["Cena wynosi 21,305 gr/kWh."]
