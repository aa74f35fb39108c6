"""Cells that hold only amounts, and words divided by hand."""

import pytest

from extract.polish.amounts import whole_amounts
from extract.polish.hyphens import unhyphenated
from extract.polish.numbers import figures


@pytest.mark.parametrize(
    "text", ["2 150,07", "2.150,07", "2 150.07", "2,150.07", "2'150,07", "2150, 07", "2150 zł 7 gr", "PLN 2150,07"]
)
def test_spellings_of_one_amount(text):
    assert [str(amount.figure.value) for amount in whole_amounts(text)] == ["2150.07"]


@pytest.mark.parametrize("text", ["21,5o", "od 21,50", "21,50 + 3", "21,50 za sztukę", "1/50 wynagrodzenia"])
def test_a_cell_with_anything_else_gives_no_amount(text):
    assert whole_amounts(text) == ()


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("opało-\nwych", "opałowych"),
        ("opało- wych", "opałowych"),
        ("Nieprzy-jęcie", "Nieprzyjęcie"),
        ("pomiarowo-\nrozliczeniowy", "pomiarowo-rozliczeniowy"),
        ("propan-butan", "propan-butan"),
        ("odbiorca- osoba fizyczna", "odbiorca- osoba fizyczna"),
        ("dwu- lub trzykrotnie", "dwu- lub trzykrotnie"),
        ("zł/m-ąc", "zł/m-ąc"),
    ],
)
def test_only_a_divided_word_is_joined(typed, read):
    assert unhyphenated(typed) == read


@pytest.mark.parametrize(
    ("text", "sums"), [("wynosi 593, 57 zł", ["593.57"]), ("w pkt 12, 57 zł", ["57"]), ("w grupie W-12, 57 zł", ["57"])]
)
def test_a_space_after_the_comma_in_a_sentence(text, sums):
    assert [str(figure.value) for figure in figures(text) if figure.unit] == sums
