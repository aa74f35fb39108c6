import pytest

from support.typesetting import tables, texts
from support.word_files import cell, paragraph, read, run, table

PAGE_BREAK = "<w:r><w:lastRenderedPageBreak/></w:r>"


def sign(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"{run('cena ')}<w:del><w:r><w:delText>12</w:delText></w:r></w:del><w:ins>{run('15')}</w:ins>", ["cena 15"]),
        (f"<w:moveFrom>{run('tam')}</w:moveFrom><w:moveTo>{run('tu')}</w:moveTo>", ["tu"]),
        (run("jawne") + run(" ukryte", "<w:vanish/>"), ["jawne"]),
        (
            run("S")
            + run("z", '<w:vertAlign w:val="subscript"/>')
            + run("d ", '<w:vertAlign w:val="subscript"/>')
            + run("– stawka"),
            ["S_{zd} – stawka"],
        ),
        (run("b ") + '<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>' + run(" 110"), ["b ≤ 110"]),
        (
            f"<w:sdt><w:sdtPr/><w:sdtContent><w:hyperlink>{run('W')}<w:r><w:noBreakHyphen/></w:r>{run('1')}</w:hyperlink></w:sdtContent></w:sdt>",
            ["W-1"],
        ),
        (
            f"{run('płaci')}<w:r><w:br/></w:r>{run('w terminie:')}<w:r><w:br/></w:r>{run('a) 14 dni')}",
            ["płaci w terminie:", "a) 14 dni"],
        ),
    ],
    ids=["tracked", "moved", "hidden", "script", "symbol", "wrapped", "line breaks"],
)
def test_a_paragraph_reads_as_word_shows_it(content, expected):
    assert texts(read(paragraph(content))) == expected


def test_a_struck_out_paragraph_mark_joins_two_paragraphs():
    assert texts(read(paragraph("Opłata ", "<w:rPr><w:del/></w:rPr>") + paragraph("wynosi 5 zł."))) == [
        "Opłata wynosi 5 zł."
    ]


def test_an_equation_is_linear():
    base = f"<m:sSub><m:e>{sign('H')}</m:e><m:sub>{sign('min')}</m:sub></m:sSub>"
    fraction = f"<m:f><m:num>{sign('𝐻')}</m:num><m:den>{base}</m:den></m:f>"
    equation = (
        f"<m:oMath>{sign('B=Q·')}<w:del>{sign('2·')}</w:del><m:d><m:e>{sign('1-')}{fraction}</m:e></m:d></m:oMath>"
    )
    assert texts(read(paragraph(equation))) == ["B=Q·(1-(H)/(H_{min}))"]


def test_merged_cells_and_struck_out_rows():
    found = table(
        cell("Grupa", '<w:vMerge w:val="restart"/>') + cell("Cena", '<w:gridSpan w:val="2"/>'),
        cell("", "<w:vMerge/>") + cell("netto") + cell("brutto"),
        "<w:trPr><w:del/></w:trPr>" + cell("G-0") + cell("1") + cell("2"),
        cell("G-1") + cell("10,00") + cell("12,30"),
    )
    assert tables(read(found)) == [["Grupa|Cena|<", "^|netto|brutto", "G-1|10,00|12,30"]]


def test_a_text_box_is_read_once():
    box = f"<w:txbxContent>{paragraph('Załącznik do decyzji')}</w:txbxContent>"
    choice = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    assert texts(read(paragraph(f"<w:r>{choice}</w:r>"))) == ["Załącznik do decyzji"]


def test_a_footnote_follows_the_end_of_its_sentence():
    body = paragraph(run("Ceny") + '<w:r><w:footnoteReference w:id="2"/></w:r>' + run(":")) + paragraph("a) netto.")
    notes = f'<w:footnote w:id="2">{paragraph("Bez akcyzy.")}</w:footnote>'
    assert texts(read(body, footnotes=notes)) == ["Ceny^{1}:", "a) netto.", "^{1} Bez akcyzy."]


def test_pages_are_numbered_only_where_word_recorded_them():
    cut_row = table(
        cell("a") + cell("b"), cell(paragraph(PAGE_BREAK + run("c"))) + cell(paragraph(PAGE_BREAK + run("d")))
    )
    document = read(paragraph("raz") + paragraph(PAGE_BREAK + run("dwa")) + cut_row + paragraph("trzy"))
    assert [page.number for page, _ in document.blocks()] == [1, 2, 2, 3]
    assert read(paragraph("raz")).pages[0].number is None


def test_bold_and_outline_levels_make_headings():
    body = (
        paragraph(run("Ceny", "<w:b/>"))
        + paragraph("Opłaty", '<w:outlineLvl w:val="0"/>')
        + paragraph(run("Cena", "<w:b/>") + run(" to"))
    )
    assert [block.heading for _, block in read(body).blocks()] == [True, True, False]


def test_a_header_counts_only_where_it_dates_the_decision():
    note = "Zatwierdzona decyzją z dnia 4 maja 2021 r."
    assert texts(read(paragraph("Taryfa"), header1=paragraph("Gazownia") + paragraph(note))) == [note, "Taryfa"]
