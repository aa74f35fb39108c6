from io import BytesIO
from zipfile import ZipFile

from lxml import etree

from extract.readers.opendocument import with_sheets_as_tables

NAMES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text", "draw")
)
FRAME = '<draw:frame><draw:object xmlns:l="http://www.w3.org/1999/xlink" l:href="./Object 1"/></draw:frame>'
BLANKS = '<table:table-cell table:number-columns-repeated="16000"/>'


def row(*texts, settings=""):
    cells = "".join(f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in texts)
    return f"<table:table-row {settings}>{cells}{BLANKS}</table:table-row>"


def odt(*sheets):
    tables = "".join(f"<table:table>{sheet}</table:table>" for sheet in sheets)
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        archive.writestr("content.xml", f"<office:text {NAMES}><text:p>Ceny{FRAME}:</text:p></office:text>")
        archive.writestr("Object 1/content.xml", f"<a {NAMES}><office:spreadsheet>{tables}</office:spreadsheet></a>")
    return buffer.getvalue()


def test_an_embedded_sheet_becomes_a_table_after_its_paragraph():
    sheet = row("Grupa", "Cena") + row("G-0", "1,00", settings='table:visibility="collapse"') + row("G-1", "8,10")
    caption, table = etree.fromstring(ZipFile(BytesIO(with_sheets_as_tables(odt(sheet, row())))).read("content.xml"))
    assert "".join(caption.itertext()) == "Ceny:"
    assert [[cell[0].text for cell in own] for own in table[1:]] == [["Grupa", "Cena"], ["G-1", "8,10"]]


def test_a_workbook_of_several_sheets_is_left_to_its_picture():
    data = odt(row("a"), row("b"))
    assert with_sheets_as_tables(data) == data
