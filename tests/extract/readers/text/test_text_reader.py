import unicodedata

import pytest

from extract.errors import InputError
from extract.facts import flat_facts
from extract.pipeline import extract_tariff, tariff_from_text
from extract.readers.text.reader import read_text
from fixtures.build import source

DEMO = source("demo")
NARROW = (
    DEMO.replace("µ", "u")
    .replace("≤", "<=")
    .replace("³", "3")
    .replace("–", "-")
    .replace("·", "*")
    .replace("„", '"')
    .replace("”", '"')
)

SAVED_AS = {
    "bom": DEMO.encode("utf-8-sig"),
    "utf-16": DEMO.encode("utf-16"),
    "utf-16 without a mark": DEMO.encode("utf-16-le"),
    "cp1250": NARROW.encode("cp1250", errors="replace"),
    "iso-8859-2": NARROW.encode("iso-8859-2", errors="replace"),
    "crlf": DEMO.replace("\n", "\r\n").encode(),
    "cr": DEMO.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", DEMO).encode(),
    "no-break spaces": DEMO.replace(" ", "\u00a0").encode(),
}


def facts(path, data):
    path.write_bytes(data)
    return [fact.row() for fact in flat_facts(extract_tariff(path))]


@pytest.fixture(scope="module")
def in_utf8(tmp_path_factory):
    return facts(tmp_path_factory.mktemp("text") / "taryfa.txt", DEMO.encode())


@pytest.mark.parametrize("variant", SAVED_AS)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, in_utf8, variant):
    assert facts(tmp_path / "taryfa żółta.txt", SAVED_AS[variant]) == in_utf8


def blocks(text):
    return list(read_text(text.encode()).pages[0].blocks)


def test_markup_becomes_plain_notation():
    found = blocks(
        "## **Opłaty**\n\n$$O_d = \\frac{S_{zd} \\cdot Q}{100}$$\n\nS<sub>a</sub> – *stawka* za m<sup>3</sup>"
    )
    assert [block.text for block in found] == ["Opłaty", "O_{d} = (S_{zd} · Q)/100", "S_{a} – stawka za m^{3}"]
    assert [block.heading for block in found] == [True, False, False]


def test_stars_in_a_formula_are_not_emphasis():
    assert blocks("O = C*Q + S*k")[0].text == "O = C*Q + S*k"


def test_html_tables_keep_their_merges():
    (table,) = blocks("<table>\n<tr><td rowspan=2>a</td><td>b</td></tr>\n<tr><td>c</td></tr></table>")
    assert [[cell.text for cell in row] for row in table.grid()] == [["a", "b"], ["a", "c"]]


def test_a_tab_after_a_clause_number_is_no_table():
    assert [block.text for block in blocks("1.1.\tPierwszy.\n1.2.\tDrugi.")] == ["1.1. Pierwszy.", "1.2. Drugi."]


def test_a_table_aligned_with_spaces():
    text = """4.1. Operator stosuje wobec odbiorców stawki opłat podane poniżej:

Grupa      Stawka stała      Stawka zmienna
           [zł/m-c]          [gr/kWh]
G-1        4,10              6,200
G-2        11,30             5,100
G-3        38,00             4,400
"""
    rates = tariff_from_text(text).rates
    assert [(rate.kind, str(rate.amount.value)) for rate in rates if rate.group == "G-2"] == [
        ("distribution_monthly", "11.30"),
        ("distribution_variable", "5.100"),
    ]


def test_a_row_whose_blank_cells_were_trimmed_stays_in_its_table():
    (table,) = blocks("Grupa\tStawka\nG-1\t4,10\nObszar górski\nG-1\t4,90")
    assert table.height == 4


def test_binary_data_is_refused():
    with pytest.raises(InputError, match="not_text"):
        read_text(bytes(range(256)) * 4)


def test_a_stray_byte_makes_its_word_doubtful_and_spoils_no_other():
    (page,) = read_text("Opłata wynosi 1".encode() + b"\xff" + "6,92 zł.".encode()).pages
    assert page.blocks[0].text.startswith("Opłata") and page.blocks[0].doubtful == ("1\ufffd6,92",)
