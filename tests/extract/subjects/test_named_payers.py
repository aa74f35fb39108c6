"""Points, packages and areas, whose names stand beside other words about them."""

import pytest

from extract.pipeline import tariff_from_text

RATE = "Stawka opłaty stałej [gr/(kWh/h)/h]"


def rates(table, service="przesyłania"):
    text = f"Taryfa dla usług {service} paliw gazowych\n\n1. Stawki opłat\n\n1.1. Stosuje się stawki:\n\n{table}\n"
    return tariff_from_text(text).rates


@pytest.mark.parametrize(
    "table",
    [
        f"|Punkt|Położenie|{RATE}|\n|WE-Las|kopalnie|0,51|\n|WY-Sól|wejście do magazynu|0,06|",
        f"|Punkt|Symbol|{RATE}|\n|punkty wejścia z kopalń|WE-Las|0,51|\n|punkty wyjścia do magazynu|WY-Sól|0,06|",
        f"|Lp.|Kod|Rodzaj|Sieć|{RATE}|\n|1|WE-Las|wejście|północna|0,51|\n|2|WY-Sól|wyjście|południowa|0,06|",
        f"|Punkt|{RATE}|\n|WE-Las (kopalnie)|0,51|\n|WY-Sól – kawerny|0,06|",
        f"|Wyszczególnienie|WE-Las|WY-Sól|\n|{RATE}|0,51|0,06|",
    ],
)
def test_a_code_names_its_point(table):
    found = [(rate.group, rate.point, rate.amount.source.certain) for rate in rates(table)]
    assert found == [("WE-Las", "entry", True), ("WY-Sól", "exit", True)]


@pytest.mark.parametrize(
    "table",
    [
        f"|Punkt|Opis|{RATE}|\n|Punkty wejścia|||\n|Lasowo|kopalnia|0,51|\n"
        "|Punkty wyjścia|||\n|Solno|punkt wejścia do magazynu|0,06|",
        f"|Nazwa|Właściciel|Kierunek|{RATE}|\n|Lasowo|Nafta Leśna|wejście|0,51|\n|Solno|Kawerny|wyjście|0,06|",
        f"|Kierunek|Punkt|Co obejmuje|{RATE}|\n|wejście|Lasowo|kopalnie|0,51|\n|wyjście|Solno|magazyny|0,06|",
        f"|Punkt wejścia|{RATE}|Punkt wyjścia|{RATE}|\n|Lasowo|0,51|Solno|0,06|",
        f"|Rodzaj punktu|Nazwa punktu|{RATE}|\n|Punkt wejścia|Lasowo|0,51|\n|Punkt wyjścia|Solno|0,06|",
        f"|Nazwa punktu|Rodzaj punktu|{RATE}|\n|Lasowo|punkt wejścia|0,51|\n|Solno|punkt wyjścia|0,06|",
    ],
)
def test_the_header_tells_a_name_from_a_description(table):
    found = [(rate.group, rate.point, rate.amount.source.certain) for rate in rates(table)]
    assert found == [("Lasowo", "entry", True), ("Solno", "exit", True)]


def test_a_code_in_capitals_keeps_its_hyphen():
    assert [rate.group for rate in rates(f"|Punkt|{RATE}|\n|WY-KRAJ|0,31|")] == ["WY-KRAJ"]


def test_a_package_is_not_named_by_what_it_holds():
    table = "|Produkt|Opis|Stawka za pakiet [zł/m-c]|\n|Zima|pakiet ciągły|910,00|\n|Lato|pakiet letni|620,00|"
    assert [rate.group for rate in rates(table, "magazynowania")] == ["Zima", "Lato"]


def test_a_package_is_named_by_the_column_of_packages():
    table = "|Instalacja|Pakiet|Stawka za pakiet [zł/m-c]|\n|Solno|ciągły|910,00|\n|Solno|przerywany|620,00|"
    found = [(rate.group, rate.amount.source.certain) for rate in rates(table, "magazynowania")]
    assert found == [("ciągły", True), ("przerywany", True)]


def test_an_area_may_have_the_number_one():
    header = "|Grupa|Obszar I|Obszar II|\n|Grupa|Stawka zmienna [gr/kWh]|Stawka zmienna [gr/kWh]|"
    assert [rate.area for rate in rates(f"{header}\n|G-1|5,100|5,300|", "dystrybucji")] == ["I", "II"]


def test_a_choice_between_two_columns_of_words_is_a_guess():
    table = f"|Węzeł|Właściciel|{RATE}|\n|Lasowo|Nafta Leśna|0,51|\n|Solno|Kawerny|0,06|"
    assert [rate.amount.source.certain for rate in rates(table)] == [False, False]
