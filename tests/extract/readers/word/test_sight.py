"""Text that a Word file holds and does not show, and text that it shows and does not hold."""

import pytest

from support.typesetting import tables, texts
from support.word_files import cell, paragraph, read, run, table

WHITE = '<w:color w:val="FFFFFF"/>'
NAVY = '<w:shd w:val="clear" w:fill="1F3864"/>'
THEME = '<a:clrScheme><a:lt2><a:srgbClr val="FDFDFD"/></a:lt2><a:dk2><a:srgbClr val="1F3864"/></a:dk2></a:clrScheme>'
STYLES = (
    '<w:style w:styleId="Old"><w:rPr><w:strike/></w:rPr></w:style>'
    '<w:style w:styleId="Older"><w:basedOn w:val="Old"/></w:style>'
    f'<w:style w:styleId="Pale"><w:rPr>{WHITE}</w:rPr></w:style>'
    '<w:style w:styleId="Remark"><w:rPr><w:vanish/></w:rPr></w:style>'
    f'<w:style w:styleId="Band"><w:pPr>{NAVY}</w:pPr></w:style>'
    f'<w:style w:styleId="Grid"><w:tblStylePr w:type="firstRow"><w:tcPr>{NAVY}</w:tcPr></w:tblStylePr></w:style>'
)


def styled(body):
    return read(body, styles=STYLES, theme=THEME)


def omitted(document):
    return [(omission.cause, omission.text) for omission in document.omissions]


