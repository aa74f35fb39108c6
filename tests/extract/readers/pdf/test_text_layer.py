from io import BytesIO

import pypdfium2 as pdfium
import pytest
from PIL import Image, ImageDraw, ImageFont

from extract.readers.geometry.compose import compose
from extract.readers.opening import open_document
from extract.readers.pdf.plumber import second_reading
from fixtures.build import source, typeset_docx, typeset_pdf
from support.typesetting import PROSE, drawn, edited, read, saved, tables, texts, typeset

TABLE = "#table(columns: 2, [Grupa], [Cena], [G-1], [24,113])"


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
@pytest.mark.parametrize("in_content", [False, True])
def test_a_turned_page_reads_upright_and_its_boxes_lie_on_the_page_as_shown(angle, in_content):
    writer = edited(typeset("Cena gazu"))
    writer.pages[0].rotate(angle)
    if in_content:
        writer.pages[0].transfer_rotation_to_content()
    data = saved(writer)
    [line] = read(data).pages[0].blocks[0].lines
    with pdfium.PdfDocument(data) as document:
        ink = document[0].render(grayscale=True).to_pil().point(lambda grey: 255 * (grey < 128)).getbbox()
    assert line.text == "Cena gazu"
    assert line.box == pytest.approx(ink, abs=5)


def test_a_sideways_table_is_read_beside_upright_text():
    rows = [f"G-{number}|{number},50|opłata za miesiąc w sezonie grzewczym" for number in range(5)]
    cells = ", ".join(f"[{text}]" for row in rows for text in row.split("|"))
    document = read(typeset(f"{PROSE}\n\n#rotate(-90deg, reflow: true, table(columns: 3, {cells}))"))
    assert (len(document.pages), texts(document), tables(document)) == (1, [PROSE], [rows])


def test_fake_bold_is_read_once():
    glyphs = "".join(
        f"BT /F 12 Tf {100 + 7.2 * place + shift} 500 Td ({letter}) Tj ET "
        for shift in (0, 0.3)
        for place, letter in enumerate("Stawka 1100,55 za miesiac")
    )
    assert texts(read(drawn(glyphs, "Courier"))) == ["Stawka 1100,55 za miesiac"]


def test_an_accent_set_over_its_letter_joins_it():
    assert texts(read(drawn("BT /F 12 Tf 100 500 Td [(ilo\\302) 333 (s\\302) 333 (c gazu)] TJ ET"))) == ["ilość gazu"]


@pytest.mark.parametrize("angle", [0, -40])
def test_a_watermark_is_left_out(angle):
    mark = f"#place(dy: 30pt, rotate({angle}deg, text(70pt, silver)[PROJEKT]))"
    assert texts(read(typeset(mark + "\n\n".join([PROSE] * 4)))) == [PROSE] * 4


def test_pdfplumber_reads_what_pdfium_reads():
    data = typeset(f"{PROSE}\n$ O = (C dot Q) / 100 + S_a $\n{TABLE}")
    first, second = read(data), compose(list(second_reading(data, {1: []}, None).values()))
    assert (texts(second), tables(second)) == (texts(first), tables(first))


def test_a_clause_number_that_is_a_picture_is_read():
    picture = Image.new("L", (96, 36), 255)
    ImageDraw.Draw(picture).text((2, -2), "3.1.2.", font=ImageFont.load_default(34), fill=0)
    picture.save(buffer := BytesIO(), "PNG")
    label = f"#box(image(bytes({tuple(buffer.getvalue())}), height: 9pt)) #h(6pt) Opłatę wnosi się z góry."
    assert texts(read(typeset(label))) == ["3.1.2. Opłatę wnosi się z góry."]


@pytest.mark.parametrize("name", ["demo", "sales-2026", "small-2009"])
def test_a_fixture_has_the_same_tables_as_pdf_and_as_word(name, tmp_path):
    draft = tmp_path / "draft.docx"
    draft.write_bytes(typeset_docx(source(name)))
    rows = [
        {row for table in tables(own) for row in table}
        for own in (read(typeset_pdf(source(name), name)), open_document(draft))
    ]
    assert rows[0] == rows[1]
