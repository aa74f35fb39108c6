"""Stamps, broken sentences and broken tables in a transcript."""

from extract.layout.body import as_passages
from extract.layout.build import build_body
from extract.pipeline import tariff_from_text
from extract.readers.text.reader import read_text
from support.wordings import wordings


def body(text):
    return build_body(read_text(f"1. Opłaty\n{text}\n".encode()))


def lines(text):
    return [line.text for line in as_passages(body(text).text)][1:]


@wordings("""
    Podpisano elektronicznie
    Dokument podpisany elektronicznie
    Biuletyn Branżowy URE – Paliwa gazowe
""")
def test_a_stamp_is_dropped(words):
    clauses = ["1.1. Kwoty są netto.", "1.2. Kwoty zaokrągla się."]
    assert lines(f"{clauses[0]}\n{words}\n{clauses[1]}\n{words}") == clauses


def test_a_caption_beside_a_stamp_is_kept():
    assert lines("1.1. Kwoty są netto.\nPodpisano elektronicznie\nOddział Północ")[1:] == ["Oddział Północ"]


@wordings("""
    który leży w jego strefie.
    o ile leży w jego strefie.
    w tym obiekt sezonowy.
""")
def test_the_last_item_of_a_list_runs_on(words):
    assert lines(f"1.1. Operator odwiedza:\na) dom,\nb) zakład,\n\n{words}")[-1] == f"b) zakład, {words}"


@wordings("""
    Tabela 1 – ciąg dalszy
    Tabela 1 (cd.)
    Tabela 1 (c.d.)
""")
def test_a_table_goes_on_under_its_caption(words):
    header = "Grupa\tStawka zmienna [gr/kWh]"
    text = f"1.1. Stawki:\n{header}\nG-1\t5,120\n\n{words}\n{header}\nG-2\t3,400"
    assert [len(grid.rows) for _, grid in body(text).grids()] == [3]


def test_a_figure_that_opens_a_line_is_no_clause_if_a_unit_follows():
    text = "1.1. Ciśnienie w sieci nie przekracza\n\n1.2 MPa w żadnym punkcie."
    assert [section.number for section in body(text).sections] == ["1", "1.1"]


def test_words_that_are_replaced_lay_nothing_down():
    text = "1. W pkt 4 wyrazy „za przekroczenie mocy płaci się trzykrotność stawki” zostają zastąpione kropką."
    assert tariff_from_text(text).penalties == ()