def field(code, form="", properties=""):
    steps = (
        f'<w:fldChar w:fldCharType="begin"><w:ffData>{form}</w:ffData></w:fldChar>',
        f"<w:instrText>{code}</w:instrText>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    return "".join(f"<w:r><w:rPr>{properties}</w:rPr>{step}</w:r>" for step in steps)


def text_box(fill, content):
    box = f"<wps:txbx><w:txbxContent>{paragraph(content)}</w:txbxContent></wps:txbx>"
    shape = f"<wps:wsp><wps:spPr>{fill}</wps:spPr>{box}</wps:wsp>"
    return f'<w:r><w:drawing><wp:anchor behindDoc="0"><wp:wrapNone/>{shape}</wp:anchor></w:drawing></w:r>'


@pytest.mark.parametrize(
    ("properties", "cause"),
    [
        ("<w:strike/>", "struck"),
        ("<w:dstrike/>", "struck"),
        ('<w:rStyle w:val="Older"/>', "struck"),
        ("<w:vanish/>", "invisible"),
        (WHITE, "invisible"),
        ('<w:color w:val="fafafa"/>', "invisible"),
        ('<w:rStyle w:val="Pale"/>', "invisible"),
        ('<w:color w:val="000000" w:themeColor="background1"/>', "invisible"),
        ('<w:color w:val="auto" w:themeColor="background2"/>', "invisible"),
        (f'<w:color w:themeColor="text2"/>{NAVY}', "invisible"),
        ('<w:highlight w:val="black"/>', "invisible"),
        ('<w:sz w:val="2"/>', "invisible"),
        ('<w:w w:val="1"/>', "invisible"),
        ("<w14:textFill><w14:noFill/></w14:textFill>", "invisible"),
    ],
)
def test_what_nobody_reads_is_left_out_and_reported(properties, cause):
    document = styled(paragraph(run("Cena ") + run("7,", properties) + run("77", properties) + run("8,10 zł")))
    assert (texts(document), omitted(document)) == (["Cena 8,10 zł"], [(cause, "7,77")])


@pytest.mark.parametrize(
    "body",
    [
        paragraph(run("8,10", '<w:rStyle w:val="Old"/><w:strike w:val="0"/>')),
        paragraph(run("8,10", WHITE + NAVY)),
        paragraph(run("8,10", f'{WHITE}<w:highlight w:val="darkBlue"/>')),
        paragraph(run("8,10", '<w:color w:val="A6A6A6" w:themeColor="background1" w:themeShade="A6"/>')),
        paragraph(run("8,10", WHITE), '<w:pStyle w:val="Band"/>'),
        paragraph("8,10", NAVY),
        table(cell(run("8,10", WHITE), NAVY)),
        table(cell(run("8,10", WHITE)), properties=NAVY),
        paragraph(text_box('<a:solidFill><a:schemeClr val="tx2"/></a:solidFill>', run("8,10", WHITE))),
        paragraph('<w:r><w:drawing><wp:anchor behindDoc="1"/></w:drawing></w:r>') + paragraph(run("8,10", WHITE)),
    ],
)
def test_what_shows_is_kept(body):
    document = styled(body)
    assert (texts(document), omitted(document)) == (["8,10"], [])


def test_a_table_style_darkens_only_its_head():
    rows = (cell(run(name, WHITE)) + cell(price) for name, price in (("Grupa", "Cena"), ("G-9", "5,00")))
    document = styled(table(*rows, properties='<w:tblStyle w:val="Grid"/>'))
    assert (tables(document), omitted(document)) == ([["Grupa|Cena", "|5,00"]], [("invisible", "G-9")])


def test_white_text_in_a_clear_box_and_a_paragraph_in_a_hidden_style():
    body = paragraph(run("Cena") + text_box("<a:noFill/>", run("1,11", WHITE)))
    document = styled(body + paragraph("było 2,22", '<w:pStyle w:val="Remark"/>'))
    assert (texts(document), omitted(document)) == (["Cena"], [("invisible", "1,11"), ("invisible", "było 2,22")])


def test_hidden_words_are_reported_only_with_a_figure():
    document = read(paragraph(run("do") + run(" oraz ", "<w:strike/>") + run("od") + run("trzykrotność", WHITE)))
    assert (texts(document), omitted(document)) == (["do od"], [("invisible", "trzykrotność")])


def test_a_figure_under_a_floating_box_is_in_doubt():
    patch = text_box('<a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill>', "8,10")
    [(_, found)] = read(table(cell("G-1") + cell(run("7,77") + patch))).blocks()
    assert found.cells[1].doubtful == ("7,77",)


ENTRIES = '<w:listEntry w:val="7"/><w:listEntry w:val="14"/><w:listEntry w:val="30"/>'


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (field("FORMDROPDOWN", f'<w:ddList><w:result w:val="2"/><w:default w:val="1"/>{ENTRIES}</w:ddList>'), "30"),
        (field("FORMDROPDOWN", f'<w:ddList><w:default w:val="1"/>{ENTRIES}</w:ddList>'), "14"),
        (field("FORMDROPDOWN", f"<w:ddList>{ENTRIES}</w:ddList>"), "7"),
        (field("FORMDROPDOWN", f"<w:ddList>{ENTRIES}</w:ddList>", "<w:strike/>"), ""),
        (field("FORMCHECKBOX", "<w:checkBox><w:checked/></w:checkBox>"), "☒"),
        (field(r'SYMBOL 179 \f "Symbol" \s 10'), "≥"),
        (field(r"symbol 0xA3 \f Symbol"), "≤"),
        (field("SYMBOL 163", properties='<w:rFonts w:ascii="Symbol"/>'), "≤"),
        (field(r"SYMBOL 8804 \u"), "≤"),
        (field(r'SYMBOL 167 \f "Arial"'), "§"),
        (r'<w:fldSimple w:instr="SYMBOL 180 \f Symbol"/>', "×"),
        (field("MACROBUTTON NoMacro 21 dni"), "21 dni"),
        ('<w:r><w:sym w:font="Arial" w:char="2265"/></w:r>', "≥"),
        (run("£", '<w:rFonts w:ascii="Symbol"/>'), "≤"),
        (
            '<w:sdt><w:sdtPr><w:dropDownList><w:listItem w:displayText="7"/></w:dropDownList></w:sdtPr>'
            f"<w:sdtContent>{run('14')}</w:sdtContent></w:sdt>",
            "14",
        ),
    ],
)
def test_fields_read_as_they_show(content, expected):
    assert texts(read(paragraph(run("[") + content + run("]")))) == [f"[{expected}]"]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([("8,10", 0), ("2)", 6)], "8,10^{2)}"),
        ([("S", 0), ("zd", -4)], "S_{zd}"),
        ([("8,10", 6), ("1", 12)], "8,10^{1}"),
        ([("8,", 6), ("10", 6)], "8,10"),
        ([("Cena ", 0), ("8,10", 4)], "Cena 8,10"),
        ([("8,1", 0), ("0", 1)], "8,10"),
    ],
)
def test_a_mark_raised_by_hand_is_no_digit(parts, expected):
    runs = "".join(run(text, f'<w:position w:val="{rise}"/>') for text, rise in parts)
    assert texts(read(paragraph(runs))) == [expected]


def test_a_struck_term_leaves_an_equation():
    terms = "<m:r><m:t>O=</m:t></m:r><m:r><w:rPr><w:strike/></w:rPr><m:t>3</m:t></m:r><m:r><m:t>6·S</m:t></m:r>"
    assert texts(read(paragraph(f"<m:oMath>{terms}</m:oMath>"))) == ["O=6·S"]


def test_a_nested_table_with_a_head_is_lifted_out():
    inner = table(cell("Grupa") + cell("Cena"), cell("G-1") + cell("8,10"))
    document = read(table(cell("Obszar A") + cell(inner), cell("Obszar B") + cell(table(cell(inner)))))
    assert texts(document) == ["Obszar A", "Obszar B"]
    assert tables(document) == [["Grupa|Cena", "G-1|8,10"]] * 2


def test_a_small_nested_table_divides_its_cell():
    head = cell("Grupa") + cell(paragraph("Cena") + table(cell("netto") + cell("brutto")))
    prices = table(cell("1,00") + cell("1,23"), cell("2,00") + cell("2,46"))
    assert tables(read(table(head, cell("G-1") + cell(prices), cell("G-2") + cell("brak")))) == [
        ["Grupa|Cena|<", "^|netto|brutto", "G-1|1,00|1,23", "^|2,00|2,46", "G-2|brak|<"]
    ]
